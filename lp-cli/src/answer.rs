//! Reading a saved answer.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use lp_core::formats::{Answer, Reader};

use crate::failure::Failure;
use crate::input::display_name;
use crate::output::{harmless, is_standard_stream};

const DEFAULT_SIZE_LIMIT: u64 = 512 << 20;
/// The most characters shown on each side of a fault: a line may be as long as the file.
const EXCERPT_PART: usize = 60;
/// serde's messages quote a faulty string whole.
const LONGEST_MESSAGE: usize = 300;

pub fn read(path: &Path, size_limit: Option<u64>) -> Result<Answer, Failure> {
    let name = display_name(path);
    let failure = |why: &str| Failure::bad_input(format!("cannot read the answer {name}: {why}"));
    let bytes = bytes_of(path, size_limit.unwrap_or(DEFAULT_SIZE_LIMIT));
    let text = bytes.and_then(|bytes| unpacked(bytes, size_limit)).and_then(text_of);
    let text = text.map_err(|error| failure(&error.to_string()))?;
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\0');
    match text.trim_start().chars().next() {
        None => return Err(failure("it is empty")),
        Some('{') => {}
        Some(_) => return Err(failure("it must start with `{`, as `solve --json` prints it")),
    }
    serde_json::from_str(text).map_err(|error| {
        let place = format!(" at line {} column {}", error.line(), error.column());
        let message = error.to_string();
        let message = shortened(message.trim_end_matches(&place), LONGEST_MESSAGE);
        let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
        // serde counts bytes, up to and including the last one that it read.
        let (before, rest) =
            line.split_at(line.floor_char_boundary(error.column().saturating_sub(1)));
        let column = before.chars().count() + 1;
        let excerpt = excerpt(before, rest);
        failure(&message).marking(
            &name,
            error.line(),
            column,
            excerpt.each_ref().map(String::as_str),
        )
    })
}

fn shortened(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// The end of `before`, the first character of `rest`, and the start of what follows that.
fn excerpt(before: &str, rest: &str) -> [String; 3] {
    let before = match before.char_indices().nth_back(EXCERPT_PART - 1) {
        Some((start @ 1.., _)) => format!("…{}", &before[start..]),
        _ => before.into(),
    };
    let (marked, after) = rest.split_at(rest.ceil_char_boundary(1));
    [before, marked.into(), shortened(after, EXCERPT_PART)]
        .map(|part| harmless(part.replace('\t', " ")))
}

fn bytes_of(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    let too_large =
        || io::Error::other(format!("it is past the limit of {} MiB (--max-size)", limit >> 20));
    let source: Box<dyn Read> = match is_standard_stream(path) {
        true => Box::new(io::stdin().lock()),
        false if path.metadata()?.len() > limit => return Err(too_large()),
        false => Box::new(File::open(path)?),
    };
    let mut bytes = Vec::new();
    match source.take(limit.saturating_add(1)).read_to_end(&mut bytes)? as u64 > limit {
        true => Err(too_large()),
        false => Ok(bytes),
    }
}

fn unpacked(bytes: Vec<u8>, size_limit: Option<u64>) -> io::Result<Vec<u8>> {
    let reader = size_limit.into_iter().fold(Reader::new(), Reader::size_limit);
    match reader.unpacked(&bytes).map_err(io::Error::other)? {
        Cow::Owned(content) => Ok(content),
        Cow::Borrowed(_) => Ok(bytes),
    }
}

/// JSON is UTF-8, but `>` in Windows PowerShell saves it as UTF-16.
fn text_of(bytes: Vec<u8>) -> io::Result<String> {
    let not_text = || io::Error::other("it is not UTF-8 text; save it as UTF-8");
    let unit = match bytes[..] {
        [0xFF, 0xFE, ..] | [b'{', 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, b'{', ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes).map_err(|_| not_text()),
    };
    let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
    String::from_utf16(&units).map_err(|_| not_text())
}
