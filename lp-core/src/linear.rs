//! Solving one linear program: choose the method, run it, and verify what it claims.

use lp_revised::Basis;

use crate::control::{Halt, Monitor, Stage};
use crate::model::ModelData;
use crate::tableau;
use crate::verify::{Certificate, Refutation, Verdict, verify};

/// A proved verdict, with the basis that the solver ended on if it has one.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    pub verdict: Verdict,
    pub basis: Option<Basis>,
}

/// Solves the model's linear relaxation. `start` is only a hint, and may come from an earlier
/// version of the model with other numbers of variables and rows.
pub(crate) fn solve(
    model: &ModelData,
    _start: Option<&Basis>,
    monitor: &mut Monitor,
) -> Result<Outcome, Halt> {
    let (certificate, basis) = match crossed_limits(model) {
        Some(refutation) => (Certificate::Infeasible(refutation), None),
        None => tableau::solve(model, monitor)?,
    };
    monitor.enter(Stage::Verify)?;
    Ok(Outcome { verdict: verify(model, certificate)?, basis })
}

/// One multiplier a row cannot show that a row contradicts itself, so this case is told apart.
pub(crate) fn crossed_limits(model: &ModelData) -> Option<Refutation> {
    let variable = model.variables.iter().position(|variable| variable.bounds.is_crossed());
    let row = || model.rows.iter().position(|row| row.sides.is_crossed());
    variable.map(Refutation::CrossedBounds).or_else(|| row().map(Refutation::CrossedSides))
}
