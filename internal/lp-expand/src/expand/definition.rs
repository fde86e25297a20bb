//! Building each `let`, using one, and showing one that is a number to the model's own Rust.

use lp_core::Rational;
use lp_syntax::ir::{Atom, Definition, Named};
use lp_syntax::token::Token;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::build::Kind;
use super::emitter::Emitter;
use super::hygiene::{local, mixed_site_at};
use super::index::lookup;
use super::value::borrowed;
use crate::source_map::SourceMap;

fn family_of(definition: usize) -> Ident {
    local(&format!("named_{definition}"))
}

/// A call of one of two methods of the builder: with the number of a single `let`, or with a member
/// of a family. `first` is any argument before that, with its comma.
fn call(map: &SourceMap, named: &Named, methods: [&str; 2], first: TokenStream) -> TokenStream {
    let Named { definition, indices, source, .. } = named;
    let span = mixed_site_at(map.span(&source[0]));
    let [single, member] = methods.map(|method| Ident::new(method, span));
    if indices.is_empty() {
        let number = Literal::usize_unsuffixed(*definition);
        return quote!(#single(#first #number));
    }
    let found = lookup(map, family_of(*definition), indices, source);
    quote_spanned!(span=> #member(#first #found))
}

/// The `Value` of a `let` without variables.
pub fn named_value(map: &SourceMap, named: &Named) -> TokenStream {
    let (builder, call) =
        (local("builder"), call(map, named, ["number", "member_number"], quote!()));
    quote!(__lp::Value::of(&#builder.#call))
}

impl Emitter<'_> {
    /// Adds a multiple of a `let`.
    pub(super) fn named(&mut self, named: &Named, coefficient: &TokenStream) {
        self.call(call(self.map, named, ["named", "named_member"], quote!(&#coefficient,)));
    }

    pub(super) fn definition(&mut self, position: usize, definition: &Definition) {
        let Definition { field, value, use_in_rust } = definition;
        if !field.generators.is_empty() {
            return self.family(field, Kind::Definition, family_of(position), &mut |emitter| {
                emitter.terms(value, None);
                emitter.table.definition(None);
            });
        } else if !value.is_plain() {
            self.begin_statement(&field.name, field.source, definition.is_literal());
        }
        // The name has the user's own hygiene, so that their Rust sees it.
        let name = Ident::new_raw(&field.identifier, self.map.ends(field.span).0);
        let binding = |value| quote!(#[allow(non_snake_case)] let #name = #value; let _ = &#name;);
        if let (Some(Atom::Data(data)), Some(_)) = (value.as_atom(), use_in_rust) {
            let (tokens, borrowed) = borrowed(self.map, *data);
            let span = mixed_site_at(self.map.span(&tokens[0]));
            self.emit(binding(quote!(::core::clone::Clone::clone(#borrowed))));
            self.call(quote_spanned!(span=> constant(&__lp::Value::of(&#name))));
            return self.table.definition(Some(position));
        }
        self.terms(value, None);
        self.table.definition(Some(position));
        if use_in_rust.is_some() {
            let (builder, position) = (&self.builder, Literal::usize_unsuffixed(position));
            let seen = match value.as_number() {
                Some(number) => rust_literal(self.map, field.source, number)
                    .unwrap_or_else(|| quote!(#builder.number(#position))),
                None => quote!(#builder.whole_number(#position)),
            };
            self.emit(binding(seen));
        }
    }
}

/// A number as a Rust literal, whose type rustc infers: the one that was written, or an integer.
fn rust_literal(map: &SourceMap, source: &[Token], number: &Rational) -> Option<TokenStream> {
    let is_decimal = |token: &Token| {
        token.literal().is_some_and(|text| text.bytes().all(|byte| b"0123456789._".contains(&byte)))
    };
    match &source[3..] {
        written @ [digits] if is_decimal(digits) => Some(map.verbatim(written).into_token_stream()),
        written @ [sign, digits] if sign.is('-') && is_decimal(digits) => {
            Some(map.verbatim(written).into_token_stream())
        }
        _ => number.to_i64().map(|whole| Literal::i64_unsuffixed(whole).into_token_stream()),
    }
}
