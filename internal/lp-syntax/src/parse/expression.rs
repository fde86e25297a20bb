//! Expressions: sums of products, with or without `*`.

use lp_closed::{Diagnostic, Result};
use lp_number::Rational;

use super::condition::quantifier;
use super::conditional::{conditional, first_branch};
use super::cursor::Cursor;
use super::function::{function, function_kind};
use super::generator::{generators, split_at_for};
use super::keyword::{domain, subject_to};
use super::number::number;
use super::unexpected::power;
use crate::ast::{Expression, Factor, Name, Operation, Product, Reference, Term};
use crate::help::SUM;
use crate::token::{Delimiter, Token, TokenKind, angle_length, snippet, starts_path, unraw};

pub fn expression<'a>(cursor: &mut Cursor<'a>) -> Result<Expression<'a>> {
    let start = cursor.position;
    let mut terms = Vec::with_capacity(count_terms(cursor.rest()));
    while terms.is_empty() || cursor.peek().is_some_and(|token| token.is('+') || token.is('-')) {
        terms.push(term(cursor)?);
    }
    Ok(Expression { terms, tokens: cursor.since(start) })
}

/// About how many terms the expression has that starts `tokens`.
fn count_terms(tokens: &[Token]) -> usize {
    let mut count = 1;
    for token in tokens.get(1..).unwrap_or_default() {
        match token.kind {
            TokenKind::Punct('+' | '-', _) => count += 1,
            TokenKind::Punct('<' | '=' | '>' | ',', _) => break,
            _ => {}
        }
    }
    count
}

/// An expression that takes all of `tokens`.
pub fn complete_expression(tokens: &[Token]) -> Result<Expression<'_>> {
    let mut cursor = Cursor::new(tokens);
    let expression = expression(&mut cursor)?;
    cursor.finish()?;
    Ok(expression)
}

/// Reads any signs, and tells whether they negate.
fn signs(cursor: &mut Cursor) -> bool {
    let mut is_negative = false;
    loop {
        if cursor.eat('-') {
            is_negative = !is_negative;
        } else if !cursor.eat('+') {
            return is_negative;
        }
    }
}

fn term<'a>(cursor: &mut Cursor<'a>) -> Result<Term<'a>> {
    let mut is_negative = signs(cursor);
    let start = cursor.position;
    if let Some(coefficient) = multiple(cursor.rest()) {
        let product = Product::Multiple(coefficient);
        return Ok(Term { is_negative, product, tokens: cursor.take(2) });
    }
    // Few terms have more than two, and a large model has many terms.
    let mut factors = Vec::with_capacity(cursor.rest().len().min(2));
    let mut operation = Operation::Multiply;
    loop {
        let first = factor(cursor)?;
        let suffix = match &first {
            Factor::Number(number) if !number.suffix.is_empty() => {
                Some(Name { text: number.suffix, token: number.token })
            }
            _ => None,
        };
        let is_coefficient =
            matches!(first, Factor::Number(_) | Factor::Rust(_) | Factor::Parentheses(_));
        factors.push((operation, first));
        let is_implied =
            suffix.is_some() || (is_coefficient && starts_implied_factor(cursor.rest()));
        if is_implied && !may_imply_product(&factors) {
            cursor.position += usize::from(suffix.is_none());
            return Err(Diagnostic::new(
                cursor.since(start),
                format!(
                    "in `{}`, it is unclear how much is under the `/`",
                    snippet(cursor.since(start))
                ),
                "add parentheses, as in `x / (2n)` or `(a / 2) x`",
            ));
        }
        if let Some(name) = suffix {
            factors.push((Operation::Multiply, named(cursor, name)?));
        } else if is_implied {
            operation = Operation::Multiply;
            continue;
        }
        operation = match cursor.rest() {
            [star, second, ..] if star.is_joint('*') && second.is('*') => return Err(power(star)),
            [star, ..] if star.is('*') => Operation::Multiply,
            [slash, ..] if slash.is('/') => Operation::Divide,
            _ => break,
        };
        cursor.position += 1;
        is_negative ^= signs(cursor);
    }
    Ok(Term { is_negative, product: Product::Factors(factors), tokens: cursor.since(start) })
}

/// The coefficient of a term such as `2 x`, if `tokens` start with one.
fn multiple(tokens: &[Token]) -> Option<Rational> {
    let [number, name, rest @ ..] = tokens else { return None };
    let ends_term = |next: &Token| matches!(next.punct(), Some('+' | '-' | '<' | '=' | '>'));
    let is_bare = name.ident().is_some_and(|word| word != "if" && word != "for")
        && rest.first().is_none_or(ends_term);
    Rational::from_short_decimal(number.literal().filter(|_| is_bare)?)
}

/// After a `/`, a product without `*` is clear only in `1/2 x`, between two literals.
fn may_imply_product(factors: &[(Operation, Factor)]) -> bool {
    matches!(
        factors,
        [.., (Operation::Multiply, _)]
            | [
                ..,
                (Operation::Multiply, Factor::Number(_)),
                (Operation::Divide, Factor::Number(_))
            ]
    )
}

/// Whether `tokens` go on a product without `*`, rather than start what lacks a `;` before it.
fn starts_implied_factor(tokens: &[Token]) -> bool {
    let [first, rest @ ..] = tokens else { return false };
    let TokenKind::Ident(word) = &first.kind else {
        return matches!(first.kind, TokenKind::Group(delimiter, _) if delimiter != Delimiter::Bracket);
    };
    match rest.first().map(|next| &next.kind) {
        Some(TokenKind::Ident(next)) => next == "for" || next == "as" || domain(next).is_some(),
        Some(TokenKind::Literal(_)) => false,
        Some(TokenKind::Punct(':', _)) => starts_path(rest),
        _ => word != "for" && subject_to(tokens).is_none(),
    }
}

fn factor<'a>(cursor: &mut Cursor<'a>) -> Result<Factor<'a>> {
    let start = cursor.position;
    let rest = cursor.rest();
    let expected = |cursor: &Cursor| {
        cursor
            .expected(
                "a number or a variable",
                "write terms such as `2x`, `1/2 y` or `{price} * z`",
            )
            .helped_in_text("write terms such as `2x`, `1/2 y` or `3(x + y)`")
    };
    let Some(token) = rest.first() else { return Err(expected(cursor)) };
    let next = rest.get(1);
    match &token.kind {
        TokenKind::Literal(text) => {
            cursor.position += 1;
            number(token, text, false).map(Factor::Number)
        }
        TokenKind::Punct('.', _)
            if let Some(next) = next
                && let Some(text) = next.literal() =>
        {
            cursor.position += 2;
            number(next, text, true).map(Factor::Number)
        }
        TokenKind::Punct('.', _) if next.is_some_and(|next| next.is('.')) => {
            Err(Diagnostic::new(token, "dots do not stand for terms", SUM))
        }
        TokenKind::Punct('|', _) => {
            Err(Diagnostic::new(token, "bars do not make an absolute value", "write `abs(x - y)`"))
        }
        TokenKind::Punct('!', _) if next.is_some_and(|next| next.punct().is_none()) => {
            let help = "write `not` before a condition, and a Rust value in braces: `{!done}`";
            Err(Diagnostic::new(token, "`!` is not part of the notation", help)
                .helped_in_text("write `not` before a condition"))
        }
        TokenKind::Punct('>', _)
            if let [.., dash] = cursor.since(0)
                && dash.is_joint('-') =>
        {
            cursor.position += 1;
            Err(Diagnostic::new(
                cursor.since(start - 1),
                "`->` is not an operator",
                "write `implies`",
            ))
        }
        TokenKind::Ident(word) if word == "if" && first_branch(rest).is_some() => {
            conditional(cursor)
        }
        TokenKind::Ident(word) => {
            cursor.position += 1;
            named(cursor, Name { text: unraw(word), token })
        }
        TokenKind::Punct('*' | '&', _) if next.is_some_and(|next| next.ident().is_some()) => {
            cursor.position += 2;
            skip_postfix(cursor);
            Ok(Factor::Rust(cursor.since(start)))
        }
        TokenKind::Punct(':', _) if starts_path(rest) => {
            cursor.position += 2;
            cursor.position += usize::from(cursor.peek().is_some());
            skip_postfix(cursor);
            Ok(Factor::Rust(cursor.since(start)))
        }
        TokenKind::Group(Delimiter::Brace | Delimiter::Parenthesis, inner) if inner.is_empty() => {
            Err(expected(cursor))
        }
        TokenKind::Group(Delimiter::Brace, _) => Ok(Factor::Rust(cursor.take(1))),
        TokenKind::Group(Delimiter::Parenthesis, inner) => {
            cursor.position += 1;
            complete_expression(inner).map(Factor::Parentheses)
        }
        // A `macro_rules!` fragment is one value, whether or not it is in our grammar.
        TokenKind::Group(Delimiter::Invisible, inner) => {
            let fragment = cursor.take(1);
            Ok(complete_expression(inner).map_or(Factor::Rust(fragment), Factor::Parentheses))
        }
        _ => Err(expected(cursor)),
    }
}

/// A sum, a function or a reference, whose name has just been read.
fn named<'a>(cursor: &mut Cursor<'a>, name: Name<'a>) -> Result<Factor<'a>> {
    let call = cursor.peek().filter(|_| name.is_keyword("sum"));
    let inside = call.and_then(|call| call.inside(Delimiter::Parenthesis));
    let (body, clause @ [_, ..]) = split_at_for(inside.unwrap_or_default()) else {
        // `sum{i in I}`, `Sum(… for i in I)` and the like would reach rustc as nonsense.
        if (name.text.eq_ignore_ascii_case("sum") || name.text == "Σ")
            && let Some(TokenKind::Group(_, inner)) = cursor.peek().map(|next| &next.kind)
            && inner.iter().any(|token| token.is_ident("in"))
        {
            return Err(Diagnostic::new(name.token, "this is not how a sum is written", SUM));
        }
        return call_or_reference(reference(cursor, name));
    };
    if body.is_empty() {
        return Err(Diagnostic::new(
            clause,
            "this sum adds nothing",
            "write `sum(x[i] for i in 0..n)`",
        ));
    }
    cursor.position += 1;
    Ok(Factor::Sum(complete_expression(body)?, generators(clause)?))
}

fn call_or_reference(reference: Reference<'_>) -> Result<Factor<'_>> {
    let [call] = reference.postfix else { return Ok(Factor::Reference(reference)) };
    if let (Some(kind), Some(inner)) =
        (function_kind(reference.name), call.inside(Delimiter::Parenthesis))
    {
        let function = Box::new(function(kind, &reference, inner));
        return Ok(Factor::Call(reference, function));
    } else if quantifier(reference.tokens).is_some() {
        return Err(Diagnostic::new(
            reference.tokens,
            format!("`{}` is a condition, and no number", reference.name.text),
            "join conditions with `and`, `or` and `implies`, and count binary variables with `sum`",
        ));
    }
    Ok(Factor::Reference(reference))
}

/// Reads what follows a name, whose token has just been read.
pub fn reference<'a>(cursor: &mut Cursor<'a>, name: Name<'a>) -> Reference<'a> {
    let start = cursor.position;
    skip_postfix(cursor);
    Reference { name, postfix: cursor.since(start), tokens: cursor.since(start - 1) }
}

/// Skips Rust's paths, fields, indices, calls and `?`.
fn skip_postfix(cursor: &mut Cursor) {
    loop {
        let rest = cursor.rest();
        let is_group = |token: &Token| matches!(token.kind, TokenKind::Group(..));
        cursor.position += match rest {
            [_, _, next, ..] if starts_path(rest) && next.is('<') => 2 + angle_length(&rest[2..]),
            [_, _, _, ..] if starts_path(rest) => 3,
            [dot, member, ..] if dot.is('.') && !is_group(member) && member.punct().is_none() => 2,
            [bang, arguments, ..] if bang.is('!') && is_group(arguments) => 2,
            [next, ..] => match next.kind {
                TokenKind::Group(Delimiter::Parenthesis | Delimiter::Bracket, _)
                | TokenKind::Punct('?', _) => 1,
                _ => return,
            },
            [] => return,
        };
    }
}
