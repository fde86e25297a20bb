//! The text being read. A place in it is simply a slice of it.

use super::decode::{Decoded, is_unprintable};
use super::error::{line_number, quoted};
use super::numeral::ExponentBudget;
use super::warning::Warnings;
use super::{Location, ReadError, ReadErrorKind, Warning};

pub(super) struct Source<'a> {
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

    /// Refuses a feature by name. `features` is a plural, such as "SOS constraints".
    pub fn unsupported(&self, at: &str, features: &str) -> ReadError {
        let message = format!(
            "{features} are not supported; a model may have one linear objective, linear rows, \
             bounds and integer variables"
        );
        self.fault(ReadErrorKind::Unsupported, at, &message)
    }

    pub fn warn(&mut self, topic: &'static str, at: &str, message: &dyn Fn() -> String) {
        let before = &self.text[..self.offset(at)];
        self.warnings.add(topic, &|| (Some(line_number(before)), message()));
    }

    /// Checks a name where it is first met.
    pub fn check_name(&mut self, name: &str) -> Result<(), ReadError> {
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

    pub fn into_warnings(self) -> Vec<Warning> {
        self.warnings.finish()
    }
}

/// The empty place just after `part`.
pub(super) fn after(part: &str) -> &str {
    &part[part.len()..]
}

/// Whether `word` is one of `keywords`, in any case.
pub(super) fn is_one_of(word: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
}
