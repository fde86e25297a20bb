//! The notation of `exact-lp`: its grammar, its checks and their messages. It has no stable
//! interface.
//!
//! ```text
//! tokens ─ parse ─ syntax tree ─ check ─ linear program ─ evaluate ─ closed model
//! ```
//!
//! It knows what a model says, and nothing of rustc's tokens, generated code or solving. A front
//! end supplies the rest:
//!
//! 1. Its lexer makes [`Token`](token::Token) trees, each with a [`Span`] that only it interprets.
//! 2. [`parse`] gives the [`ast`], and [`check`] lowers that to the [`ir`]. Both go on after an
//!    error, so the program means something only if there is no [`Diagnostic`].
//! 3. Rust inside a model (data, sets, filters and indices) stays a slice of tokens, which the
//!    front end traces back to its own by their spans. If it names no Rust value, [`evaluate`] runs it.
//!
//! The feature `text` adds the front end for files.
//!
//! ```
//! use lp_syntax::token::{Spacing, Token, TokenKind};
//! use lp_syntax::Span;
//!
//! // x < 4
//! let token = |at, kind| Token { kind, span: Span { start: at, end: at + 1 } };
//! let tokens = [
//!     token(0, TokenKind::Ident("x".into())),
//!     token(2, TokenKind::Punct('<', Spacing::Alone)),
//!     token(4, TokenKind::Literal("4".into())),
//! ];
//! let mut diagnostics = Vec::new();
//! lp_syntax::parse(&tokens, &mut diagnostics);
//! assert_eq!(diagnostics[0].message, "a linear program has no strict inequality");
//! assert_eq!(diagnostics[0].span, Some(Span { start: 2, end: 3 }));
//! ```
//!
//! A macro runs unoptimised, so whatever is done for each token or term must stay cheap.

pub mod ast;
mod check;
pub mod evaluate;
mod help;
pub mod ir;
mod parse;
#[cfg(feature = "text")]
pub mod text;
pub mod token;

pub use check::{MAX_INDICES, check, is_identifier};
pub use lp_closed::{Diagnostic, Span, Spanned};
pub use parse::{escape_if_variable, is_header, parse, parse_constraint, parse_expression};
