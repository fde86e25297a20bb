//! The sparse factorisation `L D Lᵀ` of a symmetric matrix whose pivots have known signs.
//!
//! The dense products are faer's. Its own sparse factorisation is not used, because it cannot be
//! stopped at a time limit, and judges a pivot by its absolute size.

mod dense;
mod minimum_fill;
mod numeric;
mod solve;
mod symbolic;
#[cfg(test)]
mod tests;

pub(crate) use numeric::Factors;
pub(crate) use symbolic::{Elimination, Supernodes};
