//! The key in `x[i, t - 1]`, with arithmetic done so that integers cannot overflow.

use proc_macro2::{Delimiter, Ident, TokenStream};
use quote::quote_spanned;

use super::ours_at;
use super::value::{borrow, unbraced};
use crate::token::{Token, find, unwrapped};

/// The operators and their methods, loosest first.
const LEVELS: &[&[(char, &str)]] =
    &[&[('+', "plus"), ('-', "minus")], &[('*', "times"), ('/', "over"), ('%', "remainder")]];

/// A reference to the key. `brackets` is where an error should point.
pub fn lookup(indices: &[&[Token]], brackets: &Token) -> TokenStream {
    let mut parts: Vec<_> = indices.iter().map(|tokens| index(tokens)).collect();
    if parts.len() == 1 {
        return parts.remove(0);
    }
    quote_spanned!(ours_at(brackets.span())=> &__lp::Parts((#(#parts),*)))
}

fn index(tokens: &[Token]) -> TokenStream {
    let tokens = unwrapped(tokens);
    let is_other = |token: &Token| {
        matches!(token.punct(), Some('<' | '>' | '=' | '|' | '^' | ','))
            || matches!(token.word(), Some("if" | "match"))
    };
    let is_range_or_and = |pair: &[Token]| {
        (pair[0].is('.') && pair[1].is('.')) || (pair[0].punct().is_none() && pair[1].is('&'))
    };
    if find(tokens, &is_other).is_some() || tokens.windows(2).any(is_range_or_and) {
        return borrow(tokens);
    }
    operations(tokens, LEVELS)
}

fn operations(tokens: &[Token], levels: &[&[(char, &str)]]) -> TokenStream {
    let [operators, tighter @ ..] = levels else {
        return match tokens {
            [only]
                if let Some(inner @ [_, ..]) =
                    only.inside(Delimiter::Parenthesis).or(only.inside(Delimiter::None)) =>
            {
                index(inner)
            }
            _ => borrow(unbraced(tokens)),
        };
    };
    let follows_operand = |at: usize| tokens[at - 1].punct().is_none_or(|mark| mark == '?');
    let cuts: Vec<(usize, &str)> = (1..tokens.len() - 1)
        .filter(|&at| follows_operand(at))
        .filter_map(|at| Some((at, operators.iter().find(|operator| tokens[at].is(operator.0))?.1)))
        .collect();
    let end = |cut: usize| cuts.get(cut).map_or(tokens.len(), |cut| cut.0);
    let mut result = operations(&tokens[..end(0)], tighter);
    for (cut, &(at, method)) in cuts.iter().enumerate() {
        let (right, span) =
            (operations(&tokens[at + 1..end(cut + 1)], tighter), ours_at(tokens[at].span()));
        let method = Ident::new(method, span);
        result = quote_spanned!(span=> &__lp::Operands::of(#result, #right).#method());
    }
    result
}
