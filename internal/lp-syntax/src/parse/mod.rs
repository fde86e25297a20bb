//! From tokens to the syntax tree, by recursive descent. After an error it resumes at the next `;`.

mod assertion;
mod attribute;
mod comparison;
mod condition;
mod conditional;
mod constraint;
mod cursor;
mod declaration;
mod definition;
mod expression;
mod fragment;
mod function;
mod generator;
mod header;
mod if_variable;
mod indices;
mod keyword;
mod number;
mod objective;
mod statement;
mod unexpected;

use lp_vec::CollectVec;

pub use attribute::split_attributes;
pub use fragment::{parse_constraint, parse_expression};
pub use function::is_never_rust;
pub use header::is_header;
use header::{check_attributes, header};
pub use if_variable::escape_if_variable;
pub use number::number;
use statement::statement;

use crate::ast::Ast;
use crate::token::Token;
use lp_closed::Diagnostic;

/// Parses every statement that it can, and adds a diagnostic for each that it cannot.
pub fn parse<'a>(tokens: &'a [Token], diagnostics: &mut Vec<Diagnostic>) -> Ast<'a> {
    let tokens = match tokens {
        [open, inner @ .., close] if open.is('<') && close.is('>') => inner,
        _ => tokens,
    };
    let pieces: Vec<_> =
        tokens.split(|token| token.is(';')).filter(|piece| !piece.is_empty()).collect_vec();
    let mut ast = Ast {
        header: None,
        statements: Vec::with_capacity(pieces.len()),
        unparsed: Vec::new(),
        is_fragment: false,
        is_text: false,
        calls: Vec::new(),
    };
    for (position, &piece) in pieces.iter().enumerate() {
        let outcome = if !is_header(piece) {
            statement(piece, &pieces).map(|statement| ast.statements.extend(statement))
        } else if position == 0 {
            header(piece).and_then(|header| check_attributes(ast.header.insert(header)))
        } else {
            Err(Diagnostic::new(
                piece,
                "a model has one header, before all else",
                "move a header to the top, and Rust's own items out of `lp!`",
            )
            .reworded_in_text("a model in a text has no header", "remove it"))
        };
        if let Err(diagnostic) = outcome {
            diagnostics.push(diagnostic);
            ast.unparsed.push(piece);
        }
    }
    ast
}
