//! A triangular first basis, in which variables take the places of the equations' logical columns.

use lp_vec::SortByNumber;

use super::vertex::Vertex;
use crate::Status;
use crate::sparse::{Entry, max, refill};

/// The least ratio of a pivot to the largest entry of its column.
const PIVOT_THRESHOLD: f64 = 0.5;

/// Even large pivots can make `B⁻¹` grow exponentially. Its rows' squared norms stay below this.
const LARGEST_WEIGHT: f64 = 1e7;

impl Vertex {
    /// Brings as many `candidates` into the logical basis as keep it triangular, and estimates its
    /// dual steepest-edge `weights`.
    pub fn crash(&mut self, mut candidates: Vec<bool>, weights: &mut Vec<f64>) {
        let (rows, variables) = (self.tableau.rows, self.tableau.variables());
        self.select_priced_columns();
        let mut equations = Vec::new();
        for row in 0..rows {
            if self.terms.bounds[variables + row].is_fixed() {
                equations.push(row);
            }
        }
        // A pivot rules out the other columns of its row, so short rows go first.
        equations.sort_by_number(|&row| self.tableau.priced.row(row).len());
        // Row `i` of `B⁻¹` is `(eᵢ − Σ aᵢₖ ρₖ) / pivot` over the earlier pivots `k`. The weights
        // take those `ρₖ` to be orthogonal, as they are in a network.
        refill(weights, rows, 1.0);
        for row in equations {
            let Some(pivot) = self.crash_pivot(row, &candidates) else { continue };
            let (column, weight) = (pivot.index(), weights[row] / (pivot.value * pivot.value));
            if weight > LARGEST_WEIGHT {
                continue;
            }
            for entry in self.tableau.priced.row(row) {
                candidates[entry.index()] = false;
            }
            for entry in self.tableau.matrix.line(column) {
                weights[entry.index()] += entry.value * entry.value * weight;
            }
            weights[row] = weight;
            self.rest(variables + row, Status::AtLower);
            self.status[column] = Status::Basic;
            self.tableau.basic[row] = column as u32;
            self.stale.factors = true;
        }
        self.tableau.add_work(2 * self.tableau.matrix.entries().len());
    }

    /// The row's stable candidate with the fewest bounds, which is likeliest to stay basic, and
    /// among those the shortest.
    fn crash_pivot(&self, row: usize, candidates: &[bool]) -> Option<Entry> {
        let (mut best, mut least) = (None, (3, 0));
        for &entry in self.tableau.priced.row(row) {
            if !candidates[entry.index()] {
                continue;
            }
            let bounds = self.terms.bounds[entry.index()];
            let column = self.tableau.matrix.line(entry.index());
            let ends = u8::from(bounds.lower.is_finite()) + u8::from(bounds.upper.is_finite());
            if (ends, column.len()) >= least {
                continue;
            }
            let mut largest = 0.0;
            for other in column {
                largest = max(other.value.abs(), largest);
            }
            if entry.value.abs() >= PIVOT_THRESHOLD * largest {
                (best, least) = (Some(entry), (ends, column.len()));
            }
        }
        best
    }
}
