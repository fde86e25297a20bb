//! Constraints: a label, what is required, a guard, and the generators that repeat it.

use lp_closed::{Diagnostic, Result};

use super::comparison::Strictness;
use super::condition::requirement;
use super::conditional::split_at_guard;
use super::generator::{generators, holds_generators, split_at_for};
use super::indices::{self, keyed_by_indices};
use crate::ast::{Constraint, Indices, Name, Reference};
use crate::token::{Delimiter, Token, snippet, source_text, starts_path, strip_invisible};

pub fn constraint(tokens: &[Token]) -> Result<Constraint<'_>> {
    let indices = tokens.get(1).and_then(|token| token.inside(Delimiter::Bracket));
    let (head, rest) = tokens.split_at(1 + usize::from(indices.is_some()));
    let has_colon = rest.first().is_some_and(|token| token.is(':')) && !starts_path(rest);
    let label = Name::of(&head[0]).filter(|_| has_colon).map(|name| Reference {
        name,
        postfix: &head[1..],
        tokens: head,
    });
    let (body, clause) = split_at_for(if label.is_some() { &rest[1..] } else { tokens });
    if body.is_empty() {
        let help = "write `name: x + y <= 4;`, or repeat a row with `x[i] <= 1 for i in 0..n;`";
        return Err(Diagnostic::new(tokens, "expected a constraint", help));
    }
    let (body, guard) = split_at_guard(strip_invisible(body))?;
    let requirement = requirement(strip_invisible(body), Strictness::Refused)?;
    let indices = match (indices.filter(|_| label.is_some()), clause) {
        (Some(indices), []) if holds_generators(indices) => indices::indices(indices)?,
        (_, []) => Indices::default(),
        (None, _) => keyed_by_indices(generators(clause)?),
        (Some(indices), _) => {
            let generators = generators(clause)?;
            let bound = generators
                .iter()
                .flat_map(|generator| &generator.bindings)
                .map(|(name, _)| name.ident());
            if !indices.iter().filter(|token| !token.is(',')).map(Token::ident).eq(bound) {
                let is_chosen = !holds_generators(indices)
                    && indices.iter().any(|token| token.ident().is_none() && !token.is(','));
                let key = if is_chosen { snippet(indices) + " for " } else { String::new() };
                let help = format!(
                    "put all the generators in the label: `{}[{key}{}]: …`",
                    source_text(&head[..1]),
                    snippet(&clause[1..])
                );
                return Err(Diagnostic::new(
                    head,
                    "this label's indices are not those after `for`",
                    help,
                ));
            }
            keyed_by_indices(generators)
        }
    };
    Ok(Constraint { label, requirement, guard, indices })
}
