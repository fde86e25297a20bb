//! The Newton direction that removes the residuals and changes the products `g z` as wanted.

use super::Path;
use crate::meter::{Failure, Meter};

/// The least entry of `H`, for a value of about 1. It acts as a proximal term, which shortens a step but does not move the
/// optimum, and it keeps the digits of a column far from its bounds from swamping the others.
const PRIMAL_REGULARISATION: f64 = 1e-10;

impl Path<'_> {
    pub(super) fn factorise(
        &mut self,
        complementarity: f64,
        meter: &mut Meter,
    ) -> Result<(), Failure> {
        let Self { form, point, hessian, .. } = self;
        hessian.clear();
        hessian
            .extend(point.values.iter().map(|value| PRIMAL_REGULARISATION / (1.0 + value.abs())));
        for ((bound, gap), multiplier) in
            form.bounds.iter().zip(&point.gaps).zip(&point.multipliers)
        {
            hessian[bound.column()] += multiplier / gap;
        }
        // A free column is weighted as if it had a bound some way off.
        for &column in &form.free {
            let distance = 10.0 * (1.0 + point.values[column as usize].abs());
            hessian[column as usize] += complementarity.min(1.0) / (distance * distance);
        }
        meter.spend(4 * form.bounds.len())?;
        let sizes = self.residuals.row_sizes.iter().zip(&point.duals);
        let ratios: Vec<f64> =
            sizes.map(|(size, dual)| (1.0 + size) / (1.0 + dual.abs())).collect();
        self.newton.factorise(hessian, &ratios, meter)
    }

    /// Makes `trial` the direction for the `targets`. If it is to be `checked`, it is refined until
    /// it fits the equations.
    pub(super) fn solve(&mut self, is_checked: bool, meter: &mut Meter) -> Result<(), Failure> {
        let Self { form, point, residuals, targets, right_side, solution, .. } = self;
        let count = form.bounds.len();
        let (gaps, multipliers) = (&point.gaps[..count], &point.multipliers[..count]);
        let (targets, missed) = (&targets[..count], &residuals.bounds[..count]);
        solution.clear();
        solution.extend_from_slice(&residuals.columns);
        solution.extend_from_slice(&residuals.rows);
        for (at, bound) in form.bounds.iter().enumerate() {
            solution[bound.column()] -=
                bound.sign() * (targets[at] - multipliers[at] * missed[at]) / gaps[at];
        }
        let is_checked = is_checked || self.is_refining;
        if is_checked {
            right_side.clone_from(solution);
        }
        self.newton.solve(solution, meter)?;
        if is_checked {
            self.refine(meter)?;
        }
        self.expand_solution();
        meter.spend(8 * count)
    }

    /// Finds the whole direction from its values and duals.
    fn expand_solution(&mut self) {
        let Self { form, point, trial, .. } = self;
        let (values, duals) = self.solution.split_at(form.width());
        values.clone_into(&mut trial.values);
        duals.clone_into(&mut trial.duals);
        trial.gaps.clear();
        trial.gaps.extend(
            (form.bounds.iter().zip(&self.residuals.bounds))
                .map(|(bound, missed)| bound.sign() * values[bound.column()] + missed),
        );
        trial.multipliers.clear();
        let pairs = point.gaps.iter().zip(&point.multipliers);
        trial.multipliers.extend(
            (pairs.zip(&self.targets).zip(&trial.gaps))
                .map(|(((gap, multiplier), target), step)| (target - multiplier * step) / gap),
        );
    }
}
