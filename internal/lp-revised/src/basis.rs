//! A basis: which variables and rows are basic, and where the others rest.

/// Where a variable, or a row's activity `a·x`, stands in a basic solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Its value follows from the others.
    Basic,
    /// At its lower bound.
    AtLower,
    /// At its upper bound.
    AtUpper,
    /// Free, and resting at zero.
    AtZero,
}

impl Status {
    /// The status of the negated item.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::AtLower => Self::AtUpper,
            Self::AtUpper => Self::AtLower,
            other => other,
        }
    }
}

/// The status of every variable and row. As many are basic as there are rows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Basis {
    /// One status for each variable.
    pub variables: Vec<Status>,
    /// One status for each row's activity.
    pub rows: Vec<Status>,
}
