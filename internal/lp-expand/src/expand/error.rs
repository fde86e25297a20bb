//! Diagnostics as compile errors.

use lp_syntax::Diagnostic;
use lp_syntax::ast::{Header, HeaderKind};
use lp_syntax::ir::{Misplaced, RustPlace};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::hygiene::{local, mixed_site_at};
use crate::source_map::SourceMap;

/// More than this many errors at once help nobody.
const MAX_REPORTED: usize = 20;

/// Rustc underlines the whole call, from the span of its path to that of its braces.
pub fn compile_error(map: &SourceMap, diagnostic: &Diagnostic) -> TokenStream {
    let whole_model = (Span::call_site(), Span::call_site());
    let (first, last) = diagnostic.span.map_or(whole_model, |span| map.ends(span));
    let mut message = Literal::string(&diagnostic.to_string());
    message.set_span(last);
    let braces = quote_spanned!(last=> { #message });
    quote_spanned!(first=> ::core::compile_error! #braces)
}

/// The errors, inside a block or a stub of what the header declares. That block, and an array whose
/// length is an error, have rustc's error type, so uses of the model raise no further message.
pub fn failure(
    map: &SourceMap,
    diagnostics: &[Diagnostic],
    header: Option<&Header>,
    is_item: bool,
) -> TokenStream {
    let mut errors =
        diagnostics.iter().take(MAX_REPORTED).map(|diagnostic| compile_error(map, diagnostic));
    let Some(Header { visibility, type_name, kind, .. }) = header else {
        return if is_item { quote!(#(#errors)*) } else { quote!({ #(#errors)* }) };
    };
    let (visibility, type_name) = (map.verbatim(visibility), map.tree(type_name));
    let first = errors.next();
    let (lifetimes, constant) = match kind {
        HeaderKind::Model { lifetimes, .. } => (Some(map.verbatim(lifetimes)), None),
        HeaderKind::Const { name } => {
            let name = map.tree(name);
            (None, Some(quote!(#visibility const #name: #type_name = loop {};)))
        }
    };
    quote! {
        #visibility type #type_name<#lifetimes> = [(); #first];
        #constant
        #(#errors)*
    }
}

/// Code that does nothing if Rust has a value of this name, and else adds advice to rustc's error.
pub fn advice(map: &SourceMap, Misplaced { name, place }: &Misplaced) -> TokenStream {
    let (span, name) = (mixed_site_at(map.span(name)), map.tree(name));
    let method = match place {
        RustPlace::Index => "in_index",
        RustPlace::Set => "in_set",
        RustPlace::Piecewise => "in_piecewise",
        RustPlace::LogicWord => "in_logic_word",
    };
    let (method, found) = (Ident::new(method, span), local("found"));
    quote_spanned! {span=>
        if false {
            let mut #found = ::core::option::Option::None;
            (&#name, __lp::Scope).1.has(&mut #found);
            __lp::Verdict(#found).#method();
        }
    }
}
