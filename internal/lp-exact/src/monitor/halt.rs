//! Why a solve ends without a verdict.

use lp_proof::Rejection;

/// Which limit stopped a solve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LimitKind {
    /// The time limit.
    Time,
    /// The limit on pivots.
    Iterations,
    /// The limit on the nodes of an integer search.
    Nodes,
    /// The budget for solving while compiling.
    Work,
    /// The size of the dense tableau.
    TableauSize,
    /// The memory for the open nodes of an integer search.
    Memory,
    /// The progress callback cancelled the solve.
    Cancelled,
}

impl LimitKind {
    /// Its name in a saved answer.
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Time => "time",
            Self::Iterations => "iterations",
            Self::Nodes => "nodes",
            Self::Work => "work",
            Self::TableauSize => "tableau_size",
            Self::Memory => "memory",
            Self::Cancelled => "cancelled",
        }
    }
}

/// Why a computation ended without a verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    /// A limit was reached.
    Limit(LimitKind),
    /// A solver's answer failed the verifier, which is a bug in the solver.
    Unproved(Rejection),
}

impl From<Rejection> for Halt {
    fn from(rejection: Rejection) -> Self {
        Self::Unproved(rejection)
    }
}
