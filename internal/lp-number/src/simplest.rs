//! The simplest fraction near a number, by continued fractions.

use num_bigint::BigInt;
use num_integer::Integer as _;

use crate::Rational;

impl Rational {
    /// The fraction with the smallest denominator that differs from `value` by at most `tolerance`.
    /// Of several integers it is the one nearest to 0. A float means its shortest decimal.
    ///
    /// ```
    /// # use lp_number::Rational;
    /// assert_eq!(Rational::simplest(0.333333333, 1e-9), Rational::new(1, 3));
    /// assert_eq!(Rational::simplest(std::f64::consts::PI, 0.002), Rational::new(22, 7));
    /// ```
    ///
    /// # Panics
    ///
    /// If either argument is NaN or infinite, or the tolerance is negative.
    /// `Rational::try_from` checks a float beforehand.
    #[must_use]
    #[track_caller]
    pub fn simplest(value: impl TryInto<Self>, tolerance: impl TryInto<Self>) -> Self {
        match (value.try_into(), tolerance.try_into()) {
            (Ok(value), Ok(tolerance)) if !tolerance.is_negative() => near(&value, &tolerance),
            _ => panic!("`simplest` needs a finite value, and a finite tolerance of at least 0"),
        }
    }
}

fn near(value: &Rational, tolerance: &Rational) -> Rational {
    let size = value.abs();
    if size <= *tolerance {
        return Rational::ZERO;
    }
    let simplest = between(&(&size - tolerance), &(&size + tolerance));
    if value.is_negative() { -simplest } else { simplest }
}

/// For `0 < lower <= upper`: the terms that their continued fractions share, and then the least
/// integer between what is left of the two.
fn between(lower: &Rational, upper: &Rational) -> Rational {
    let parts = |end: &Rational| (end.parts().0.into_owned(), end.parts().1.into_owned());
    let ((mut a, mut b), (mut c, mut d)) = (parts(lower), parts(upper));
    let (mut before, mut convergent) =
        ((BigInt::ZERO, BigInt::from(1)), (BigInt::from(1), BigInt::ZERO));
    loop {
        let ceiling = a.div_ceil(&b);
        let is_last = &ceiling * &d <= c;
        let term = if is_last { ceiling } else { ceiling - 1 };
        let next = (&term * &convergent.0 + &before.0, &term * &convergent.1 + &before.1);
        if is_last {
            return Rational::from_coprime(next.0, next.1);
        }
        (before, convergent) = (convergent, next);
        // [a/b, c/d] becomes [1 / (c/d - term), 1 / (a/b - term)].
        let (lower_rest, upper_rest) = (a - &term * &b, c - &term * &d);
        (a, b, c, d) = (d, upper_rest, b, lower_rest);
    }
}
