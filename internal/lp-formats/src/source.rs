//! The text being read. A place in it is simply a slice of it.

use crate::decode::Decoded;
use crate::error::{Location, ReadError, ReadErrorKind, line_number};
use crate::names::{NameTable, TableFull};
use crate::text::{is_unprintable, quoted};
use crate::warning::{Warning, Warnings};

/// How many more digits the large exponents in a file may stand for. Without this, a megabyte of
/// `1e9999` would fill a gigabyte.
pub(crate) struct ExponentBudget(usize);

impl ExponentBudget {
    /// An exponent up to this one costs no more than a long decimal does, and is not counted.
    const SMALL: usize = 40;

    pub fn for_file(length: usize) -> Self {
        Self(length.saturating_mul(4).saturating_add(10_000_000))
    }

    pub fn spend(&mut self, exponent: usize) -> Option<()> {
        self.0 = self.0.checked_sub(exponent.saturating_sub(Self::SMALL))?;
        Some(())
    }
}

pub(crate) struct Source<'a> {
    pub text: &'a str,
    pub exponents: ExponentBudget,
    /// How many lines of MPS have been read without fault.
    pub lines_read: usize,
    /// Whether the next name outside ASCII should bring a warning about the encoding.
    doubts_encoding: bool,
    warnings: Warnings,
}

impl<'a> Source<'a> {
    pub fn new(decoded: &'a Decoded<'_>) -> Self {
        Self {
            text: &decoded.text,
            exponents: ExponentBudget::for_file(decoded.text.len()),
            lines_read: 0,
            doubts_encoding: decoded.is_guessed,
            warnings: Warnings::default(),
        }
    }

    /// The same text, with nothing read. It is for a source that has not been used yet.
    pub fn restarted(&self) -> Self {
        let exponents = ExponentBudget::for_file(self.text.len());
        Self { exponents, warnings: Warnings::default(), ..*self }
    }

    /// Where `part`, a slice of the text, starts.
    pub fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    /// The empty place at an offset.
    pub fn at(&self, offset: usize) -> &'a str {
        &self.text[offset..offset]
    }

    /// The place just after the last thing written.
    pub fn end(&self) -> &'a str {
        after(self.text.trim_ascii_end())
    }

    #[cold]
    pub fn fault(&self, kind: ReadErrorKind, at: &str, message: &str) -> ReadError {
        ReadError::new(kind, message).at(Location::new(self.text, self.offset(at), at.len()))
    }

    pub fn malformed(&self, at: &str, message: &str) -> ReadError {
        self.fault(ReadErrorKind::Malformed, at, message)
    }

    /// Refuses a feature by name. `features` is a plural, such as "quadratic terms".
    pub fn unsupported(&self, at: &str, features: &str) -> ReadError {
        let message = format!(
            "{features} are not supported; a model may have one linear objective, linear rows, \
             bounds, integer variables and piecewise-linear logic"
        );
        self.fault(ReadErrorKind::Unsupported, at, &message)
    }

    pub fn warn(&mut self, topic: &'static str, at: &str, message: &dyn Fn() -> String) {
        let before = &self.text[..self.offset(at)];
        self.warnings.add(topic, &|| (Some(line_number(before)), message()));
    }

    pub fn note_infinite_indicator(&mut self, at: &str) {
        self.warn("huge limits", at, &|| {
            "the limit of this indicator's row counts as infinite".into()
        });
    }

    pub fn note_dropped_cut(&mut self, at: &str, name: Option<&str>) {
        self.warn("user cuts", at, &|| {
            let cut = name
                .map_or("this user cut".into(), |name| format!("the user cut {}", quoted(name)));
            format!("{cut} is a hint to a solver and no part of the model, so it is dropped")
        });
    }

    /// Checks a name where it is first met.
    pub fn check_name(&mut self, name: &str) -> Result<(), ReadError> {
        if name.bytes().all(|byte| byte.is_ascii_graphic()) {
            return Ok(());
        }
        if name.contains(|c| is_unprintable(c) || c == char::REPLACEMENT_CHARACTER) {
            let message = "this name holds a control or damaged character; remove it, or save the \
                           file as UTF-8";
            return Err(self.malformed(name, message));
        }
        if self.doubts_encoding && !name.is_ascii() {
            self.doubts_encoding = false;
            self.warn("encodings", name, &|| {
                let name = quoted(name);
                format!("the file is not UTF-8, so names such as {name} were read as Windows-1252")
            });
        }
        Ok(())
    }

    /// Checks a name where it is first met, and appends it to a table.
    pub fn add_name(&mut self, table: &mut NameTable, name: &str) -> Result<usize, ReadError> {
        self.check_name(name)?;
        table.insert(name).map_err(|TableFull| {
            let message = format!("this is past the limit of {} variables or rows", u32::MAX);
            self.fault(ReadErrorKind::TooLarge, name, &message)
        })
    }

    pub fn into_warnings(self) -> Vec<Warning> {
        self.warnings.finish()
    }
}

/// The empty place just after `part`.
pub(crate) fn after(part: &str) -> &str {
    &part[part.len()..]
}

/// Whether `word` is one of `keywords`, in any case.
pub(crate) fn is_one_of(word: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
}
