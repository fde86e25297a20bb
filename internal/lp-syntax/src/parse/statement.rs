//! Telling the kind of a statement from its first tokens.

use lp_closed::{Diagnostic, Result};

use super::assertion::{assertion, budget};
use super::attribute::{attribute_name, split_attributes};
use super::constraint::constraint;
use super::declaration::{declarations, domain_list};
use super::definition::definition;
use super::keyword::{domain, misspelt_keyword, sense, subject_to};
use super::objective::{is_objective, objective};
use crate::ast::{Statement, StatementKind};
use crate::token::{Delimiter, Token, strip_invisible};

/// The statement in `piece`, which is one of `all` the pieces between semicolons. `s.t.` alone is
/// none.
pub fn statement<'a>(piece: &'a [Token], all: &[&[Token]]) -> Result<Option<Statement<'a>>> {
    let (docs, tokens) = split_attributes(piece);
    if let Some(attribute) = docs.chunks(2).find(|pair| attribute_name(pair) != Some("doc")) {
        let help = "remove it; to switch a row off, write `x <= 4 if wanted;`";
        return Err(Diagnostic::new(
            attribute,
            "a statement takes no attribute but a doc comment",
            help,
        ));
    }
    let tokens = strip_invisible(&tokens[subject_to(tokens).unwrap_or(0)..]);
    let [first, rest @ ..] = tokens else { return Ok(None) };
    let keyword = first.ident().unwrap_or_default();
    let next = rest.first();
    let is_operand = next.is_some_and(|next| next.punct().is_none() && !next.is_ident("for"));
    let takes_list = next.is_none() || (is_operand && rest[0].inside(Delimiter::Bracket).is_none());
    let kind = match keyword {
        _ if let Some(sense) = sense(keyword)
            && is_objective(tokens, all) =>
        {
            objective(sense, tokens)?
        }
        _ if let Some(domain) = domain(keyword)
            && takes_list =>
        {
            StatementKind::Domain(domain, domain_list(tokens)?)
        }
        "var" if takes_list => StatementKind::Declarations(declarations(tokens)?),
        "let" if is_operand && rest[0].ident().is_some() && !is_logic(&rest[0], &rest[1..]) => {
            StatementKind::Definition(definition(tokens)?)
        }
        "budget" if takes_list => StatementKind::Budget(budget(tokens)?),
        "assert" if takes_list || matches!(rest[0].punct(), Some('-' | '+' | '.' | '!')) => {
            StatementKind::Assertion(assertion(first, strip_invisible(rest))?)
        }
        "assert_eq" if next.is_some_and(|next| next.is('!')) => {
            StatementKind::Assertion(assertion(first, rest)?)
        }
        _ if is_operand
            && (rest[0].ident().is_some() || rest[0].literal().is_some())
            && !is_logic(&rest[0], &rest[1..])
            && let Some(meant) = misspelt_keyword(keyword) =>
        {
            let problem = format!("`{keyword}` does not start a statement");
            return Err(Diagnostic::new(first, problem, format!("write `{meant}`")));
        }
        _ => StatementKind::Constraint(constraint(tokens)?),
    };
    Ok(Some(Statement { docs, tokens, kind }))
}

/// Whether `word` joins the statement's first word to a condition, as in `general or major`.
fn is_logic(word: &Token, after: &[Token]) -> bool {
    matches!(word.ident(), Some("and" | "or" | "implies"))
        && after.first().is_some_and(|next| next.ident().is_some() || next.literal().is_some())
}
