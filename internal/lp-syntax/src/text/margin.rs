//! What stands in a row's margins and is no part of it: row numbers, and remarks in parentheses.

use lp_closed::{Diagnostic, Result};

use super::names::Names;
use super::word::{INFIX, domain, is_any, is_function, is_relation, is_sense, is_sign};
use crate::token::{Delimiter, Token, snippet};

fn is_whole(token: &Token) -> bool {
    token.literal().is_some_and(|text| text.bytes().all(|byte| byte.is_ascii_digit()))
}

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
        _ if !is_apart || names.is_mentioned(tag) => Ok(0),
        // `(ii) x + y` cannot be a product, but `(ii) - x + y` and `(2.1) x + y` are expressions.
        Some(next) if tag.ident().is_some() && !is_sign(next) => Ok(1),
        _ => Err(unclear(first)),
    }
}

/// Takes a row number or a remark off the end of a line. `ends_line` is false before a `;`.
pub fn strip_trailing(line: &mut Vec<Token>, ends_line: bool, names: &Names) -> Result<()> {
    let stop = line.last().is_some_and(|last| last.is(',') || last.is('.'));
    let [.., last, group] = &line[..line.len() - usize::from(stop)] else { return Ok(()) };
    let Some(inside) = group.inside(Delimiter::Parenthesis) else { return Ok(()) };
    let awaits_operand = match last.punct() {
        Some(mark) => mark != ',' && mark != '.',
        None => {
            is_any(last, INFIX)
                || is_any(last, &["not", "assert"])
                || is_function(last)
                || is_sense(last)
        }
    };
    if awaits_operand || last.span.end == group.span.start {
        return Ok(());
    }
    let is_margin = match inside {
        [tag] if is_whole(tag) && ends_line => true,
        [tag] if tag.literal().is_some_and(|text| !text.contains(char::is_alphabetic)) => {
            return Err(unclear(group));
        }
        _ => ends_line && is_remark(inside, names),
    };
    if is_margin {
        line.remove(line.len() - 1 - usize::from(stop));
        return strip_trailing(line, false, names);
    }
    Ok(())
}

/// Whether these are words about a row: they are no expression, or none is a name of the model.
fn is_remark(inside: &[Token], names: &Names) -> bool {
    let is_word = |token: &Token| token.ident().is_some() && !is_any(token, INFIX);
    let is_prose = |pair: &[Token]| is_word(&pair[0]) && (is_word(&pair[1]) || is_whole(&pair[1]));
    let is_foreign = |at: usize| match inside[at].punct() {
        // As in `non-negativity` or `hours/week`.
        Some('-' | '/') => matches!(inside.get(at.wrapping_sub(1)..at + 2), Some([first, _, last])
            if is_word(first) && is_word(last) && first.span.end + 1 == last.span.start),
        Some(mark) => !"+*".contains(mark),
        None => {
            inside[at].ident().is_some()
                && !(is_word(&inside[at]) && names.is_mentioned(&inside[at]))
        }
    };
    // `(x integer)` and `(j = 1, 2)` say something of the model, which must not be lost.
    let matters = |token: &Token| domain(token).is_some() || is_relation(token);
    inside.first().is_some_and(|first| !is_any(first, &["for", "if"]))
        && !inside.iter().any(matters)
        && (inside.windows(2).any(is_prose) || (0..inside.len()).all(is_foreign))
}
