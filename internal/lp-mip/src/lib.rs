//! Integer problems, by exact branch and cut.
//!
//! Floating point guides the search: it chooses where to branch, which cuts to make and which points
//! to try. But a node is closed, a bound tightened or a cut added only by an argument that holds for
//! the exact data, and a point counts only once the verifier has accepted it.
//!
//! `optimise` is the outer loop of `presolve`, `search` and restarts. A search works on one
//! `subproblem`, which is a `domain` and its `relaxation`, with the help of `cuts`, `heuristics` and
//! `symmetry`. `rounding` has the margins that make reasoning in floats safe. Each deduction tells
//! `proof` its reason, which is recorded if a certificate is wanted.
//!
//! This crate knows a nameless [`Problem`](lp_proof::Problem) and a [`Monitor`](lp_exact::Monitor).
//! It is internal, and its interface may change in any release.

mod accumulator;
mod audit;
mod cliques;
mod components;
mod conflict;
mod context;
mod cuts;
mod disjoint_sets;
mod domain;
mod forecast;
mod formulation;
mod frugal;
mod guess;
mod heuristics;
mod history;
mod incumbent;
mod knapsack;
mod lattice;
mod mip;
mod optimise;
mod parts;
mod postsolve;
mod presolve;
mod probing;
mod proof;
mod random;
mod relaxation;
mod restart;
mod restriction;
mod rounding;
mod search;
mod signed;
mod solve;
mod subproblem;
mod symmetry;
#[cfg(test)]
mod tests;

pub use parts::{Part, Parts};
pub use proof::Certificate;
pub use solve::{Ending, Interrupted, Outcome, Settings, search, solve};
