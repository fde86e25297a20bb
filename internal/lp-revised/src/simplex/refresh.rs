//! Recomputes a vertex from its basis, which removes the error that the updates have gathered.

use super::vertex::{Stale, Vertex};
use crate::Status;
use crate::lu::Purpose;
use crate::meter::Meter;
use crate::sparse::{add_multiple, dot, max};

/// A residual above this, relative to the solution, blames the updates: fresh factors leave 1e-15.
const REFACTORISE_RESIDUAL: f64 = 1e-12;

impl Vertex {
    pub fn is_fresh(&self) -> bool {
        !(self.stale.factors || self.stale.values || self.stale.reduced_costs)
    }

    /// Recomputes whatever is stale.
    pub fn refresh(&mut self, meter: &mut Meter) {
        self.refresh_reduced_costs(meter);
        if self.stale.values {
            self.compute_values();
        }
        self.objective =
            self.terms.costs.iter().zip(&self.values).map(|(cost, value)| cost * value).sum();
    }

    /// Recomputes the factors and the reduced costs, if they are stale.
    pub fn refresh_reduced_costs(&mut self, meter: &mut Meter) {
        if self.stale.factors {
            self.factorise(meter);
        }
        if self.stale.reduced_costs
            && self.compute_reduced_costs(1) > REFACTORISE_RESIDUAL
            && self.tableau.factors.update_count() > 0
        {
            self.factorise(meter);
            self.compute_reduced_costs(1);
        }
    }

    /// Factorises the basis. Any dependent column leaves it for its nearer bound.
    pub fn factorise(&mut self, meter: &mut Meter) {
        let was_updated = self.tableau.factors.update_count() > 0;
        let dropped = self.tableau.factorise(meter);
        for &column in &dropped {
            let (bounds, value) =
                (self.terms.bounds[column as usize], self.values[column as usize]);
            let is_nearer_upper = bounds.upper - value < value - bounds.lower;
            self.rest(
                column as usize,
                if is_nearer_upper { Status::AtUpper } else { Status::AtLower },
            );
        }
        for &column in &self.tableau.basic {
            self.status[column as usize] = Status::Basic;
        }
        if was_updated && !dropped.is_empty() {
            self.tableau.factors.pivot_more_cautiously();
            self.select_priced_columns();
        }
        self.stale = Stale { factors: false, values: true, reduced_costs: true };
    }

    /// Solves `B x = −N x`, with a step of refinement if the factors have been updated.
    fn compute_values(&mut self) {
        for &column in &self.tableau.basic {
            self.values[column as usize] = 0.0;
        }
        self.correct_values();
        if self.tableau.factors.update_count() > 0 {
            self.correct_values();
        }
        self.stale.values = false;
    }

    /// Moves the basic values so as to cancel the residual of `[A −I] z = 0`.
    pub fn correct_values(&mut self) {
        let (tableau, scratch) = (&mut self.tableau, &mut self.scratch);
        for (column, &value) in self.values.iter().enumerate() {
            if value != 0.0 {
                add_multiple(&mut scratch.dense, -value, tableau.matrix.line(column));
            }
        }
        scratch.right_side.gather(&mut scratch.dense);
        tableau.factors.solve(&scratch.right_side, Purpose::Other, &mut scratch.solution);
        for entry in scratch.solution.iter() {
            self.values[tableau.basic_at(entry.index())] += entry.value;
        }
        tableau.add_work(self.values.len());
    }

    /// Solves `Bᵀ y = c` and forms `c − Aᵀ y`; further `passes` refine that. Returns the residual,
    /// relative to `y`.
    pub fn compute_reduced_costs(&mut self, passes: usize) -> f64 {
        let (tableau, scratch, reduced_costs) =
            (&mut self.tableau, &mut self.scratch, &mut self.reduced_costs[..]);
        reduced_costs.copy_from_slice(&self.terms.costs);
        let mut size = 1.0;
        for _ in 0..passes {
            scratch.solve_for_duals(tableau, reduced_costs);
            scratch.solution.scatter(&mut scratch.dense);
            for (column, reduced_cost) in reduced_costs.iter_mut().enumerate() {
                *reduced_cost -= dot(tableau.matrix.line(column), &scratch.dense);
            }
            for entry in scratch.solution.iter() {
                size = max(std::mem::take(&mut scratch.dense[entry.index()]).abs(), size);
            }
            tableau.add_work(tableau.matrix.entries().len());
        }
        let mut residual = 0.0;
        for &column in &tableau.basic {
            residual = max(std::mem::take(&mut reduced_costs[column as usize]).abs(), residual);
        }
        self.stale.reduced_costs = false;
        residual / size
    }
}
