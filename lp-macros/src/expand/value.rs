//! Expressions without variables, as exact arithmetic on users' data.

use lp_core::Rational;
use proc_macro2::{Delimiter, Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::generator::loops;
use super::{local, ours_at};
use crate::program::{Data, Linear, Part};
use crate::syntax::{Operation, Reference, identifier};
use crate::token::Token;

/// A borrow of the user's expression, placed so that a type error points at that.
pub fn borrow(tokens: &[Token]) -> TokenStream {
    borrow_as(tokens, quote!(#(#tokens)*))
}

fn borrow_as(tokens: &[Token], expression: TokenStream) -> TokenStream {
    let (first, last) = (tokens[0].span(), tokens[tokens.len() - 1].span());
    let is_operator = |token: &Token| {
        token.punct().is_some_and(|mark| !matches!(mark, '.' | ':' | '?')) || token.is_word("as")
    };
    if tokens[0].inside(Delimiter::None).is_none() && !tokens[1..].iter().any(is_operator) {
        return quote_spanned!(first=> &#expression);
    }
    let parenthesised = quote_spanned!(ours_at(last)=> (#expression));
    quote_spanned!(ours_at(first)=> &#parenthesised)
}

/// What is inside `{…}` if that is one expression, since `&{stock}` would move `stock`.
pub fn unbraced(tokens: &[Token]) -> &[Token] {
    match tokens {
        [only]
            if let Some(inner @ [_, ..]) = only.inside(Delimiter::Brace)
                && !inner.iter().any(|token| token.is(';')) =>
        {
            inner
        }
        _ => tokens,
    }
}

pub fn literal(number: &Rational) -> TokenStream {
    let text = number.to_string();
    let (numerator, denominator) = text.split_once('/').unwrap_or((&text, "1"));
    match [numerator, denominator].map(|part| part.parse().map(Literal::i32_unsuffixed)) {
        [Ok(numerator), Ok(denominator)] => quote!(__lp::Value::fraction(#numerator, #denominator)),
        _ => quote!(__lp::Value::long(#text)),
    }
}

/// The `Value` of an expression without variables.
pub fn value(linear: &Linear) -> TokenStream {
    let mut terms: Vec<_> = linear
        .terms
        .iter()
        .map(|(coefficient, part)| multiple(coefficient, part_value(part)))
        .collect();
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

/// The `Value` of a part without variables.
pub fn part_value(part: &Part) -> TokenStream {
    match part {
        Part::Data(rust) => data(*rust),
        Part::Product(factors, _) => product(factors),
        Part::Sum(generators, body) => {
            let (sum, body) = (local("sum"), value(body));
            let loops = loops(generators, quote!(#sum = #sum.plus(&#body);));
            quote!(({ let mut #sum = __lp::Value::ZERO; #loops #sum }))
        }
        Part::Variable(_) | Part::Member { .. } => unreachable!("checked to hold no variable"),
    }
}

pub fn product(factors: &[(Operation, Linear)]) -> TokenStream {
    let (mut product, rest) = match factors {
        [(Operation::Multiply, first), rest @ ..] => (value(first), rest),
        _ => (literal(&Rational::ONE), factors),
    };
    for (operation, factor) in rest {
        let factor = value(factor);
        product.extend(match operation {
            Operation::Multiply => quote!(.times(&#factor)),
            Operation::Divide => quote!(.over(&#factor)),
        });
    }
    product
}

fn data(data: Data) -> TokenStream {
    let (place, argument) = match data {
        // The `n` of `2n` has yet to become a token. Only `self` and its like cannot be raw.
        Data::Reference(Reference { name, tail, tokens }) if name.token.word().is_none() => {
            let name = identifier(name.text, name.span())
                .map_or_else(|| quote_spanned!(name.span()=> self), ToTokens::into_token_stream);
            (*tokens, borrow_as(tokens, quote!(#name #(#tail)*)))
        }
        Data::Reference(reference) => (reference.tokens, borrow(reference.tokens)),
        Data::Rust(tokens) => (tokens, borrow(unbraced(tokens))),
    };
    quote_spanned!(ours_at(place[0].span())=> __lp::Value::of(#argument))
}
