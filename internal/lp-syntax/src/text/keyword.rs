//! Keywords in any case and under other names, and the ways in which a page states its objective.
//! A word is changed only where it could not be a name.

use super::names::Names;
use super::phrase::is_list;
use super::word::{INFIX, STATEMENTS, before, domain, ident, is_any, is_function};
use super::word::{is_property, is_relation, is_sense, is_sign, keyword, lower_case, starts_term};
use crate::token::{Delimiter, Spacing, Token, TokenKind};

/// Respells a statement's keywords as the grammar has them.
pub fn respell(statement: &mut Vec<Token>, names: &Names) {
    if let [.., dash, head, sense] = &statement[..]
        && dash.is_joint('-')
        && head.is('>')
        && is_sense(sense)
    {
        // `z = 3x + 5y → max`
        let word = sense.ident().unwrap_or_default();
        let sense = ident(word, before(&statement[0]));
        statement.truncate(statement.len() - 3);
        statement.insert(0, sense);
    }
    let [first, rest @ ..] = &statement[..] else { return };
    let has_operand = rest.first().is_some_and(starts_term);
    let is_asserted_sign =
        is_any(first, &["assert"]) && rest.first().is_some_and(is_sign) && !names.has(first);
    if is_sense(first) {
        objective(statement, names);
    } else if is_any(first, STATEMENTS) && (has_operand || is_asserted_sign) {
        lower_case(&mut statement[0]);
    } else if let Some(domain) = domain(first).filter(|_| has_operand && is_list(rest)) {
        statement[0] = ident(keyword(domain), first.span);
    }
    if statement[0].is_ident("var") {
        declaration(statement);
    } else if statement[0].is_ident("assert") {
        for word in &mut statement[1..] {
            if (is_property(word) || is_any(word, &["objective"])) && !names.has(word) {
                lower_case(word);
            }
        }
    }
    inner_keywords(statement);
}

/// Writes `-∞ < y < ∞` with `<=`, which means the same there.
pub fn close_infinite_ends(statement: &mut Vec<Token>, text: &str) {
    let is_infinity = |token: &Token| text.get(token.span.start..token.span.end) == Some("∞");
    let mut closed = Vec::with_capacity(statement.len() + 2);
    for (at, token) in statement.iter().enumerate() {
        let (last, after) = (statement[..at].last(), &statement[at + 1..]);
        let is_by_infinity = match after {
            [equals, ..] if is_relation(equals) => false,
            [sign, next, ..] if is_sign(sign) && is_infinity(next) => true,
            _ => last.is_some_and(is_infinity),
        };
        match token.punct() {
            Some(mark @ ('<' | '>'))
                if is_by_infinity && last.is_some_and(|last| last.punct().is_none()) =>
            {
                let kinds =
                    [TokenKind::Punct(mark, Spacing::Joint), TokenKind::Punct('=', Spacing::Alone)];
                closed.extend(kinds.map(|kind| Token { kind, span: token.span }));
            }
            _ => closed.push(token.clone()),
        }
    }
    *statement = closed;
}

fn objective(statement: &mut Vec<Token>, names: &Names) {
    // `Max. Z = …` and `Maximize, Z = …`
    let is_named = statement.get(3).is_some_and(|third| third.is('='));
    let is_stop = match &statement[1..] {
        [dot, next, ..] if dot.is('.') => {
            next.literal().is_none() || dot.span.end < next.span.start
        }
        [comma, ..] => comma.is(',') && is_named && !names.has(&statement[0]),
        [] => false,
    };
    if is_stop {
        statement.remove(1);
    }
    let start = 1 + usize::from(statement.get(1).is_some_and(|next| next.is(':')));
    // `max f(x, y) = …`
    if let [name, arguments, equals, ..] = &statement[start..]
        && name.ident().is_some()
        && !is_function(name)
        && arguments.inside(Delimiter::Parenthesis).is_some()
        && equals.is('=')
    {
        statement.remove(start + 1);
    }
    let is_objective = match &statement[start..] {
        [name, equals, value, ..]
            if name.ident().is_some() && equals.is('=') && !is_relation(value) =>
        {
            start == 1 || !names.has(name)
        }
        [next, ..] if start == 1 && starts_term(next) => true,
        rest => !rest.iter().any(is_relation),
    };
    if is_objective {
        lower_case(&mut statement[0]);
    }
}

/// `var x integer, <= 9`
fn declaration(statement: &mut [Token]) {
    let mut has_attribute = false;
    for at in 2..statement.len() {
        let last = &statement[at - 1];
        if let Some(domain) = domain(&statement[at])
            && (last.punct().is_none() || (last.is(',') && has_attribute))
        {
            statement[at] = ident(keyword(domain), statement[at].span);
            has_attribute = true;
        }
        has_attribute |= is_relation(&statement[at]);
    }
}

fn inner_keywords(tokens: &mut [Token]) {
    for at in 0..tokens.len() {
        if let TokenKind::Group(_, inner) = &mut tokens[at].kind {
            inner_keywords(inner);
        } else if tokens[at]
            .ident()
            .is_some_and(|word| word.bytes().any(|byte| byte.is_ascii_uppercase()))
            && is_keyword(&tokens[..at], &tokens[at], tokens.get(at + 1))
        {
            lower_case(&mut tokens[at]);
        }
    }
}

fn is_keyword(before: &[Token], word: &Token, next: Option<&Token>) -> bool {
    let follows_operand = match before {
        [] => false,
        [first] if is_sense(first) || is_any(first, STATEMENTS) || domain(first).is_some() => false,
        [.., last] => last.punct().is_none() && !is_any(last, INFIX) && !last.is_ident("not"),
    };
    let Some(next) = next else { return false };
    if is_any(word, INFIX) {
        // After a number it may be a variable, as in `2 OR + x`.
        let follows_number = before
            .last()
            .and_then(Token::literal)
            .is_some_and(|text| !text.contains(char::is_alphabetic));
        let has_operand = next.punct().is_none() && (!is_any(next, INFIX) || is_any(next, &["if"]));
        let starts_choice = is_any(word, &["if"]) && starts_term(next) && domain(next).is_none();
        starts_choice || (follows_operand && (has_operand || (is_sign(next) && !follows_number)))
    } else if is_any(word, &["not"]) {
        starts_term(next) && domain(next).is_none()
    } else {
        is_function(word) && next.inside(Delimiter::Parenthesis).is_some()
    }
}
