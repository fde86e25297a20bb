//! The CPLEX LP format.

mod advice;
mod bounds;
mod keyword;
mod lexer;
mod parser;
mod rows;
mod write;

pub(super) use parser::read;
pub(super) use write::{lawful_name, write};
