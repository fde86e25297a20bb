//! The keywords and operators that keep their meaning from the syntax tree to the closed model.

use lp_proof::Interval;

/// How a row was written, which tells what its right side is even while that is infinite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `<=`
    AtMost,
    /// `>=`
    AtLeast,
    /// `=`
    Equal,
    /// A range.
    Between,
}

impl Relation {
    /// The simplest way to write a row with these sides.
    pub fn of(sides: &Interval) -> Self {
        match (&sides.lower, &sides.upper) {
            (None, _) => Self::AtMost,
            (_, None) => Self::AtLeast,
            (lower, upper) if lower == upper => Self::Equal,
            _ => Self::Between,
        }
    }
}

/// The functions of the notation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FunctionKind {
    /// `abs`
    Abs,
    /// `max`
    Max,
    /// `min`
    Min,
    /// `piecewise`
    Piecewise,
}

/// What one word asserts of the whole model.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Property {
    /// It has exactly one optimal point.
    Unique,
    /// Some point meets every row and bound.
    Feasible,
    /// No point does.
    Infeasible,
    /// It is feasible and has no finite optimum.
    Unbounded,
    /// A checked certificate proves its optimum, or that it is infeasible.
    Certified,
}
