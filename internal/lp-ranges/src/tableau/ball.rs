//! Floating-point numbers with a bound on their error.

use lp_exact::Estimate;
use lp_number::Rational;

/// Far above the relative error of an [`Estimate`], or of a few operations in a row.
pub(super) const ROUNDING: f64 = 64.0 * f64::EPSILON;

/// Far above what underflow can lose in a few operations.
pub(super) const UNDERFLOW: f64 = 1e-290;

/// Sizes beyond 2 to this power, or below its inverse, are only bounded.
const LARGEST_EXPONENT: i64 = 300;

/// A number within `radius` of `middle`. Overflow leaves a radius that is infinite or NaN.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ball {
    pub middle: f64,
    pub radius: f64,
}

impl Ball {
    pub fn exactly(middle: f64) -> Self {
        Self { middle, radius: 0.0 }
    }

    /// Its middle has the sign of the number.
    pub fn of(value: &Rational) -> Self {
        Self::around(Estimate::of(value))
    }

    pub fn around(estimate: Estimate) -> Self {
        let exponent = estimate.exponent().unwrap_or(0);
        let middle =
            estimate.to_f64(exponent.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT) - exponent);
        let error = match exponent {
            _ if exponent > LARGEST_EXPONENT => f64::INFINITY,
            _ if exponent < -LARGEST_EXPONENT => 1.0,
            _ => ROUNDING,
        };
        Self { middle, radius: error * middle.abs() }
    }

    /// Whether it is exactly 0.
    pub fn is_zero(self) -> bool {
        self.middle == 0.0 && self.radius == 0.0
    }

    /// Whether its sign is certain, and not that of 0.
    pub fn has_sign(self) -> bool {
        self.middle.abs() > self.radius
    }

    pub fn negated(self) -> Self {
        Self { middle: -self.middle, ..self }
    }

    /// Adds `a * b`.
    ///
    /// `|ab − ãb̃| ≤ |ã| rb + ra (|b̃| + rb)`, and each of the two roundings errs by at most `ε` times
    /// its result. The last factor makes up for rounding that bound.
    pub fn add_product(&mut self, a: Self, b: Self) {
        let product = a.middle * b.middle;
        self.middle += product;
        let inherited = a.middle.abs() * b.radius + a.radius * (b.middle.abs() + b.radius);
        let own = f64::EPSILON * (product.abs() + self.middle.abs()) + UNDERFLOW;
        self.radius = (self.radius + inherited + own) * (1.0 + ROUNDING);
    }

    /// No less than the number.
    pub fn upper(self) -> f64 {
        let upper = self.middle + self.radius;
        if upper.is_finite() { upper + ROUNDING * upper.abs() } else { f64::INFINITY }
    }

    /// No more than the number.
    pub fn lower(self) -> f64 {
        -self.negated().upper()
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    fn exact(float: f64) -> Rational {
        let (mantissa, exponent, sign) = num_traits::float::FloatCore::integer_decode(float);
        let power = Rational::from(BigInt::from(1) << exponent.unsigned_abs());
        let whole = Rational::from(mantissa) * sign;
        if exponent < 0 { whole / power } else { whole * power }
    }

    #[test]
    fn a_sum_of_products_stays_in_its_ball_at_any_size() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let most = [1, 30, 200][rng.usize(..3)];
            let mut number = || {
                let power: Rational = format!("1e{}", rng.i32(-most..most)).parse().unwrap();
                Rational::new(rng.i64(..), rng.u64(1..)) * power
            };
            let (a, b, c) = (number(), number(), number());
            let (mut ball, mut sum) = (Ball::default(), Rational::ZERO);
            // The last product cancels the first.
            for (a, b) in [(&a, &b), (&b, &c), (&-(&a * &b / &c), &c)] {
                assert_eq!(Ball::of(a).middle > 0.0, a.is_positive());
                ball.add_product(Ball::of(a), Ball::of(b));
                sum.add_product(a, b);
                assert!(ball.lower() == f64::NEG_INFINITY || exact(ball.lower()) <= sum);
                assert!(ball.upper() == f64::INFINITY || sum <= exact(ball.upper()));
            }
        }
    }
}
