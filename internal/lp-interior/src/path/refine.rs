//! Improves a solution of the Newton system by generalised conjugate residuals (Eisenstat, Elman
//! and Schultz, 1983). Unlike plain refinement, that recovers from a few pivots that are quite wrong.

use super::Path;
use crate::meter::{Failure, Meter};
use crate::sparse::{add_multiple, dense_dot, dot, norm};

/// The most further solves for one solution.
const MOST_ROUNDS: usize = 6;

/// A correction to the solution, and its weighted image under the system's matrix, of length 1.
struct Correction {
    step: Vec<f64>,
    image: Vec<f64>,
}

impl Path<'_> {
    /// Refines the solution until its error is small beside the residuals that it is to remove.
    pub(super) fn refine(&mut self, meter: &mut Meter) -> Result<(), Failure> {
        let width = self.form.width();
        let floor = 1e-2 * self.point.complementarity().clamp(1e-8, 1e-4);
        let allowed = [&self.residuals.columns, &self.residuals.rows]
            .map(|residuals| (0.1 * norm(residuals)).max(floor));
        let weights = allowed.map(f64::recip);
        let mut error = self.product(&self.solution, meter)?;
        error.iter_mut().zip(&self.right_side).for_each(|(value, wanted)| *value = wanted - *value);
        weigh(&mut error, width, weights);
        let mut corrections: Vec<Correction> = Vec::new();
        while norm(&error) > 1.0 && corrections.len() < MOST_ROUNDS {
            self.is_refining = true;
            let mut step = error.clone();
            weigh(&mut step, width, allowed);
            self.newton.solve(&mut step, meter)?;
            let mut image = self.product(&step, meter)?;
            weigh(&mut image, width, weights);
            for earlier in &corrections {
                let overlap = dense_dot(&image, &earlier.image);
                subtract(&mut image, overlap, &earlier.image);
                subtract(&mut step, overlap, &earlier.step);
            }
            let length = dense_dot(&image, &image).sqrt();
            if !length.is_normal() {
                break;
            }
            image.iter_mut().chain(&mut step).for_each(|value| *value /= length);
            let (before, share) = (dense_dot(&error, &error), dense_dot(&error, &image));
            subtract(&mut error, share, &image);
            subtract(&mut self.solution, -share, &step);
            corrections.push(Correction { step, image });
            meter.spend((6 + corrections.len()) * error.len())?;
            if corrections.len() > 1 && share * share < 0.2 * before {
                break;
            }
        }
        Ok(())
    }

    /// `[−H Aᵀ; A 0] vector`
    fn product(&self, vector: &[f64], meter: &mut Meter) -> Result<Vec<f64>, Failure> {
        let (form, mut product) = (self.form, vec![0.0; vector.len()]);
        let (values, duals) = vector.split_at(form.width());
        let (by_column, by_row) = product.split_at_mut(form.width());
        for (at, column) in form.columns.iter().enumerate() {
            by_column[at] = dot(column, duals) - self.hessian[at] * values[at];
            add_multiple(by_row, values[at], column);
        }
        meter.spend(2 * form.columns.items.len() + 5 * form.width())?;
        Ok(product)
    }
}

/// Multiplies the columns' part of a vector by one weight, and the rows' part by the other.
fn weigh(vector: &mut [f64], width: usize, weights: [f64; 2]) {
    let (by_column, by_row) = vector.split_at_mut(width);
    by_column.iter_mut().for_each(|value| *value *= weights[0]);
    by_row.iter_mut().for_each(|value| *value *= weights[1]);
}

fn subtract(target: &mut [f64], multiple: f64, other: &[f64]) {
    target.iter_mut().zip(other).for_each(|(value, other)| *value -= multiple * other);
}
