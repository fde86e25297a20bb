//! What a solver claims, with its evidence. Anyone can make these, so they prove nothing yet.

use lp_number::Vector;

/// A claim about a linear program with its evidence, by position.
#[derive(Clone, Debug)]
pub enum Certificate {
    /// This point is optimal.
    Optimal {
        /// One for each variable.
        values: Vector,
        /// For each row, the change of the optimum per unit added to its binding side, in the
        /// problem's own sense.
        duals: Vector,
    },
    /// No point is feasible.
    Infeasible(Refutation),
    /// The objective has no bound.
    Unbounded {
        /// A feasible point.
        values: Vector,
        /// A direction that stays feasible and improves the objective.
        ray: Vector,
    },
}

/// Why no point is feasible.
#[derive(Clone, Debug)]
pub enum Refutation {
    /// One multiplier a row: positive on an upper side, negative on a lower one.
    Farkas(Vector),
    /// This variable's lower bound is above its upper.
    CrossedBounds(usize),
    /// This row's lower side is above its upper.
    CrossedSides(usize),
    /// A search found no integer point. The verifier cannot check this, and rejects it.
    IntegerSearch,
}
