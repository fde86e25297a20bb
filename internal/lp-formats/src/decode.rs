//! From bytes as people save them to plain text: the one place that knows about encodings.

use std::borrow::Cow;

use crate::error::{ReadError, ReadErrorKind};
use crate::text::plain;

/// The characters of the bytes 0x80 to 0x9F in Windows-1252. Its other bytes are their code points.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// A file's text, in which every line ends in `\n` or `\r\n`.
pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Whether some bytes were not UTF-8, and were taken for Windows-1252.
    pub is_guessed: bool,
}

/// Unicode's own line ends, such as U+2028, become `separator`.
pub(crate) fn decode(bytes: &[u8], separator: char) -> Result<Decoded<'_>, ReadError> {
    refuse_archive(bytes)?;
    let mut is_guessed = false;
    // Without a byte-order mark, the zeros in the first two characters show a wide encoding.
    let text: Cow<'_, str> = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes).into(),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=255, ..] => utf32(bytes, u32::from_be_bytes).into(),
        [0xFF, 0xFE, ..] | [1..=255, 0, _, 0, ..] => utf16(bytes, u16::from_le_bytes).into(),
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, ..] => utf16(bytes, u16::from_be_bytes).into(),
        _ => str::from_utf8(bytes).map(Cow::from).unwrap_or_else(|_| {
            is_guessed = true;
            utf8_or_windows_1252(bytes).into()
        }),
    };
    // Tapes and some archivers pad a file with zeros to a full block.
    let length = text.trim_end_matches('\0').len();
    let text: Cow<'_, str> = match text {
        Cow::Borrowed(text) => text[..length].into(),
        Cow::Owned(mut text) => {
            text.truncate(length);
            text.into()
        }
    };
    let has_bare_return = text.split('\r').skip(1).any(|after| !after.starts_with('\n'));
    let is_normal = !has_bare_return && (text.is_ascii() || is_plain(&text));
    let text = if is_normal { text } else { normalise(&text, separator).into() };
    Ok(Decoded { text, is_guessed })
}

fn refuse_archive(bytes: &[u8]) -> Result<(), ReadError> {
    let packing = match bytes {
        [0x1F, 0x8B, ..] if cfg!(feature = "gzip") => "gzip, more than once",
        [0x1F, 0x8B, ..] => "gzip, which needs the `gzip` feature",
        [b'B', b'Z', b'h', b'1'..=b'9', ..] => "bzip2",
        [0xFD, b'7', b'z', b'X', b'Z', ..] => "xz",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
        [b'P', b'K', 3, 4, ..] => "zip",
        _ => return Ok(()),
    };
    let message = format!("the file is packed with {packing}; unpack it first");
    Err(ReadError::new(ReadErrorKind::Unsupported, message))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    char::decode_utf16(units).map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)));
    units.map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Decides byte by byte, so that an old comment does not garble the UTF-8 in the rest of the file.
fn utf8_or_windows_1252(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            text.push(*WINDOWS_1252.get(usize::from(byte - 0x80)).unwrap_or(&byte.into()));
        }
    }
    text
}

/// Whether every character is what it seems.
fn is_plain(text: &str) -> bool {
    let mut rest = text.as_bytes();
    loop {
        rest = match rest {
            [] => return true,
            // A page is full of subscripts, which start so and need no decoding.
            [0xE2, 0x82, _, after @ ..] | [..0xC0, after @ ..] => after,
            [_, after @ ..] => match text[text.len() - rest.len()..].chars().next() {
                Some(character) if plain(character) != Some(character) => return false,
                _ => after,
            },
        };
    }
}

fn normalise(text: &str, separator: char) -> String {
    let mut normalised = String::with_capacity(text.len());
    for (offset, character) in text.char_indices() {
        match character {
            '\r' if text[offset + 1..].starts_with('\n') => {}
            '\r' => normalised.push('\n'),
            '\u{85}' | '\u{2028}' | '\u{2029}' => normalised.push(separator),
            _ if let Some(plain) = plain(character) => normalised.push(plain),
            _ => {}
        }
    }
    normalised
}
