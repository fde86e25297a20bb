//! A decimal so long that it was probably rounded, and the numbers that it may have been.

use num_rational::BigRational;

use crate::model::Interval;
use crate::number::Rational;

/// Shorter decimals, such as prices, are taken to be meant as written.
const LEAST_DIGITS: u32 = 9;

/// A number with a finite decimal of [`LEAST_DIGITS`] or more significant digits, that is no integer.
pub(super) struct LongDecimal<'a> {
    value: &'a Rational,
    places: u32,
}

impl<'a> LongDecimal<'a> {
    pub fn of(value: &'a Rational) -> Option<Self> {
        let places = value.decimal_places().filter(|&places| places > 0)?;
        let digits = value.abs() * Rational::power_of_ten(places);
        (digits >= Rational::power_of_ten(LEAST_DIGITS - 1)).then_some(Self { value, places })
    }

    /// How far below and above it a number can lie that is rounded or cut off to it, either directly
    /// or by way of the nearest `f64`. The ends themselves are left out.
    pub fn margins(&self) -> [Rational; 2] {
        let (size, unit) = (self.value.abs(), Rational::ONE / Rational::power_of_ten(self.places));
        let (mut inward, mut outward) = (&unit / 2, unit.clone());
        let float = size.to_f64();
        let exact = [float.next_down(), float, float.next_up()]
            .map(|float| BigRational::from_float(float).map(Rational::from));
        if let [Some(previous), Some(float), Some(next)] = exact
            && (&size - &float).abs() < unit
        {
            inward = inward.max(&size - (previous + &float) / 2);
            outward = outward.max((next + &float) / 2 - &size);
        }
        if self.value.is_negative() { [outward, inward] } else { [inward, outward] }
    }

    /// The simplest fraction within the margins, if it is another number and much shorter.
    ///
    /// `p/q` is much shorter if `q` fits a word and `q² w <= 3/2000`, where `w` is the margins' sum.
    /// It then saves about three digits, and about one random decimal in 2,000 has such a fraction.
    /// Any simpler one is `1/q² > w` away, and by Legendre's theorem `p/q` is a convergent of the
    /// continued fraction. Its error exceeds `1 / ((a + 2) q²)`, so the next term `a` is over 600.
    pub fn fraction(&self) -> Option<Rational> {
        let (mut before, mut convergent) =
            ([Rational::ONE, Rational::ZERO], [self.value.floor(), Rational::ONE]);
        let mut rest = self.value - &convergent[0];
        while convergent[1].to_i64().is_some() {
            let inverse = Rational::ONE.checked_div(&rest)?;
            let term = inverse.floor();
            if term > 600 {
                let ([below, above], [p, q]) = (self.margins(), &convergent);
                if q * q * (&below + &above) * 2000 > 3 {
                    return None;
                }
                let error = p / q - self.value;
                if -below < error && error < above {
                    return Some(p / q);
                }
            }
            let next = [0, 1].map(|part| &term * &convergent[part] + &before[part]);
            (before, convergent, rest) = (convergent, next, inverse - term);
        }
        None
    }
}

pub(super) fn is_long(number: &Rational) -> bool {
    LongDecimal::of(number).is_some()
}

pub(super) fn has_long_end(limits: &Interval) -> bool {
    limits.lower.iter().chain(&limits.upper).any(is_long)
}

/// How far below and above a datum its unrounded value may lie.
pub(super) fn margins(number: &Rational) -> [Rational; 2] {
    LongDecimal::of(number).map_or_else(Default::default, |long| long.margins())
}
