//! Guessing the short fractions that floats stand for. Every guess is checked by its user.

use lp_number::Rational;

/// The relative error that a float solve of a small, tame system stays within.
const NOISE: f64 = 1e-12;

/// Past this common denominator, noise would pass for a fraction.
const LONGEST_DENOMINATOR: f64 = 1e7;

/// Guesses the entries of one basic solution, which share a denominator.
pub(super) struct Guesser {
    denominator: f64,
}

impl Guesser {
    pub fn new() -> Self {
        Self { denominator: 1.0 }
    }

    /// The first convergent of the continued fraction that is within the noise of `value`.
    pub fn guess(&mut self, value: f64) -> Option<Rational> {
        if value == 0.0 {
            return Some(Rational::ZERO);
        }
        let scaled = value * self.denominator;
        let noise = NOISE * (scaled.abs() + 10.0 * self.denominator);
        let (mut rest, mut previous, mut factor) = (scaled, 0.0, 1.0);
        while factor * self.denominator <= LONGEST_DENOMINATOR && factor * noise < 0.01 {
            let numerator = (scaled * factor).round();
            if (scaled * factor - numerator).abs() <= factor * noise {
                self.denominator *= factor;
                return Some(Rational::new(numerator as i64, self.denominator as i64));
            }
            rest = 1.0 / (rest - rest.floor());
            (previous, factor) = (factor, rest.floor() * factor + previous);
        }
        None
    }
}

/// All the values as short fractions, if each is near one.
pub(super) fn fractions(values: &[f64]) -> Option<Vec<Rational>> {
    let mut guesser = Guesser::new();
    values.iter().map(|&value| guesser.guess(value)).collect()
}
