//! Sums of multiples of fractions that share one long denominator, worked out on the numerators.

use std::borrow::Cow;

use crate::fraction::Fraction;
use crate::long::Long;
use crate::product::product;
use crate::rational::Rational;
use crate::sum::{Sum, lacking_factor};

/// `(multiples / scale + rest) / denominator`
pub(crate) struct SharedSum<'a> {
    denominator: &'a Long,
    multiples: Vec<(&'a Long, i128)>,
    /// Positive. Each factor in `multiples` is a word times a divisor of this, so it cannot overflow.
    scale: i64,
    /// The terms that would take the scale past a word.
    rest: Option<Sum>,
}

impl<'a> SharedSum<'a> {
    pub fn new(denominator: &'a Long) -> Self {
        Self { denominator, multiples: Vec::new(), scale: 1, rest: None }
    }

    /// Adds `coefficient * numerator`, and returns the work if it did much.
    #[inline]
    pub fn add(&mut self, numerator: &'a Long, coefficient: &Rational) -> Option<u64> {
        if numerator.sign.is_eq() {
            return None;
        }
        match coefficient.as_small() {
            Some((a, b)) if b == self.scale => self.multiples.push((numerator, a.into())),
            Some((a, b)) if self.cover(b) => {
                self.multiples.push((numerator, i128::from(a) * i128::from(self.scale / b)));
            }
            _ => {
                let (a, b) = coefficient.parts();
                let term = (product(&numerator.to_integer(), &a), b.into_owned());
                return Some(self.rest.get_or_insert(Sum::ZERO).add_long(term));
            }
        }
        None
    }

    /// Makes the scale a multiple of `denominator`, if that fits.
    #[inline]
    fn cover(&mut self, denominator: i64) -> bool {
        let lacking = lacking_factor(self.scale, denominator);
        let Some(scale) = self.scale.checked_mul(lacking) else { return false };
        if lacking > 1 {
            for (_, factor) in &mut self.multiples {
                *factor *= i128::from(lacking);
            }
        }
        self.scale = scale;
        true
    }

    /// What taking the total costs.
    pub fn work(&self) -> u64 {
        1 + (self.multiples.len() * (2 + self.denominator.words.len() / 8)) as u64
    }

    /// The total. The sum begins again at 0.
    pub fn take_total(&mut self) -> Fraction<'a> {
        let mut sum =
            if self.multiples.is_empty() { Long::ZERO } else { Long::combination(&self.multiples) };
        let mut scale = Rational::small(self.scale, 1);
        if let Some(mut rest) = self.rest.take() {
            rest.add_long((sum.to_integer(), self.scale.into()));
            let (numerator, denominator) = rest.into_parts();
            (sum, scale) = (Long::new(&numerator), denominator.into());
        }
        self.multiples.clear();
        self.scale = 1;
        Fraction::new(Cow::Owned(sum), scale, self.denominator)
    }
}
