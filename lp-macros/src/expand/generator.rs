//! Generators as loops, and their index variables as keys.

use std::slice;

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::ours_at;
use super::value::borrow;
use crate::program::Program;
use crate::syntax::Generator;
use crate::token::{Kind, Token, text, unwrapped};

/// Runs `body` for each combination that the generators yield.
pub fn loops(generators: &[Generator], body: TokenStream) -> TokenStream {
    generators.iter().rev().fold(body, |body, generator| {
        let Generator { pattern, bindings, filters, .. } = generator;
        let (set, span) = (unwrapped(generator.set), ours_at(generator.set[0].span()));
        let items = if is_place(set) {
            let set = borrow(set);
            quote_spanned!(span=> __lp::named_set(#set))
        } else {
            quote_spanned!(span=> (#(#set)*))
        };
        // An index that only counts is no mistake, and an annotation also guides inference.
        let uses = bindings.iter().map(|(name, annotation)| match annotation {
            [] => quote!(let _ = &#name;),
            _ => {
                let key = annotated(name, &quote!(#(#annotation)*));
                quote!(if false { let _ = #key; })
            }
        });
        let body = filters.iter().rev().fold(body, |body, filter| quote!(if #(#filter)* { #body }));
        quote!(for #(#pattern)* in #items { #(#uses)* #body })
    })
}

/// Whether a set is named by a path, a field or an index, and so is cloned rather than consumed.
fn is_place(set: &[Token]) -> bool {
    set[0].word().is_some()
        && set.iter().enumerate().all(|(at, token)| match token.kind {
            Kind::Punct('.', _) => !set.get(at + 1).is_none_or(|next| next.is('.')),
            Kind::Punct(mark, _) => mark == ':',
            Kind::Group(delimiter, _) => delimiter == Delimiter::Bracket,
            Kind::Word(_) | Kind::Literal(_) => true,
        })
}

fn annotated(name: &Token, key_type: &TokenStream) -> TokenStream {
    let index = borrow(slice::from_ref(name));
    quote_spanned!(ours_at(name.span())=> __lp::annotated::<#key_type>(#index))
}

/// Each index variable, cloned to make a key.
pub fn key_parts(generators: &[Generator], types: Option<&KeyTypes>) -> Vec<TokenStream> {
    let bindings = generators.iter().flat_map(|generator| &generator.bindings);
    if let Some(types) = types {
        return bindings
            .zip(types.of(generators))
            .map(|((name, _), key)| annotated(name, &key))
            .collect();
    }
    let part = |(name, annotation): &(&Token, &[Token])| match annotation {
        // A method call, so that `&String` gives a `String` and `&str` a `&str`.
        [] => quote_spanned!(ours_at(name.span())=> #name.clone()),
        _ => annotated(name, &quote!(#(#annotation)*)),
    };
    bindings.map(part).collect()
}

/// The types of keys under a `model` header, where they must be spelt out.
pub struct KeyTypes<'a> {
    /// The annotated generators by their sets, for which one annotation is enough.
    annotated: Vec<(String, &'a Generator<'a>)>,
    /// For a reference that has none.
    lifetime: TokenStream,
}

impl<'a> KeyTypes<'a> {
    pub fn new(program: &Program<'a>, lifetimes: &[Token]) -> Self {
        let generators = program.fields().into_iter().flatten().flat_map(|field| field.generators);
        let annotated = generators.filter(|generator| !generator.annotation.is_empty());
        Self {
            annotated: annotated.map(|generator| (text(generator.set), generator)).collect(),
            lifetime: if let [mark, name, ..] = lifetimes {
                quote!(#mark #name)
            } else {
                quote!('static)
            },
        }
    }

    /// The type of each index variable.
    pub fn of(&self, generators: &[Generator]) -> Vec<TokenStream> {
        let mut types = Vec::new();
        for generator in generators {
            let (set, count) = (text(generator.set), generator.bindings.len());
            let same = self
                .annotated
                .iter()
                .find(|other| other.0 == set && other.1.bindings.len() == count);
            let typed =
                same.filter(|_| generator.annotation.is_empty()).map_or(generator, |other| other.1);
            types.extend(typed.bindings.iter().map(|(_, annotation)| match annotation {
                [] => quote!(::core::primitive::usize),
                _ => self.with_lifetimes(annotation),
            }));
        }
        types
    }

    fn with_lifetimes(&self, tokens: &[Token]) -> TokenStream {
        let mut stream = TokenStream::new();
        for (at, token) in tokens.iter().enumerate() {
            match &token.kind {
                Kind::Group(delimiter, inner) => {
                    Group::new(*delimiter, self.with_lifetimes(inner)).to_tokens(&mut stream)
                }
                _ => token.to_tokens(&mut stream),
            }
            if token.is('&') && !tokens.get(at + 1).is_some_and(|next| next.is('\'')) {
                self.lifetime.to_tokens(&mut stream);
            }
        }
        stream
    }
}
