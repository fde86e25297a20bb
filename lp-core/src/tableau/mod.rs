//! The two-phase simplex method on a dense tableau of exact fractions.

mod grid;
mod rule;
mod start;
mod two_phase;

use lp_revised::Basis;

use crate::control::{Halt, Monitor, Stage};
use crate::form::Layout;
use crate::model::ModelData;
use crate::number::Rational;
use crate::verify::{Certificate, Refutation};
use grid::{Objective, Tableau};
pub(crate) use start::MAX_ENTRIES;
use two_phase::Ending;

/// Solves a model whose limits are not crossed. An optimum comes with its basis.
pub(crate) fn solve(
    model: &ModelData,
    monitor: &mut Monitor,
) -> Result<(Certificate, Option<Basis>), Halt> {
    monitor.enter(Stage::Tableau)?;
    let layout = Layout::new(model);
    let mut tableau = Tableau::start(&layout, monitor)?;
    let ending = tableau.run_two_phases(monitor)?;
    let basis = matches!(ending, Ending::Optimal).then(|| layout.basis(&tableau.basis));
    Ok((tableau.certificate(&layout, ending), basis))
}

impl Tableau {
    /// Reads the evidence for an ending off the final tableau, in the model's own terms.
    fn certificate(&self, layout: &Layout, ending: Ending) -> Certificate {
        let values = || layout.point(&self.basic_solution()).into();
        match ending {
            Ending::Optimal => {
                let dual = |row| layout.model.sense.orient(&self.multiplier(Objective::Real, row));
                Certificate::Optimal {
                    values: values(),
                    duals: layout.row_multipliers(dual).into(),
                }
            }
            Ending::Infeasible => {
                let farkas =
                    layout.row_multipliers(|row| -self.multiplier(Objective::Artificial, row));
                Certificate::Infeasible(Refutation::Farkas(farkas.into()))
            }
            Ending::Unbounded(entering) => Certificate::Unbounded {
                values: values(),
                ray: layout.direction(&self.ray(entering)).into(),
            },
        }
    }

    /// The value of every column: the right side for a basic one, and 0 for the others.
    fn basic_solution(&self) -> Vec<Rational> {
        let mut values = vec![Rational::ZERO; self.columns];
        for (row, &column) in self.basis.iter().enumerate() {
            values[column] = self.rhs(row).clone();
        }
        values
    }

    /// How every column changes for each unit of `entering`.
    fn ray(&self, entering: usize) -> Vec<Rational> {
        let mut direction = vec![Rational::ZERO; self.columns];
        direction[entering] = Rational::ONE;
        for (row, &column) in self.basis.iter().enumerate() {
            direction[column] = -self.entry(row, entering);
        }
        direction
    }

    /// A row's simplex multiplier `y`. Its first basic column was a unit column, whose reduced cost
    /// is therefore `c - y`.
    fn multiplier(&self, objective: Objective, row: usize) -> Rational {
        let unit = &self.units[row];
        let cost = match objective {
            Objective::Real => unit.cost.clone(),
            Objective::Artificial => u8::from(self.is_artificial(unit.column)).into(),
        };
        cost - &self.reduced_costs(objective)[unit.column]
    }
}
