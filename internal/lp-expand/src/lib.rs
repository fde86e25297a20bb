//! The work of `lp!`, `constraint!` and `expr!`: it has `lp-syntax` parse and check rustc's tokens, and
//! then proves the assertions and expands the model. It has no stable interface.

extern crate proc_macro;

mod evaluate;
mod expand;
mod source_map;
#[cfg(test)]
mod tests;

use lp_syntax::Diagnostic;
use lp_syntax::ast::{Ast, Header, HeaderKind};
use lp_syntax::evaluate::is_evaluated;
use lp_syntax::token::{Delimiter, Token};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use source_map::SourceMap;

/// Expands `constraint!`.
pub fn constraint(input: TokenStream) -> TokenStream {
    fragment(input, lp_syntax::parse_constraint)
}

/// Expands `expr!`.
pub fn expression(input: TokenStream) -> TokenStream {
    fragment(input, lp_syntax::parse_expression)
}

/// The path of the library, and the user's tokens. The macros of `exact-lp` pass `@[$crate]` first,
/// so that the dependency can be renamed.
fn split_library<'t>(map: &SourceMap, tokens: &'t [Token]) -> (TokenStream, &'t [Token]) {
    match tokens {
        [at, path, rest @ ..]
            if at.is('@')
                && let Some(path) = path.inside(Delimiter::Bracket) =>
        {
            (map.verbatim(path).into_token_stream(), rest)
        }
        _ => (quote!(::lp_core), tokens),
    }
}

fn fragment(input: TokenStream, parse: fn(&[Token]) -> Result<Ast<'_>, Diagnostic>) -> TokenStream {
    let mut map = SourceMap::default();
    let expansion = map.convert(input).map_err(|diagnostic| vec![diagnostic]).and_then(|tokens| {
        let (library, tokens) = split_library(&map, &tokens);
        let (ast, mut diagnostics) =
            (parse(tokens).map_err(|diagnostic| vec![diagnostic])?, Vec::new());
        let program = lp_syntax::check(&ast, &mut diagnostics);
        if diagnostics.is_empty() {
            Ok(expand::fragment(&map, &program, &library))
        } else {
            Err(diagnostics)
        }
    });
    expansion.unwrap_or_else(|diagnostics| expand::failure(&map, &diagnostics, None, false))
}

/// Expands `lp!`.
pub fn model(input: TokenStream) -> TokenStream {
    let mut map = SourceMap::default();
    let tokens = match map.convert(input) {
        Ok(tokens) => tokens,
        Err(diagnostic) => return expand::compile_error(&map, &diagnostic),
    };
    let (library, tokens) = split_library(&map, &tokens);
    let mut diagnostics = Vec::new();
    let ast = map.parse(tokens, &mut diagnostics);
    let is_item = lp_syntax::is_header(tokens);
    if is_item && ast.header.is_none() {
        // A header without its `;` has swallowed a statement, so the rest cannot be judged.
        return expand::failure(&map, &diagnostics, None, is_item);
    }
    let program = lp_syntax::check(&ast, &mut diagnostics);
    let header = ast.header.as_ref();
    if !diagnostics.is_empty() {
        return expand::failure(&map, &diagnostics, header, is_item);
    }
    let (evaluated, optimum) =
        match is_evaluated(&program, header).then(|| evaluate::evaluate(&program, header)) {
            None => (None, None),
            Some(Ok((evaluated, optimum))) => (Some(evaluated), optimum),
            Some(Err(diagnostics)) => return expand::failure(&map, &diagnostics, header, is_item),
        };
    match (header, evaluated.as_ref(), optimum) {
        (
            Some(header @ Header { kind: HeaderKind::Const { name }, .. }),
            Some(evaluated),
            Some(optimum),
        ) => {
            expand::constant(&map, &program, header, name, (&evaluated.closed, &optimum), &library)
        }
        (
            Some(header @ Header { kind: HeaderKind::Model { lifetimes, parameters }, .. }),
            evaluated,
            _,
        ) => expand::named(&map, &program, evaluated, header, lifetimes, parameters, &library),
        (_, evaluated, _) => expand::expression(&map, &program, evaluated, &library),
    }
}
