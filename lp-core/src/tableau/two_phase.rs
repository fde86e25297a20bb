//! The method itself: Phase I finds a vertex, and Phase II walks from it to the best one.

use super::grid::{Objective, Tableau};
use super::rule::PivotRule;
use crate::control::{Halt, Monitor};

/// How the method ends.
#[derive(Clone, Copy, Debug)]
pub(super) enum Ending {
    Optimal,
    /// The artificial variables cannot all be 0.
    Infeasible,
    /// This column improves the objective, and no row limits it.
    Unbounded(usize),
}

impl Tableau {
    pub(super) fn run_two_phases(&mut self, monitor: &mut Monitor) -> Result<Ending, Halt> {
        if self.first_artificial < self.columns {
            self.optimise(Objective::Artificial, monitor)?;
            if !self.rhs(self.objective_row(Objective::Artificial)).is_zero() {
                return Ok(Ending::Infeasible);
            }
            self.drive_out_artificials(monitor)?;
        }
        self.optimise(Objective::Real, monitor)
    }

    /// Pivots until no column improves the objective, or one improves it without end.
    fn optimise(&mut self, objective: Objective, monitor: &mut Monitor) -> Result<Ending, Halt> {
        let mut rule = PivotRule::Dantzig;
        let mut stalled = Stalled::default();
        while let Some(entering) = rule.entering_column(self, objective) {
            let Some(leaving) = self.ratio_test(entering) else {
                return Ok(Ending::Unbounded(entering));
            };
            stalled.leave(self, leaving);
            self.pivot(leaving, entering, monitor)?;
            if stalled.has_visited(&self.basis) {
                rule = PivotRule::Bland;
            }
        }
        Ok(Ending::Optimal)
    }

    /// Pivots out each artificial that is still basic, at 0. If its row has nothing else to pivot on,
    /// the row is redundant: it is all zeros, and takes no further part.
    fn drive_out_artificials(&mut self, monitor: &mut Monitor) -> Result<(), Halt> {
        for row in 0..self.rows() {
            if self.is_artificial(self.basis[row])
                && let Some(entering) =
                    self.row(row)[..self.first_artificial].iter().position(|entry| !entry.is_zero())
            {
                self.pivot(row, entering, monitor)?;
            }
        }
        Ok(())
    }
}

/// The bases left since the objective last improved. Only these can come back.
#[derive(Default)]
struct Stalled(Vec<Vec<usize>>);

impl Stalled {
    fn leave(&mut self, tableau: &Tableau, leaving: usize) {
        if tableau.rhs(leaving).is_zero() {
            self.0.push(sorted(&tableau.basis))
        } else {
            self.0.clear()
        }
    }

    fn has_visited(&self, basis: &[usize]) -> bool {
        !self.0.is_empty() && self.0.contains(&sorted(basis))
    }
}

fn sorted(basis: &[usize]) -> Vec<usize> {
    let mut columns = basis.to_vec();
    columns.sort_unstable();
    columns
}
