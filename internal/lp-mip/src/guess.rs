//! Guessing the short fractions that floats stand for. Whoever uses a guess checks it.

use lp_number::Rational;

use crate::rounding::{floor, round};

/// The relative error that a float solve of a small, tame system stays within.
const NOISE: f64 = 1e-12;

/// Past this common denominator, noise would pass for a fraction.
const LONGEST_DENOMINATOR: f64 = 1e7;

/// The least `q <= most` among the denominators of the continued fraction of `value` for which
/// `value` is within `noise` of a multiple of `1 / q`.
pub(crate) fn denominator(value: f64, noise: f64, most: f64) -> Option<f64> {
    let (mut rest, mut previous, mut current) = (value, 0.0, 1.0);
    while current <= most && current * noise < 0.01 {
        if (value * current - round(value * current)).abs() <= current * noise {
            return Some(current);
        }
        rest = 1.0 / (rest - floor(rest));
        (previous, current) = (current, floor(rest) * current + previous);
    }
    None
}

/// Guesses the entries of one basic solution, which tend to share a denominator.
pub(crate) struct Guesser {
    denominator: f64,
}

impl Guesser {
    pub fn new() -> Self {
        Self { denominator: 1.0 }
    }

    pub fn guess(&mut self, value: f64) -> Option<Rational> {
        if value == 0.0 {
            return Some(Rational::ZERO);
        }
        let extended = |shared: f64| {
            let noise = NOISE * (value.abs() + 10.0) * shared;
            Some(shared * denominator(value * shared, noise, LONGEST_DENOMINATOR / shared)?)
        };
        self.denominator = extended(self.denominator).or_else(|| extended(1.0))?;
        Some(Rational::new(round(value * self.denominator) as i64, self.denominator as i64))
    }
}
