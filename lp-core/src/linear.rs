//! Solving one linear program: choose the method, run it, and verify what it claims.

use lp_revised::Basis;

use crate::control::{Halt, Method, Monitor, Stage};
use crate::model::ModelData;
use crate::verify::{Certificate, Refutation, Verdict, verify};
use crate::{exact, tableau};

/// Past a tableau of about this size, the revised method is the quicker.
const TABLEAU_ENTRIES: usize = 300;

/// A tableau that needs more work than this has long numbers or a long path, and is given up. The
/// revised method solves a small model in a fraction of that.
const TABLEAU_WORK: u64 = 10_000;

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
    start: Option<&Basis>,
    monitor: &mut Monitor,
) -> Result<Outcome, Halt> {
    let claim = match (crossed_limits(model), monitor.method()) {
        (Some(refutation), _) => Some((Certificate::Infeasible(refutation), None)),
        (None, Method::Tableau) => Some(tableau::solve(model, monitor)?),
        (None, Method::Auto) if start.is_none() && is_small(model) => {
            monitor.within(TABLEAU_WORK, |monitor| tableau::solve(model, monitor))?
        }
        (None, Method::Auto | Method::Revised) => None,
    };
    let Some((certificate, basis)) = claim else {
        let (verdict, basis) = exact::solve(model, start, monitor)?;
        return Ok(Outcome { verdict, basis: Some(basis) });
    };
    monitor.enter(Stage::Verify)?;
    Ok(Outcome { verdict: verify(model, certificate)?, basis })
}

fn is_small(model: &ModelData) -> bool {
    let rows = model.rows.len() + 1;
    rows.saturating_mul(model.variables.len() + rows) <= TABLEAU_ENTRIES
}

/// One multiplier a row cannot show that a row contradicts itself, so this case is told apart.
pub(crate) fn crossed_limits(model: &ModelData) -> Option<Refutation> {
    let variable = model.variables.iter().position(|variable| variable.bounds.is_crossed());
    let row = || model.rows.iter().position(|row| row.sides.is_crossed());
    variable.map(Refutation::CrossedBounds).or_else(|| row().map(Refutation::CrossedSides))
}
