//! The key in `x[i, t - 1]`, with arithmetic done so that integers cannot overflow.

use lp_syntax::MAX_INDICES;
use lp_syntax::token::{Delimiter, Token, find, split_commas, strip_invisible, tuple_parts};
use lp_vec::CollectVec;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::borrow::{borrow, unbraced};
use super::generator::is_place;
use super::hygiene::{local, mixed_site_at};
use crate::source_map::SourceMap;

/// The operators and their methods, loosest first.
const LEVELS: &[&[(char, &str)]] =
    &[&[('+', "plus"), ('-', "minus")], &[('*', "times"), ('/', "over"), ('%', "remainder")]];

/// A local that has an integer for each index of the family, whose type its literal indices share.
fn literal_types(family: &Ident) -> Ident {
    local(&format!("_{family}_literals"))
}

/// Declares that local.
pub fn declare_literal_types(family: &Ident) -> TokenStream {
    let (name, zeros) = (literal_types(family), vec![quote!(0); MAX_INDICES]);
    quote!(let #name = (#(#zeros),*);)
}

/// Finds the member `source` of the family that is kept in the local `family`.
pub fn lookup(
    map: &SourceMap,
    mut family: Ident,
    indices: &[&[Token]],
    source: &[Token],
) -> TokenStream {
    let [name, brackets] =
        [&source[0], &source[source.len() - 1]].map(|token| mixed_site_at(map.span(token)));
    let types = literal_types(&family);
    let literal = |(position, tokens): (usize, &&[Token])| {
        let [token] = strip_invisible(tokens) else { return None };
        let is_plain = token.literal()?.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
        is_plain.then(|| {
            let (position, digits) = (Literal::usize_unsuffixed(position), map.tree(token));
            quote_spanned!(mixed_site_at(map.span(token))=> __lp::typed_like(#types.#position, #digits))
        })
    };
    let literals = indices.iter().enumerate().map(literal).collect_vec();
    let mut parts = indices.iter().zip(&literals).map(|(tokens, literal)| match literal {
        Some(literal) => quote_spanned!(brackets=> &#literal),
        None => index(map, tokens),
    });
    let key = match indices {
        [_] => parts.next().into_token_stream(),
        // Each reference has a lifetime of its own, which keeps rustc from merging obligations.
        _ if literals.iter().all(Option::is_some) => quote_spanned!(brackets=> &(#(#literals),*)),
        _ => quote_spanned!(brackets=> &__lp::Parts((#(#parts),*))),
    };
    family.set_span(name);
    let arguments = quote_spanned!(brackets=> (&#family, #key));
    quote_spanned!(name=> __lp::Member #arguments.find())
}

/// The indices, fields and calls after a Rust name. `x[i, j]` picks a member of a family, and an index
/// that is a name or a field is cloned, since Rust's brackets would move it.
pub fn without_moves(map: &SourceMap, postfix: &[Token]) -> TokenStream {
    let mut code = TokenStream::new();
    for (at, token) in postfix.iter().enumerate() {
        let is_macro = at > 0 && postfix[at - 1].is('!');
        let indices = token.inside(Delimiter::Bracket).filter(|_| !is_macro).map(split_commas);
        let key = match indices.as_deref() {
            Some(indices) if indices.iter().any(|index| index.is_empty()) => None,
            Some([only]) => Some(copied(map, only)),
            Some(indices @ [_, _, ..]) => {
                let parts = indices.iter().map(|tokens| index(map, tokens));
                Some(quote_spanned!(mixed_site_at(map.span(token))=> __lp::Parts((#(#parts),*))))
            }
            _ => None,
        };
        match key {
            Some(key) => code.extend(quote_spanned!(map.span(token)=> [#key])),
            None => map.tree(token).to_tokens(&mut code),
        }
    }
    code
}

/// An index, with a clone of each name or field that it or its tuple would move.
fn copied(map: &SourceMap, index: &[Token]) -> TokenStream {
    let span = mixed_site_at(map.span(&index[0]));
    let (ampersand, rest) = index.split_at(usize::from(index[0].is('&')));
    match &tuple_parts(rest)[..] {
        parts @ [_, _, ..] if parts.iter().all(|part| !part.is_empty()) => {
            let (ampersand, parts) =
                (map.verbatim(ampersand), parts.iter().map(|part| copied(map, part)));
            quote_spanned!(span=> #ampersand(#(#parts),*))
        }
        _ if is_place(index) => {
            let index = borrow(map, index);
            quote_spanned!(span=> __lp::named_index(#index))
        }
        _ => map.verbatim(index).into_token_stream(),
    }
}

fn index(map: &SourceMap, tokens: &[Token]) -> TokenStream {
    let tokens = strip_invisible(tokens);
    let is_other = |token: &Token| {
        matches!(token.punct(), Some('<' | '>' | '=' | '|' | '^' | ','))
            || matches!(token.ident(), Some("if" | "match"))
    };
    let is_range_or_and = |pair: &[Token]| {
        (pair[0].is('.') && pair[1].is('.')) || (pair[0].punct().is_none() && pair[1].is('&'))
    };
    if find(tokens, &is_other).is_some() || tokens.windows(2).any(is_range_or_and) {
        return borrow(map, tokens);
    }
    operations(map, tokens, LEVELS)
}

fn operations(map: &SourceMap, tokens: &[Token], levels: &[&[(char, &str)]]) -> TokenStream {
    let [operators, tighter @ ..] = levels else {
        return match tokens {
            [only]
                if let Some(inner @ [_, ..]) =
                    only.inside(Delimiter::Parenthesis).or(only.inside(Delimiter::Invisible)) =>
            {
                index(map, inner)
            }
            _ => borrow(map, unbraced(tokens)),
        };
    };
    let follows_operand = |at: usize| tokens[at - 1].punct().is_none_or(|mark| mark == '?');
    let cuts: Vec<(usize, &str)> = (1..tokens.len() - 1)
        .filter(|&at| follows_operand(at))
        .filter_map(|at| Some((at, operators.iter().find(|operator| tokens[at].is(operator.0))?.1)))
        .collect_vec();
    let end = |cut: usize| cuts.get(cut).map_or(tokens.len(), |cut| cut.0);
    let mut result = operations(map, &tokens[..end(0)], tighter);
    for (cut, &(at, method)) in cuts.iter().enumerate() {
        let (right, span) = (
            operations(map, &tokens[at + 1..end(cut + 1)], tighter),
            mixed_site_at(map.span(&tokens[at])),
        );
        let method = Ident::new(method, span);
        result = quote_spanned!(span=> &__lp::Operands::of(#result, #right).#method());
    }
    result
}
