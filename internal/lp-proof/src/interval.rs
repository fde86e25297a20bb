//! Closed intervals whose ends may be infinite.

use std::fmt::{self, Debug, Display, Formatter};

use lp_number::Rational;

/// The numbers from a lower end to an upper end, both included. It prints as `[8, 13]` or
/// `[0, inf)`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Interval {
    #[doc(hidden)]
    pub lower: Option<Rational>,
    #[doc(hidden)]
    pub upper: Option<Rational>,
}

impl Interval {
    #[doc(hidden)]
    pub const FREE: Self = Self { lower: None, upper: None };
    #[doc(hidden)]
    pub const NON_NEGATIVE: Self = Self::at_least(Rational::ZERO);

    #[doc(hidden)]
    pub const fn at_least(lower: Rational) -> Self {
        Self { lower: Some(lower), upper: None }
    }

    #[doc(hidden)]
    pub const fn at_most(upper: Rational) -> Self {
        Self { lower: None, upper: Some(upper) }
    }

    #[doc(hidden)]
    pub fn exactly(value: Rational) -> Self {
        Self { lower: Some(value.clone()), upper: Some(value) }
    }

    /// The lower end, or `None` if there is none.
    #[must_use]
    pub fn lower(&self) -> Option<Rational> {
        self.lower.clone()
    }

    /// The upper end, or `None` if there is none.
    #[must_use]
    pub fn upper(&self) -> Option<Rational> {
        self.upper.clone()
    }

    /// Whether `value` lies between the ends.
    #[must_use]
    pub fn contains(&self, value: &Rational) -> bool {
        self.lower.as_ref().is_none_or(|lower| lower <= value)
            && self.upper.as_ref().is_none_or(|upper| value <= upper)
    }

    /// Whether the lower end is above the upper.
    #[doc(hidden)]
    pub fn is_crossed(&self) -> bool {
        matches!((&self.lower, &self.upper), (Some(lower), Some(upper)) if lower > upper)
    }

    /// Whether it holds exactly one number.
    #[doc(hidden)]
    pub fn is_point(&self) -> bool {
        self.lower.is_some() && self.lower == self.upper
    }

    /// Both ends moved by `offset`.
    #[doc(hidden)]
    pub fn shifted(&self, offset: &Rational) -> Self {
        let shift = |end: &Option<Rational>| end.as_ref().map(|end| end + offset);
        Self { lower: shift(&self.lower), upper: shift(&self.upper) }
    }
}

/// A precision, as in `{:.2}`, applies to both ends.
impl Display for Interval {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let number = |end: &Rational| match f.precision() {
            Some(places) => format!("{end:.places$}"),
            None => end.to_string(),
        };
        let lower = self.lower.as_ref().map_or("(-inf".into(), |end| format!("[{}", number(end)));
        let upper = self.upper.as_ref().map_or("inf)".into(), |end| format!("{}]", number(end)));
        write!(f, "{lower}, {upper}")
    }
}

impl Debug for Interval {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
