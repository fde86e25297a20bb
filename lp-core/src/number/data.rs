//! The Rust types that a model takes as data.

use std::fmt::LowerExp;

use num_bigint::BigInt;
use num_rational::Ratio;

use super::convert::with_integers;
use super::{ConstRational, Integer, Rational};

/// What a piece of data turned out to be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Datum {
    /// An ordinary number.
    Finite(Rational),
    /// `+inf`, which only an upper side may be.
    PlusInfinity,
    /// `-inf`, which only a lower side may be.
    MinusInfinity,
    /// NaN, or a `Ratio` over zero.
    NotANumber,
}

mod sealed {
    pub trait Sealed {}
}

/// Data for a model: any primitive integer or float, [`Rational`], [`ConstRational`], `BigInt`,
/// `Ratio` or `BigRational`, or a reference to one. This trait is sealed.
///
/// A float means its shortest decimal, so `0.1` is one tenth.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a number that a model can use",
    label = "expected a number",
    note = "use a primitive integer or float, `Rational`, `Ratio`, `BigRational`, or a reference to one"
)]
pub trait Number: sealed::Sealed {
    #[doc(hidden)]
    fn datum(&self) -> Datum;
}

macro_rules! number {
    ([$($generic:tt)*] $type:ty, |$value:ident| $datum:expr) => {
        impl<$($generic)*> sealed::Sealed for $type {}

        #[diagnostic::do_not_recommend]
        impl<$($generic)*> Number for $type {
            #[inline]
            fn datum(&self) -> Datum {
                let $value = self;
                $datum
            }
        }
    };
    ($($copy:ty)*) => {$(number!([] $copy, |value| Datum::Finite((*value).into()));)*};
}

with_integers!(number!);
number!(ConstRational);
number!([] Rational, |value| Datum::Finite(value.clone()));
number!([] BigInt, |value| Datum::Finite(value.clone().into()));
number!([T: Number + ?Sized] &T, |value| T::datum(value));
number!([T: Number + ?Sized] &mut T, |value| T::datum(value));
number!([] f64, |value| shortest_decimal(*value, value, 1e15, |near| near));
number!([] f32, |value| shortest_decimal((*value).into(), value, 1e6, |near| (near as f32).into()));
number!([T: Integer] Ratio<T>, |ratio| {
    let part = |part: &T| part.clone().into_rational();
    let quotient = part(ratio.numer()).checked_div(&part(ratio.denom()));
    quotient.map_or(Datum::NotANumber, Datum::Finite)
});

/// The shortest decimal that reads back as `float`, whose exact value is `value`.
///
/// Decimals whose digits stay below `distinct` all read as different floats of its type, so one of
/// them that `narrow`s to the float is the shortest. That spares most data the formatter.
fn shortest_decimal(
    value: f64,
    float: &dyn LowerExp,
    distinct: f64,
    narrow: fn(f64) -> f64,
) -> Datum {
    for scale in [1, 100, 10_000, 100_000_000_i64] {
        let scaled = value * scale as f64;
        let digits = (scaled + 0.5_f64.copysign(scaled)) as i64;
        if scaled.abs() < distinct && narrow(digits as f64 / scale as f64) == value {
            return Datum::Finite(Rational::small(digits, 1) * Rational::small(1, scale));
        }
    }
    match value {
        f64::INFINITY => Datum::PlusInfinity,
        f64::NEG_INFINITY => Datum::MinusInfinity,
        _ => format!("{float:e}").parse().map_or(Datum::NotANumber, Datum::Finite),
    }
}
