//! Variables with a sign, so that every bound is a lower bound and no rule needs two cases.

use std::ops::Neg;

/// A variable `x`, or its negation `-x`. For a binary variable it is also a literal, which is true
/// when the signed variable has the greater of its two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Signed(u32);

impl Signed {
    pub fn new(column: usize, is_positive: bool) -> Self {
        Self(2 * column as u32 + u32::from(!is_positive))
    }

    pub fn plus(column: usize) -> Self {
        Self::new(column, true)
    }

    pub fn minus(column: usize) -> Self {
        Self::new(column, false)
    }

    pub fn both(column: usize) -> [Self; 2] {
        [Self::plus(column), Self::minus(column)]
    }

    pub fn column(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_positive(self) -> bool {
        self.0.is_multiple_of(2)
    }

    pub fn sign(self) -> f64 {
        if self.is_positive() { 1.0 } else { -1.0 }
    }

    /// The position in a table with two entries for each column.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The same sign on another column.
    pub fn on(self, column: usize) -> Self {
        Self::new(column, self.is_positive())
    }

    pub fn at_least(self, value: f64) -> Bound {
        Bound { variable: self, value }
    }

    /// The bound that makes a literal true: `x >= 1` or `-x >= 0`.
    pub fn is_true(self) -> Bound {
        self.at_least(f64::from(u8::from(self.is_positive())))
    }

    /// A literal's value, between 0 and 1, where its variable has this value.
    pub fn truth(self, value: f64) -> f64 {
        if self.is_positive() { value } else { 1.0 - value }
    }
}

impl Neg for Signed {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The inequality `variable >= value`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bound {
    pub variable: Signed,
    pub value: f64,
}

impl Bound {
    /// The bound that an integer variable meets exactly when it does not meet this one.
    pub fn negated(self) -> Self {
        (-self.variable).at_least(1.0 - self.value)
    }
}
