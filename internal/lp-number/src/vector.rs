//! Vectors of exact numbers, kept over one denominator when they are long.
//!
//! Lowest terms cost one long gcd per value, so products and comparisons work on the numerators,
//! and a value is reduced only when it is read.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::long::Long;
use crate::{Rational, lcm};

/// One non-zero of a sparse row or column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// The column in a row, or the row in a column.
    pub index: usize,
    /// The value there.
    pub coefficient: Rational,
}

/// A dense vector.
#[derive(Clone, Debug)]
pub enum Vector {
    /// Each entry in lowest terms.
    Reduced(Vec<Rational>),
    /// Numerators over one denominator.
    Shared(Arc<Shared>),
}

/// Numerators over one denominator, and those entries that have been reduced.
#[derive(Debug)]
pub struct Shared {
    numerators: Vec<Long>,
    /// Positive.
    denominator: Long,
    reduced: Vec<OnceLock<Rational>>,
}

/// A number that can be compared without reducing it.
#[derive(Clone, Debug)]
pub enum Fraction<'a> {
    /// In lowest terms.
    Reduced(Rational),
    /// Perhaps not in lowest terms.
    Unreduced(Quotient<'a>),
}

/// `numerator / (scale * denominator)`, where the scale is a positive integer.
#[derive(Clone, Debug)]
pub struct Quotient<'a> {
    numerator: Cow<'a, Long>,
    scale: Rational,
    denominator: &'a Long,
}

impl Fraction<'_> {
    /// How the number compares with `other`.
    #[inline]
    pub fn compare(&self, other: &Rational) -> Ordering {
        match self {
            Self::Reduced(value) => value.cmp(other),
            Self::Unreduced(quotient) => quotient.compare(other),
        }
    }

    /// The number in lowest terms.
    #[inline]
    pub fn reduce(&self) -> Rational {
        match self {
            Self::Reduced(value) => value.clone(),
            Self::Unreduced(quotient) => {
                let (numerator, denominator) = quotient.parts();
                Rational::from_fraction(&numerator, &denominator)
            }
        }
    }

    /// `self - other`, reduced; the gcd is spared when the two are equal.
    pub fn minus(&self, other: &Rational) -> Rational {
        if self.compare(other).is_eq() { Rational::ZERO } else { self.reduce() - other }
    }
}

impl Quotient<'_> {
    /// The numerator and the positive denominator.
    pub fn parts(&self) -> (BigInt, BigInt) {
        (self.numerator.to_integer(), self.denominator.to_integer() * &*self.scale.parts().0)
    }

    fn compare(&self, other: &Rational) -> Ordering {
        let sign = self.numerator.sign;
        if sign != other.sign() {
            return sign.cmp(&other.sign());
        }
        if let (Some((a, b)), Some((scale, _))) = (other.as_small(), self.scale.as_small())
            && let Some(a) = a.unsigned_abs().checked_mul(scale.unsigned_abs())
        {
            let order = self.numerator.compare_sizes(b.unsigned_abs(), self.denominator, a);
            return if sign.is_lt() { order.reverse() } else { order };
        }
        let ((numerator, denominator), (a, b)) = (self.parts(), other.parts());
        (numerator * &*b).cmp(&(denominator * &*a))
    }
}

impl Vector {
    /// The vector `numerators / denominator`, for a positive denominator.
    pub fn over(numerators: Vec<BigInt>, denominator: BigInt) -> Self {
        // With so short a denominator, sums of reduced values stay in machine words.
        if let Some(denominator) = denominator.to_u16() {
            let unit = Rational::small(1, denominator.into());
            let reduce =
                |n: BigInt| if n.bits() == 0 { Rational::ZERO } else { Rational::from(n) * &unit };
            return Self::Reduced(numerators.into_iter().map(reduce).collect());
        }
        let reduced = vec![OnceLock::new(); numerators.len()];
        Self::shared(numerators, &denominator, reduced)
    }

    fn shared(
        numerators: Vec<BigInt>,
        denominator: &BigInt,
        reduced: Vec<OnceLock<Rational>>,
    ) -> Self {
        let numerators = numerators.into_iter().map(|numerator| Long::new(&numerator)).collect();
        Self::Shared(Arc::new(Shared { numerators, denominator: Long::new(denominator), reduced }))
    }

    /// Whether it has no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of entries.
    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Self::Reduced(values) => values.len(),
            Self::Shared(shared) => shared.numerators.len(),
        }
    }

    /// What one term of a product with this vector costs, in the units of `Rational::work`.
    pub fn work(&self) -> u64 {
        match self {
            Self::Reduced(values) => {
                1 + values.iter().map(Rational::bits).sum::<u64>() / (8 * values.len() as u64 + 1)
            }
            Self::Shared(shared) => 2 + shared.denominator.words.len() as u64 / 16,
        }
    }

    /// The entry in lowest terms.
    #[inline]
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
            Self::Shared(shared) => {
                shared.fraction(Cow::Borrowed(&shared.numerators[index]), Rational::ONE)
            }
        }
    }

    /// How the entry compares with zero.
    #[inline]
    pub fn sign(&self, index: usize) -> Ordering {
        match self {
            Self::Reduced(values) => values[index].sign(),
            Self::Shared(shared) => shared.numerators[index].sign,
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
                let mut used = Vec::with_capacity(terms.size_hint().0);
                used.extend(terms.filter(|term| shared.numerators[term.0].sign.is_ne()));
                shared.dot(&used)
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
                // A counting sort turns the rows that are used into columns.
                let (used, mut ends): (Vec<_>, _) = (used.collect(), vec![0; width + 2]);
                used.iter()
                    .flat_map(|&index| row(index))
                    .for_each(|term| ends[term.index + 2] += 1);
                (0..width).for_each(|column| ends[column + 2] += ends[column + 1]);
                let mut terms = vec![(0, Rational::ZERO_REF); ends[width + 1]];
                for index in used {
                    for term in row(index) {
                        terms[ends[term.index + 1]] = (index, &term.coefficient);
                        ends[term.index + 1] += 1;
                    }
                }
                (0..width)
                    .map(|column| shared.dot(&terms[ends[column]..ends[column + 1]]))
                    .collect()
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
        let multiple = Rational::from(denominator.clone());
        let whole = |value: &Rational| value.times_multiple(&multiple).parts().0.into_owned();
        let numerators = values.iter().map(whole).collect();
        Self::shared(numerators, &denominator, values.into_iter().map(OnceLock::from).collect())
    }
}

impl Shared {
    /// The fraction `numerator / (scale * self.denominator)`.
    fn fraction<'a>(&'a self, numerator: Cow<'a, Long>, scale: Rational) -> Fraction<'a> {
        match numerator.sign {
            Ordering::Equal => Fraction::Reduced(Rational::ZERO),
            _ => Fraction::Unreduced(Quotient { numerator, scale, denominator: &self.denominator }),
        }
    }

    fn dot(&self, terms: &[(usize, &Rational)]) -> Fraction<'_> {
        if terms.is_empty() {
            return Fraction::Reduced(Rational::ZERO);
        }
        let (mut scale, mut longest) = (Rational::ONE, 0);
        for (index, coefficient) in terms {
            scale.cover_denominator(coefficient);
            longest = longest.max(self.numerators[*index].words.len());
        }
        // One word more for a factor, and one for the sign and the carries of many terms.
        let (mut sum, mut rest) = (vec![0; longest + 2], BigInt::ZERO);
        for (index, coefficient) in terms {
            let (factor, numerator) =
                (coefficient.times_multiple(&scale), &self.numerators[*index]);
            match factor.as_small() {
                Some((factor, _)) => numerator.add_multiple_to(&mut sum, factor),
                None => rest += numerator.to_integer() * &*factor.parts().0,
            }
        }
        let sum = Long::from_sum(sum);
        let sum = if rest.bits() == 0 { sum } else { Long::new(&(rest + sum.to_integer())) };
        self.fraction(Cow::Owned(sum), scale)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::from_words;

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
                let (value, near) = (vector.entry(0), &rows[1][0].coefficient);
                assert_eq!(value.compare(near), value.reduce().cmp(near));
                assert_eq!(product.compare(near), expected.cmp(near));
                assert_eq!(columns(&vector), columns(&plain));
            }
        }
    }
}
