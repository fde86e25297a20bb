//! The grammar without a compiler, fed by a lexer of plain text.

mod fuzz;
mod lexer;
mod limits;
mod messages;
mod spans;
mod support;
