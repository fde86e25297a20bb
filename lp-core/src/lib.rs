//! The models, exact solvers and verifier behind `exact-lp`.
//!
//! Most programs depend on `exact-lp`, which re-exports all of this with the `lp!` macro. Without
//! the macro, start at [`Model`].

// The optional parts are the only callers of some shared code. The full build finds what is dead.
#![cfg_attr(not(all(feature = "files", feature = "teaching")), allow(dead_code, unused_imports))]

mod analysis;
mod answer;
mod certify;
mod control;
mod form;
#[cfg(feature = "files")]
pub mod formats;
#[cfg(feature = "teaching")]
pub mod geometry;
mod hints;
#[cfg(feature = "teaching")]
pub mod homework;
mod linear;
mod logic;
#[cfg(feature = "teaching")]
pub mod methods;
mod model;
mod notation;
mod number;
mod render;
mod search;
mod solve;
#[cfg(feature = "teaching")]
pub mod steps;
mod tableau;
mod typed;
mod verify;
#[cfg(not(feature = "teaching"))]
mod without_teaching;

pub use analysis::{Conflict, ConflictBound, Sensitivity};
pub use answer::{Best, Continuous, Shape, Solution, Stop};
pub use answer::{Infeasibility, Limit, Point, Proof, SolveError, Unboundedness};
pub use control::{LimitKind, Method, Options, Progress, Stage};
pub use form::Form;
pub use model::{Constraint, Expr, Handle, Key, Row, Var};
pub use model::{Interval, Model, ModelError, ModelErrorKind, RowView, Sense, Table, VarView};
pub use number::{ConstRational, ConversionError, Integer, Number, ParseRationalError, Rational};
#[cfg(feature = "teaching")]
pub use render::Plot;
pub use search::Solutions;
pub use typed::{ConstFamily, Family, FamilyKey, TypedModel};
pub use verify::{Condition, VerifyError};

/// What `lp!` and the command call. It is not part of the interface, and may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::analysis::{Among, Prover};
    pub use crate::answer::take_notes;
    pub use crate::certify::{Draft, certify_shape};
    #[cfg(feature = "files")]
    pub use crate::formats::program::rust_program;
    #[cfg(feature = "teaching")]
    pub use crate::methods::any::{AnyMethod, AnyRun};
    pub use crate::notation::{Built, Optimum, build, prove};
    pub use crate::number::{Datum, const_rational};
    pub use crate::render::Explanation;
    #[cfg(feature = "teaching")]
    pub use crate::render::{Remark, proof_html, reason_and_remarks, remarks_on};
    pub use crate::search::{search_shape, solutions_after, solutions_of_shape};
    pub use crate::solve::{problem_of, solve_shape};
    #[cfg(feature = "teaching")]
    pub use crate::steps::presentation::Presentation;
    pub use crate::typed::plumbing::*;
}
