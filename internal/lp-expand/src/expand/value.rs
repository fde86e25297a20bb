//! Expressions without variables, as exact arithmetic on users' data.

use lp_core::Rational;
use lp_syntax::ast::{Operation, Reference};
use lp_syntax::ir::{Atom, Data, Linear};
use lp_syntax::is_identifier;
use lp_syntax::token::Token;
use lp_vec::CollectVec;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::borrow::{borrow, borrow_as, unbraced};
use super::definition::named_value;
use super::function::function_value;
use super::generator::{branches, loops};
use super::hygiene::{local, mixed_site_at};
use crate::source_map::SourceMap;

pub fn literal(number: &Rational) -> TokenStream {
    let text = number.to_string();
    let (numerator, denominator) = text.split_once('/').unwrap_or((&text, "1"));
    match [numerator, denominator].map(|part| part.parse().map(Literal::i32_unsuffixed)) {
        [Ok(numerator), Ok(denominator)] => quote!(__lp::Value::fraction(#numerator, #denominator)),
        _ => quote!(__lp::Value::long(#text)),
    }
}

/// The `Value` of an expression without variables.
pub fn value(map: &SourceMap, linear: &Linear) -> TokenStream {
    let mut terms: Vec<_> = linear
        .terms
        .iter()
        .map(|(coefficient, atom)| multiple(coefficient, atom_value(map, atom)))
        .collect_vec();
    if terms.is_empty() || !linear.constant.is_zero() {
        terms.push(literal(&linear.constant));
    }
    let (first, total) = (terms.remove(0), local("total"));
    if terms.is_empty() {
        return first;
    }
    // Statements, because rustc would recurse over a chain of calls.
    quote!(({ let mut #total = #first; #(#total = #total.plus(&#terms);)* #total }))
}

pub fn multiple(coefficient: &Rational, value: TokenStream) -> TokenStream {
    if *coefficient == Rational::ONE {
        return value;
    }
    let coefficient = literal(coefficient);
    quote!(#value.times(&#coefficient))
}

/// The `Value` of an atom without variables.
pub fn atom_value(map: &SourceMap, atom: &Atom) -> TokenStream {
    match atom {
        Atom::Data(rust) => data(map, *rust),
        Atom::Product(factors, _) => product(map, factors),
        Atom::Sum(generators, body) => {
            let (sum, body) = (local("sum"), value(map, body));
            let loops = loops(map, generators, quote!(#sum = #sum.plus(&#body);));
            quote!(({ let mut #sum = __lp::Value::ZERO; #loops #sum }))
        }
        Atom::Named(named) => named_value(map, named),
        Atom::Conditional(choices, otherwise) => {
            let choices = choices.iter().map(|(test, branch)| (*test, value(map, branch)));
            let choice = branches(map, choices, value(map, otherwise));
            quote!((#choice))
        }
        Atom::Function(function) => function_value(map, function),
        Atom::Variable(_) | Atom::Member { .. } => unreachable!("checked to hold no variable"),
    }
}

pub fn product(map: &SourceMap, factors: &[(Operation, Linear)]) -> TokenStream {
    let (mut product, rest) = match factors {
        [(Operation::Multiply, first), rest @ ..] => (value(map, first), rest),
        _ => (literal(&Rational::ONE), factors),
    };
    for (operation, factor) in rest {
        let factor = value(map, factor);
        product.extend(match operation {
            Operation::Multiply => quote!(.times(&#factor)),
            Operation::Divide => quote!(.over(&#factor)),
        });
    }
    product
}

/// The tokens of a Rust value, and a borrow of it.
pub fn borrowed<'a>(map: &SourceMap, data: Data<'a>) -> (&'a [Token], TokenStream) {
    borrowed_with(map, data, |map, postfix| map.verbatim(postfix).into_token_stream())
}

/// The same, where `write` writes the indices, fields and calls that follow a name.
pub fn borrowed_with<'a>(
    map: &SourceMap,
    data: Data<'a>,
    write: fn(&SourceMap, &[Token]) -> TokenStream,
) -> (&'a [Token], TokenStream) {
    let Reference { name, postfix, tokens } = match data {
        Data::Reference(reference) => reference,
        Data::Rust(tokens) => return (tokens, borrow(map, unbraced(tokens))),
    };
    // The `n` of `2n` has yet to become a token. Only `self` and its like cannot be raw.
    let mut value = match name.token.ident() {
        Some(_) => map.tree(name.token).to_token_stream(),
        None if is_identifier(name.text) => {
            Ident::new_raw(name.text, map.span(name.token)).into_token_stream()
        }
        None => Ident::new("self", map.span(name.token)).into_token_stream(),
    };
    value.extend(write(map, postfix));
    (tokens, borrow_as(map, tokens, value))
}

fn data(map: &SourceMap, data: Data) -> TokenStream {
    let (tokens, argument) = borrowed(map, data);
    let argument = quote_spanned!(mixed_site_at(map.span(&tokens[tokens.len() - 1]))=> (#argument));
    quote_spanned!(mixed_site_at(map.span(&tokens[0]))=> __lp::Data #argument.value())
}
