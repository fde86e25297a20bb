//! The way in: from bytes to a problem, in the format that they show.

use std::borrow::Cow;

use crate::assumptions::Assumptions;
use crate::builder::NamedProblem;
use crate::decode::decode;
use crate::error::{ReadError, ReadErrorKind};
use crate::format::Format;
use crate::source::Source;
use crate::warning::{Warning, Warnings};
use crate::{lp, lp_solve, mps};

/// What a file held.
#[derive(Debug)]
pub struct ProblemFile {
    /// The problem.
    pub named: NamedProblem,
    /// The format that it was read as.
    pub format: Format,
    /// What may not have been read as its author meant.
    pub warnings: Vec<Warning>,
    /// What deserves a warning only if the answer turns on it.
    pub assumptions: Assumptions,
}

/// The text of unpacked bytes, for a reader outside this crate, and the warning that is due if any
/// name in it turns out not to be ASCII.
pub fn decoded(bytes: &[u8]) -> Result<(Cow<'_, str>, Vec<Warning>), ReadError> {
    let (decoded, mut warnings) = (decode(bytes, '\n')?, Warnings::default());
    if decoded.is_guessed {
        let message = "the file is not UTF-8, so its names were read as Windows-1252";
        warnings.add("encodings", &|| (None, message.into()));
    }
    Ok((decoded.text, warnings.finish()))
}

/// Reads unpacked bytes in the given format, or else in the one that their content shows.
pub fn read(bytes: &[u8], format: Option<Format>) -> Result<ProblemFile, ReadError> {
    let decoded = decode(bytes, ' ')?;
    if decoded.text.trim_ascii().is_empty() {
        return Err(ReadError::new(ReadErrorKind::Malformed, "the file is empty"));
    }
    let read_as = |format| -> Result<ProblemFile, (usize, ReadError)> {
        let mut source = Source::new(&decoded);
        let builder = match format {
            Format::Lp if lp_solve::is_lp_solve(&source) => lp_solve::read(&mut source),
            Format::Lp => lp::read(&mut source),
            Format::FreeMps => mps::read(&mut source, mps::Layout::Free),
            Format::FixedMps => mps::read(&mut source, mps::Layout::Fixed),
            Format::Notation => unreachable!("`lp-core` reads the notation itself"),
        };
        let finished = builder.and_then(|builder| builder.finish(&mut source));
        let (named, assumptions) = finished.map_err(|error| (source.lines_read, error))?;
        Ok(ProblemFile { named, format, warnings: source.into_warnings(), assumptions })
    };
    let result = match format {
        Some(format) => read_as(format),
        None if !mps::is_mps(&decoded.text) => read_as(Format::Lp),
        // Nothing declares the layout. If both fail, the one that got further is the one meant.
        None => read_as(Format::FreeMps).or_else(|free| {
            read_as(Format::FixedMps).map_err(|fixed| if fixed.0 > free.0 { fixed } else { free })
        }),
    };
    result.map_err(|(_, error)| error)
}
