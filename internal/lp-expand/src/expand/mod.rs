//! From a checked program to Rust.

mod borrow;
mod build;
mod closed;
mod condition;
mod constant;
mod definition;
mod emitter;
mod error;
mod fragment;
mod function;
mod generator;
mod hygiene;
mod index;
mod key;
mod layout;
mod model;
mod terms;
mod value;

#[cfg(test)]
pub use build::literal_model;
pub use closed::Evaluated;
pub use constant::constant;
pub use error::{compile_error, failure};
pub use fragment::fragment;
pub use model::{expression, named};
