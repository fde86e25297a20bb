//! The keys of families, made of their index variables, and the types of those keys.

use std::slice;

use lp_syntax::ast::Generator;
use lp_syntax::ir::{Field, Program};
use lp_syntax::token::{Token, TokenKind, source_text};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::borrow::borrow;
use super::hygiene::{local, mixed_site_at};
use crate::source_map::SourceMap;

/// The index variable `name` as a key of this type.
pub fn annotated(map: &SourceMap, name: &Token, key_type: &dyn ToTokens) -> TokenStream {
    let index = borrow(map, slice::from_ref(name));
    quote_spanned!(mixed_site_at(map.span(name))=> __lp::annotated::<#key_type>(#index))
}

/// Whether a family's keys must be distinct.
#[derive(Clone, Copy, PartialEq)]
pub enum Keys {
    /// Those of a declared or labelled family.
    Distinct,
    /// Those of an unlabelled family, whose index variables may be anything.
    Any,
}

/// Names the next member of a family, and adds its key.
pub fn member_key(
    map: &SourceMap,
    field: &Field,
    keys: Keys,
    family: &Ident,
    types: Option<&KeyTypes>,
) -> TokenStream {
    let span = mixed_site_at(map.span(&field.generators[0].pattern[0]));
    let bindings = field.generators.iter().flat_map(|generator| &generator.bindings);
    let mut types = types.map(|types| types.of(field.generators).into_iter());
    let (mut parts, mut shown) = (Vec::new(), Vec::new());
    for (name, annotation) in bindings {
        let (index, span) = (map.tree(name), mixed_site_at(map.span(name)));
        let any = quote_spanned!(span=> __lp::AnyIndex(&#index));
        shown.push(quote_spanned!(span=> #any.shown()));
        parts.push(match types.as_mut().and_then(Iterator::next) {
            Some(Some(key_type)) => annotated(map, name, &key_type),
            Some(None) if keys == Keys::Any => quote_spanned!(span=> #any.key_or(#family.count())),
            Some(None) => annotated(map, name, &default_key()),
            None if !annotation.is_empty() => annotated(map, name, &map.verbatim(annotation)),
            // A method call, so that `&String` gives a `String` and `&str` a `&str`.
            None => quote_spanned!(span=> #index.clone()),
        });
    }
    let (builder, name) = (local("builder"), &field.name);
    quote_spanned! {span=>
        #builder.name_member(#name, &[#(#shown),*]);
        #family.push((#(#parts),*));
    }
}

/// The type of a key that has no annotation under a `model` header.
pub fn default_key() -> TokenStream {
    quote!(::core::primitive::usize)
}

/// The types of keys under a `model` header, where they must be spelt out.
pub struct KeyTypes<'a> {
    map: &'a SourceMap,
    /// The annotated generators by their sets, for which one annotation is enough.
    annotated: Vec<(String, &'a Generator<'a>)>,
    /// For a reference that has none.
    lifetime: TokenStream,
}

impl<'a> KeyTypes<'a> {
    pub fn new(map: &'a SourceMap, program: &Program<'a>, lifetimes: &[Token]) -> Self {
        let generators = program.fields().into_iter().flatten().flat_map(|field| field.generators);
        let annotated = generators.filter(|generator| !generator.annotation.is_empty());
        Self {
            map,
            annotated: annotated.map(|generator| (source_text(generator.set), generator)).collect(),
            lifetime: if let Some(first) = lifetimes.get(..2) {
                map.verbatim(first).into_token_stream()
            } else {
                quote!('static)
            },
        }
    }

    /// The type of each index variable that has one stated.
    pub fn of(&self, generators: &[Generator]) -> Vec<Option<TokenStream>> {
        let mut types = Vec::new();
        for generator in generators {
            let (set, count) = (source_text(generator.set), generator.bindings.len());
            let same = self
                .annotated
                .iter()
                .find(|other| other.0 == set && other.1.bindings.len() == count);
            let typed =
                same.filter(|_| generator.annotation.is_empty()).map_or(generator, |other| other.1);
            types.extend(typed.bindings.iter().map(|(_, annotation)| {
                (!annotation.is_empty()).then(|| self.with_lifetimes(annotation))
            }));
        }
        types
    }

    fn with_lifetimes(&self, tokens: &[Token]) -> TokenStream {
        let mut stream = TokenStream::new();
        for (at, token) in tokens.iter().enumerate() {
            match (self.map.tree(token), &token.kind) {
                (TokenTree::Group(group), TokenKind::Group(_, inner)) => {
                    Group::new(group.delimiter(), self.with_lifetimes(inner)).to_tokens(&mut stream)
                }
                (tree, _) => tree.to_tokens(&mut stream),
            }
            if token.is('&') && !tokens.get(at + 1).is_some_and(|next| next.is('\'')) {
                self.lifetime.to_tokens(&mut stream);
            }
        }
        stream
    }
}
