//! A variable named `if`. In `x <= 2 if * a` the word could also start a guard on `*a`, and only the
//! rest of the model tells which.

use super::conditional::starts_with_if;
use super::generator::split_at_for;
use crate::token::{Delimiter, Token, TokenKind};

/// If the model has a variable named `if`, makes `r#if` of each `if` before a `*`.
pub fn escape_if_variable(model: &mut [Token]) {
    let mut is_variable = false;
    visit(model, &mut |tokens, at| is_variable |= names_variable(tokens, at));
    if is_variable {
        visit(model, &mut |tokens, at| {
            if tokens[at].is_ident("if") && tokens.get(at + 1).is_some_and(|next| next.is('*')) {
                tokens[at].kind = TokenKind::Ident("r#if".into());
            }
        });
    }
}

/// Whether the token at `at` can only be such a variable.
fn names_variable(tokens: &[Token], at: usize) -> bool {
    let is_label = tokens.get(at + 1).is_some_and(|next| next.is(':'));
    match &tokens[at].kind {
        TokenKind::Ident(word) if word == "if" && starts_with_if(&tokens[at..]) => {
            // `var if int` or `var x, if int`
            let is_var = |token: &Token| token.is_ident("var");
            tokens[..at].last().is_some_and(|last| is_var(last) || last.is(','))
                && tokens[..at].iter().any(is_var)
        }
        TokenKind::Ident(word) => !is_label && (word == "if" || word == "r#if"),
        TokenKind::Literal(text) => text.trim_start_matches(|c: char| !c.is_alphabetic()) == "if",
        _ => false,
    }
}

/// Calls `action` at each `if`, `r#if` or `2if` outside brackets, braces and generators.
fn visit(tokens: &mut [Token], action: &mut dyn FnMut(&mut [Token], usize)) {
    for piece in tokens.split_mut(|token| token.is(';')) {
        for at in 0..split_at_for(piece).0.len() {
            match &mut piece[at].kind {
                TokenKind::Group(Delimiter::Parenthesis | Delimiter::Invisible, inner) => {
                    visit(inner, action)
                }
                TokenKind::Ident(text) | TokenKind::Literal(text) if text.ends_with("if") => {
                    action(piece, at)
                }
                _ => {}
            }
        }
    }
}
