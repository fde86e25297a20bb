//! Why a run could not be recorded.

use std::fmt::{self, Debug, Formatter};

use crate::control::Halt;
use crate::model::ModelError;

/// A model, basis or pivot that was refused. The message gives the reason and what to do instead.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct StepsError {
    kind: StepsErrorKind,
    message: String,
    /// Where the reason starts in the message, after the number of any refused pivot.
    reason_start: usize,
}

/// The cause of a [`StepsError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StepsErrorKind {
    /// The model holds bad data.
    Invalid,
    /// The model has integer variables.
    Integer,
    /// The model or the run is too large to record.
    Limit,
    /// The starting columns are no basis, or not one that the method can start from.
    Basis,
    /// A chosen pivot breaks the method's rules.
    IllegalPivot,
    /// The ending failed the verifier and was withheld. This is a bug in exact-lp.
    Unproved,
}

impl StepsError {
    pub(crate) fn new(kind: StepsErrorKind, message: String) -> Self {
        Self { kind, message, reason_start: 0 }
    }

    pub(super) fn illegal_pivot(number: usize, reason: &str) -> Self {
        let opening = format!("pivot {number} is refused: ");
        let reason_start = opening.len();
        Self { kind: StepsErrorKind::IllegalPivot, message: opening + reason, reason_start }
    }

    pub(super) fn invalid(error: ModelError) -> Self {
        Self::new(StepsErrorKind::Invalid, error.to_string())
    }

    pub(super) fn limit(what: &str) -> Self {
        let message = format!("{what}; use a smaller model, or solve this one without steps");
        Self::new(StepsErrorKind::Limit, message)
    }

    pub(super) fn halted(halt: Halt) -> Self {
        match halt {
            Halt::Limit(_) => Self::limit("the numbers in the tableaux grow too long to record"),
            unproved => {
                Self::new(StepsErrorKind::Unproved, crate::SolveError::from(unproved).to_string())
            }
        }
    }

    /// The message, without the number of any refused pivot.
    #[doc(hidden)]
    #[must_use]
    pub fn reason(&self) -> &str {
        &self.message[self.reason_start..]
    }

    /// The cause.
    #[must_use]
    pub fn kind(&self) -> StepsErrorKind {
        self.kind
    }
}

/// The message, so that `?` in `main` reads well.
impl Debug for StepsError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
