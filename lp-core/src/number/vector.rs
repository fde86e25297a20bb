//! Vectors of exact numbers, kept over one denominator when they are long.
//!
//! Lowest terms cost one long gcd per value, so products and comparisons work on the numerators,
//! and a value is reduced only when it is read.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, Sign};
use num_traits::{ToPrimitive, Zero};

use super::gcd::{from_words, word_gcd};
use super::{Rational, lcm};

/// One non-zero of a sparse row or column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    pub index: usize,
    pub coefficient: Rational,
}

/// A dense vector.
#[derive(Clone, Debug)]
pub(crate) enum Vector {
    Reduced(Vec<Rational>),
    Shared(Arc<Shared>),
}

#[derive(Debug)]
pub(crate) struct Shared {
    numerators: Vec<BigInt>,
    /// Positive.
    denominator: BigInt,
    reduced: Vec<OnceLock<Rational>>,
}

/// A number that can be compared without reducing it.
#[derive(Clone, Debug)]
pub(crate) enum Fraction<'a> {
    Reduced(Rational),
    /// A numerator over a positive denominator.
    Unreduced(Box<(Cow<'a, BigInt>, Cow<'a, BigInt>)>),
}

impl Fraction<'_> {
    #[inline]
    pub fn compare(&self, other: &Rational) -> Ordering {
        match self {
            Self::Reduced(value) => value.cmp(other),
            Self::Unreduced(parts) => compare_unreduced(&parts.0, &parts.1, other),
        }
    }

    pub fn reduce(&self) -> Rational {
        match self {
            Self::Reduced(value) => value.clone(),
            Self::Unreduced(parts) => Rational::from_fraction(&parts.0, &parts.1),
        }
    }

    /// `self - other`, reduced; the gcd is spared when the two are equal.
    pub fn minus(&self, other: &Rational) -> Rational {
        if self.compare(other).is_eq() { Rational::ZERO } else { self.reduce() - other }
    }
}

fn compare_unreduced(numerator: &BigInt, denominator: &BigInt, other: &Rational) -> Ordering {
    match (numerator.sign().cmp(&Sign::NoSign), other.sign()) {
        (left, right) if left != right || left.is_eq() => left.cmp(&right),
        _ => {
            let (a, b) = other.parts();
            (numerator * &*b).cmp(&(denominator * &*a))
        }
    }
}

impl Vector {
    /// The vector `numerators / denominator`, for a positive denominator.
    pub fn over(numerators: Vec<BigInt>, denominator: BigInt) -> Self {
        // With so short a denominator, sums of reduced values stay in machine words.
        if let Some(denominator) = denominator.to_u16() {
            let unit = Rational::small(1, denominator.into());
            return Self::Reduced(
                numerators.into_iter().map(|n| Rational::from(n) * &unit).collect(),
            );
        }
        let reduced = vec![OnceLock::new(); numerators.len()];
        Self::Shared(Arc::new(Shared { numerators, denominator, reduced }))
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Reduced(values) => values.len(),
            Self::Shared(shared) => shared.numerators.len(),
        }
    }

    /// What one term of a product with this vector costs, in the units of `Rational::work`.
    pub fn work(&self) -> u64 {
        match self {
            Self::Reduced(_) => 1,
            Self::Shared(shared) => 2 + shared.denominator.bits() / 1024,
        }
    }

    /// The entry in lowest terms.
    pub fn get(&self, index: usize) -> &Rational {
        match self {
            Self::Reduced(values) => &values[index],
            Self::Shared(shared) => {
                shared.reduced[index].get_or_init(|| self.entry(index).reduce())
            }
        }
    }

    /// Every entry in lowest terms.
    pub fn to_vec(&self) -> Vec<Rational> {
        (0..self.len()).map(|index| self.get(index).clone()).collect()
    }

    /// The entry as it is stored.
    #[inline]
    pub fn entry(&self, index: usize) -> Fraction<'_> {
        match self {
            Self::Reduced(values) => Fraction::Reduced(values[index].clone()),
            Self::Shared(shared) => shared.fraction(Cow::Borrowed(&shared.numerators[index]), None),
        }
    }

    /// How the entry compares with zero.
    #[inline]
    pub fn sign(&self, index: usize) -> Ordering {
        match self {
            Self::Reduced(values) => values[index].sign(),
            Self::Shared(shared) => shared.numerators[index].sign().cmp(&Sign::NoSign),
        }
    }

    /// The sum of `coefficient * self[index]` over the terms.
    pub fn dot<'t>(&self, terms: impl Iterator<Item = (usize, &'t Rational)>) -> Fraction<'_> {
        match self {
            Self::Reduced(values) => {
                let mut sum = Rational::ZERO;
                terms.for_each(|(index, coefficient)| sum.add_product(coefficient, &values[index]));
                Fraction::Reduced(sum)
            }
            Self::Shared(shared) => {
                shared.dot(&terms.filter(|term| self.sign(term.0).is_ne()).collect::<Vec<_>>())
            }
        }
    }

    /// The product of a sparse row with this vector.
    pub fn row_product(&self, row: &[Term]) -> Fraction<'_> {
        self.dot(row.iter().map(|term| (term.index, &term.coefficient)))
    }

    /// The sum of `self[i]` times `row(i)`, as a dense row of `width` entries.
    pub fn combine_rows<'t>(
        &self,
        width: usize,
        row: &dyn Fn(usize) -> &'t [Term],
    ) -> Vec<Fraction<'_>> {
        let used = (0..self.len()).filter(|&index| self.sign(index).is_ne());
        match self {
            Self::Reduced(values) => {
                let mut sums = vec![Fraction::Reduced(Rational::ZERO); width];
                for index in used {
                    for term in row(index) {
                        if let Fraction::Reduced(sum) = &mut sums[term.index] {
                            sum.add_product(&term.coefficient, &values[index]);
                        }
                    }
                }
                sums
            }
            Self::Shared(shared) => {
                let mut columns = vec![Vec::new(); width];
                for index in used {
                    for term in row(index) {
                        columns[term.index].push((index, &term.coefficient));
                    }
                }
                columns.iter().map(|column| shared.dot(column)).collect()
            }
        }
    }
}

impl From<Vec<Rational>> for Vector {
    /// Long values are put over one denominator, if they nearly share one as a basic solution does.
    fn from(values: Vec<Rational>) -> Self {
        if values.iter().all(|value| value.as_small().is_some()) {
            return Self::Reduced(values);
        }
        let longest = values.iter().map(|value| value.parts().1.bits()).max().unwrap_or(0);
        let mut denominator = BigInt::from(1);
        for value in &values {
            denominator = lcm(&denominator, &value.parts().1);
            if denominator.bits() > 8 * longest + 256 {
                return Self::Reduced(values);
            }
        }
        let numerators = values.iter().map(|value| scaled(value, &denominator)).collect();
        let reduced = values.into_iter().map(OnceLock::from).collect();
        Self::Shared(Arc::new(Shared { numerators, denominator, reduced }))
    }
}

/// `value * multiple`, where `multiple` is a multiple of the value's denominator.
fn scaled(value: &Rational, multiple: &BigInt) -> BigInt {
    let (numerator, denominator) = value.parts();
    &*numerator * (multiple / &*denominator)
}

impl Shared {
    /// The fraction `numerator / (scale * self.denominator)`.
    fn fraction<'a>(&'a self, numerator: Cow<'a, BigInt>, scale: Option<BigInt>) -> Fraction<'a> {
        if numerator.is_zero() {
            return Fraction::Reduced(Rational::ZERO);
        }
        let own = &self.denominator;
        let denominator = scale.map_or(Cow::Borrowed(own), |scale| Cow::Owned(scale * own));
        Fraction::Unreduced(Box::new((numerator, denominator)))
    }

    fn dot(&self, terms: &[(usize, &Rational)]) -> Fraction<'_> {
        let (sum, scale) = self.dot_in_words(terms).unwrap_or_else(|| {
            let scale = terms.iter().fold(1.into(), |scale, term| lcm(&scale, &term.1.parts().1));
            let products = terms.iter().map(|(i, a)| scaled(a, &scale) * &self.numerators[*i]);
            (products.sum(), scale)
        });
        self.fraction(Cow::Owned(sum), Some(scale))
    }

    /// The sum and its scale, in place, if the coefficients scale to machine words.
    fn dot_in_words(&self, terms: &[(usize, &Rational)]) -> Option<(BigInt, BigInt)> {
        let (mut scale, mut words) = (1_u64, 0);
        for (index, coefficient) in terms {
            let denominator = coefficient.as_small()?.1.unsigned_abs();
            scale = scale.checked_mul(denominator / word_gcd(scale, denominator))?;
            words = words.max(self.numerators[*index].iter_u64_digits().len());
        }
        // One word more for the factor and one for the carries of many terms.
        let (mut gains, mut losses) = (vec![0; words + 2], vec![0; words + 2]);
        for (index, coefficient) in terms {
            let (a, b) = coefficient.as_small()?;
            let factor = a.unsigned_abs().checked_mul(scale / b.unsigned_abs())?;
            let value = &self.numerators[*index];
            let is_gain = (a < 0) == (value.sign() == Sign::Minus);
            add_multiple(if is_gain { &mut gains } else { &mut losses }, value, factor);
        }
        Some((BigInt::from(from_words(&gains)) - BigInt::from(from_words(&losses)), scale.into()))
    }
}

/// Adds `|value| * factor` to the little-endian `sum`, which has room for it.
fn add_multiple(sum: &mut [u64], value: &BigInt, factor: u64) {
    let (low, high) = sum.split_at_mut(value.iter_u64_digits().len());
    let mut carry = 0;
    for (word, digit) in low.iter_mut().zip(value.iter_u64_digits()) {
        carry += u128::from(*word) + u128::from(digit) * u128::from(factor);
        *word = carry as u64;
        carry >>= 64;
    }
    for word in high {
        carry += u128::from(*word);
        *word = carry as u64;
        carry >>= 64;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn long(rng: &mut fastrand::Rng) -> BigInt {
        let words: Vec<u64> = (0..rng.usize(0..4)).map(|_| rng.u64(..)).collect();
        BigInt::from(from_words(&words)) * rng.i8(-1..=1)
    }

    #[test]
    fn products_over_one_denominator_equal_the_reduced_ones() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..400 {
            let denominator = BigInt::from(long(&mut rng).magnitude().clone()) + rng.u8(1..);
            let shared = Vector::over((0..4).map(|_| long(&mut rng)).collect(), denominator);
            let plain = Vector::Reduced(shared.to_vec());
            let most = [10, i64::MAX][rng.usize(..2)];
            let mut term = |index| {
                let coefficient = Rational::new(rng.i64(-most..most), rng.i64(1..most));
                Term { index, coefficient }
            };
            let rows: Vec<Vec<Term>> = (0..4).map(|_| (0..4).map(&mut term).collect()).collect();
            let columns = |vector: &Vector| -> Vec<Rational> {
                vector.combine_rows(4, &|i| &rows[i]).iter().map(Fraction::reduce).collect()
            };
            let expected = plain.row_product(&rows[0]).reduce();
            for vector in [shared.clone(), Vector::from(shared.to_vec())] {
                let product = vector.row_product(&rows[0]);
                assert_eq!(product.reduce(), expected);
                assert!(product.compare(&expected).is_eq());
                assert!(product.compare(&(&expected + 1)).is_lt());
                assert_eq!(product.minus(&Rational::ONE), &expected - 1);
                assert_eq!(columns(&vector), columns(&plain));
            }
        }
    }
}
