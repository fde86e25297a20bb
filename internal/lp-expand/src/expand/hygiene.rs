//! Generated names, spans and docs, which must neither clash with the user's nor raise a lint.

use lp_syntax::ir::Field;
use lp_syntax::token::Token;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::source_map::SourceMap;

/// A name of ours, which a user's code can neither see nor hide.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The user's place with our hygiene: an error points there, and no lint blames the user.
pub fn mixed_site_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

pub fn field_name(map: &SourceMap, field: &Field) -> Ident {
    Ident::new_raw(&field.identifier, mixed_site_at(map.ends(field.span).0))
}

/// The user's attributes, or else a doc comment, so that `missing_docs` has nothing to say.
pub fn docs_or(map: &SourceMap, attributes: &[Token], default: &str) -> TokenStream {
    if attributes.is_empty() {
        quote!(#[doc = #default])
    } else {
        map.verbatim(attributes).into_token_stream()
    }
}
