//! Adding and removing rows while keeping the basis, and reading rows of the tableau.

use lp_vec::CollectVec;

use super::Simplex;
use super::priced::PricedRows;
use super::vertex::{Scratch, Stale};
use crate::lu::Purpose;
use crate::meter::Meter;
use crate::problem::Bounds;
use crate::scaling::power_of_two;
use crate::sparse::{Entry, Matrix, max};
use crate::{Item, Status};

/// The row `lower ≤ a·x ≤ upper`.
#[derive(Clone, Copy, Debug)]
pub struct NewRow<'a> {
    /// Distinct variables with their finite, nonzero coefficients.
    pub terms: &'a [(u32, f64)],
    /// It may be infinite.
    pub lower: f64,
    /// It may be infinite.
    pub upper: f64,
}

/// Keeps the first `variables` items, and of the others those whose row is kept.
fn retain<T>(items: &mut Vec<T>, variables: usize, is_kept: &[bool]) {
    let mut keeps = std::iter::repeat_n(&true, variables).chain(is_kept);
    items.retain(|_| keeps.next() == Some(&true));
}

impl Simplex {
    /// Removes each row that is not kept, and appends `added` as basic rows. The basis stays dual
    /// feasible if the removed rows were basic.
    pub fn replace_rows(&mut self, is_kept: &[bool], added: &[NewRow]) {
        let (vertex, units) = (&mut self.vertex, &mut self.scaling.units);
        vertex.restore(&self.given);
        let (variables, mut rows) = (vertex.tableau.variables(), 0);
        let new_row: Vec<usize> = (is_kept.iter())
            .map(|&is_kept| {
                rows += usize::from(is_kept);
                rows - usize::from(is_kept)
            })
            .collect_vec();

        let (basic, weights) = (&mut vertex.tableau.basic, &mut self.dual.pricing.weights);
        weights.resize(basic.len(), 1.0);
        for position in (0..basic.len()).rev() {
            match (basic[position] as usize).checked_sub(variables) {
                Some(row) if is_kept[row] => basic[position] = (variables + new_row[row]) as u32,
                Some(_) => _ = (basic.swap_remove(position), weights.swap_remove(position)),
                None => {}
            }
        }
        retain(units, variables, is_kept);
        retain(&mut self.given.costs, variables, is_kept);
        retain(&mut self.given.bounds, variables, is_kept);
        retain(&mut vertex.status, variables, is_kept);
        retain(&mut vertex.values, variables, is_kept);

        let mut by_row = Matrix::default();
        for row in added {
            let scaled = |&(at, a): &(u32, f64)| Entry::new(at as usize, a * units[at as usize]);
            let largest =
                row.terms.iter().map(scaled).fold(0.0, |most, a| max(a.value.abs(), most));
            let unit = if largest > 0.0 { power_of_two(largest) } else { 1.0 };
            by_row.push_line(
                row.terms.iter().map(scaled).map(|a| Entry::new(a.index(), a.value / unit)),
            );
            basic.push(units.len() as u32);
            weights.push(1.0);
            units.push(unit);
            self.given.costs.push(0.0);
            self.given.bounds.push(Bounds::new(row.lower, row.upper).in_units(unit));
            vertex.status.push(Status::Basic);
            vertex.values.push(0.0);
        }
        let mut by_column = Matrix::default();
        by_column.transpose(&by_row, variables);

        let old = &vertex.tableau.matrix;
        let size = old.entries().len() + by_row.entries().len() + added.len();
        let mut matrix = Matrix::with_capacity(units.len(), size);
        for variable in 0..variables {
            for entry in old.line(variable).iter().filter(|entry| is_kept[entry.index()]) {
                matrix.push(new_row[entry.index()], entry.value);
            }
            let appended = by_column.line(variable).iter();
            matrix.push_line(appended.map(|entry| Entry::new(rows + entry.index(), entry.value)));
        }
        rows += added.len();
        (0..rows).for_each(|row| matrix.push_line([Entry::new(row, -1.0)].into_iter()));

        let tableau = &mut vertex.tableau;
        (tableau.matrix, tableau.rows, tableau.priced) = (matrix, rows, PricedRows::default());
        tableau.add_work(4 * size);
        vertex.terms.clone_from(&self.given);
        vertex.reduced_costs.resize(variables + rows, 0.0);
        vertex.scratch = Scratch::new(rows);
        vertex.stale = Stale { factors: true, values: true, reduced_costs: true };
        if vertex.tableau.basic.len() != rows {
            vertex.factorise(&mut Meter::unobserved());
        }
        self.moves = None;
    }

    /// The basic items, in the order of their positions.
    pub fn basic_items(&self) -> impl Iterator<Item = Item> {
        self.vertex.tableau.basic.iter().map(|&column| self.item(column as usize))
    }

    /// The multipliers `y` of the rows for which `y·(A x − r)` has the coefficient 1 on the basic
    /// item at `position`, and 0 on the other basic items.
    pub fn inverse_row(&mut self, position: usize) -> impl Iterator<Item = (usize, f64)> {
        if self.vertex.stale.factors && self.moves.is_none() {
            self.vertex.factorise(&mut Meter::unobserved());
        }
        let (tableau, solution) = (&mut self.vertex.tableau, &mut self.vertex.scratch.solution);
        tableau.factors.solve_transposed(&[Entry::new(position, 1.0)], Purpose::Other, solution);
        let (units, variables) = (&self.scaling.units, tableau.variables());
        let unit = units[tableau.basic_at(position)];
        let unscaled = move |row: usize, value: f64| (row, value * unit / units[variables + row]);
        solution.iter().map(move |entry| unscaled(entry.index(), entry.value))
    }

    /// An estimate of the squared length of [`Simplex::inverse_row`], in the scaled problem.
    pub fn edge_weight(&self, position: usize) -> f64 {
        self.dual.pricing.weights.get(position).copied().unwrap_or(1.0)
    }
}
