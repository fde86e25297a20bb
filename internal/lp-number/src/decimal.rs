//! Which fractions are decimals.

use num_bigint::BigInt;

use crate::Rational;

impl Rational {
    /// The number of places that the decimal has, or `None` if it never ends.
    #[doc(hidden)]
    pub fn decimal_places(&self) -> Option<u32> {
        if let Some((_, denominator)) = self.as_small() {
            let twos = denominator.trailing_zeros();
            let fives = (denominator >> twos).ilog(5);
            return (5_i64.pow(fives) << twos == denominator).then_some(twos.max(fives));
        }
        let denominator = self.parts().1;
        let twos = u32::try_from(denominator.trailing_zeros()?).ok()?;
        let odd = &*denominator >> twos;
        // Powers of 5 are over two bits apart, so the length tells which one this could be.
        let fives = (odd.bits() as f64 / 5_f64.log2()) as u32;
        (BigInt::from(5).pow(fives) == odd).then_some(twos.max(fives))
    }
}
