//! The keys of families, made of their index variables or chosen, and the types of those keys.

use lp_syntax::ast::{Generator, KeyKind, KeyPart};
use lp_syntax::ir::{Field, Program};
use lp_syntax::token::{Token, TokenKind, source_text};
use lp_vec::CollectVec;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::borrow::borrow;
use super::build::Kind;
use super::generator::range_index;
use super::hygiene::{local, mixed_site_at};
use crate::source_map::SourceMap;

/// An index variable, or a chosen part of a key, as a key of this type.
pub fn annotated(map: &SourceMap, part: &[Token], key_type: &dyn ToTokens) -> TokenStream {
    let index = borrow(map, part);
    quote_spanned!(mixed_site_at(map.span(&part[0]))=> __lp::annotated::<#key_type>(#index))
}

/// Names the next member of a family, and adds its key.
pub fn member_key(
    map: &SourceMap,
    field: &Field,
    kind: Kind,
    family: &Ident,
    types: Option<&KeyTypes>,
) -> TokenStream {
    let mut types = types.map(|types| types.of(field).into_iter());
    let (mut chosen, mut parts, mut shown) = (TokenStream::new(), Vec::new(), Vec::new());
    for (position, &KeyPart { kind: source, tokens, annotation }) in field.key.iter().enumerate() {
        let span = mixed_site_at(map.span(&tokens[0]));
        let index = match source {
            KeyKind::Range => range_index(map, tokens).into_token_stream(),
            _ => map.verbatim(tokens).into_token_stream(),
        };
        let typed = |key_type: &dyn ToTokens| match source {
            KeyKind::Range => quote_spanned!(span=> __lp::annotated::<#key_type>(&#index)),
            _ => annotated(map, tokens, key_type),
        };
        let any = quote_spanned!(span=> __lp::AnyIndex(&#index));
        let part = match types.as_mut().and_then(Iterator::next) {
            Some(Some(key_type)) => typed(&key_type),
            Some(None) if kind == Kind::UnlabelledRow => {
                quote_spanned!(span=> #any.key_or(#family.count()))
            }
            Some(None) => typed(&default_key()),
            None if !annotation.is_empty() => typed(&map.verbatim(annotation)),
            // A method call, so that `&String` gives a `String` and `&str` a `&str`.
            None if source == KeyKind::Chosen => quote_spanned!(span=> (#index).clone()),
            None => quote_spanned!(span=> #index.clone()),
        };
        if source == KeyKind::Chosen {
            // It is evaluated once.
            let key = Ident::new(&format!("key_{position}"), span);
            chosen.extend(quote!(let #key = #part;));
            shown.push(quote_spanned!(span=> __lp::AnyIndex(&#key).shown()));
            parts.push(key.into_token_stream());
        } else {
            shown.push(quote_spanned!(span=> #any.shown()));
            parts.push(part);
        }
    }
    let (builder, name) = (local("builder"), &field.name);
    quote_spanned! {mixed_site_at(map.span(field.key_token()))=>
        #chosen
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
    /// Likewise the annotated parts of chosen keys, by their `signature`.
    chosen: Vec<(String, &'a [Token])>,
    /// For a reference that has none.
    lifetime: TokenStream,
}

impl<'a> KeyTypes<'a> {
    pub fn new(map: &'a SourceMap, program: &Program<'a>, lifetimes: &[Token]) -> Self {
        let fields = program.fields().concat();
        let mut chosen = Vec::new();
        for field in &fields {
            let parts = field
                .key
                .iter()
                .filter(|part| part.kind == KeyKind::Chosen && !part.annotation.is_empty());
            chosen.extend(parts.map(|part| (signature(field, part), part.annotation)));
        }
        let generators = fields.iter().flat_map(|field| field.generators);
        let annotated = generators.filter(|generator| !generator.annotation.is_empty());
        Self {
            map,
            annotated: annotated
                .map(|generator| (source_text(generator.set), generator))
                .collect_vec(),
            chosen,
            lifetime: if let Some(first) = lifetimes.get(..2) {
                map.verbatim(first).into_token_stream()
            } else {
                quote!('static)
            },
        }
    }

    /// The type of each part of a key that has one stated.
    pub fn of(&self, field: &Field) -> Vec<Option<TokenStream>> {
        let mut indices = Vec::new();
        for generator in field.generators {
            let (set, count) = (source_text(generator.set), generator.bindings.len());
            let same = self
                .annotated
                .iter()
                .find(|other| other.0 == set && other.1.bindings.len() == count);
            let typed =
                same.filter(|_| generator.annotation.is_empty()).map_or(generator, |other| other.1);
            let names = generator.bindings.iter().map(|binding| binding.0);
            indices.extend(names.zip(typed.bindings.iter().map(|binding| binding.1)));
        }
        let of_index = |wanted: &dyn Fn(&Token) -> bool| {
            indices.iter().rfind(|index| wanted(index.0)).map(|index| index.1)
        };
        let annotation = |part: &'_ KeyPart| match (part.kind, part.tokens) {
            (KeyKind::Index, [name]) => {
                of_index(&|index| std::ptr::eq(index, name)).map(|found| self.with_lifetimes(found))
            }
            _ if !part.annotation.is_empty() => Some(self.with_lifetimes(part.annotation)),
            (KeyKind::Chosen, [name])
                if let Some(found) = of_index(&|index| index.ident() == name.ident()) =>
            {
                Some(self.with_lifetimes(found))
            }
            _ => {
                let signature = signature(field, part);
                self.chosen
                    .iter()
                    .find(|other| other.0 == signature)
                    .map(|other| self.with_lifetimes(other.1))
            }
        };
        field
            .key
            .iter()
            .map(|part| annotation(part).filter(|found| !found.is_empty()))
            .collect_vec()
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

/// What a chosen part has in common with another of its type: `f.name for f in foods` with
/// `g.name for g in foods`.
fn signature(field: &Field, part: &KeyPart) -> String {
    let binds = |generator: &&Generator| {
        generator.bindings.iter().any(|(name, _)| name.ident() == part.tokens[0].ident())
    };
    match field.generators.iter().rfind(binds) {
        Some(generator) => {
            format!("{} of {}", source_text(&part.tokens[1..]), source_text(generator.set))
        }
        None => source_text(part.tokens),
    }
}
