//! Compile errors: where, what is wrong, and what to write instead.

use std::fmt::Display;

use proc_macro2::{Punct, Spacing, Span, TokenStream, TokenTree};

use crate::token::Token;

/// More than this many errors at once help nobody.
const MAX_REPORTED: usize = 20;

pub type Result<T> = std::result::Result<T, Mistake>;

#[derive(Clone, Debug)]
pub struct Mistake {
    place: (Span, Span),
    pub message: String,
}

/// Something that a message can point at.
pub trait Place {
    /// The first and last spans, which stable Rust cannot join.
    fn ends(self) -> (Span, Span);
}

impl Place for Span {
    fn ends(self) -> (Span, Span) {
        (self, self)
    }
}

impl Place for &Token {
    fn ends(self) -> (Span, Span) {
        self.span().ends()
    }
}

impl Place for &[Token] {
    fn ends(self) -> (Span, Span) {
        let span = |token: Option<&Token>| token.map_or_else(Span::call_site, Token::span);
        (span(self.first()), span(self.last()))
    }
}

impl Mistake {
    pub fn new(place: impl Place, problem: impl Display, help: impl Display) -> Self {
        Self::bare(place, format!("{problem}\nhelp: {help}"))
    }

    /// A message that needs no advice.
    pub fn bare(place: impl Place, message: String) -> Self {
        Self { place: place.ends(), message }
    }
}

/// A `compile_error!` for each mistake. In a block their type is rustc's error type, so whatever
/// uses the model raises no further message.
pub fn report(mistakes: &[Mistake]) -> Vec<TokenStream> {
    let marker = |span| {
        let mut marker = Punct::new('.', Spacing::Alone);
        marker.set_span(span);
        TokenTree::Punct(marker)
    };
    let error = |Mistake { place, message }: &Mistake| {
        let ends = TokenStream::from_iter([marker(place.0), marker(place.1)]);
        syn::Error::new_spanned(ends, message).into_compile_error()
    };
    mistakes.iter().take(MAX_REPORTED).map(error).collect()
}
