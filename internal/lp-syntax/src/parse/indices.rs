//! The brackets that make a family: `[i in 0..n]`, `[0..n]` and `[f.name for f in &foods]`.

use std::slice;

use lp_closed::{Diagnostic, Result};

use super::generator::{check_operators, generators, generators_or_ranges, split_at_for};
use crate::ast::{Generator, Indices, KeyKind, KeyPart};
use crate::token::{Token, find, split_commas, tuple_parts};

/// Reads what is between the brackets.
pub fn indices(tokens: &[Token]) -> Result<Indices<'_>> {
    let (chosen, clause) = split_at_for(tokens);
    if chosen.is_empty() || clause.is_empty() || chosen.iter().any(|token| token.is_ident("in")) {
        return generators_or_ranges(tokens).map(keyed_by_indices);
    }
    let mut key = Vec::new();
    let items = match split_commas(chosen)[..] {
        [only] => tuple_parts(only),
        ref several => several.to_vec(),
    };
    for item in items {
        let colon = find(item, &|token| token.is(':'));
        let (tokens, annotation) =
            colon.map_or((item, &[][..]), |at| (&item[..at], &item[at + 1..]));
        if tokens.is_empty() {
            let help = "write `buy[f.name for f in &foods]`";
            return Err(Diagnostic::new(chosen, "a part of this key is missing", help));
        }
        check_operators(tokens)?;
        key.push(KeyPart { kind: KeyKind::Chosen, tokens, annotation });
    }
    Ok(Indices { generators: generators(clause)?, key })
}

/// A family whose key is all its index variables and bare ranges.
pub fn keyed_by_indices(generators: Vec<Generator<'_>>) -> Indices<'_> {
    let mut key = Vec::new();
    for generator in &generators {
        if generator.pattern.is_empty() {
            key.push(KeyPart { kind: KeyKind::Range, tokens: generator.set, annotation: &[] });
        }
        for &(name, annotation) in &generator.bindings {
            key.push(KeyPart { kind: KeyKind::Index, tokens: slice::from_ref(name), annotation });
        }
    }
    Indices { generators, key }
}
