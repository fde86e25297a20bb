//! Solving one linear program: choose the method, run it, and verify what it claims.

pub(crate) use lp_exact::Outcome;
use lp_revised::Basis;

use crate::control::{Halt, Method, Monitor, Stage};
use crate::model::ModelData;
use crate::tableau;

/// Past a tableau of about this size, the revised method is the quicker.
const TABLEAU_ENTRIES: usize = 300;

/// A tableau that needs more work than this has long numbers or a long path, and is given up. The
/// revised method solves a small model in a fraction of that.
const TABLEAU_WORK: u64 = 10_000;

/// Solves the model's linear relaxation. `start` is only a hint, and may come from an earlier
/// version of the model with other numbers of variables and rows.
pub(crate) fn solve(
    model: &ModelData,
    start: Option<&Basis>,
    monitor: &mut Monitor,
) -> Result<Outcome, Halt> {
    let claim = match monitor.method() {
        _ if model.crossed_limits().is_some() => None,
        Method::Tableau => Some(tableau::solve(model, monitor)?),
        Method::Auto if start.is_none() && is_small(model) => {
            monitor.within(TABLEAU_WORK, |monitor| tableau::solve(model, monitor))?
        }
        _ => None,
    };
    let Some((certificate, basis)) = claim else {
        return lp_exact::solve(model, start, monitor).map_err(|halt| model.explain_halt(halt));
    };
    monitor.enter(Stage::Verify)?;
    let verdict = monitor.verify(model, certificate).map_err(|halt| model.explain_halt(halt))?;
    Ok(Outcome { verdict, basis })
}

fn is_small(model: &ModelData) -> bool {
    let rows = model.rows.len() + 1;
    rows.saturating_mul(model.variables.len() + rows) <= TABLEAU_ENTRIES
}
