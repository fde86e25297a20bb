//! Generators as loops.

use lp_syntax::ast::Generator;
use lp_syntax::token::{Delimiter, Token, TokenKind, strip_invisible};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::borrow::borrow;
use super::hygiene::mixed_site_at;
use super::key::annotated;
use crate::source_map::SourceMap;

/// Runs `body` for each combination that the generators yield.
pub fn loops(map: &SourceMap, generators: &[Generator], body: TokenStream) -> TokenStream {
    generators.iter().rev().fold(body, |body, generator| {
        let Generator { pattern, bindings, filters, .. } = generator;
        let (set, span) =
            (strip_invisible(generator.set), mixed_site_at(map.span(&generator.set[0])));
        let items = if is_place(set) {
            let set = borrow(map, set);
            quote_spanned!(span=> __lp::named_set(#set))
        } else {
            let set = map.verbatim(set);
            quote_spanned!(span=> (#set))
        };
        // An index that only counts is no mistake, and an annotation also guides inference.
        let uses = bindings.iter().map(|(name, annotation)| match annotation {
            [] => {
                let name = map.tree(name);
                quote!(let _ = &#name;)
            }
            _ => {
                let key = annotated(map, name, &map.verbatim(annotation));
                quote!(if false { let _ = #key; })
            }
        });
        let filters = filters.iter().rev().map(|filter| map.verbatim(filter));
        let body = filters.fold(body, |body, filter| quote!(if #filter { #body }));
        let pattern = map.verbatim(pattern);
        quote!(for #pattern in #items { #(#uses)* #body })
    })
}

/// Whether a set is named by a path, a field or an index, and so is cloned rather than consumed.
fn is_place(set: &[Token]) -> bool {
    set[0].ident().is_some()
        && set.iter().enumerate().all(|(at, token)| match token.kind {
            TokenKind::Punct('.', _) => !set.get(at + 1).is_none_or(|next| next.is('.')),
            TokenKind::Punct(mark, _) => mark == ':',
            TokenKind::Group(delimiter, _) => delimiter == Delimiter::Bracket,
            TokenKind::Ident(_) | TokenKind::Literal(_) => true,
        })
}
