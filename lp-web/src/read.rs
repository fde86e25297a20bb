//! From the editor's text to a model or its mistakes, and from a file to that text.

use lp_core::formats::{Format, ModelFile, ReadError, ReadErrorKind, Reader};
use lp_formats::SizeLimit;

use crate::reply::{Mistake, Place, Refusal};
use crate::request::Language;

/// The editor, and the browser's history that keeps its text, are not made for more.
const MOST_BYTES: u64 = 8 << 20;
const TOO_LARGE: &str =
    "the playground takes a model of up to 8 MiB; solve a larger one with the `exact-lp` command";

const CHOOSE_NOTATION: &str =
    "this reads as a model in the notation: choose Notation in the box above the editor";

/// Reads the text in its language, or else in the other if it can only be meant as that.
pub fn model(text: &str, language: Language) -> Result<ModelFile, Vec<Mistake>> {
    if text.len() as u64 > MOST_BYTES {
        return Err(vec![Mistake { message: TOO_LARGE.into(), help: Vec::new(), place: None }]);
    }
    let as_notation = || Reader::new().format(Format::Notation).read(text);
    let as_file = || Reader::new().read(text);
    // The LP reader may find another meaning in a mistake, so only a whole file goes to it unasked.
    let last_word = text.split_whitespace().next_back().unwrap_or_default().to_ascii_lowercase();
    let read = match (language, last_word.as_str()) {
        (Language::File, "end" | "endata") => as_file(),
        (Language::Notation, "endata") => {
            as_file().or_else(|error| if error.is_notation() { as_notation() } else { Err(error) })
        }
        (Language::Notation, "end") => as_notation().or_else(|error| match error.kind() {
            ReadErrorKind::Malformed => as_file().or(Err(error)),
            _ => Err(error),
        }),
        (Language::Notation, _) => as_notation(),
        (Language::File, _) => as_file().or_else(|error| as_notation().or(Err(error))),
    };
    read.map_err(|error| [&error].into_iter().chain(error.others()).map(mistake).collect())
}

/// Says so if the text was not read in the language that was chosen.
pub fn language_note(file: &ModelFile, chosen: Language) -> Option<&'static str> {
    match (chosen, file.format) {
        (Language::Notation, Format::Lp) => Some("this is not the notation, so it was read as LP"),
        (Language::Notation, Format::FreeMps | Format::FixedMps) => {
            Some("this is not the notation, so it was read as MPS")
        }
        (Language::File, Format::Notation) => {
            Some("this is neither LP nor MPS, so it was read as the notation")
        }
        _ => None,
    }
}

fn mistake(error: &ReadError) -> Mistake {
    let help = if error.is_notation() { Some(CHOOSE_NOTATION) } else { error.help() };
    let place = error.location().map(|place| Place {
        line: place.line(),
        column: place.column(),
        excerpt: place.excerpt().map(String::from),
    });
    Mistake { message: error.fault().into(), help: Vec::from_iter(help.map(String::from)), place }
}

pub fn text_of(bytes: &[u8]) -> Result<String, Refusal> {
    let bytes = SizeLimit(Some(MOST_BYTES)).unpack(bytes).map_err(|error| match error.kind() {
        ReadErrorKind::TooLarge => Refusal(TOO_LARGE.into()),
        _ => error.into(),
    })?;
    Ok(lp_formats::decoded(&bytes)?.0.into_owned())
}
