//! Estimates how much of a vertex's values and reduced costs may be rounding error.
//!
//! The data were rounded too, so a sum is uncertain by a few units in the last place of its terms'
//! total magnitude however well it is computed. `B⁻¹` spreads that over the solution.

use lp_vec::CollectVec;

use super::vertex::Vertex;
use crate::lu::Purpose;
use crate::random::jitter;
use crate::sparse::{Entry, NEGLIGIBLE, dot, max};

/// The relative error allowed for in a sum: the unit roundoff, with a margin for unlucky probes.
const RELATIVE_NOISE: f64 = 32.0 * f64::EPSILON;

/// The solves drop negligible entries, which is like the noise in a sum of this size.
const LEAST_SIZE: f64 = NEGLIGIBLE / RELATIVE_NOISE;

/// A probe with random signs may happen to cancel; that two both do is rare.
const PROBES: u64 = 2;

fn weigh(sparse: &[Entry], sizes: &[f64]) -> f64 {
    sparse.iter().map(|entry| (entry.value * sizes[entry.index()]).abs()).sum()
}

/// A vector with about these sizes, and random signs.
fn probe(sizes: impl Iterator<Item = f64>, salt: u64) -> Vec<Entry> {
    let factor = |index| jitter(index, salt).copysign(jitter(index, PROBES + salt) - 1.5);
    sizes.enumerate().map(|(index, size)| Entry::new(index, size * factor(index))).collect_vec()
}

impl Vertex {
    /// The total magnitude of the terms of each row, raised if need be to account for its residual.
    fn row_sizes(&self) -> Vec<f64> {
        let mut sums = vec![(0.0, LEAST_SIZE); self.tableau.rows];
        for (column, value) in self.values.iter().enumerate().filter(|(_, value)| **value != 0.0) {
            for entry in self.tableau.matrix.line(column) {
                let (residual, size) = &mut sums[entry.index()];
                *residual += entry.value * value;
                *size += (entry.value * value).abs();
            }
        }
        sums.iter()
            .map(|(residual, size)| size + 2.0 * f64::abs(*residual) / RELATIVE_NOISE)
            .collect_vec()
    }

    /// The total magnitude of the terms of each reduced cost.
    fn column_sizes(&self) -> Vec<f64> {
        let (costs, variables) = (&self.terms.costs, self.tableau.variables());
        let duals: Vec<f64> = (variables..self.width())
            .map(|column| self.reduced_costs[column] - costs[column])
            .collect_vec();
        (0..self.width())
            .map(|column| {
                LEAST_SIZE + costs[column].abs() + weigh(self.tableau.matrix.line(column), &duals)
            })
            .collect_vec()
    }

    /// The noise in the largest value, which may have spread to any other.
    pub fn gross_value_noise(&self) -> f64 {
        RELATIVE_NOISE * self.values.iter().fold(0.0, |largest, value| max(value.abs(), largest))
    }

    /// The noise in the largest basic cost, which may have spread to any reduced cost.
    pub fn gross_cost_noise(&self) -> f64 {
        let costs = self.tableau.basic.iter().map(|&column| self.terms.costs[column as usize]);
        RELATIVE_NOISE * costs.fold(0.0, |largest, cost| max(cost.abs(), largest))
    }

    /// The noise in the violation at `position`, whose row of `B⁻¹` was computed last.
    pub fn leaving_noise(&self, position: usize) -> f64 {
        let through_basis = weigh(&self.tableau.inverse_row, &self.row_sizes());
        RELATIVE_NOISE * (self.violation_at(position).abs() + through_basis)
    }

    /// The noise in the reduced cost of `entering`, whose column was computed last.
    pub fn entering_noise(&self, entering: usize) -> f64 {
        let sizes = self.column_sizes();
        let through_basis = self
            .tableau
            .column
            .iter()
            .map(|entry| entry.value.abs() * sizes[self.tableau.basic_at(entry.index())]);
        RELATIVE_NOISE * (sizes[entering] + through_basis.sum::<f64>())
    }

    /// The noise in each column's value.
    pub fn value_noise(&mut self) -> Vec<f64> {
        let (sizes, mut noise) = (self.row_sizes(), vec![0.0; self.width()]);
        let (tableau, solution) = (&mut self.tableau, &mut self.scratch.solution);
        for salt in 0..PROBES {
            tableau.factors.solve(&probe(sizes.iter().copied(), salt), Purpose::Other, solution);
            for entry in solution.iter() {
                let noise = &mut noise[tableau.basic_at(entry.index())];
                *noise = max(RELATIVE_NOISE * entry.value.abs(), *noise);
            }
        }
        noise
    }

    /// The noise in each column's reduced cost.
    pub fn reduced_cost_noise(&mut self) -> Vec<f64> {
        let sizes = self.column_sizes();
        let mut noise: Vec<f64> = sizes.iter().map(|size| RELATIVE_NOISE * size).collect_vec();
        let (tableau, scratch) = (&mut self.tableau, &mut self.scratch);
        for salt in 0..PROBES {
            let probe = probe(tableau.basic.iter().map(|&column| sizes[column as usize]), salt);
            tableau.factors.solve_transposed(&probe, Purpose::Other, &mut scratch.solution);
            scratch.solution.scatter(&mut scratch.dense);
            for (column, noise) in noise.iter_mut().enumerate() {
                *noise = max(
                    RELATIVE_NOISE * dot(tableau.matrix.line(column), &scratch.dense).abs(),
                    *noise,
                );
            }
            scratch.solution.unscatter(&mut scratch.dense);
        }
        noise
    }
}
