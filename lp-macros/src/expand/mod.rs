//! From a checked program to Rust.

mod borrow;
mod build;
mod constant;
mod error;
mod generator;
mod hygiene;
mod index;
mod key;
mod layout;
mod model;
mod value;

pub use build::literal_model;
pub use constant::constant;
pub use error::{compile_error, failure};
pub use model::{expression, named};
