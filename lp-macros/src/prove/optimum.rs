//! The optimum that a `const` header holds.

use lp_core::Rational;

use super::proof::{Failure, Proof};

/// The lexicographically smallest optimum, so that it does not depend on the solver.
pub struct Optimum {
    pub objective: Rational,
    pub values: Vec<Rational>,
}

impl Proof<'_> {
    pub(super) fn smallest_optimum(&mut self) -> Result<Optimum, Failure> {
        let values = self.prover.smallest_optimum()?.map_err(|variable| {
            let name = &self.program.variables[variable].field.name;
            Failure::False(
                format!("it holds the lexicographically smallest optimum, and among the optima `{name}` falls without end"),
                format!("give `{name}` a lower bound"),
            )
        })?;
        Ok(Optimum { objective: self.prover.objective()?, values })
    }
}
