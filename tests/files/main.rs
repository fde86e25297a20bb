//! Model files and saved answers.

#[path = "../support/mod.rs"]
mod support;

mod collections;
