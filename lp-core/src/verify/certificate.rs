//! What a solver claims, and what the verifier makes of it.

use super::FeasiblePoint;
use crate::number::Vector;

/// A claim about a linear program with its evidence, by position in the user's model.
#[derive(Clone, Debug)]
pub(crate) enum Certificate {
    /// A dual is the change of the optimum per unit added to the row's binding side, in the model's
    /// own sense.
    Optimal {
        values: Vector,
        duals: Vector,
    },
    Infeasible(Refutation),
    /// A feasible point, and a direction from it that improves the objective without end.
    Unbounded {
        values: Vector,
        ray: Vector,
    },
}

/// Why no point is feasible.
#[derive(Clone, Debug)]
pub(crate) enum Refutation {
    /// One multiplier a row: positive on an upper side, negative on a lower one.
    Farkas(Vector),
    /// This variable's lower bound is above its upper.
    CrossedBounds(usize),
    /// This row's lower side is above its upper.
    CrossedSides(usize),
    /// Branch and bound found no whole point.
    IntegerSearch,
}

/// A proved claim.
#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    /// An integer optimum has no duals: the search is its proof.
    Optimal {
        point: FeasiblePoint,
        duals: Option<Vector>,
    },
    Infeasible(Refutation),
    Unbounded {
        point: FeasiblePoint,
        ray: Vector,
    },
}
