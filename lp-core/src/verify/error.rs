//! How the verifier says no.

use std::cmp::Ordering;
use std::fmt;

use crate::control::Halt;
use crate::model::ModelData;

/// An answer does not prove its claim. The message names the variable or row at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VerifyError {
    condition: Condition,
    message: Box<str>,
}

impl fmt::Display for VerifyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for VerifyError {}

/// The condition that an answer fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Condition {
    /// The answer must be about this model's variables and rows.
    Format,
    /// The point must meet every bound and row.
    Feasibility,
    /// Integer variables must be whole.
    Integrality,
    /// Duals and reduced costs must have signs that the limits allow.
    DualFeasibility,
    /// A dual or reduced cost other than zero needs a binding limit.
    ComplementarySlackness,
    /// A proof of infeasibility must end in a contradiction.
    Contradiction,
    /// A ray must stay feasible and improve the objective.
    Ray,
    /// A stated objective or reduced cost must follow from the point and the duals.
    Consistency,
    /// The claim comes with no evidence that can be checked.
    Unchecked,
}

impl VerifyError {
    /// The condition that fails.
    #[must_use]
    pub fn condition(&self) -> Condition {
        self.condition
    }
}

impl From<VerifyError> for Halt {
    fn from(error: VerifyError) -> Self {
        Self::Unproved(error.message)
    }
}

#[cold]
pub(crate) fn fail<T>(condition: Condition, message: String) -> Result<T, VerifyError> {
    Err(VerifyError { condition, message: message.into() })
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    Variable(usize),
    Row(usize),
}

impl Place {
    pub fn describe(self, model: &ModelData) -> String {
        match self {
            Self::Variable(index) => format!("variable `{}`", model.variable_names.get(index)),
            Self::Row(index) => format!("row `{}`", model.row_names.get(index)),
        }
    }
}

pub(super) fn sign_word(sign: Ordering) -> &'static str {
    if sign.is_gt() { "positive" } else { "negative" }
}
