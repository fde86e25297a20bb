//! A closed model as plain data, and the errors that point into its source. It has no stable interface.
//!
//! `lp-syntax` makes one, and `lp-core` builds it and proves its assertions. With this crate between
//! them, a program that reads no files does not link the grammar, and the two compile side by side.

mod diagnostic;
mod key;
mod model;
mod span;
mod words;

pub use diagnostic::{Diagnostic, Result, grouped};
pub use key::{Key, KeyType};
pub use lp_proof::Sense;
pub use model::{Assertion, Call, Case, Claim, Closed, Comparison, Condition, Field, Fields};
pub use model::{Members, Objective, Row, Sum, Variable};
pub use span::{Span, Spanned};
pub use words::{FunctionKind, Property, Relation};
