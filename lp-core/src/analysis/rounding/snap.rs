//! Replacing a model's long decimals by the fractions that they were rounded from.

use lp_proof::SharedInterval;

use super::decimal::LongDecimal;
use crate::model::{Interval, Model};
use crate::number::Rational;

impl Model {
    /// Replaces each decimal of nine or more significant digits by the simplest fraction that is
    /// rounded or cut off to it, if that is much shorter. Returns how many numbers changed.
    ///
    /// ```
    /// # use lp_core::{Model, Rational};
    /// let mut model = Model::new();
    /// let x = model.add_var("x")?;
    /// model.maximize(0.333333333 * x)?;
    /// model.add_row("cap", x.at_most(12345.6789))?;
    /// assert_eq!(model.snap(), 1);
    /// assert_eq!(model.variable(x)?.cost(), Rational::new(1, 3));
    /// # Ok::<(), lp_core::ModelError>(())
    /// ```
    pub fn snap(&mut self) -> usize {
        let data = self.data_mut();
        let mut changed = snap(&mut data.constant);
        for variable in &mut data.variables {
            changed += snap(&mut variable.cost) + snap_limits(&mut variable.bounds);
        }
        for row in &mut data.rows {
            for at in 0..row.terms.len() {
                if let Some(fraction) = fraction(&row.terms[at].coefficient) {
                    row.terms.to_mut()[at].coefficient = fraction;
                    changed += 1;
                }
            }
            changed += snap_limits(&mut row.sides);
        }
        changed
    }
}

fn fraction(number: &Rational) -> Option<Rational> {
    LongDecimal::of(number)?.fraction()
}

fn snap(number: &mut Rational) -> usize {
    let Some(fraction) = fraction(number) else { return 0 };
    *number = fraction;
    1
}

/// The right side of an equation counts once. Limits that do not change stay shared.
fn snap_limits(limits: &mut SharedInterval) -> usize {
    let mut snapped = Interval::clone(limits);
    let changed: usize = snapped.lower.iter_mut().chain(&mut snapped.upper).map(snap).sum();
    let is_point = limits.is_point();
    if changed > 0 {
        *limits = snapped.into();
    }
    if is_point { changed / 2 } else { changed }
}
