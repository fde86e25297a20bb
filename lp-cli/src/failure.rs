//! How a command ends other than well: a message on standard error, and an exit status.

use std::fmt::Display;
use std::process::ExitCode;

use lp_core::formats::{Location, ReadError, ReadErrorKind};
use lp_core::{ModelError, ModelErrorKind, SolveError};

use crate::output::{self, ERROR, MARGIN, PrintError, harmless};

#[derive(Clone, Copy, Debug)]
pub enum Exit {
    /// Also an answer that was not verified.
    BadInput = 1,
    BadUsage = 2,
    Limit = 3,
}

#[derive(Debug)]
pub struct Failure {
    exit: Exit,
    /// Styled and ready to print.
    text: String,
}

impl Failure {
    pub fn new(exit: Exit, message: impl Display) -> Self {
        Self { exit, text: format!("{ERROR}error{ERROR:#}: {}\n", harmless(message)) }
    }

    pub fn bad_input(message: impl Display) -> Self {
        Self::new(Exit::BadInput, message)
    }

    /// An exit status for a command that has already said why.
    pub fn silent(exit: Exit) -> Self {
        Self { exit, text: String::new() }
    }

    /// Shows each line of `file` that could not be read, with the place marked.
    pub fn unreadable(file: &str, error: &ReadError) -> Self {
        let mut failure = Self::mistake(file, error);
        for other in error.others() {
            failure.text += &format!("\n{}", Self::mistake(file, other).text);
        }
        failure
    }

    fn mistake(file: &str, error: &ReadError) -> Self {
        let message = error.fault();
        let mut failure = match (error.location(), error.kind()) {
            (Some(place), _) => Self::bad_input(message).marking(file, place),
            (None, ReadErrorKind::TooLarge) => {
                Self::bad_input(format!("cannot read {file}: {message} (--max-size)"))
            }
            (None, _) => Self::bad_input(format!("cannot read {file}: {message}")),
        };
        let gutter = " ".repeat(error.location().map_or(0, |place| place.line().to_string().len()));
        if let Some(help) = error.help() {
            failure.text += &format!("{gutter} {MARGIN}={MARGIN:#} help: {}\n", harmless(help));
        }
        failure
    }

    /// Adds a line of advice to a failure that marks no place.
    pub fn helped_by(mut self, help: &str) -> Self {
        self.text += &format!(" {MARGIN}={MARGIN:#} help: {help}\n");
        self
    }

    /// Adds a line of `file`, with the place marked.
    pub fn marking(mut self, file: &str, place: &Location) -> Self {
        let (line, column) = (place.line(), place.column());
        let (file, [before, marked, after]) = (harmless(file), place.excerpt());
        let gutter = " ".repeat(line.to_string().len());
        let indent = " ".repeat(before.chars().count());
        let carets = "^".repeat(marked.chars().count().max(1));
        self.text += &format!(
            "{gutter}{MARGIN}-->{MARGIN:#} {file}:{line}:{column}\n\
             {gutter} {MARGIN}|{MARGIN:#}\n\
             {MARGIN}{line} |{MARGIN:#} {before}{marked}{after}\n\
             {gutter} {MARGIN}|{MARGIN:#} {indent}{ERROR}{carets}{ERROR:#}\n"
        );
        self
    }

    /// Every value, or else every failure as one.
    pub fn gather<T>(results: impl IntoIterator<Item = Result<T, Self>>) -> Result<Vec<T>, Self> {
        let (mut values, mut first) = (Vec::new(), None::<Self>);
        for result in results {
            match (result, &mut first) {
                (Ok(value), _) => values.push(value),
                (Err(failure), None) => first = Some(failure),
                (Err(failure), Some(first)) => first.text += &format!("\n{}", failure.text),
            }
        }
        first.map_or(Ok(values), Err)
    }

    /// The same failure, where flags that were misused came from a file.
    pub fn in_input(self) -> Self {
        match self.exit {
            Exit::BadUsage => Self { exit: Exit::BadInput, ..self },
            _ => self,
        }
    }

    pub fn report(self) -> ExitCode {
        output::tell(&self.text);
        ExitCode::from(self.exit as u8)
    }
}

impl From<PrintError> for Failure {
    fn from(error: PrintError) -> Self {
        Self::bad_input(error)
    }
}

impl From<ModelError> for Failure {
    fn from(error: ModelError) -> Self {
        let is_limit = error.kind() == ModelErrorKind::TooLarge;
        Self::new(if is_limit { Exit::Limit } else { Exit::BadInput }, error)
    }
}

/// For where a verdict is not the result that was asked for.
impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        match error {
            SolveError::Invalid(error) => error.into(),
            SolveError::Limit(limit) => Self::new(Exit::Limit, limit),
            other => Self::bad_input(other),
        }
    }
}
