//! Attributes and doc comments.

use crate::token::{Delimiter, Token};

/// Splits off `#[…]`, which is also how doc comments arrive.
pub fn split_attributes(tokens: &[Token]) -> (&[Token], &[Token]) {
    let is_attribute =
        |pair: &&[Token]| pair[0].is('#') && pair[1].inside(Delimiter::Bracket).is_some();
    tokens.split_at(2 * tokens.chunks_exact(2).take_while(is_attribute).count())
}

/// The first word inside `#[…]`.
pub fn attribute_name(attribute: &[Token]) -> Option<&str> {
    attribute[1].inside(Delimiter::Bracket)?.first()?.ident()
}
