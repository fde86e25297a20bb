//! Generators as loops, and conditions on data as branches.

use std::slice;

use lp_syntax::ast::Generator;
use lp_syntax::token::{Delimiter, Token, TokenKind, strip_invisible};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::borrow::borrow;
use super::hygiene::mixed_site_at;
use super::key::annotated;
use crate::source_map::SourceMap;

/// Runs `body` for each combination that the generators yield.
pub fn loops(map: &SourceMap, generators: &[Generator], body: TokenStream) -> TokenStream {
    generators.iter().rev().fold(body, |body, generator| {
        let Generator { pattern, bindings, filters, .. } = generator;
        let items = items(map, generator.set);
        // An index that only counts is no mistake, and an annotation also guides inference.
        let uses = bindings.iter().map(|(name, annotation)| match annotation {
            [] => {
                let name = map.tree(name);
                quote!(let _ = &#name;)
            }
            _ => {
                let key = annotated(map, slice::from_ref(name), &map.verbatim(annotation));
                quote!(if false { let _ = #key; })
            }
        });
        let filters = filters.iter().rev().map(|filter| map.verbatim(filter));
        let body = filters.fold(body, |body, filter| quote!(if #filter { #body }));
        let pattern = match pattern {
            [] => range_index(map, generator.set).into_token_stream(),
            _ => map.verbatim(pattern).into_token_stream(),
        };
        // An `Option` is a set of one or none, and there is no `if let` to write instead.
        quote!(#[allow(for_loops_over_fallibles)] for #pattern in #items { #(#uses)* #body })
    })
}

/// What a `for` loop over a set takes.
pub fn items(map: &SourceMap, set: &[Token]) -> TokenStream {
    let (span, set) = (mixed_site_at(map.span(&set[0])), strip_invisible(set));
    if is_place(set) {
        let set = borrow(map, set);
        quote_spanned!(span=> __lp::named_set(#set))
    } else {
        let set = map.verbatim(set);
        quote_spanned!(span=> (#set))
    }
}

/// The index variable of a bare range.
pub fn range_index(map: &SourceMap, range: &[Token]) -> Ident {
    Ident::new(&format!("index_{}", range[0].span.start), mixed_site_at(map.span(&range[0])))
}

/// `if … else if … else`, from each Rust condition and its code.
pub fn branches<'t>(
    map: &SourceMap,
    choices: impl IntoIterator<Item = (&'t [Token], TokenStream)>,
    otherwise: TokenStream,
) -> TokenStream {
    let mut code = TokenStream::new();
    for (condition, branch) in choices {
        let condition = map.verbatim(condition);
        code.extend(quote!(if #condition { #branch } else));
    }
    code.extend(quote!({ #otherwise }));
    code
}

/// Whether a set is named by a path, a field or an index, and so is cloned rather than consumed.
pub fn is_place(set: &[Token]) -> bool {
    set[0].ident().is_some()
        && set.iter().enumerate().all(|(at, token)| match token.kind {
            TokenKind::Punct('.', _) => !set.get(at + 1).is_none_or(|next| next.is('.')),
            TokenKind::Punct(mark, _) => mark == ':',
            TokenKind::Group(delimiter, _) => delimiter == Delimiter::Bracket,
            TokenKind::Ident(_) | TokenKind::Literal(_) => true,
        })
}
