//! Gomory's mixed-integer cuts, derived in floating point so that they hold for the exact data
//! (Cook, Dash, Fukasawa and Goycoolea, 2009).
//!
//! Any multiples of the rows give a true equation. Measured from its bounds every variable is at
//! least 0, so lowering a coefficient or raising the right side keeps an inequality true, and each
//! rounding below errs that way.

use super::domain::{Domain, whole};
use super::pricing::least_product;
use super::sketch::{LARGEST, Range, Sketch, WHOLE_FLOATS, above, sum_error};
use lp_number::{Rational, Term};
use lp_proof::Problem;

/// A right side nearer than this to an integer gives a weak cut, and magnifies errors.
pub(super) const LEAST_FRACTION: f64 = 0.01;

/// Covers a few roundings, each magnified by at most `1 / LEAST_FRACTION`.
const ROUNDING_MARGIN: f64 = 1e-12;

/// Coefficients are multiples of the largest over this. It has many divisors, so that simple ratios
/// stay exact.
const GRID: f64 = 720_720.0 * 1024.0;

/// A coefficient below this share of the largest would only trouble the simplex.
const SMALLEST_SHARE: f64 = 1e-6;

/// A cut must pass at least this far from the point, or the simplex would hardly move.
const LEAST_DEPTH: f64 = 1e-4;

/// `terms <= most`, which every whole point of the domain meets.
pub(super) struct Cut {
    pub terms: Vec<Term>,
    pub most: Rational,
    /// How far the point is on the wrong side.
    pub depth: f64,
}

/// A variable or a row's activity.
#[derive(Clone, Copy)]
struct Quantity {
    range: Range,
    is_whole: bool,
    /// At the point to cut off.
    value: f64,
}

impl Quantity {
    /// The nearer end, and the sign of a move from it into the range.
    fn nearer_end(self) -> (f64, f64) {
        let Range { lower, upper } = self.range;
        if self.value - lower <= upper - self.value { (lower, 1.0) } else { (upper, -1.0) }
    }
}

/// Cuts off one point.
pub(super) struct Separator<'a> {
    sketch: &'a Sketch,
    /// The variables, and then the rows.
    quantities: Vec<Quantity>,
    width: usize,
}

impl<'a> Separator<'a> {
    /// `value` gives the point's variables and then its rows' activities.
    pub fn new(
        model: &Problem,
        sketch: &'a Sketch,
        domain: &Domain,
        value: &dyn Fn(usize) -> f64,
    ) -> Self {
        let width = domain.ranges.len();
        let quantity = |at: usize| {
            let Some(row) = at.checked_sub(width).map(|row| &model.rows[row]) else {
                let (range, is_whole) = (domain.ranges[at], sketch.is_integer[at]);
                return Quantity { range, is_whole, value: value(at) };
            };
            let is_whole = (row.terms.iter())
                .all(|term| sketch.is_integer[term.index] && term.coefficient.is_integer());
            // A whole activity's sides have been rounded, so their enclosure is whole too.
            let is_kept = sketch.sides[at - width] != Range::FREE;
            let range = if is_kept { Range::around(&row.sides) } else { Range::FREE };
            Quantity { range, is_whole, value: value(at) }
        };
        Self { sketch, quantities: (0..width + model.rows.len()).map(quantity).collect(), width }
    }

    /// The deep cuts that come from shrinking a large coefficient, as in `x <= 1000 y` for a binary
    /// `y` and an `x` that never passes 40.
    pub fn tightened_rows(&self) -> Vec<Cut> {
        let sides = self.quantities[self.width..].iter().map(|row| row.range).enumerate();
        let sides =
            sides.flat_map(|(row, sides)| [(row, 1.0, sides.upper), (row, -1.0, -sides.lower)]);
        sides.filter_map(|(row, sign, most)| self.tightened_row(row, sign, most)).collect()
    }

    /// `sign · row <= most` says that the terms together fall short of their greatest values by some
    /// excess. One step of a whole variable need count for no more than that.
    fn tightened_row(&self, row: usize, sign: f64, most: f64) -> Option<Cut> {
        let terms = || self.sketch.rows.line(row).iter().map(|&(at, a)| (at, sign * a));
        let greatest = |at: usize, coefficient: f64| {
            let range = self.quantities[at].range;
            coefficient * if coefficient > 0.0 { range.upper } else { range.lower }
        };
        let size = terms().map(|(at, a)| greatest(at, a).abs()).sum::<f64>() + most.abs();
        let error = above(sum_error(terms().len(), size));
        let excess = terms().map(|(at, a)| greatest(at, a)).sum::<f64>() - most - error;
        let shrinks = |at: usize, a: f64| self.quantities[at].is_whole && a.abs() > above(excess);
        if !(excess > 0.0 && terms().any(|(at, a)| shrinks(at, a))) {
            return None;
        }
        let (mut sums, mut most) = (vec![(0.0, 0.0); self.width], error - excess);
        for (at, a) in terms() {
            let coefficient = if shrinks(at, a) { excess.copysign(a) } else { a };
            sums[at] = (coefficient, sum_error(1, coefficient.abs()));
            most += greatest(at, coefficient);
        }
        self.on_grid(&sums, above(most + error))
    }

    /// The cut from the sum of the rows times `multipliers`, if it is deep enough.
    pub fn cut(&self, multipliers: &[f64]) -> Option<Cut> {
        // The equation `(λᵀA)·x − λ·r = 0`, each coefficient with its possible error.
        let mut equation = vec![(0.0, 0.0); self.quantities.len()];
        for (row, &multiplier) in multipliers.iter().enumerate() {
            let is_bounded = self.quantities[self.width + row].range != Range::FREE;
            if is_bounded && (ROUNDING_MARGIN..LARGEST).contains(&multiplier.abs()) {
                self.sketch.add_row(row, multiplier, &mut equation);
                equation[self.width + row].0 = -multiplier;
            }
        }
        self.sketch.sizes_to_errors(&mut equation[..self.width]);
        let (coefficients, most) = self.round(&equation)?;

        let mut sums = vec![(0.0, 0.0); self.width];
        for (at, &coefficient) in coefficients.iter().enumerate().filter(|entry| *entry.1 != 0.0) {
            match at.checked_sub(self.width) {
                None => sums[at] = (coefficient, coefficient.abs()),
                Some(row) => self.sketch.add_row(row, coefficient, &mut sums),
            }
        }
        self.sketch.sizes_to_errors(&mut sums);
        self.on_grid(&sums, most)
    }

    /// Mixed-integer rounding: a coefficient for each quantity, and the most that their sum can be.
    fn round(&self, equation: &[(f64, f64)]) -> Option<(Vec<f64>, f64)> {
        let used = || {
            let all = equation.iter().zip(&self.quantities).enumerate();
            all.filter(|(_, (entry, _))| **entry != (0.0, 0.0))
        };
        let (mut side, mut size) = (0.0, 0.0);
        for (_, (&(coefficient, error), quantity)) in used() {
            let end = quantity.nearer_end().0;
            side += error * end.abs() - coefficient * end;
            size += (coefficient.abs() + error) * end.abs();
        }
        let side = above(side + sum_error(2 * equation.len(), size));
        let fraction = side - side.floor();
        if !(LEAST_FRACTION..1.0 - LEAST_FRACTION).contains(&fraction) {
            return None;
        }

        let (mut coefficients, mut most, mut size) =
            (vec![0.0; equation.len()], side.floor(), side.abs() + 1.0);
        for (at, (&(coefficient, error), quantity)) in used() {
            let (end, sign) = quantity.nearer_end();
            let low = -above(error - sign * coefficient);
            let excess = low - low.floor() - fraction;
            let rounded = match quantity.is_whole {
                _ if quantity.range.width() == 0.0 => continue,
                true if excess < -ROUNDING_MARGIN => low.floor(),
                true => {
                    let rounded = low.floor() + excess.max(0.0) / (1.0 - fraction);
                    rounded - ROUNDING_MARGIN * (1.0 + rounded.abs())
                }
                false if low >= 0.0 => continue,
                false => low.min(-1.0 / LARGEST) / (1.0 - fraction) * (1.0 + ROUNDING_MARGIN),
            };
            coefficients[at] = sign * rounded;
            (most, size) = (most + sign * rounded * end, size + (rounded * end).abs());
        }
        Some((coefficients, above(most + sum_error(equation.len(), size))))
    }

    /// Moves each coefficient to a short fraction, and pays for the move on the right side.
    fn on_grid(&self, sums: &[(f64, f64)], most: f64) -> Option<Cut> {
        let largest = sums.iter().fold(0.0, |largest, sum| sum.0.abs().max(largest));
        let scale = Some(GRID / largest).filter(|scale| (1e-9..1e18).contains(scale))?;
        let mut most = above(most * scale);
        let (mut terms, mut size, mut activity, mut norm) = (Vec::new(), most.abs(), 0.0, 0.0);
        for (index, &(sum, error)) in sums.iter().enumerate().filter(|entry| entry.1.1 > 0.0) {
            let (quantity, sum) = (self.quantities[index], sum * scale);
            let error = above(error * scale + f64::EPSILON * (sum.abs() + GRID * SMALLEST_SHARE));
            let price =
                |to: f64| -least_product(sum - to - error, sum - to + error, quantity.range);
            // Towards this side a move costs nothing at the point.
            let sign = quantity.nearer_end().1;
            let (near, safe) = match sum.abs() < GRID * SMALLEST_SHARE {
                true => (0.0, -sign * (GRID * SMALLEST_SHARE + 1.0).ceil()),
                false => (sum.round(), sign * (sign * sum - error).floor()),
            };
            let waste = price(near) - (near - sum) * quantity.value;
            let allowed = if near == 0.0 { 0.1 * LEAST_DEPTH * GRID } else { 1.0 };
            let coefficient = if waste <= allowed { near } else { safe };
            (most, size) = (most + price(coefficient), size + price(coefficient).abs());
            if coefficient != 0.0 {
                activity += coefficient * quantity.value;
                norm += coefficient * coefficient;
                terms.push(Term { index, coefficient: whole(coefficient)? / GRID as i64 });
            }
        }
        let most = above(most + sum_error(sums.len(), size)).ceil();
        let depth = (activity - most) / norm.sqrt();
        let most = whole(most).filter(|_| depth >= LEAST_DEPTH && most.abs() < WHOLE_FLOATS)?;
        Some(Cut { terms, most: most / GRID as i64, depth })
    }
}
