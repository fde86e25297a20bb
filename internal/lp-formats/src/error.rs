//! Why a file cannot be read, and where; why a problem cannot be written.

use std::fmt::{self, Debug, Display, Formatter};
use std::io;

use crate::text::{EXCERPT_PART, printable};

const BEFORE_HELP: &str = "\nhelp: ";

/// A file cannot be read. It prints as `line 3, column 7: ` and the message.
#[derive(thiserror::Error)]
#[error("{}{message}", prefix(.location))]
pub struct ReadError {
    kind: ReadErrorKind,
    message: String,
    /// Where the fault ends in the message, if help follows it.
    fault_end: Option<usize>,
    location: Option<Box<Location>>,
    others: Vec<ReadError>,
    is_notation: bool,
}

fn prefix(location: &Option<Box<Location>>) -> String {
    let prefix = |place: &Location| format!("line {}, column {}: ", place.line, place.column);
    location.as_deref().map(prefix).unwrap_or_default()
}

/// Why a problem was not written.
#[derive(Debug, thiserror::Error)]
pub enum WriteError {
    /// It holds a number that the format cannot. Nothing has been written.
    #[error("{0}")]
    Unrepresentable(String),
    /// The stream failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// The cause of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The operating system could not supply the bytes.
    Io(io::ErrorKind),
    /// The content breaks the rules of its format.
    Malformed,
    /// The file uses something beyond linear and integer programming, such as a quadratic term.
    Unsupported,
    /// The file or one of its numbers is past a stated limit.
    TooLarge,
    /// The model was read, and one of its assertions is false.
    FalseAssertion,
}

impl ReadError {
    #[doc(hidden)]
    pub fn new(kind: ReadErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            fault_end: None,
            location: None,
            others: Vec::new(),
            is_notation: false,
        }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn at(self, location: Location) -> Self {
        Self { location: Some(Box::new(location)), ..self }
    }

    /// Adds a rule of the format to the message.
    pub(crate) fn noting(self, rule: &str) -> Self {
        Self { message: format!("{} (note that {rule})", self.message), ..self }
    }

    /// Ends the message with this one line of advice.
    #[doc(hidden)]
    #[must_use]
    pub fn helped_by(self, help: &str) -> Self {
        let fault = self.fault();
        Self {
            message: format!("{fault}{BEFORE_HELP}{help}"),
            fault_end: Some(fault.len()),
            ..self
        }
    }

    /// Notes that the file would read as the notation.
    #[doc(hidden)]
    #[must_use]
    pub fn of_notation(self) -> Self {
        Self { is_notation: true, ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn is_notation(&self) -> bool {
        self.is_notation
    }

    /// The message without its help.
    #[doc(hidden)]
    #[must_use]
    pub fn fault(&self) -> &str {
        &self.message[..self.fault_end.unwrap_or(self.message.len())]
    }

    #[doc(hidden)]
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        Some(&self.message[self.fault_end? + BEFORE_HELP.len()..])
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_others(self, others: Vec<Self>) -> Self {
        Self { others, ..self }
    }

    /// The further mistakes in the same file, which only the notation's reader looks for.
    #[doc(hidden)]
    #[must_use]
    pub fn others(&self) -> &[Self] {
        &self.others
    }

    /// The cause.
    #[must_use]
    pub fn kind(&self) -> ReadErrorKind {
        self.kind
    }

    /// What is wrong and what to write instead, without the place.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place, unless the fault is with the file as a whole.
    #[must_use]
    pub fn location(&self) -> Option<&Location> {
        self.location.as_deref()
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self::new(ReadErrorKind::Io(error.kind()), error.to_string())
    }
}

/// The same as `Display`, so that `?` in `main` reads well.
impl Debug for ReadError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

/// A place in a file, with the text around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    line: usize,
    column: usize,
    excerpt: [String; 3],
}

impl Location {
    /// The place of the `length` bytes at `offset`.
    #[doc(hidden)]
    pub fn new(text: &str, offset: usize, length: usize) -> Self {
        let (before, rest) = text.split_at(offset);
        let line = line_number(before);
        let before = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.lines().next().unwrap_or_default();
        let (marked, after) = rest.split_at(length.min(rest.len()));
        let column = before.chars().count() + 1;
        let before = match before.char_indices().nth_back(EXCERPT_PART - 1) {
            Some((start @ 1.., _)) => format!("…{}", printable(&before[start..])),
            _ => printable(before),
        };
        Self { line, column, excerpt: [before, printable(marked), printable(after.trim_end())] }
    }

    /// The line, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.column
    }

    /// The line in three parts: before the fault, the fault, and after it. Long parts are cut short
    /// and control characters are escaped, so they are safe to print.
    #[must_use]
    pub fn excerpt(&self) -> [&str; 3] {
        let [before, marked, after] = &self.excerpt;
        [before, marked, after]
    }
}

/// The number of the line on which `before` ends.
pub(crate) fn line_number(before: &str) -> usize {
    before.matches('\n').count() + 1
}
