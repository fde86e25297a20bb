//! The first tableau: a unit column for every row, artificial where there is no other.

use lp_vec::CollectVec;

use super::grid::{Objective, Tableau, Unit};
use crate::control::{Halt, LimitKind, Monitor};
use crate::form::Layout;
use crate::number::Rational;

/// The most entries that a tableau may have, at 16 bytes each while they are small.
pub(crate) const MAX_ENTRIES: usize = 20_000_000;

impl Tableau {
    pub fn start(layout: &Layout, monitor: &mut Monitor) -> Result<Self, Halt> {
        Self::with_basis(layout, layout.first_basis(), 0, monitor)
    }

    /// Starts from unit and artificial columns, and ends with `spare` more artificials in no row.
    pub(super) fn with_basis(
        layout: &Layout,
        basis: Vec<usize>,
        spare: usize,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let artificials = spare + basis.iter().filter(|&&column| column >= layout.width).count();
        let columns = layout.width + artificials;
        let size = (basis.len() + 2).saturating_mul(columns + 1);
        if size > MAX_ENTRIES {
            return Err(Halt::Limit(LimitKind::TableauSize));
        }
        monitor.spend(size as u64 / 8)?;
        let entries = Rational::zeros(size);
        let mut tableau =
            Self { entries, columns, first_artificial: layout.width, basis, units: Vec::new() };

        for (index, equation) in layout.equations.iter().enumerate() {
            let unit = tableau.basis[index];
            let row = tableau.row_mut(index);
            layout.write_equation(equation, |column, value| row[column] = value);
            row[unit] = Rational::ONE;
            row[columns] = equation.rhs.clone();
            monitor.poll(columns as u64 / 8)?;
        }
        let real = tableau.objective_row(Objective::Real);
        let artificial = tableau.objective_row(Objective::Artificial);
        let costs = tableau.row_mut(real);
        costs[columns] = -layout.write_costs(|column, cost| costs[column] = cost);
        tableau.row_mut(artificial)[layout.width..columns].fill(Rational::ONE);
        let unit = |&column: &usize| Unit { column, cost: tableau.entry(real, column).clone() };
        tableau.units = tableau.basis.iter().map(unit).collect_vec();

        // Pricing out: a basic column's reduced cost is 0.
        for row in 0..tableau.rows() {
            tableau.eliminate(real, row, tableau.basis[row], monitor)?;
            tableau.eliminate(artificial, row, tableau.basis[row], monitor)?;
        }
        Ok(tableau)
    }
}
