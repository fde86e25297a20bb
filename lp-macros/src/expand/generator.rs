//! Generators as loops, and their index variables as keys.

use std::slice;

use proc_macro2::{Delimiter, Group, Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::value::borrow;
use super::{local, ours_at};
use crate::program::{Field, Program};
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
    field: &Field,
    keys: Keys,
    family: &Ident,
    types: Option<&KeyTypes>,
) -> TokenStream {
    let span = ours_at(field.generators[0].pattern[0].span());
    let bindings = field.generators.iter().flat_map(|generator| &generator.bindings);
    let mut types = types.map(|types| types.of(field.generators).into_iter());
    let (mut parts, mut shown) = (Vec::new(), Vec::new());
    for (name, annotation) in bindings {
        let span = ours_at(name.span());
        let any = quote_spanned!(span=> __lp::AnyIndex(&#name));
        shown.push(quote_spanned!(span=> #any.shown()));
        parts.push(match types.as_mut().and_then(Iterator::next) {
            Some(Some(key_type)) => annotated(name, &key_type),
            Some(None) if keys == Keys::Any => quote_spanned!(span=> #any.key_or(#family.count())),
            Some(None) => annotated(name, &default_key()),
            None if !annotation.is_empty() => annotated(name, &quote!(#(#annotation)*)),
            // A method call, so that `&String` gives a `String` and `&str` a `&str`.
            None => quote_spanned!(span=> #name.clone()),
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

    /// The type of each index variable that has one stated.
    pub fn of(&self, generators: &[Generator]) -> Vec<Option<TokenStream>> {
        let mut types = Vec::new();
        for generator in generators {
            let (set, count) = (text(generator.set), generator.bindings.len());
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
