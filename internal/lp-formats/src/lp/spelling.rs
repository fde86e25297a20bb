//! What an LP name may be made of, and where one ends.

use crate::numeral::number_length;
use crate::text::is_unprintable;

/// Beyond ASCII all is allowed but what could be meant as mathematics.
pub(super) fn is_name_character(character: char) -> bool {
    match character {
        '+' | '-' | '*' | '^' | '<' | '=' | '>' | ':' | '[' | ']' | '\\' => false,
        '\0'..='\x7F' => character.is_ascii_graphic(),
        '∞' => true,
        '×' | '·' | '÷' | '±' | '\u{2190}'..='\u{22FF}' | '\u{FF01}'..='\u{FF20}' => false,
        _ => !is_unprintable(character),
    }
}

/// For each byte, whether it is in a name wherever it stands, and does not hint at algebra.
const IS_PLAIN: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0_u8);
    while byte < 0x80 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'#');
        byte += 1;
    }
    table
};

/// The length of the letters, digits and the like that start `text`. Most names have no more.
pub(super) fn plain_length(text: &str) -> usize {
    text.bytes().position(|byte| !IS_PLAIN[usize::from(byte)]).unwrap_or(text.len())
}

/// The length of the name that starts `text`, with any brackets glued to it.
pub(super) fn name_length(text: &str) -> usize {
    let (mut depth, mut length) = (0_usize, 0);
    for (offset, character) in text.char_indices() {
        match character {
            '[' if offset > 0 => depth += 1,
            ']' if depth > 0 => depth -= 1,
            '+' | '-' | ':' if depth > 0 => {}
            '/' if text[offset..].starts_with("/*") => break,
            _ if is_name_character(character) => {}
            _ => break,
        }
        if depth == 0 {
            length = offset + character.len_utf8();
        }
    }
    length
}

/// The length of the names that start `text`, joined by hyphens.
pub(super) fn hyphenated_length(text: &str, name_length: impl Fn(&str) -> usize) -> usize {
    let mut length = name_length(text);
    while let Some(piece @ 1..) = text[length..].strip_prefix('-').map(&name_length) {
        length += 1 + piece;
    }
    length
}

/// The length of the word that starts `text`, which ends at a space or a colon. `Err` holds the
/// length before a comparison, if one comes first.
pub(super) fn spaced_length(text: &str) -> Result<usize, usize> {
    let mut depth = 0_usize;
    for (offset, character) in text.char_indices() {
        match character {
            _ if character.is_ascii_whitespace() => return Ok(offset),
            '[' => depth += 1,
            ']' => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            ':' => return Ok(offset),
            '<' | '=' | '>' | '≤' | '≥' => return Err(offset),
            _ => {}
        }
    }
    Ok(text.len())
}

/// The variables that the name would hold, if it looks like algebra that the format lacks.
pub(super) fn operands(name: &str) -> Option<impl Iterator<Item = &str>> {
    let dividend = name.split_once('/').filter(|(_, divisor)| divisor.parse::<f64>().is_ok());
    let is_odd = dividend.is_some()
        || name.ends_with([',', ';', '²', '³'])
        || name.starts_with(|first: char| first == '(' || !first.is_ascii() && first.is_numeric())
        || name.contains(',') && !name.contains(['(', '['])
        || name.matches('(').count() != name.matches(')').count();
    let is_mark = |c: char| matches!(c, '(' | ')' | ';') || !c.is_ascii() && c.is_numeric();
    let parts = dividend.map_or(name, |(dividend, _)| dividend).split(',');
    let parts = parts.map(move |part| part.trim_matches(is_mark)).filter(|part| !part.is_empty());
    is_odd.then_some(parts)
}

/// Whether a reader could take the name for algebra.
pub(super) fn looks_like_algebra(name: &str) -> bool {
    plain_length(name) < name.len() && operands(name).is_some()
}

pub(super) fn is_compound(name: &str) -> bool {
    name_length(name) < name.len() || name.starts_with(|first: char| first.is_ascii_digit())
}

/// The variables that the word would hold as a sum.
pub(super) fn pieces(mut word: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        while !word.is_empty() {
            word = &word[number_length(word.as_bytes(), b"eE")..];
            let (name, rest) = word.split_at(name_length(word));
            word = &rest[rest.ceil_char_boundary(1)..];
            if !name.is_empty() {
                return Some(name);
            }
        }
        None
    })
}
