//! `let` statements.

use lp_closed::{Diagnostic, Result};

use super::comparison::Strictness;
use super::condition::requirement;
use super::cursor::Cursor;
use super::declaration::declared;
use super::expression::complete_expression;
use crate::ast::{Defined, Definition};
use crate::token::{Delimiter, Token, TokenKind, find, snippet, strip_invisible};

const EXAMPLE: &str = "write `let profit = 3x + 2y;` or `let load[m in machines] = sum(…);`";

pub fn definition(tokens: &[Token]) -> Result<Definition<'_>> {
    if let [_, word, next, ..] = tokens
        && word.is_ident("mut")
        && next.ident().is_some()
    {
        return Err(Diagnostic::new(word, "a `let` in a model never changes", "remove `mut`"));
    }
    let mut cursor = Cursor::new(tokens);
    cursor.position = 1;
    let declared = declared(&mut cursor, EXAMPLE)?;
    let name = declared.name.name.text;
    if !declared.name.postfix.is_empty() {
        let help = format!("give each index its set: `let {name}[i in 0..n] = …;`");
        return Err(Diagnostic::new(
            declared.name.postfix,
            "expected indices and their sets",
            help,
        ));
    }
    match cursor.rest() {
        [colon, ..] if colon.is(':') => {
            let problem = "a `let` in a model is exact, and has no type";
            return Err(Diagnostic::new(colon, problem, format!("write `let {name} = …;`")));
        }
        [] => return Err(cursor.expected("`=`", &format!("for a variable, write `var {name};`"))),
        _ if !cursor.eat('=') => return Err(cursor.expected("`=`", EXAMPLE)),
        [_] => return Err(cursor.expected("an expression", EXAMPLE)),
        _ => {}
    }
    let rest = cursor.rest();
    refuse_arrows(rest)?;
    let value = match (strip_invisible(rest), complete_expression(rest)) {
        ([only], _) if is_table(only) => Defined::Table(only),
        (_, Ok(expression)) => Defined::Expression(expression),
        (_, Err(_)) if requirement(rest, Strictness::Allowed).is_ok() => {
            return Err(Diagnostic::new(
                rest,
                "a `let` names a number, and this is a condition",
                format!(
                    "if a `;` is missing, add it; else write `{}` itself where `{name}` would stand",
                    snippet(rest)
                ),
            ));
        }
        (_, Err(error)) => return Err(error),
    };
    Ok(Definition { declared, value })
}

/// Refuses a map with `=>`, which a `let` would take for a block of Rust.
fn refuse_arrows(value: &[Token]) -> Result<()> {
    let is_arrow = |pair: &[Token]| pair[0].is_joint('=') && pair[1].is('>');
    match value {
        [map] if map.inside(Delimiter::Brace).is_some_and(|map| map.windows(2).any(is_arrow)) => {
            Err(Diagnostic::new(map, "a map has `:` after each key", r#"write `{"a": 1, "b": 2}`"#))
        }
        _ => Ok(()),
    }
}

/// Whether a value is an array, a map, a tuple or a string.
fn is_table(value: &Token) -> bool {
    match &value.kind {
        TokenKind::Literal(text) => text.starts_with('"'),
        TokenKind::Group(Delimiter::Bracket, _) => true,
        TokenKind::Group(Delimiter::Parenthesis, inner) => {
            find(inner, &|token| token.is(',')).is_some()
        }
        // A block of Rust has a `:` only after `let` or in a closure.
        TokenKind::Group(Delimiter::Brace, inner) => {
            let stop =
                find(inner, &|token| token.is(':') || token.is('|') || token.is_ident("let"));
            inner.is_empty() || stop.is_some_and(|at| inner[at].is(':'))
        }
        _ => false,
    }
}
