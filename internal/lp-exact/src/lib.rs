//! The exact stage: from a basis that floating point proposes to a proved verdict.
//!
//! This crate knows a nameless [`Problem`](lp_proof::Problem) and bases of it. [`solve()`] asks
//! `lp-revised` for a basis, solves that basis exactly (`basis`, `system`) and hands the result to
//! the verifier. If that is rejected it refines the basis in floating point (`refine`), and as a last
//! resort pivots in exact arithmetic (`simplex`).
//!
//! The [`Monitor`], which counts the work of every exact engine and stops it at a limit, is here too.
//!
//! It is internal, and its interface may change in any release. The exception is what `exact-lp`
//! re-exports, such as [`Progress`].

mod basis;
mod estimate;
mod float;
mod line;
mod method;
mod monitor;
mod parallel;
mod refine;
mod simplex;
mod solve;
mod system;
#[cfg(test)]
mod tests;
mod units;
mod vertex;

pub use estimate::Estimate;
pub use float::monitored;
pub use line::LineSolver;
pub use method::solve_root;
pub use monitor::{Callback, Halt, LimitKind, Method, Monitor, Progress, Settings, Stage};
pub use parallel::side_by_side;
pub use solve::{Outcome, solve};
