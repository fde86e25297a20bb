//! Reading the proof of an ending off the last tableau.

use super::grid::{Objective, Tableau};
use super::moves::Ending;
use crate::form::Layout;
use crate::number::Rational;
use crate::verify::{Certificate, Refutation};

impl Tableau {
    /// The evidence for an ending, in the model's own terms.
    pub fn certificate(&self, layout: &Layout, ending: Ending) -> Certificate {
        let values = || layout.point(&self.basic_solution()).into();
        let farkas = |multiplier: &dyn Fn(usize) -> Rational| {
            Certificate::Infeasible(Refutation::Farkas(layout.row_multipliers(multiplier).into()))
        };
        match ending {
            Ending::Optimal => {
                let m = self.sufficient_m();
                let dual = |equation| layout.model.sense.orient(&self.price(equation, &m));
                Certificate::Optimal {
                    values: values(),
                    duals: layout.row_multipliers(dual).into(),
                }
            }
            Ending::Infeasible => {
                farkas(&|equation| -self.multiplier(Objective::Artificial, equation))
            }
            // The row is this combination of the equations, turned so that its right side is negative.
            Ending::ImpossibleRow(row) => farkas(&|equation| {
                let weight = self.entry(row, self.units[equation].column);
                if self.rhs(row).is_negative() { weight.clone() } else { -weight }
            }),
            Ending::Unbounded(entering) => Certificate::Unbounded {
                values: values(),
                ray: layout.direction(&self.edge(entering)).into(),
            },
        }
    }

    /// An equation's simplex multiplier when each artificial costs `m`.
    pub fn price(&self, equation: usize, m: &Rational) -> Rational {
        let mut price = self.multiplier(Objective::Real, equation);
        if !m.is_zero() {
            price.add_product(m, &self.multiplier(Objective::Artificial, equation));
        }
        price
    }

    /// An equation's simplex multiplier `y`. Its first basic column was a unit column, whose reduced
    /// cost is therefore `c - y`.
    pub fn multiplier(&self, objective: Objective, equation: usize) -> Rational {
        let unit = &self.units[equation];
        let cost = match objective {
            Objective::Real => unit.cost.clone(),
            Objective::Artificial => u8::from(self.is_artificial(unit.column)).into(),
        };
        cost - &self.reduced_costs(objective)[unit.column]
    }
}
