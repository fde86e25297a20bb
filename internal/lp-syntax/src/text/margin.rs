//! What stands in a row's margins and is no part of it: row numbers, and remarks in parentheses.

use lp_closed::{Diagnostic, Result};

use super::blanket::Blanket;
use super::names::Names;
use super::phrase::Phrase;
use super::remark::{self, Reading};
use super::word::{INFIX, is_any, is_function, is_sense, is_sign, is_sign_row, is_whole};
use crate::ast::Domain;
use crate::token::{Delimiter, Spacing, Token, TokenKind, snippet};

fn unclear(tag: &Token) -> Diagnostic {
    let shown = snippet(std::slice::from_ref(tag));
    Diagnostic::new(
        tag,
        format!("`{shown}` could be a row's number or a part of the row"),
        "number a row as `2)`, with a space after it, or write a factor with `*`",
    )
}

/// How many tokens the row number at the start of a line takes.
pub fn leading(line: &[Token], names: &Names) -> Result<usize> {
    let [first, rest @ ..] = line else { return Ok(0) };
    let next = rest.first();
    let ends_tag = |next: &Token| next.is(')') || (next.is(':') && is_whole(first));
    if first.punct().is_none() && next.is_some_and(ends_tag) {
        return Ok(2);
    } else if next.is_some_and(|next| next.punct().is_some() && !is_sign(next)) {
        return Ok(0);
    } else if first.literal().is_some_and(|text| text.ends_with('.')) {
        return if next.is_some_and(is_sense) { Ok(1) } else { Err(unclear(first)) };
    }
    let Some([tag]) = first.inside(Delimiter::Parenthesis) else { return Ok(0) };
    let is_apart = next.is_none_or(|next| next.span.start > first.span.end);
    match next {
        Some(next) if is_sense(next) => Ok(1),
        _ if is_whole(tag) && is_apart => Ok(1),
        _ if is_whole(tag) => Err(unclear(first)),
        _ if !is_apart => Ok(0),
        Some(next) if is_any(next, INFIX) && names.is_name(tag) => Ok(0),
        // `(ii) x + y` cannot be a product, but `(ii) - x + y` and `(2.1) x + y` are expressions.
        Some(next) if tag.ident().is_some() && !is_sign(next) && !names.is_name(tag) => Ok(1),
        _ => Err(unclear(first)),
    }
}

/// Takes row numbers and remarks off the end of a line. `ends_line` is false before a `;`.
pub fn strip_trailing(line: &mut Vec<Token>, ends_line: bool, names: &Names) -> Result<()> {
    let stop = usize::from(line.last().is_some_and(|last| last.is(',') || last.is('.')));
    let mut may_be_numbered = ends_line;
    loop {
        let end = line.len() - stop;
        let [row @ .., group] = &line[..end] else { return Ok(()) };
        let Some(inside) = group.inside(Delimiter::Parenthesis) else { return Ok(()) };
        let leader = if ends_line { leader(row, group, names)? } else { 0 };
        let row = &row[..row.len() - leader];
        if leader == 0 && !stands_apart(row, group) {
            return Ok(());
        }
        match inside {
            [_] if leader > 0 && !remark::matters(inside, row, names) => {}
            [tag] if is_whole(tag) && may_be_numbered => may_be_numbered = false,
            [tag] if tag.literal().is_some_and(|text| !text.contains(char::is_alphabetic)) => {
                return Err(unclear(group));
            }
            _ if !ends_line => return refuse_name_in_margin(&line[..end], names),
            _ if let Some(words) = domain_of_signs(row, inside, names) => {
                let comma = Token { kind: TokenKind::Punct(',', Spacing::Alone), span: group.span };
                let (start, words) = (row.len(), words.to_vec());
                line.splice(start..end, [comma].into_iter().chain(words));
                return Ok(());
            }
            _ => match remark::read(group, inside, row, names) {
                Ok(Reading::Remark) => {}
                Ok(Reading::Expression) => return Ok(()),
                // `xⱼ ≥ 0 (j = 1, 2)`
                Err(error) => return Blanket::of(&line[..end], names)?.map(drop).ok_or(error),
            },
        }
        line.drain(end - 1 - leader..end);
    }
}

/// Refuses `x ≤ 60 (wheat)` before a `;` or a comma. No remark is read there, but one may be meant.
pub fn refuse_name_in_margin(clause: &[Token], names: &Names) -> Result<()> {
    if let [row @ .., group] = clause
        && let Some([name]) = group.inside(Delimiter::Parenthesis)
        && stands_apart(row, group)
        && names.is_name(name)
    {
        return Err(remark::or_factor(group));
    }
    Ok(())
}

/// Whether white space parts the group from a row that is complete without it.
fn stands_apart(row: &[Token], group: &Token) -> bool {
    let Some(last) = row.last() else { return false };
    let awaits_operand = match last.punct() {
        Some('.') => matches!(row, [.., dot, _] if dot.is('.')),
        Some(mark) => mark != ',',
        None => {
            is_any(last, INFIX)
                || is_any(last, &["not", "assert"])
                || is_function(last)
                || is_sense(last)
        }
    };
    !awaits_operand && last.span.end != group.span.start
}

/// How many dots or dashes lead the eye from a row to the group, as in `x ≤ 4 ... (1)`.
fn leader(row: &[Token], group: &Token, names: &Names) -> Result<usize> {
    let Some(last) = row.last() else { return Ok(0) };
    let Some(mark @ ('.' | '-')) = last.punct() else { return Ok(0) };
    let length = row.iter().rev().take_while(|token| token.is(mark)).count();
    let Some(operand) = row[..row.len() - length].last().filter(|last| last.punct().is_none())
    else {
        return Ok(0);
    };
    let is_number = operand.literal().is_some_and(|text| !text.contains(char::is_alphabetic));
    match group.inside(Delimiter::Parenthesis) {
        _ if mark == '.' => Ok(if length >= 3 { length } else { 0 }),
        Some([tag]) if length >= 3 && !names.is_name(tag) => Ok(length),
        // A long dash and a minus are one character by now.
        Some([tag]) if length > 1 || (is_number && (is_whole(tag) || tag.ident().is_some())) => {
            Err(Diagnostic::new(
                group,
                format!(
                    "`{}` could be a row's number, or be subtracted",
                    snippet(std::slice::from_ref(group))
                ),
                "put `#` before the dash for a row's number, and else remove the parentheses",
            ))
        }
        _ => Ok(0),
    }
}

/// The words of `x, y ≥ 0 (integer)`, which can only be about those variables.
fn domain_of_signs<'t>(row: &[Token], inside: &'t [Token], names: &Names) -> Option<&'t [Token]> {
    let words = &inside[usize::from(is_any(inside.first()?, &["both", "and"]))..];
    let phrase = Phrase::ending(words, names)?;
    let narrows = !phrase.domains.is_empty() && !phrase.domains.contains(&Domain::Free);
    (phrase.start == 0 && narrows && is_sign_row(row) && !names.has(&words[0])).then_some(words)
}
