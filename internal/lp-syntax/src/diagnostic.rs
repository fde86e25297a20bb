//! Errors in a model: where, what is wrong, and what to write instead.

use std::fmt::{self, Display};

use crate::span::{Span, Spanned};

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// One error. It displays as its message, with the help on a second line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// What to underline, or `None` for the whole model.
    pub span: Option<Span>,
    /// What is wrong.
    pub message: String,
    /// What to write instead.
    pub help: Option<String>,
}

impl Diagnostic {
    /// An error and its fix.
    pub fn new(span: impl Spanned, message: impl Display, help: impl Display) -> Self {
        Self { span: span.to_span(), message: message.to_string(), help: Some(help.to_string()) }
    }

    /// An error that needs no advice.
    pub fn without_help(span: impl Spanned, message: String) -> Self {
        Self { span: span.to_span(), message, help: None }
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}
