//! The numbers, the builder and the solver, through the public interface.

#[path = "../support/mod.rs"]
mod support;

mod brute_force;
