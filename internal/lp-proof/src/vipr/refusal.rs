//! How the checker says no.

use std::fmt::{self, Display, Formatter};

pub(super) type Result<T> = std::result::Result<T, Refusal>;

/// The kind of reason for a [`Refusal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RefusalKind {
    /// The input could not be read.
    Unreadable,
    /// The text is not in the format, or is cut short.
    Malformed,
    /// A word, a count or the memory needed is past a limit.
    TooLarge,
    /// A step leaves its multipliers for a solver to find.
    Incomplete,
    /// A solution, a step or the claim is wrong.
    Invalid,
    /// The certificate's problem is not the given one.
    OtherProblem,
    /// The caller stopped the check.
    Stopped,
}

/// Why a certificate is not accepted, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal(Box<Fault>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Fault {
    kind: RefusalKind,
    line: Option<u64>,
    reason: String,
}

impl Refusal {
    /// The kind of reason.
    pub fn kind(&self) -> RefusalKind {
        self.0.kind
    }

    /// The line at fault, from 1.
    pub fn line(&self) -> u64 {
        self.0.line.unwrap_or(1)
    }

    /// The reason, as a sentence without the line.
    pub fn reason(&self) -> &str {
        &self.0.reason
    }

    /// Gives it a line, unless it has one.
    pub(super) fn at(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// If it is a flaw in the reasoning, says in which step.
    pub(super) fn in_step(mut self, name: &[u8], index: usize, line: u64) -> Self {
        if self.kind() != RefusalKind::Invalid {
            return self;
        }
        let (name, reason) = (quoted(name), self.reason());
        self.0.reason = format!("constraint {index}, {name}, does not follow: {reason}");
        self.at(line)
    }
}

impl RefusalKind {
    #[cold]
    pub(super) fn because(self, reason: impl Into<String>) -> Refusal {
        Refusal(Box::new(Fault { kind: self, line: None, reason: reason.into() }))
    }
}

impl Display for Refusal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line(), self.reason())
    }
}

impl std::error::Error for Refusal {}

/// A word of the input, short and safe to print.
pub(super) fn quoted(word: &[u8]) -> String {
    const SHOWN: usize = 60;
    let text = String::from_utf8_lossy(&word[..word.len().min(SHOWN)]);
    let rest = if word.len() > SHOWN { "…" } else { "" };
    format!("`{}{rest}`", text.replace(char::is_control, "\u{fffd}"))
}
