//! Objectives, and telling them from rows that start with the name `max` or `min`.

use lp_closed::{Diagnostic, Result};

use super::attribute::split_attributes;
use super::conditional::first_branch;
use super::cursor::Cursor;
use super::expression::expression;
use super::function::is_never_rust;
use super::keyword::{sense, starts_relation};
use crate::ast::{Name, Sense, StatementKind};
use crate::token::{Delimiter, Token, find, snippet, starts_path, visit_idents};

/// Splits what follows `max` into the objective's name and its expression.
fn objective_parts(tokens: &[Token]) -> (Option<Name<'_>>, &[Token]) {
    let has_colon = tokens.get(1).is_some_and(|token| token.is(':')) && !starts_path(&tokens[1..]);
    match &tokens[1 + usize::from(has_colon)..] {
        [name, equals, rest @ ..]
            if name.ident().is_some()
                && equals.is('=')
                && !rest.first().is_some_and(starts_relation) =>
        {
            (Name::of(name), rest)
        }
        rest => (None, rest),
    }
}

/// Whether what follows `max` has a comparison, outside the Rust of a conditional term.
fn is_compared(tokens: &[Token]) -> bool {
    let mut rest = objective_parts(tokens).1;
    while let Some(at) = find(rest, &|token| starts_relation(token) || token.is_ident("if")) {
        if starts_relation(&rest[at]) {
            return true;
        }
        rest = &rest[at + first_branch(&rest[at..]).unwrap_or(1)..];
    }
    false
}

/// Whether a statement starts with `max(a, b)` or `max(… for …)`, as no objective does.
fn is_function(tokens: &[Token]) -> bool {
    let inner = tokens.get(1).and_then(|next| next.inside(Delimiter::Parenthesis));
    inner.is_some_and(|inner| is_never_rust(inner) || find(inner, &|token| token.is(',')).is_some())
}

/// Whether a statement that starts with `max` is an objective, and not a row whose label or first
/// variable has that name.
pub fn is_objective(tokens: &[Token], all: &[&[Token]]) -> bool {
    let Some(next) = tokens.get(1) else { return true };
    match next.punct() {
        None if next.inside(Delimiter::Parenthesis).is_none() => {
            next.inside(Delimiter::Bracket).is_none()
        }
        _ if !is_compared(tokens) => true,
        None if is_function(tokens) => false,
        // This reads as a row, and also as an objective that lacks its `;`. Taking the latter for a
        // row would lose the objective without a word, so that needs evidence.
        None | Some('+' | '-' | ':' | '.') => {
            let mut uses = 0;
            let is_evidence = |&piece: &&[Token]| {
                visit_idents(piece, &mut |word| uses += usize::from(tokens[0].is_ident(word)));
                let piece = split_attributes(piece).1;
                let starts_objective =
                    piece.first().and_then(Token::ident).and_then(sense).is_some();
                uses > 1 || (starts_objective && !is_compared(piece))
            };
            !all.iter().any(is_evidence)
        }
        Some(_) => false,
    }
}

pub fn objective(sense: Sense, tokens: &[Token]) -> Result<StatementKind<'_>> {
    if is_function(tokens) {
        let help = format!(
            "put `max` or `min` before a function, as in `min {}`, and add terms with `sum(… for …)`",
            snippet(&tokens[..2])
        );
        return Err(Diagnostic::new(&tokens[..2], "this is a function, and no objective", help));
    }
    let (name, rest) = objective_parts(tokens);
    let mut cursor = Cursor::new(tokens);
    cursor.position = tokens.len() - rest.len();
    let expression = expression(&mut cursor)?;
    if let Some(relation) = cursor.peek().filter(|token| starts_relation(token)) {
        let help = "if a constraint starts on this line or before it, end the objective with `;`";
        return Err(Diagnostic::new(relation, "an objective has no comparison", help));
    }
    cursor.finish()?;
    Ok(StatementKind::Objective { sense, name, expression })
}
