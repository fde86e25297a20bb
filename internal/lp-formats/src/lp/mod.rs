//! The CPLEX LP format, and its relative LINDO.

mod advice;
mod bounds;
mod compound;
mod dialect;
mod headers;
mod keyword;
mod labels;
mod lexer;
mod lindo;
mod names;
mod parser;
mod read;
mod rows;
mod spelling;
mod tokens;
mod trailer;
mod write;

pub(crate) use read::read;
pub(crate) use write::{valid_name, write};
