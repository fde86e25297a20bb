//! Borrowing the user's Rust expressions, so that a model moves none of its data.

use lp_syntax::token::{Delimiter, Token};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote_spanned};

use super::hygiene::mixed_site_at;
use crate::source_map::SourceMap;

/// A borrow of the user's expression, placed so that a type error points at that.
pub fn borrow(map: &SourceMap, tokens: &[Token]) -> TokenStream {
    borrow_as(map, tokens, map.verbatim(tokens).into_token_stream())
}

/// A borrow of `expression`, which stands for `tokens`.
pub fn borrow_as(map: &SourceMap, tokens: &[Token], expression: TokenStream) -> TokenStream {
    let (first, last) = (map.span(&tokens[0]), map.span(&tokens[tokens.len() - 1]));
    let is_operator = |token: &Token| {
        token.punct().is_some_and(|mark| !matches!(mark, '.' | ':' | '?')) || token.is_ident("as")
    };
    if tokens[0].inside(Delimiter::Invisible).is_none() && !tokens[1..].iter().any(is_operator) {
        return quote_spanned!(first=> &#expression);
    }
    let parenthesised = quote_spanned!(mixed_site_at(last)=> (#expression));
    quote_spanned!(mixed_site_at(first)=> &#parenthesised)
}

/// What is inside `{…}` if that is one expression, since `&{stock}` would move `stock`.
pub fn unbraced(tokens: &[Token]) -> &[Token] {
    match tokens {
        [only]
            if let Some(inner @ [_, ..]) = only.inside(Delimiter::Brace)
                && !inner.iter().any(|token| token.is(';')) =>
        {
            inner
        }
        _ => tokens,
    }
}
