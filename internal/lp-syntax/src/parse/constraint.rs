//! Constraints: a label, a comparison, and the generators that repeat it.

use super::comparison::comparison;
use super::generator::{generators, holds_generators, split_at_for};
use crate::ast::{Constraint, Name, Reference};
use crate::diagnostic::{Diagnostic, Result};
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
    let comparison = comparison(strip_invisible(body))?;
    let generators = match (indices.filter(|_| label.is_some()), clause) {
        (Some(indices), []) if holds_generators(indices) => generators(indices)?,
        (_, []) => Vec::new(),
        (None, _) => generators(clause)?,
        (Some(indices), _) => {
            let generators = generators(clause)?;
            let bound = generators
                .iter()
                .flat_map(|generator| &generator.bindings)
                .map(|(name, _)| name.ident());
            if !indices.iter().filter(|token| !token.is(',')).map(Token::ident).eq(bound) {
                let help = format!(
                    "put all the generators in the label: `{}[{}]: …`",
                    source_text(&head[..1]),
                    snippet(&clause[1..])
                );
                return Err(Diagnostic::new(
                    head,
                    "this label's indices are not those after `for`",
                    help,
                ));
            }
            generators
        }
    };
    Ok(Constraint { label, comparison, generators })
}
