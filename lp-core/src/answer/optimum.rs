//! A proved optimum by position, and the figures that follow from it.

use std::sync::{Arc, OnceLock};

use lp_proof::{Optimal, Optimality};
use lp_revised::Basis;
use lp_vec::CollectVec;

use crate::logic::Rewritten;
use crate::model::{ModelData, ModelError};
use crate::number::{Fraction, Rational, Vector};
use crate::verify::FeasiblePoint;

/// The part of a solution that does not depend on the model's type.
#[derive(Clone, Debug)]
pub(crate) struct Optimum {
    pub verdict: Optimal,
    /// An optimal basis. One is missing only where no solver ran, or for an integer model.
    pub basis: Option<Basis>,
    /// For a model with logic.
    pub rewritten: Option<Arc<Rewritten>>,
    reduced_costs: OnceLock<Vec<Rational>>,
}

impl Optimum {
    pub fn new(verdict: Optimal, basis: Option<Basis>) -> Self {
        Self { verdict, basis, rewritten: None, reduced_costs: OnceLock::new() }
    }

    pub fn point(&self) -> &FeasiblePoint {
        self.verdict.point()
    }

    pub fn value(&self, variable: usize) -> Rational {
        self.point().values().get(variable).clone()
    }

    /// Whether a certificate was checked, unless duals are the proof.
    pub fn is_certified(&self) -> Option<bool> {
        match self.verdict.optimality() {
            Optimality::Duals(_) => None,
            Optimality::IntegerSearch => Some(false),
            Optimality::Certified => Some(true),
        }
    }

    pub fn duals(&self) -> Result<&Vector, ModelError> {
        self.verdict.duals().ok_or_else(|| self.lacks("duals"))
    }

    /// Says why an optimum without duals has no `what`.
    pub fn lacks(&self, what: &str) -> ModelError {
        match &self.rewritten {
            Some(rewritten) if !rewritten.rewriting.is_convex => ModelError::not_convex(what),
            _ => ModelError::integer_model(what),
        }
    }

    /// `c - Aᵀy`
    pub fn reduced_costs(&self, model: &ModelData) -> Result<&[Rational], ModelError> {
        if let Some(known) = self.reduced_costs.get() {
            return Ok(known);
        }
        let costs = self.unreduced_costs(model)?;
        Ok(self.reduced_costs.get_or_init(|| costs.iter().map(Fraction::reduce).collect_vec()))
    }

    /// The reduced costs, not in lowest terms.
    pub fn unreduced_costs(&self, model: &ModelData) -> Result<Vec<Fraction<'_>>, ModelError> {
        let duals = self.duals().map_err(|_| self.lacks("reduced costs"))?;
        if let Some(rewritten) = &self.rewritten {
            let mut costs = rewritten.optimum.unreduced_costs(rewritten.rewriting.plain.data())?;
            costs.truncate(model.variables.len());
            return Ok(costs);
        }
        let mut costs = duals.combine_rows(model.variables.len(), &|row| &model.rows[row].terms);
        for (sum, variable) in costs.iter_mut().zip(&model.variables) {
            *sum = sum.subtracted_from(&variable.cost);
        }
        Ok(costs)
    }

    /// The distance from a row's activity to its nearest side, or 0 if it has no side.
    pub fn slack(&self, model: &ModelData, row: usize) -> Rational {
        self.unreduced_slack(model, row).reduce()
    }

    /// The slack, not in lowest terms.
    pub fn unreduced_slack(&self, model: &ModelData, row: usize) -> Fraction<'_> {
        unreduced_slack(model, row, self.point().values())
    }
}

/// The distance from a row's activity at a point to its nearest side, not in lowest terms.
pub(super) fn unreduced_slack<'a>(
    model: &ModelData,
    at: usize,
    values: &'a Vector,
) -> Fraction<'a> {
    let (row, activity) = (&model.rows[at], model.activity(at, values));
    match (&row.sides.lower, &row.sides.upper) {
        (None, None) => Fraction::Reduced(Rational::ZERO),
        (None, Some(upper)) => activity.subtracted_from(upper),
        (Some(lower), Some(upper)) if activity.compare(&((lower + upper) / 2)).is_ge() => {
            activity.subtracted_from(upper)
        }
        (Some(lower), _) => activity.subtracted_from(lower).subtracted_from(&Rational::ZERO),
    }
}
