//! Reading a saved answer.

use std::borrow::Cow;
use std::io::{self, Read};

use lp_core::formats::{Answer, Location, ReadError};
use lp_formats::SizeLimit;

use crate::certificate::Evidence;
use crate::failure::Failure;

const DEFAULT_SIZE_LIMIT: u64 = 512 << 20;
/// serde's messages quote all of a faulty string.
const LONGEST_MESSAGE: usize = 300;

#[derive(Debug, thiserror::Error)]
pub enum AnswerError {
    #[error("it is past the limit of {} MiB (--max-size)", .0 >> 20)]
    TooLarge(u64),
    #[error("it is not UTF-8 text; save it as UTF-8")]
    NotText,
    #[error("it is empty")]
    Empty,
    #[error("it must start with `{{`, as `solve --json` prints it")]
    NotAnObject,
    #[error("{message}")]
    Malformed { message: String, place: Location },
    #[error(transparent)]
    Packing(#[from] ReadError),
    #[error(transparent)]
    Io(#[from] io::Error),
}

pub fn read(evidence: Evidence, size_limit: Option<u64>) -> Result<Answer, Failure> {
    let name = evidence.name.clone();
    parse(evidence, size_limit).map_err(|error| {
        let failure = Failure::bad_input(format!("cannot read the answer {name}: {error}"));
        match error {
            AnswerError::Malformed { place, .. } => failure.marking(&name, &place),
            _ => failure,
        }
    })
}

/// The text of a file that a solver wrote, unpacked and decoded.
pub fn read_text(evidence: Evidence, size_limit: Option<u64>) -> Result<String, AnswerError> {
    let bytes = bytes_of(evidence, size_limit.unwrap_or(DEFAULT_SIZE_LIMIT))?;
    let text = text_of(unpacked(bytes, size_limit)?)?;
    match text.trim_start_matches('\u{FEFF}').trim_end_matches('\0') {
        text if text.trim().is_empty() => Err(AnswerError::Empty),
        text => Ok(text.into()),
    }
}

fn parse(evidence: Evidence, size_limit: Option<u64>) -> Result<Answer, AnswerError> {
    let text = read_text(evidence, size_limit)?;
    if !text.trim_start().starts_with('{') {
        return Err(AnswerError::NotAnObject);
    }
    serde_json::from_str(&text).map_err(|error| {
        let (message, place) = locate(&text, &error);
        AnswerError::Malformed { message, place }
    })
}

/// The message and the place of an error in JSON.
pub fn locate(text: &str, error: &serde_json::Error) -> (String, Location) {
    let suffix = format!(" at line {} column {}", error.line(), error.column());
    let message = shortened(error.to_string().trim_end_matches(&suffix), LONGEST_MESSAGE);
    let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    // serde counts bytes, up to and including the last one that it read.
    let offset = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let offset = text.floor_char_boundary(offset);
    let length = text[offset..].ceil_char_boundary(1);
    (message, Location::new(text, offset, length))
}

fn shortened(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

fn bytes_of(evidence: Evidence, limit: u64) -> Result<Vec<u8>, AnswerError> {
    if evidence.size.is_some_and(|size| size > limit) {
        return Err(AnswerError::TooLarge(limit));
    }
    let mut bytes = Vec::new();
    match evidence.content.take(limit.saturating_add(1)).read_to_end(&mut bytes)? as u64 > limit {
        true => Err(AnswerError::TooLarge(limit)),
        false => Ok(bytes),
    }
}

fn unpacked(bytes: Vec<u8>, size_limit: Option<u64>) -> Result<Vec<u8>, AnswerError> {
    match SizeLimit(size_limit).unpack(&bytes)? {
        Cow::Owned(content) => Ok(content),
        Cow::Borrowed(_) => Ok(bytes),
    }
}

/// JSON is UTF-8, but `>` in Windows PowerShell saves it as UTF-16.
fn text_of(bytes: Vec<u8>) -> Result<String, AnswerError> {
    let unit = match bytes[..] {
        [0xFF, 0xFE, ..] | [b'{', 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, b'{', ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes).map_err(|_| AnswerError::NotText),
    };
    let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
    String::from_utf16(&units).map_err(|_| AnswerError::NotText)
}
