//! The best whole point so far, and the bar that it sets for the rest of the search.

use super::domain::whole;
use super::sketch::float_above;
use super::tighten;
use lp_number::{Rational, Vector};
use lp_proof::Problem;
use lp_proof::{FeasiblePoint, verify_integrality, verify_point};

/// A float objective this near to the incumbent's, relative to it, may be an exact tie.
const TIE: f64 = 1e-11;

/// How far past the cut-off the simplex goes, relative to it, so that a proof has room to spare.
const OVERSHOOT: f64 = 1e-7;

/// All values here are of the tightened model: minimised, and without the constant.
pub(super) struct Incumbent<'a> {
    /// The user's own model, against which every point is checked.
    pub model: &'a Problem,
    best: Option<(FeasiblePoint, Rational)>,
    /// The objective of every whole point is a multiple of this.
    step: Option<Rational>,
    /// Proved: every better point has an objective of at most this.
    pub cutoff: f64,
    /// A guide: a relaxation above this is worth an attempt to close its node.
    pub threshold: f64,
    /// A guide: the simplex may stop once it is above this.
    pub give_up: f64,
}

impl<'a> Incumbent<'a> {
    pub fn new(model: &'a Problem) -> Self {
        let (step, none) = (tighten::step(model, &mut model.costs()), f64::INFINITY);
        Self { model, best: None, step, cutoff: none, threshold: none, give_up: none }
    }

    pub fn point(&self) -> Option<&FeasiblePoint> {
        self.best.as_ref().map(|best| &best.0)
    }

    pub fn take_point(&mut self) -> Option<FeasiblePoint> {
        self.best.take().map(|best| best.0)
    }

    pub fn value(&self) -> Option<&Rational> {
        self.best.as_ref().map(|best| &best.1)
    }

    /// Keeps the point if it is better. Says whether it is feasible and whole.
    pub fn offer(&mut self, values: Vector) -> bool {
        let Ok(point) = verify_point(self.model, values) else { return false };
        if verify_integrality(self.model, &point).is_err() {
            return false;
        }
        let value = self.model.sense.orient(&(point.objective() - &self.model.constant));
        if self.value().is_none_or(|best| value < *best) {
            self.set_bar(&value);
            self.best = Some((point, value));
        }
        true
    }

    fn set_bar(&mut self, value: &Rational) {
        let step = self.step.as_ref().unwrap_or(Rational::ZERO_REF);
        self.cutoff = float_above(&(value - step));
        let (value, step) = (value.to_f64(), step.to_f64());
        if step > 4.0 * TIE * value.abs() {
            self.threshold = self.cutoff + (0.5 * step).min(OVERSHOOT * (value.abs() + step));
            self.give_up = self.threshold;
        } else {
            let size = if value == 0.0 { 1.0 } else { value.abs() };
            (self.threshold, self.give_up) = (value - TIE * size, value + OVERSHOOT * size);
        }
    }

    /// Whether no point whose objective is at least `bound` is better.
    pub fn excludes(&self, bound: &Rational) -> bool {
        self.value().is_some_and(|best| self.rounded_up(bound) >= *best)
    }

    fn rounded_up(&self, bound: &Rational) -> Rational {
        self.step.as_ref().map_or_else(|| bound.clone(), |step| (bound / step).ceil() * step)
    }

    /// A guide: the least objective that a whole point above this relaxation could have.
    pub fn estimate(&self, relaxed: f64) -> f64 {
        let step = self.step.as_ref().map_or(0.0, Rational::to_f64);
        let rounded = (relaxed / step - 1e-6).ceil() * step;
        if rounded.is_finite() { rounded } else { relaxed }
    }

    /// The value, in the user's terms, that no point beats if no open node is below `open`.
    pub fn proved_bound(&self, open: f64) -> Option<Rational> {
        let bound = match (decimal_below(open), self.value()) {
            (Some(bound), Some(best)) => self.rounded_up(&bound).min(best.clone()),
            (Some(bound), None) => self.rounded_up(&bound),
            (None, best) => best.filter(|_| open > 0.0)?.clone(),
        };
        Some(self.model.sense.orient(&bound) + &self.model.constant)
    }

    /// A float of the tightened model in the user's terms.
    pub fn for_display(&self, value: f64) -> Option<f64> {
        let sign = self.model.sense.orient(&Rational::ONE).to_f64();
        value.is_finite().then(|| sign * value + self.model.constant.to_f64())
    }
}

/// A decimal of about ten digits that is not above `value`, if that is finite.
fn decimal_below(value: f64) -> Option<Rational> {
    if value.fract() == 0.0 {
        return whole(value);
    }
    let mut scale = 1.0;
    while scale < 1e18 && (value * scale).abs() < 1e9 {
        scale *= 10.0;
    }
    Some(whole((value * scale).next_down().floor())? / whole(scale)?)
}
