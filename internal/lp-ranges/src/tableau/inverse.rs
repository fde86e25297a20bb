//! The inverse of a basis in floating point, with proved bounds on the tableau that it gives.
//!
//! Let `R` be any matrix, and let `ρᵢ ≤ α < 1` bound the sum of the sizes in row `i` of `I − RB`. Since
//! `B⁻¹ = R + (I − RB) B⁻¹`, column `k` of `B⁻¹` is at most `gₖ / (1 − α)` if `gₖ` bounds that of `R`, and
//! so `|B⁻¹ − R|ᵢₖ ≤ ρᵢ gₖ / (1 − α)`. Nothing rests on how `R` was found.

use lp_exact::{Halt, Monitor};
use lp_number::Term;
use lp_revised::{Basis, Item, Problem, Simplex, Status};

use super::ball::{Ball, ROUNDING, UNDERFLOW};

/// The inverse is kept in full, which takes 128 MB at this size.
pub(super) const MOST_ROWS: usize = 4096;

/// The `α` above. A factor of 2 then covers `1 / (1 − α)`, and the rounding of the bounds themselves.
const LARGEST_RESIDUAL: f64 = 0.25;

pub(super) struct Inverse {
    /// Every item's column of `[A −I]`.
    columns: Vec<Vec<(usize, f64)>>,
    /// `R`, row after row.
    entries: Vec<f64>,
    /// The error of the tableau at a position and an item is at most the product of these two.
    residuals: Vec<f64>,
    weights: Vec<f64>,
}

fn dot(column: &[(usize, f64)], row: &[f64]) -> f64 {
    let mut sum = 0.0;
    for &(index, value) in column {
        sum += value * row[index];
    }
    sum
}

/// A product with a column errs by at most this much of the sum of its terms' sizes.
fn rounding(column: &[(usize, f64)]) -> f64 {
    ROUNDING + column.len() as f64 * f64::EPSILON
}

impl Inverse {
    /// `None` if the basis is too large, or floats cannot invert it well enough.
    pub fn new(
        exact: &[Vec<Term>],
        basic: &[usize],
        monitor: &mut Monitor,
    ) -> Result<Option<Self>, Halt> {
        let (size, mut columns) = (basic.len(), vec![Vec::new(); exact.len()]);
        if size > MOST_ROWS {
            return Ok(None);
        }
        for (column, exact) in columns.iter_mut().zip(exact) {
            for term in exact {
                let Ball { middle, radius } = Ball::of(&term.coefficient);
                if radius > ROUNDING * middle.abs() {
                    return Ok(None);
                }
                column.push((term.index, middle));
            }
        }
        // What each entry of a row of `R` can add to the error of its computed residual.
        let (mut problem, mut noise) = (Problem::default(), vec![0.0; size]);
        let mut work = size as u64;
        for _ in 0..size {
            problem.add_row(0.0, 0.0);
        }
        for &item in basic {
            problem.add_variable(0.0, f64::NEG_INFINITY, f64::INFINITY, &columns[item]);
            for &(row, value) in &columns[item] {
                noise[row] += rounding(&columns[item]) * value.abs();
            }
            work += columns[item].len() as u64 / 4;
        }
        let (mut simplex, mut positions) = (Simplex::new(&problem), Vec::new());
        let (variables, rows) = (vec![Status::Basic; size], vec![Status::AtLower; size]);
        simplex.set_basis(&Basis { variables, rows });
        // The first solve factorises, which may move the columns.
        _ = simplex.inverse_row(0);
        for item in simplex.basic_items() {
            let Item::Variable(position) = item else { return Ok(None) };
            positions.push(position);
        }

        let (mut entries, mut residuals) = (vec![0.0; size * size], vec![f64::INFINITY; size]);
        let mut largest = vec![0.0_f64; size];
        for (place, &position) in positions.iter().enumerate() {
            monitor.spend(work)?;
            let (row, mut residual) = (&mut entries[position * size..][..size], UNDERFLOW);
            for (at, value) in simplex.inverse_row(place) {
                (row[at], largest[at]) = (value, largest[at].max(value.abs()));
                residual += value.abs() * noise[at];
            }
            for (at, &item) in basic.iter().enumerate() {
                residual += (dot(&columns[item], row) - f64::from(at == position)).abs();
            }
            residuals[position] = residual;
        }
        if !residuals.iter().all(|&residual| residual <= LARGEST_RESIDUAL) {
            return Ok(None);
        }
        let (mut weights, mut own_error) = (vec![UNDERFLOW; columns.len()], 0.0_f64);
        for (weight, column) in weights.iter_mut().zip(&columns) {
            own_error = own_error.max(rounding(column));
            for &(row, value) in column {
                *weight += 2.0 * largest[row] * value.abs();
            }
        }
        for residual in &mut residuals {
            *residual += own_error;
        }
        Ok(Some(Self { columns, entries, residuals, weights }))
    }

    /// An entry of `B⁻¹ [A −I]`.
    pub fn entry(&self, position: usize, item: usize) -> Ball {
        let size = self.residuals.len();
        let middle = dot(&self.columns[item], &self.entries[position * size..][..size]);
        Ball { middle, radius: self.residuals[position] * self.weights[item] + UNDERFLOW }
    }
}
