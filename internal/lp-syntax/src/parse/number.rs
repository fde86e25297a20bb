//! Cutting what Rust's lexer took for one literal into a number and a name.

use lp_closed::{Diagnostic, Result};

use crate::ast::Number;
use crate::token::Token;

/// Cuts `2.5e3x` into `2.5`, `e3` and `x`, and `0x1` into `0` and `x1`.
pub fn number<'a>(token: &'a Token, text: &'a str, follows_point: bool) -> Result<Number<'a>> {
    let bytes = text.as_bytes();
    let digits_from = |start: usize| {
        let is_digit = |byte: &&u8| byte.is_ascii_digit() || **byte == b'_';
        start + bytes[start..].iter().take_while(is_digit).count()
    };
    // Only another macro can hand over a literal with its sign attached.
    let start = usize::from(text.starts_with('-'));
    if !bytes.get(start).is_some_and(u8::is_ascii_digit) {
        return Err(Diagnostic::new(
            token,
            "expected a number or a name, found text in quotes",
            "write a variable without quotes, and a Rust value in braces",
        )
        .helped_in_text("write a variable without quotes"));
    }
    let mut end = digits_from(start);
    if bytes.get(end) == Some(&b'.') {
        end = digits_from(end + 1);
    }
    let exponent_end = match &bytes[end..] {
        [b'e' | b'E', b'+' | b'-', ..] => digits_from(end + 2),
        [b'e' | b'E', b'0'..=b'9' | b'_', ..] => digits_from(end + 1),
        _ => end,
    };
    let (digits, exponent, suffix) =
        (&text[..end], &text[end..exponent_end], &text[exponent_end..]);
    Ok(Number { follows_point, digits, exponent, suffix, token })
}
