//! What `constraint!` and `expr!` take: one row or one expression, in which every name is Rust.

use lp_closed::{Diagnostic, Result};

use super::comparison::Strictness;
use super::condition::requirement;
use super::constraint::constraint;
use super::expression::complete_expression;
use super::generator::split_at_for;
use crate::ast::{Ast, Sense, Statement, StatementKind};
use crate::token::{Token, snippet};

/// A tree whose one statement is a row.
pub fn parse_constraint(tokens: &[Token]) -> Result<Ast<'_>> {
    let tokens = single(tokens, "write `constraint!(x + y <= 4)`")?;
    let row = constraint(tokens)?;
    if let Some(label) = &row.label {
        let name = label.name.text;
        let help = format!("name the row where it is added: `model.add_row(\"{name}\", …)`");
        return Err(Diagnostic::new(label.tokens, "`constraint!` takes no label", help));
    } else if let (_, [word, ..]) = split_at_for(tokens) {
        let help = format!(
            "add each row in a Rust loop, or make one statement of them: `all({})`",
            snippet(tokens)
        );
        return Err(Diagnostic::new(word, "`constraint!` makes one row", help));
    }
    Ok(fragment(tokens, StatementKind::Constraint(row)))
}

/// A tree whose one statement is an objective.
pub fn parse_expression(tokens: &[Token]) -> Result<Ast<'_>> {
    let tokens = single(tokens, "write `expr!(3 * x + y)`")?;
    let expression = complete_expression(tokens).map_err(|error| {
        if requirement(tokens, Strictness::Allowed).is_err() {
            return error;
        }
        let help = format!("write `constraint!({})`", snippet(tokens));
        Diagnostic::new(tokens, "`expr!` takes an expression, and this is a condition", help)
    })?;
    let objective = StatementKind::Objective { sense: Sense::Minimize, name: None, expression };
    Ok(fragment(tokens, objective))
}

/// The tokens, less any last `;`.
fn single<'a>(tokens: &'a [Token], example: &str) -> Result<&'a [Token]> {
    let end = tokens.iter().position(|token| token.is(';')).unwrap_or(tokens.len());
    match tokens.split_at(end) {
        ([], _) => Err(Diagnostic::new(tokens, "this is empty", example)),
        (only, [] | [_]) => Ok(only),
        (_, [semicolon, ..]) => {
            let help = "call it once for each, or write a whole model with `lp!`";
            Err(Diagnostic::new(semicolon, "this macro takes one statement", help))
        }
    }
}

fn fragment<'a>(tokens: &'a [Token], kind: StatementKind<'a>) -> Ast<'a> {
    let statements = vec![Statement { docs: &[], tokens, kind }];
    Ast {
        header: None,
        statements,
        unparsed: Vec::new(),
        is_fragment: true,
        is_text: false,
        calls: Vec::new(),
    }
}
