//! A proved optimum by position, and the figures that follow from it.

use std::sync::OnceLock;

use lp_proof::Optimal;
use lp_revised::Basis;

use crate::model::{ModelData, ModelError};
use crate::number::{Rational, Vector};
use crate::verify::FeasiblePoint;

/// The part of a solution that does not depend on the model's type.
#[derive(Clone, Debug)]
pub(crate) struct Optimum {
    pub verdict: Optimal,
    /// An optimal basis. One is missing only where no solver ran, or for an integer model.
    pub basis: Option<Basis>,
    reduced_costs: OnceLock<Vec<Rational>>,
}

impl Optimum {
    pub fn new(verdict: Optimal, basis: Option<Basis>) -> Self {
        Self { verdict, basis, reduced_costs: OnceLock::new() }
    }

    pub fn point(&self) -> &FeasiblePoint {
        self.verdict.point()
    }

    pub fn value(&self, variable: usize) -> Rational {
        self.point().values().get(variable).clone()
    }

    pub fn duals(&self) -> Result<&Vector, ModelError> {
        self.verdict.duals().ok_or_else(|| ModelError::integer_model("duals"))
    }

    /// `c - Aᵀy`
    pub fn reduced_costs(&self, model: &ModelData) -> Result<&[Rational], ModelError> {
        let duals = self.duals().map_err(|_| ModelError::integer_model("reduced costs"))?;
        Ok(self.reduced_costs.get_or_init(|| {
            let priced = duals.combine_rows(model.variables.len(), &|row| &model.rows[row].terms);
            priced
                .iter()
                .zip(&model.variables)
                .map(|(price, variable)| -price.minus(&variable.cost))
                .collect()
        }))
    }

    /// The distance from a row's activity to its nearest side, or 0 if it has no side.
    pub fn slack(&self, model: &ModelData, row: usize) -> Rational {
        let row = &model.rows[row];
        let activity = self.point().values().row_product(&row.terms);
        let sides = row.sides.lower.iter().chain(&row.sides.upper);
        sides.map(|side| activity.minus(side).abs()).min().unwrap_or_default()
    }
}
