//! The way in: from a path, a stream or bytes to a model.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::assumptions::{Assumptions, Finding};
use super::decode::decode;
use super::draft::Contents;
use super::source::Source;
use super::{Format, ReadError, ReadErrorKind, Warning, lp, mps};
use crate::answer::{Solution, SolveError};
use crate::model::Model;

const MEBIBYTE: u64 = 1 << 20;
const DEFAULT_SIZE_LIMIT: u64 = 512 * MEBIBYTE;

/// What a file held.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ModelFile {
    /// The model.
    pub model: Model,
    /// The format that it was read as.
    pub format: Format,
    /// What may not have been read as its author meant. Show these to the user.
    pub warnings: Vec<Warning>,
    assumptions: Assumptions,
}

impl ModelFile {
    /// The warnings that only the result of solving [`model`](Self::model) can call for: it breaks
    /// a limit such as `1e20` that was read as infinite, or it turns on an MPS integer without
    /// bounds being read as binary.
    ///
    /// ```
    /// # use lp_core::formats;
    /// let file = formats::read("max x st 0.1 x <= 1e19 bounds x <= 1e20 end")?;
    /// assert!(file.warnings_about(&file.model.solve()).is_empty());
    /// let file = formats::read("max x st 0.1 x <= 2e19 bounds x <= 1e20 end")?;
    /// assert!(file.warnings_about(&file.model.solve())[0].message().contains("past its limit"));
    /// # Ok::<(), lp_core::formats::ReadError>(())
    /// ```
    #[must_use]
    pub fn warnings_about(&self, result: &Result<Solution, SolveError>) -> Vec<Warning> {
        if self.assumptions.is_empty() {
            return Vec::new();
        }
        let about = |finding: Finding<'_>| self.assumptions.warnings(self.model.data(), finding);
        match result {
            Ok(solution) => about(Finding::Point(solution.as_slice())),
            Err(SolveError::Infeasible(_)) => about(Finding::Infeasible),
            Err(SolveError::Unbounded(proof)) => about(Finding::Ray(proof.ray().as_slice())),
            Err(SolveError::Limit(limit)) => limit
                .best()
                .map_or_else(Vec::new, |best| about(Finding::Point(best.values().as_slice()))),
            Err(_) => Vec::new(),
        }
    }
}

/// Reads a model from text or bytes, whose content decides the format.
pub fn read(content: impl AsRef<[u8]>) -> Result<ModelFile, ReadError> {
    Reader::new().read(content)
}

/// Reads a model from a file, whose content decides the format.
pub fn read_path(path: impl AsRef<Path>) -> Result<ModelFile, ReadError> {
    Reader::new().read_path(path)
}

/// Reads models from streams, in a forced format, or with another limit on size.
///
/// Input may be UTF-8, UTF-16 or Windows-1252, and with the `gzip` feature it may be gzipped.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    format: Option<Format>,
    size_limit: Option<u64>,
}

impl Reader {
    /// The settings that [`read`] and [`read_path`] use.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the content looks like.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Refuses input of more than this many bytes, before or after unpacking. By default the limit
    /// is 512 MiB, and gzip may unpack to 16 MiB or 100 times its size, whichever is more.
    pub fn size_limit(self, bytes: u64) -> Self {
        Self { size_limit: Some(bytes), ..self }
    }

    /// Reads a model from text or bytes.
    pub fn read(&self, content: impl AsRef<[u8]>) -> Result<ModelFile, ReadError> {
        self.read_bytes(content.as_ref())
    }

    /// Reads a model from a file.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<ModelFile, ReadError> {
        self.read_file(path.as_ref())
    }

    /// Reads a model from a stream, to its end.
    pub fn read_from(&self, mut input: impl Read) -> Result<ModelFile, ReadError> {
        self.read_stream(&mut input, 0)
    }

    fn limit(&self) -> u64 {
        self.size_limit.unwrap_or(DEFAULT_SIZE_LIMIT)
    }

    fn read_file(&self, path: &Path) -> Result<ModelFile, ReadError> {
        let mut file = File::open(path)?;
        let size = file.metadata()?.len();
        check_size("is larger than", size, self.limit())?;
        self.read_stream(&mut file, size as usize)
    }

    fn read_stream(&self, input: &mut dyn Read, size: usize) -> Result<ModelFile, ReadError> {
        let mut bytes = Vec::with_capacity(size);
        input.take(self.limit().saturating_add(1)).read_to_end(&mut bytes)?;
        self.read_bytes(&bytes)
    }

    fn read_bytes(&self, bytes: &[u8]) -> Result<ModelFile, ReadError> {
        self.parse(&self.unpacked(bytes)?)
    }

    /// The bytes of any input, unpacked if they are gzipped, within the limits on size.
    #[doc(hidden)]
    pub fn unpacked<'a>(&self, bytes: &'a [u8]) -> Result<Cow<'a, [u8]>, ReadError> {
        check_size("is larger than", bytes.len() as u64, self.limit())?;
        #[cfg(feature = "gzip")]
        if super::gzip::is_packed(bytes) {
            // Real models shrink 5 to 30 times; a file made to exhaust memory shrinks 1000 times.
            let in_proportion = (100 * bytes.len() as u64).clamp(16 * MEBIBYTE, DEFAULT_SIZE_LIMIT);
            let limit = self.size_limit.unwrap_or(in_proportion);
            let content = super::gzip::unpack(bytes, limit.saturating_add(1))?;
            check_size("unpacks to more than", content.len() as u64, limit)?;
            return Ok(content.into());
        }
        Ok(bytes.into())
    }

    fn parse(&self, bytes: &[u8]) -> Result<ModelFile, ReadError> {
        let decoded = decode(bytes)?;
        if decoded.text.trim_ascii().is_empty() {
            return Err(ReadError::new(ReadErrorKind::Malformed, "the file is empty"));
        }
        let read_as = |format| -> Result<ModelFile, (usize, ReadError)> {
            let mut source = Source::new(&decoded);
            let contents = match format {
                Format::Lp => lp::read(&mut source),
                Format::FreeMps => mps::read(&mut source, mps::Layout::Free),
                Format::FixedMps => mps::read(&mut source, mps::Layout::Fixed),
            };
            let Contents { model, assumptions } =
                contents.map_err(|error| (source.lines_read, error))?;
            Ok(ModelFile { model, format, warnings: source.into_warnings(), assumptions })
        };
        let result = match self.format {
            Some(format) => read_as(format),
            None if !mps::is_mps(&decoded.text) => read_as(Format::Lp),
            // Nothing declares the layout. If both fail, the one that got further is the one meant.
            None => read_as(Format::FreeMps).or_else(|free| {
                read_as(Format::FixedMps)
                    .map_err(|fixed| if fixed.0 > free.0 { fixed } else { free })
            }),
        };
        result.map_err(|(_, error)| error)
    }
}

fn check_size(verb: &str, size: u64, limit: u64) -> Result<(), ReadError> {
    if size <= limit {
        return Ok(());
    }
    let limit = match limit / MEBIBYTE {
        0 => format!("{limit} bytes"),
        mebibytes => format!("{mebibytes} MiB"),
    };
    let message = format!("the file {verb} the limit of {limit}; raise the size limit to read it");
    Err(ReadError::new(ReadErrorKind::TooLarge, message))
}
