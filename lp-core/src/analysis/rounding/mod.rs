//! Data that was rounded: reading it as the fractions that it stands for, and telling when its
//! rounding is all that makes a model infeasible.

mod decimal;
mod elastic;
mod near_miss;
mod snap;

pub(crate) use near_miss::NearMiss;
