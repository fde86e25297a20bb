//! The phases of the method, and what can be done with a tableau in them.

/// What the pivots are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    /// Minimising the sum of the artificial variables.
    One,
    /// Removing the artificials that Phase I left in the basis at 0.
    DriveOut,
    /// Minimising the real objective.
    Two,
    /// Minimising the real objective plus `M` times the sum of the artificials.
    BigM,
    /// Big-M, heeding only the multiples of `M`.
    OnlyM,
    /// Making the right sides feasible while the reduced costs stay optimal.
    Dual,
}

/// How the method ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Optimal,
    /// The artificial variables cannot all be 0.
    Infeasible,
    /// No values at or above 0 satisfy this row.
    ImpossibleRow(usize),
    /// This column improves the objective, and no row limits it.
    Unbounded(usize),
}

/// What to do with a tableau.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Move {
    Pivot { leaving: usize, entering: usize },
    Stop(Ending),
}
