//! Conditions: comparisons and binary variables, joined by `not`, `and`, `or` and `implies`.

use lp_closed::{Diagnostic, Result};

use super::comparison::{Strictness, comparison};
use super::cursor::Cursor;
use super::expression::expression;
use super::generator::{generators, split_at_for};
use super::keyword::{ends_operand, misspelt_keyword};
use crate::ast::{Condition, Requirement};
use crate::token::{Delimiter, MAX_DEPTH, Token, TokenKind, snippet, starts_path};

/// The words between conditions, loosest first.
const CONNECTIVES: [&str; 3] = ["implies", "or", "and"];

/// A comparison or a condition. Where `tokens` read as a comparison, that reading is kept, so that
/// `or` and its like can still be names. `strictness` is that of a comparison on its own.
pub fn requirement(tokens: &[Token], strictness: Strictness) -> Result<Requirement<'_>> {
    let plain = comparison(tokens, Strictness::Refused);
    let has_words = starts_with_not(tokens) || (1..tokens.len()).any(|at| connects(tokens, at));
    let error = match plain {
        Ok(plain) if has_words && let Ok(condition) = condition(tokens, 0) => {
            return Ok(Requirement::Either(plain, condition));
        }
        Ok(plain) => return Ok(Requirement::Comparison(plain)),
        Err(error) => error,
    };
    match condition(tokens, 0) {
        _ if ends_with_domain(tokens) => Err(error),
        Ok(Condition::Comparison(plain)) if !plain.is_strict(0) && !plain.is_strict(1) => {
            Ok(Requirement::Comparison(plain))
        }
        Ok(Condition::Comparison(strict))
            if strictness == Strictness::Refused
                && tokens.len() > 1
                && !strict.operators[0][0].is('!') =>
        {
            Err(error)
        }
        Ok(condition) => Ok(Requirement::Condition(condition)),
        Err(other) if has_words || looks_like_logic(tokens) => Err(other),
        Err(_) => Err(error),
    }
}

/// `x, y >= 0 and integer`, which has advice of its own.
fn ends_with_domain(tokens: &[Token]) -> bool {
    matches!(tokens, [.., zero, and, last] if zero.literal() == Some("0")
        && and.is_ident("and")
        && matches!(last.ident().and_then(misspelt_keyword), Some("int" | "bin" | "free")))
}

/// Whether a statement without our words is still meant as logic.
fn looks_like_logic(tokens: &[Token]) -> bool {
    let is_foreign = |pair: &[Token]| {
        let is_pair = |first, second| pair[0].is_joint(first) && pair[1].is(second);
        is_pair('=', '>')
            || is_pair('-', '>')
            || is_pair('&', '&')
            || is_pair('|', '|')
            || is_pair('!', '=')
    };
    quantifier(tokens).is_some() || tokens.windows(2).any(is_foreign)
}

/// Whether `tokens` can begin a condition, and so show that a word before them is no name.
fn starts_condition(tokens: &[Token]) -> bool {
    let [first, rest @ ..] = tokens else { return false };
    match first.kind {
        TokenKind::Punct('.', _) => rest.first().is_some_and(|next| next.literal().is_some()),
        TokenKind::Punct('!', _) => !rest.first().is_some_and(|next| next.is('=')),
        TokenKind::Punct('*', _) => rest.first().is_some_and(|next| next.ident().is_some()),
        TokenKind::Punct(mark, _) => matches!(mark, '-' | '&' | '|') || starts_path(tokens),
        TokenKind::Group(delimiter, _) => delimiter != Delimiter::Bracket,
        TokenKind::Ident(_) | TokenKind::Literal(_) => true,
    }
}

/// Whether the token at `at`, which is not the first, stands between two conditions.
fn connects(tokens: &[Token], at: usize) -> bool {
    matches!(&tokens[at].kind, TokenKind::Ident(word) if CONNECTIVES.contains(&&**word))
        && ends_operand(&tokens[at - 1])
        && starts_condition(&tokens[at + 1..])
}

fn starts_with_not(tokens: &[Token]) -> bool {
    matches!(tokens, [first, rest @ ..] if first.is_ident("not") && starts_condition(rest))
}

/// The parts between each `word`.
fn split<'a>(tokens: &'a [Token], word: &str) -> Vec<&'a [Token]> {
    let (mut parts, mut start, mut at) = (Vec::new(), 0, 1);
    while at < tokens.len() {
        if connects(tokens, at) {
            if tokens[at].is_ident(word) {
                parts.push(&tokens[start..at]);
                start = at + 1;
            }
            // What follows a connective is an operand, even if it is called `or`.
            at += 1;
        }
        at += 1;
    }
    parts.push(&tokens[start..]);
    parts
}

/// `depth` counts the `not`s and `implies` around it, which nest without brackets.
fn condition(tokens: &[Token], depth: usize) -> Result<Condition<'_>> {
    if depth > MAX_DEPTH {
        let problem = format!("logic is nested more than {MAX_DEPTH} deep, which is the limit");
        return Err(Diagnostic::past_limit(tokens, problem, "split it into several statements"));
    }
    for word in CONNECTIVES {
        let parts = split(tokens, word);
        if parts.len() == 1 {
            continue;
        } else if word == "implies" {
            let (premise, rest) = (parts[0], &tokens[parts[0].len() + 1..]);
            let sides = [condition(premise, depth + 1)?, condition(rest, depth + 1)?];
            return Ok(Condition::Implies(Box::new(sides)));
        }
        let mut conditions = Vec::new();
        for part in parts {
            conditions.push(condition(part, depth)?);
        }
        let join = if word == "or" { Condition::Any } else { Condition::All };
        return Ok(join(conditions, Vec::new()));
    }
    if starts_with_not(tokens) {
        return Ok(Condition::Not(Box::new(condition(&tokens[1..], depth + 1)?)));
    } else if let Some((body, clause)) = quantifier(tokens) {
        if body.is_empty() {
            let help = format!("write `{}(x[i] >= 1 for i in 0..n)`", snippet(&tokens[..1]));
            return Err(Diagnostic::new(tokens, "expected a condition before `for`", help));
        }
        let join = if tokens[0].is_ident("any") { Condition::Any } else { Condition::All };
        return Ok(join(vec![condition(body, depth)?], generators(clause)?));
    } else if let [only] = tokens
        && let Some(inner @ [_, ..]) =
            only.inside(Delimiter::Parenthesis).or(only.inside(Delimiter::Invisible))
    {
        return condition(inner, depth);
    }
    leaf(tokens)
}

/// The condition in `any(… for …)` or `all(… for …)`, and its generators.
pub fn quantifier(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    let [word, call] = tokens else { return None };
    let inner = call.inside(Delimiter::Parenthesis)?;
    let (body, clause) = split_at_for(inner);
    (matches!(word.ident(), Some("any" | "all")) && !clause.is_empty()).then_some((body, clause))
}

fn leaf(tokens: &[Token]) -> Result<Condition<'_>> {
    let mut cursor = Cursor::new(tokens);
    let first = expression(&mut cursor)?;
    if cursor.peek().is_some() {
        return comparison(tokens, Strictness::Allowed).map(Condition::Comparison);
    } else if first.is_value() {
        return Ok(Condition::Term(first));
    }
    let written = snippet(tokens);
    Err(Diagnostic::new(
        tokens,
        format!("`{written}` is a number, and no condition"),
        format!("compare it with something, as in `{written} > 0`"),
    ))
}
