//! What the verifier has accepted. The fields are private, so no other crate can make or alter these.

use lp_number::{Lazy, Rational, Vector};

use crate::certificate::Refutation;

/// An accepted claim about a problem.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// There is a best point.
    Optimal(Optimal),
    /// There is no feasible point.
    Infeasible(Infeasible),
    /// There are feasible points, but no best one.
    Unbounded(Unbounded),
}

/// A point that meets every bound and row.
#[derive(Clone, Debug)]
pub struct FeasiblePoint {
    pub(crate) values: Vector,
    pub(crate) objective: Lazy,
}

impl FeasiblePoint {
    /// The value of each variable.
    pub fn values(&self) -> &Vector {
        &self.values
    }

    /// The objective there, with its constant.
    pub fn objective(&self) -> &Rational {
        self.objective.get()
    }

    /// The same, without the long gcd that lowest terms may cost.
    pub fn lazy_objective(&self) -> &Lazy {
        &self.objective
    }
}

/// A feasible point than which none is better.
#[derive(Clone, Debug)]
pub struct Optimal {
    pub(crate) point: FeasiblePoint,
    pub(crate) optimality: Optimality,
}

/// Why no point is better.
#[derive(Clone, Debug)]
pub enum Optimality {
    /// These duals were checked to be feasible and complementary.
    Duals(Vector),
    /// An integer search found none. The verifier has not checked that.
    IntegerSearch,
    /// A VIPR certificate was checked to show that there is none.
    Certified,
}

impl Optimal {
    /// The point, which was checked in every case.
    pub fn point(&self) -> &FeasiblePoint {
        &self.point
    }

    /// What the claim that it is the best rests on.
    pub fn optimality(&self) -> &Optimality {
        &self.optimality
    }

    /// The duals, if they are the proof.
    pub fn duals(&self) -> Option<&Vector> {
        match &self.optimality {
            Optimality::Duals(duals) => Some(duals),
            Optimality::IntegerSearch | Optimality::Certified => None,
        }
    }
}

/// The accepted claim that no point is feasible.
#[derive(Clone, Debug)]
pub struct Infeasible {
    pub(crate) refutation: Refutation,
    pub(crate) is_certified: bool,
}

impl Infeasible {
    /// What the claim rests on. It was checked, unless it is [`Refutation::IntegerSearch`].
    pub fn refutation(&self) -> &Refutation {
        &self.refutation
    }

    /// Whether a VIPR certificate was checked, which proves a [`Refutation::IntegerSearch`].
    pub fn is_certified(&self) -> bool {
        self.is_certified
    }
}

/// A feasible point, and a ray from it that stays feasible and improves the objective.
#[derive(Clone, Debug)]
pub struct Unbounded {
    pub(crate) point: FeasiblePoint,
    pub(crate) ray: Vector,
}

impl Unbounded {
    /// Where the ray starts.
    pub fn point(&self) -> &FeasiblePoint {
        &self.point
    }

    /// The change of each variable in one step.
    pub fn ray(&self) -> &Vector {
        &self.ray
    }
}
