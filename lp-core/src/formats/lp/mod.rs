//! The CPLEX LP format.

mod bounds;
mod keyword;
mod lexer;
mod parser;
mod rows;

pub(super) use parser::read;
