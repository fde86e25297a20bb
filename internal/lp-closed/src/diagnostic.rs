//! Errors in a model: where, what is wrong, and what to write instead.

use std::fmt::{self, Display};

use crate::span::{Span, Spanned};

/// A value, or the first error.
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
    /// Whether the model is past a limit, rather than mistaken.
    pub is_limit: bool,
    /// The message and the help for a text, where these speak of Rust.
    in_text: Option<Box<(Option<String>, String)>>,
}

impl Diagnostic {
    /// An error and its fix.
    pub fn new(span: impl Spanned, message: impl Display, help: impl Display) -> Self {
        Self::at(span.to_span(), message.to_string(), Some(help.to_string()))
    }

    /// An error that states a limit.
    pub fn past_limit(span: impl Spanned, message: impl Display, help: impl Display) -> Self {
        Self { is_limit: true, ..Self::new(span, message, help) }
    }

    /// An error that needs no advice.
    pub fn without_help(span: impl Spanned, message: String) -> Self {
        Self::at(span.to_span(), message, None)
    }

    fn at(span: Option<Span>, message: String, help: Option<String>) -> Self {
        Self { span, message, help, is_limit: false, in_text: None }
    }

    /// Gives a text, which has no Rust around it, this help instead.
    #[must_use]
    pub fn helped_in_text(self, help: impl Display) -> Self {
        Self { in_text: Some(Box::new((None, help.to_string()))), ..self }
    }

    /// Gives a text this message and this help instead.
    #[must_use]
    pub fn reworded_in_text(self, message: impl Display, help: impl Display) -> Self {
        Self { in_text: Some(Box::new((Some(message.to_string()), help.to_string()))), ..self }
    }

    /// As it is worded for a text.
    #[must_use]
    pub fn for_text(mut self) -> Self {
        let Some(wording) = self.in_text.take() else { return self };
        let (message, help) = *wording;
        Self { message: message.unwrap_or(self.message), help: Some(help), ..self }
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}

/// A number as a message shows it: `20_000_000`.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{}_{:03}", grouped(number / 1000), number % 1000),
    }
}
