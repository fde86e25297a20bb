//! The numbers and strings in a closed model's data.

use lp_closed::{Diagnostic, Result};
use lp_number::Rational;

use super::value::Value;
use crate::check::{MAX_DIGITS, MAX_LITERAL_WORK, RUST_TYPES};
use crate::token::Token;

/// A number is exact whatever type it states. `work` counts that of reading long ones.
pub fn number(token: &Token, text: &str, work: &mut u64) -> Result<Value> {
    if let Ok(whole) = text.parse() {
        return Ok(Value::whole(whole));
    } else if text.ends_with('\'') {
        let help = "write a string, in double quotes";
        return Err(Diagnostic::new(token, "a closed model has no characters", help));
    }
    let crate::ast::Number { digits, exponent, suffix, .. } =
        crate::parse::number(token, text, false)?;
    if !suffix.is_empty() && !RUST_TYPES.contains(&suffix) {
        let problem = format!("`{text}` is not a number");
        let help = format!(
            "in data, sets and indices, write a product with `*`: `{digits}{exponent} * {suffix}`"
        );
        return Err(Diagnostic::new(token, problem, help));
    }
    let help = "scale the model down";
    if digits.len() > MAX_DIGITS {
        let problem = format!("this number has more than {MAX_DIGITS} digits, which is the limit");
        return Err(Diagnostic::past_limit(token, problem, help));
    }
    let value = format!("{digits}{exponent}").replace('_', "").parse::<Rational>();
    let value = value.map_err(|error| Diagnostic::new(token, error, help))?;
    *work += value.work() - 1;
    if *work > MAX_LITERAL_WORK {
        let problem = format!(
            "the model's long numbers take more than {MAX_LITERAL_WORK} units of work to read, which is the limit"
        );
        return Err(Diagnostic::past_limit(token, problem, help));
    }
    let is_whole = !digits.contains('.') && exponent.is_empty() && !suffix.starts_with('f');
    Ok(if is_whole { Value::Whole(value) } else { Value::Fraction(value) })
}

/// What a string literal stands for.
pub fn string(token: &Token, text: &str) -> Result<String> {
    let refusal = || {
        let problem = "this string has a control character, an unknown escape or a prefix";
        Diagnostic::new(
            token,
            problem,
            r#"write a plain string, with `\\` for `\` and `\"` for `"`"#,
        )
    };
    let is_raw = text.starts_with('r');
    let quoted = if is_raw { text[1..].trim_matches('#') } else { text };
    let inside =
        quoted.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).ok_or_else(refusal)?;
    let (mut string, mut characters) = (String::new(), inside.chars());
    while let Some(character) = characters.next() {
        let character = match character {
            '\\' if !is_raw => match characters.next() {
                Some(escaped @ ('\\' | '"' | '\'')) => escaped,
                Some('u') => {
                    let (code, rest) = characters.as_str().split_once('}').ok_or_else(refusal)?;
                    characters = rest.chars();
                    let code =
                        code.strip_prefix('{').and_then(|code| u32::from_str_radix(code, 16).ok());
                    code.and_then(char::from_u32).ok_or_else(refusal)?
                }
                _ => return Err(refusal()),
            },
            _ => character,
        };
        // A key becomes part of a name, which must be safe to print.
        if character.is_control()
            || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        {
            return Err(refusal());
        }
        string.push(character);
    }
    Ok(string)
}
