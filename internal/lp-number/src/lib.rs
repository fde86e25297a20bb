//! Exact numbers: fractions that never overflow and never round, and vectors of them.
//!
//! This crate knows arithmetic and nothing of linear programs. With `lp-proof` it is the trusted base
//! of every answer.
//!
//! It is internal, and its interface may change in any release. The exception is what `exact-lp`
//! re-exports, such as [`Rational`]. There, a method that only the solvers need is `#[doc(hidden)]`.

mod arithmetic;
mod constant;
mod convert;
mod decimal;
mod euclid;
#[cfg(feature = "rust_decimal")]
mod fixed_point;
mod fraction;
mod gcd;
mod lazy;
mod long;
mod operators;
mod product;
mod rational;
#[cfg(feature = "serde")]
mod serial;
mod shared_sum;
mod simplest;
mod sparse;
mod sum;
mod text;
mod vector;
mod whole;

pub use constant::{ConstRational, const_rational};
pub use convert::{ConversionError, Integer};
pub use euclid::Euclid;
pub use fraction::Fraction;
pub use gcd::{gcd, lcm, word_gcd};
pub use lazy::Lazy;
pub use long::{Long, from_words};
pub use product::{power, product};
pub use rational::{Rational, rational_gcd};
#[cfg(feature = "rust_decimal")]
pub use rust_decimal::Decimal;
pub use sparse::Compressed;
pub use text::ParseRationalError;
pub use vector::{Poll, Term, Vector, merge_terms};
