//! The CPLEX LP format, and its relative LINDO.

mod advice;
mod bounds;
mod compound;
mod dialect;
mod headers;
mod keyword;
mod lexer;
mod lindo;
mod names;
mod parser;
mod rows;
mod tokens;
mod trailer;
mod write;

pub(super) use parser::read;
pub(super) use write::{lawful_name, write};
