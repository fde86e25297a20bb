//! The grammar's input: token trees, and ways to search and print them.

mod print;
mod search;
mod tree;

pub use print::{snippet, source_text};
pub(crate) use search::{angle_length, starts_path, unraw, visit_idents};
pub use search::{find, split_commas, strip_invisible, tuple_parts};
pub use tree::{Delimiter, MAX_DEPTH, Spacing, Spelling, Token, TokenKind, nested_too_deep};
