//! Mehrotra's starting point: least-squares solutions of the equations, moved well inside the bounds.

use super::Path;
use crate::meter::{Failure, Meter};
use crate::sparse::{add_multiple, dot};

impl Path<'_> {
    pub(super) fn start(&mut self, meter: &mut Meter) -> Result<(), Failure> {
        self.hessian = vec![1.0; self.form.width()];
        self.newton.factorise(&self.hessian, &vec![1.0; self.form.height()], meter)?;
        self.fit_values(meter)?;
        let reduced_costs = self.fit_duals(meter)?;
        self.move_inside(&reduced_costs);
        Ok(())
    }

    /// Solves `A x = b` nearest to the point within the bounds that is nearest to zero.
    fn fit_values(&mut self, meter: &mut Meter) -> Result<(), Failure> {
        let (form, width) = (self.form, self.form.width());
        let mut values = vec![0.0; width];
        for bound in &form.bounds {
            if bound.distance(&values) < 0.0 {
                values[bound.column()] = bound.value;
            }
        }
        let mut vector = [&vec![0.0; width][..], &form.right_sides].concat();
        for (column, value) in form.columns.iter().zip(&values) {
            add_multiple(&mut vector[width..], -value, column);
        }
        self.newton.solve(&mut vector, meter)?;
        self.point.values = values.iter().zip(&vector).map(|(value, step)| value + step).collect();
        Ok(())
    }

    /// Finds the `y` with the least reduced costs `c − Aᵀ y`, and returns those.
    fn fit_duals(&mut self, meter: &mut Meter) -> Result<Vec<f64>, Failure> {
        let form = self.form;
        let mut vector = [&form.costs[..], &vec![0.0; form.height()]].concat();
        self.newton.solve(&mut vector, meter)?;
        self.point.duals = vector.split_off(form.width());
        let columns = form.columns.iter().zip(&form.costs);
        Ok(columns.map(|(column, cost)| cost - dot(column, &self.point.duals)).collect())
    }

    /// Shifts the gaps, and the multipliers, until all are positive and no product is tiny.
    fn move_inside(&mut self, reduced_costs: &[f64]) {
        let (bounds, point) = (&self.form.bounds, &mut self.point);
        point.gaps = bounds.iter().map(|bound| bound.distance(&point.values)).collect();
        point.multipliers =
            bounds.iter().map(|bound| bound.sign() * reduced_costs[bound.column()]).collect();
        // Of two bounds, the farther may be very far, and so has no say in the shifts.
        let mut is_farther = vec![false; bounds.len()];
        for upper in (1..bounds.len()).filter(|&at| bounds[at].column == bounds[at - 1].column) {
            is_farther[upper - usize::from(point.gaps[upper] < point.gaps[upper - 1])] = true;
        }
        let nearer = || (0..bounds.len()).filter(|&at| !is_farther[at]);
        let first_shift =
            |values: &[f64]| 1.0 - 1.5 * nearer().map(|at| values[at]).fold(0.0, f64::min);
        let (mut gap_shift, mut multiplier_shift) =
            (first_shift(&point.gaps), first_shift(&point.multipliers));
        // Wide ranges hint at large values, and a start that is too small is slow to grow.
        let exponents: f64 = point.gaps.iter().map(|gap| (gap + gap_shift).log2().floor()).sum();
        gap_shift = gap_shift.max(0.5 * 2f64.powi((exponents / bounds.len().max(1) as f64) as i32));
        let [mut gaps, mut multipliers, mut products, mut count] = [0.0; 4];
        for at in nearer() {
            let (gap, multiplier) =
                (point.gaps[at] + gap_shift, point.multipliers[at] + multiplier_shift);
            (gaps, multipliers) = (gaps + gap, multipliers + multiplier);
            (products, count) = (products + gap * multiplier, count + 1.0);
        }
        gap_shift += 0.5 * products / multipliers;
        multiplier_shift += 0.5 * products / gaps;
        for ((gap, multiplier), is_farther) in
            point.gaps.iter_mut().zip(&mut point.multipliers).zip(is_farther)
        {
            *gap += gap_shift;
            *multiplier = match is_farther {
                true => (multiplier.max(0.0) + multiplier_shift).min(4.0 * products / count / *gap),
                false => *multiplier + multiplier_shift,
            };
        }
    }
}
