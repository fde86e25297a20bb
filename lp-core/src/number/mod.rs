//! Exact numbers: fractions that never overflow and never round.

mod arithmetic;
mod constant;
mod convert;
mod data;
mod gcd;
mod long;
mod operators;
mod rational;
mod text;
mod vector;

pub use constant::{ConstRational, const_rational};
pub use convert::{ConversionError, Integer};
pub use data::{Datum, Number};
pub(crate) use gcd::{combine, from_words, gcd, lcm, leading_steps, trim, word_gcd};
pub use rational::Rational;
pub use text::ParseRationalError;
pub(crate) use vector::{Fraction, Term, Vector};
