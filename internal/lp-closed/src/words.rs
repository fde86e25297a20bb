//! The keywords and operators that keep their meaning from the syntax tree to the closed model.

/// How an expression compares with its limits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    /// `<=`
    AtMost,
    /// `>=`
    AtLeast,
    /// `=` or `==`
    Equal,
    /// A chain, once it has been checked.
    Between,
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
