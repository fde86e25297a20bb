//! `if` about data: conditional terms, and the guard of a conditional row.

use lp_closed::{Diagnostic, Result};

use super::cursor::Cursor;
use super::expression::expression;
use super::generator::check_operators;
use super::keyword::{ends_operand, starts_relation};
use crate::ast::{Expression, Factor, LOGIC_WORDS};
use crate::token::{Delimiter, Token, TokenKind, find, snippet, starts_path};

const TERM: &str = "write a choice of terms as `if t > 0 { stock[t - 1] } else { opening }`";

/// Whether `tokens` start with an `if` that is no variable's name.
pub fn starts_with_if(tokens: &[Token]) -> bool {
    let [word, first, rest @ ..] = tokens else { return false };
    word.is_ident("if")
        && match first.kind {
            TokenKind::Punct('!', _) => !rest.first().is_some_and(|next| next.is('=')),
            TokenKind::Punct('*', _) => rest.first().is_some_and(|next| next.ident().is_some()),
            TokenKind::Punct(mark, _) => mark == '&' || starts_path(&tokens[1..]),
            TokenKind::Group(delimiter, _) => delimiter != Delimiter::Bracket,
            TokenKind::Ident(_) | TokenKind::Literal(_) => true,
        }
}

/// If `tokens` start with a conditional term, the position of its first branch.
pub fn first_branch(tokens: &[Token]) -> Option<usize> {
    if !starts_with_if(tokens) {
        return None;
    }
    // Braces are also an operand in `if n > {m} {…}`, and a pattern in `if let P { n } = p {…}`.
    let is_equals = |token: &Token| token.is('=');
    let start = if tokens[1].is_ident("let") { find(tokens, &is_equals)? } else { 1 };
    (start + 1..tokens.len()).find(|&at| {
        let before = &tokens[at - 1];
        tokens[at].inside(Delimiter::Brace).is_some()
            && (ends_operand(before) || before.is('>') && tokens[at - 2].is('>'))
    })
}

/// Reads `if … {…}`, which is next, with each `else`.
pub fn conditional<'a>(cursor: &mut Cursor<'a>) -> Result<Factor<'a>> {
    let mut branches = Vec::new();
    while let Some(length) = first_branch(cursor.rest()) {
        let condition = &cursor.take(length)[1..];
        check_operators(condition)?;
        branches.push((condition, branch(cursor, condition)?));
        if !cursor.peek().is_some_and(|next| next.is_ident("else")) {
            return Ok(Factor::Conditional(branches, None));
        }
        cursor.position += 1;
    }
    let last = branches.last().map_or(&[][..], |branch| branch.0);
    let otherwise = branch(cursor, last)?;
    Ok(Factor::Conditional(branches, Some(otherwise)))
}

fn branch<'a>(cursor: &mut Cursor<'a>, condition: &[Token]) -> Result<Expression<'a>> {
    let Some(tokens @ [_, ..]) = cursor.peek().and_then(|next| next.inside(Delimiter::Brace))
    else {
        return Err(cursor.expected("terms in braces", TERM));
    };
    cursor.position += 1;
    let mut inner = Cursor::new(tokens);
    let terms = expression(&mut inner)?;
    if let Some(relation) = inner.peek().filter(|next| starts_relation(next)) {
        let row = tokens.split(|token| token.is(';')).next().unwrap_or(tokens);
        let (row, condition) = (snippet(row), snippet(condition));
        return Err(Diagnostic::new(
            relation,
            "the braces after `if` hold terms, and no comparison",
            format!(
                "write `{row} if {condition};` if that is about data, and `{condition} implies {row};` if it is about variables"
            ),
        ));
    }
    inner.finish()?;
    Ok(terms)
}

/// Splits `x <= 5 if limited` into the row and the Rust after `if`.
pub fn split_at_guard(tokens: &[Token]) -> Result<(&[Token], Option<&[Token]>)> {
    let is_guard = |&at: &usize| {
        starts_with_if(&tokens[at..])
            && ends_operand(&tokens[at - 1])
            && !tokens[at - 1]
                .ident()
                .is_some_and(|word| word == "else" || LOGIC_WORDS.contains(&word))
    };
    let Some(at) = (1..tokens.len()).find(is_guard) else { return Ok((tokens, None)) };
    let guard = &tokens[at + 1..];
    let is_match = guard.iter().any(|token| token.is_ident("match"));
    if guard.iter().any(|token| token.is_ident("else"))
        || (first_branch(&tokens[at..]).is_some() && !is_match)
    {
        let problem = "a choice of terms starts with `if`, and follows an operator";
        return Err(Diagnostic::new(&tokens[at], problem, TERM));
    } else if let Some(second) = guard.iter().find(|token| token.is_ident("if")) {
        return Err(Diagnostic::new(second, "a row takes one `if`", "join them with `&&`"));
    }
    check_operators(guard)?;
    Ok((&tokens[..at], Some(guard)))
}
