//! Vectors of exact numbers, kept over one denominator when they are long.
//!
//! Lowest terms cost one long gcd per value, so products and comparisons work on the numerators,
//! and a value is reduced only when it is read.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::convert::Infallible;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::fraction::Fraction;
use crate::gcd::quick_gcd;
use crate::lazy::Lazy;
use crate::long::Long;
use crate::product::product;
use crate::rational::Rational;
use crate::shared_sum::SharedSum;
use crate::sparse::Compressed;
use crate::sum::Sum;

/// Denominators that differ by factors of more bits than this are kept apart.
const UNRELATED_BITS: u64 = 1 << 16;

/// Is told now and then of the work done, in the units of `Rational::work`. Its error stops the work.
pub type Poll<'a, E> = &'a mut dyn FnMut(u64) -> Result<(), E>;

fn never_stop(_work: u64) -> Result<(), Infallible> {
    Ok(())
}

/// One non-zero of a sparse row or column.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The column in a row, or the row in a column.
    pub index: usize,
    /// The value there.
    pub coefficient: Rational,
}

/// Adds up the terms of each variable, in the place of its first, and drops those that are zero.
pub fn merge_terms(terms: &mut Vec<Term>) {
    // Most rows are in order or short, and show that they repeat nothing without being sorted.
    let is_new = |at: usize| terms[..at].iter().all(|earlier| earlier.index != terms[at].index);
    let is_distinct = terms.is_sorted_by(|a, b| a.index < b.index)
        || (terms.len() <= 16 && (1..terms.len()).all(is_new));
    if !is_distinct {
        let mut order: Vec<(usize, usize)> = terms.iter().map(|term| term.index).zip(0..).collect();
        order.sort_unstable();
        for same in order.chunk_by(|a, b| a.0 == b.0) {
            for &(_, later) in &same[1..] {
                let coefficient = std::mem::take(&mut terms[later].coefficient);
                terms[same[0].1].coefficient += coefficient;
            }
        }
    }
    terms.retain(|term| !term.coefficient.is_zero());
}

/// A dense vector.
#[derive(Clone, Debug)]
pub enum Vector {
    /// Each entry in lowest terms.
    Reduced(Vec<Rational>),
    /// Numerators over one denominator.
    Shared(Arc<Shared>),
    /// Long entries that have no denominator in common, and are not yet in lowest terms.
    Separate(Vec<Lazy>),
}

/// Numerators over one denominator, and those entries that have been reduced.
#[derive(Debug)]
pub struct Shared {
    numerators: Vec<Long>,
    /// Positive.
    denominator: Long,
    reduced: Vec<OnceLock<Rational>>,
}

impl Vector {
    /// The vector `numerators / denominator`, for a denominator of either sign.
    ///
    /// # Panics
    /// If the denominator is zero.
    pub fn over(mut numerators: Vec<BigInt>, mut denominator: BigInt) -> Self {
        assert!(!denominator.is_zero(), "attempt to divide by zero");
        // Every comparison takes an entry's sign to be that of its numerator.
        if denominator.is_negative() {
            numerators = numerators.into_iter().map(|numerator| -numerator).collect();
            denominator = -denominator;
        }
        // With so short a denominator, sums of reduced values mostly stay in machine words.
        if let Some(denominator) = denominator.to_i64().filter(|&short| short < 1 << 40) {
            let (unit, mut values) =
                (Rational::small(1, denominator), Vec::with_capacity(numerators.len()));
            for numerator in numerators {
                values.push(if numerator.is_zero() {
                    Rational::ZERO
                } else {
                    Rational::from(numerator) * &unit
                });
            }
            return Self::Reduced(values);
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
            Self::Separate(values) => values.len(),
            Self::Shared(shared) => shared.numerators.len(),
        }
    }

    /// The first `count` entries.
    pub fn head(&self, count: usize) -> Self {
        match self {
            Self::Reduced(values) => Self::Reduced(values[..count].to_vec()),
            Self::Separate(values) => Self::Separate(values[..count].to_vec()),
            Self::Shared(shared) => Self::Shared(Arc::new(Shared {
                numerators: shared.numerators[..count].to_vec(),
                denominator: shared.denominator.clone(),
                reduced: shared.reduced[..count].to_vec(),
            })),
        }
    }

    /// What one term of a product with this vector costs, in the units of `Rational::work`.
    pub fn work(&self) -> u64 {
        match self {
            Self::Reduced(values) => {
                1 + values.iter().map(Rational::bits).sum::<u64>() / (8 * values.len() as u64 + 1)
            }
            Self::Separate(values) => {
                1 + values.iter().map(|value| value.parts().1.bits()).max().unwrap_or(0) / 8
            }
            Self::Shared(shared) => 2 + shared.denominator.words.len() as u64 / 16,
        }
    }

    /// The entry in lowest terms.
    #[inline]
    pub fn get(&self, index: usize) -> &Rational {
        match self {
            Self::Reduced(values) => &values[index],
            Self::Separate(values) => values[index].get(),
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
            Self::Separate(values) => values[index].to_fraction(),
            Self::Shared(shared) => Fraction::new(
                Cow::Borrowed(&shared.numerators[index]),
                Rational::ONE,
                &shared.denominator,
            ),
        }
    }

    /// How the entry compares with zero.
    #[inline]
    pub fn sign(&self, index: usize) -> Ordering {
        match self {
            Self::Reduced(values) => values[index].sign(),
            Self::Separate(values) => values[index].sign(),
            Self::Shared(shared) => shared.numerators[index].sign,
        }
    }

    /// The sum of `coefficient * self[index]` over the terms.
    pub fn dot<'t>(&self, terms: impl Iterator<Item = (usize, &'t Rational)>) -> Fraction<'_> {
        let Ok(sum) = self.try_dot(terms, &mut never_stop);
        sum
    }

    /// [`dot`](Self::dot), which `poll` can stop.
    pub fn try_dot<'t, E>(
        &self,
        terms: impl Iterator<Item = (usize, &'t Rational)>,
        poll: Poll<E>,
    ) -> Result<Fraction<'_>, E> {
        if let Self::Shared(shared) = self {
            let mut sum = SharedSum::new(&shared.denominator);
            for (index, coefficient) in terms {
                sum.add(&shared.numerators[index], coefficient).map_or(Ok(()), &mut *poll)?;
            }
            poll(sum.work())?;
            return Ok(sum.take_total());
        }
        let (mut sum, mut count) = (Sum::ZERO, 1);
        for (index, coefficient) in terms {
            self.add_term(&mut sum, index, coefficient).map_or(Ok(()), &mut *poll)?;
            count += 1;
        }
        poll(count)?;
        Ok(sum.total())
    }

    /// Adds `coefficient * self[index]`, and returns the work if that took long numbers.
    #[inline(always)]
    fn add_term(&self, sum: &mut Sum, index: usize, coefficient: &Rational) -> Option<u64> {
        match self {
            Self::Reduced(values) => sum.add_product(coefficient, &values[index]),
            Self::Separate(values) => sum.add_lazy_product(coefficient, &values[index]),
            Self::Shared(_) => sum.add_product(coefficient, self.get(index)),
        }
    }

    /// The product of a sparse row with this vector.
    pub fn row_product(&self, row: &[Term]) -> Fraction<'_> {
        let Ok(sum) = self.try_row_product(row, &mut never_stop);
        sum
    }

    /// [`row_product`](Self::row_product), which `poll` can stop.
    pub fn try_row_product<E>(&self, row: &[Term], poll: Poll<E>) -> Result<Fraction<'_>, E> {
        self.try_dot(row.iter().map(|term| (term.index, &term.coefficient)), poll)
    }

    /// The sum of `self[i]` times `row(i)`, as a dense row of `width` entries.
    pub fn combine_rows<'t>(
        &self,
        width: usize,
        row: &dyn Fn(usize) -> &'t [Term],
    ) -> Vec<Fraction<'_>> {
        let Ok(sums) = self.try_combine_rows(width, row, &mut never_stop);
        sums
    }

    /// [`combine_rows`](Self::combine_rows), which `poll` can stop.
    pub fn try_combine_rows<'t, E>(
        &self,
        width: usize,
        row: &dyn Fn(usize) -> &'t [Term],
        poll: Poll<E>,
    ) -> Result<Vec<Fraction<'_>>, E> {
        let mut sums = Vec::with_capacity(width);
        self.try_each_column(width, row, &mut |sum| sums.push(sum), poll)?;
        Ok(sums)
    }

    /// Gives each entry of [`combine_rows`](Self::combine_rows) to `visit` in turn, and keeps none.
    pub fn try_each_column<'s, 't, E>(
        &'s self,
        width: usize,
        row: &dyn Fn(usize) -> &'t [Term],
        visit: &mut dyn FnMut(Fraction<'s>),
        poll: Poll<E>,
    ) -> Result<(), E> {
        if let Self::Shared(shared) = self {
            let (columns, mut sum) =
                (shared.columns(width, row), SharedSum::new(&shared.denominator));
            for column in 0..width {
                for &(index, coefficient) in columns.line(column) {
                    sum.add(&shared.numerators[index], coefficient).map_or(Ok(()), &mut *poll)?;
                }
                poll(sum.work())?;
                visit(sum.take_total());
            }
            return Ok(());
        }
        let mut sums = vec![Sum::ZERO; width];
        for index in (0..self.len()).filter(|&index| self.sign(index).is_ne()) {
            for term in row(index) {
                let work = self.add_term(&mut sums[term.index], index, &term.coefficient);
                work.map_or(Ok(()), &mut *poll)?;
            }
            poll(row(index).len() as u64)?;
        }
        for sum in sums {
            let total = sum.total();
            poll(total.work())?;
            visit(total);
        }
        Ok(())
    }

    /// The vector of these values, which `poll` can stop. Long ones are put over one denominator, if
    /// they nearly share one as a basic solution does.
    pub fn try_from_values<E>(values: Vec<Rational>, poll: Poll<E>) -> Result<Self, E> {
        if values.iter().all(|value| value.as_small().is_some()) {
            return Ok(Self::Reduced(values));
        }
        Self::try_from_lazy(&values.into_iter().map(Lazy::from).collect::<Vec<_>>(), poll)
    }

    /// The same for values that need not be in lowest terms.
    pub fn from_lazy(values: &[Lazy]) -> Self {
        let Ok(vector) = Self::try_from_lazy(values, &mut never_stop);
        vector
    }

    fn try_from_lazy<E>(values: &[Lazy], poll: Poll<E>) -> Result<Self, E> {
        let Some(common) = common_denominator(values, poll)? else {
            if values.iter().any(|value| value.as_reduced().is_none()) {
                return Ok(Self::Separate(values.to_vec()));
            }
            return Ok(Self::Reduced(values.iter().map(|value| value.get().clone()).collect()));
        };
        let (mut numerators, mut reduced) = (Vec::new(), Vec::new());
        for value in values {
            let (numerator, denominator) = value.parts();
            let factor = if numerator.is_zero() { BigInt::ZERO } else { &common / &*denominator };
            poll(10 + (1 + factor.bits() / 64) * (1 + denominator.bits() / 64))?;
            numerators.push(product(&numerator, &factor));
            reduced.push(value.as_reduced().cloned().map_or_else(OnceLock::new, OnceLock::from));
        }
        Ok(Self::shared(numerators, &common, reduced))
    }
}

/// The least common denominator, unless the values are short or it would make them far longer.
fn common_denominator<E>(values: &[Lazy], poll: Poll<E>) -> Result<Option<BigInt>, E> {
    let (mut longest, mut total, mut count, mut is_long) = (0, 0, 0, false);
    for (numerator, denominator) in values.iter().map(Lazy::parts) {
        if !numerator.is_zero() {
            is_long |= numerator.bits().max(denominator.bits()) >= 64;
            (longest, total, count) =
                (longest.max(denominator.bits()), total + denominator.bits(), count + 1);
        }
    }
    if !is_long {
        return Ok(None);
    }
    let (mut common, most) = (BigInt::from(1), (8 * longest + 256).min(100 * (total / count + 64)));
    for (_, denominator) in values.iter().map(Lazy::parts) {
        if denominator.bits() > 1 {
            let Some(shared) = quick_gcd(&common, &denominator, UNRELATED_BITS) else {
                return Ok(None);
            };
            common = product(&common, &(&*denominator / shared));
            poll(30 + (1 + common.bits() / 64) * (4 + denominator.bits() / 256))?;
        }
        if common.bits() > most {
            return Ok(None);
        }
    }
    Ok(Some(common))
}

impl From<Vec<Rational>> for Vector {
    fn from(values: Vec<Rational>) -> Self {
        let Ok(vector) = Self::try_from_values(values, &mut never_stop);
        vector
    }
}

impl Rational {
    /// Adds `a * b`, and tells `poll` if that took long numbers.
    #[doc(hidden)]
    #[inline]
    pub fn try_add_product<E>(&mut self, a: &Self, b: &Self, poll: Poll<E>) -> Result<(), E> {
        self.add_product(a, b);
        match self.work().max(a.work()).max(b.work()) {
            1 => Ok(()),
            work => poll(work),
        }
    }
}

impl Shared {
    /// By column, those rows whose multiplier in this vector is not zero.
    fn columns<'t>(
        &self,
        width: usize,
        row: &dyn Fn(usize) -> &'t [Term],
    ) -> Compressed<(usize, &'t Rational)> {
        let used = (0..self.numerators.len()).filter(|&at| self.numerators[at].sign.is_ne());
        let entries = |at| row(at).iter().map(move |term| (term.index, (at, &term.coefficient)));
        Compressed::new(width, used.flat_map(entries))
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

    /// The same number, far from its lowest terms.
    fn padded(value: &Rational) -> Lazy {
        let factor = BigInt::from(3).pow(200);
        Lazy::new(&*value.parts().0 * &factor, &*value.parts().1 * factor).unwrap()
    }

    #[test]
    fn one_long_denominator_is_not_forced_on_many_short_values() {
        let mut values = vec![Rational::ONE; 5000];
        values[0] = Rational::new(1, BigInt::from(3).pow(50_000));
        assert!(matches!(Vector::from(values[..2].to_vec()), Vector::Shared(_)));
        assert!(matches!(Vector::from(values), Vector::Reduced(_)));
    }

    #[test]
    fn the_sign_of_a_denominator_passes_to_the_entries() {
        for size in [BigInt::from(3), BigInt::from(10).pow(30) + 1] {
            let vector = Vector::over(vec![2.into(), 0.into(), (-5).into()], -&size);
            for (at, numerator) in [-2, 0, 5].into_iter().enumerate() {
                let expected = Rational::new(numerator, size.clone());
                assert_eq!(vector.sign(at), expected.sign());
                assert!(vector.entry(at).compare(&expected).is_eq());
                assert_eq!(*vector.get(at), expected);
            }
        }
    }

    #[test]
    #[should_panic(expected = "divide by zero")]
    fn a_zero_denominator_is_refused() {
        Vector::over(vec![1.into()], 0.into());
    }

    #[test]
    fn an_unreduced_entry_prints_as_its_lowest_terms_do() {
        let (mut rng, mut brief) = (fastrand::Rng::with_seed(3), 0);
        for _ in 0..2000 {
            let common = (long(&mut rng) * 2_i32 + 1_i32).pow(rng.u32(1..9)) * 100_000;
            let (above, below) = match rng.bool() {
                true => (long(&mut rng), long(&mut rng) * 2 + 1),
                // Halves and their neighbours, at several places.
                false => {
                    let below = BigInt::from(10).pow(rng.u32(..60));
                    (&below * rng.i64(..) / 1_000_000_000 + rng.i8(-1..=1), below * 2)
                }
            };
            let vector = Vector::over(vec![above * &common], below * &common);
            let cost = Rational::new(rng.i8(-2..=2), rng.u8(1..4));
            let (entry, exact) = (vector.entry(0).subtracted_from(&cost), cost - vector.get(0));
            assert_eq!(entry.reduce(), exact);
            assert_eq!(entry.to_brief(), exact.is_brief().then(|| exact.clone()));
            assert_eq!(entry.brief(), exact.brief());
            assert_eq!(entry.for_rounding(None).rounded(), exact.rounded());
            assert_eq!(format!("{:.9}", entry.for_rounding(Some(9))), format!("{exact:.9}"));
            brief += usize::from(exact.is_brief());
        }
        assert!((200..1800).contains(&brief), "{brief}");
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
            let lazy: Vec<Lazy> = (0..4).map(|at| padded(shared.get(at))).collect();
            let (from_lazy, separate) = (Vector::from_lazy(&lazy), Vector::Separate(lazy));
            for vector in [shared.clone(), Vector::from(shared.to_vec()), from_lazy, separate] {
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
