//! The `lp!` macro behind `exact-lp`: parse, check, prove, expand.
//!
//! Most programs depend on `exact-lp`, which re-exports this macro with its manual. Used from here,
//! it needs `lp-core` as a dependency too.

mod check;
mod expand;
mod mistake;
mod parse;
mod program;
mod prove;
mod syntax;
#[cfg(test)]
mod tests;
mod token;

use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

use syntax::{Header, HeaderKind};

/// A linear program in textbook notation. See `exact_lp::lp!` for the language.
#[proc_macro]
pub fn lp(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    compile(input.into()).into()
}

fn compile(input: TokenStream) -> TokenStream {
    let tokens = match token::read(input, 0) {
        Ok(tokens) => tokens,
        Err(mistake) => return mistake::report(&[mistake]).into_iter().collect(),
    };
    // `exact_lp::lp!` passes `@[$crate]` first, so that the dependency can be renamed.
    let (library, tokens) = match &tokens[..] {
        [at, path, rest @ ..]
            if at.is('@')
                && let Some(path) = path.inside(Delimiter::Bracket) =>
        {
            (quote!(#(#path)*), rest)
        }
        tokens => (quote!(::lp_core), tokens),
    };
    let mut mistakes = Vec::new();
    let source = parse::parse(tokens, &mut mistakes);
    let is_item = parse::is_header(tokens);
    if is_item && source.header.is_none() {
        // A header without its `;` has swallowed a statement, so the rest cannot be judged.
        return expand::failure(&mistakes, None, is_item);
    }
    let program = check::check(&source, &mut mistakes);
    let header = source.header.as_ref();
    let optimum =
        if mistakes.is_empty() { prove::prove(&program, header, &mut mistakes) } else { None };
    if !mistakes.is_empty() {
        return expand::failure(&mistakes, header, is_item);
    }
    match (header, optimum) {
        (Some(header @ Header { kind: HeaderKind::Const { name }, .. }), Some(optimum)) => {
            expand::constant(&program, header, name, &optimum, &library)
        }
        (Some(header @ Header { kind: HeaderKind::Model { lifetimes, parameters }, .. }), _) => {
            expand::named(&program, header, lifetimes, parameters, &library)
        }
        _ => expand::expression(&program, &library),
    }
}
