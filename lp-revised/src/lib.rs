//! The floating-point simplex that proposes bases to `exact-lp`.
//!
//! This crate is internal: it proves nothing, and its interface may change in any release.

mod basis;

pub use basis::{Basis, Status};
