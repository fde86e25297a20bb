//! The `model` and `const` headers.

use lp_closed::{Diagnostic, Result};

use super::attribute::{attribute_name, split_attributes};
use crate::ast::{Header, HeaderKind};
use crate::token::{Delimiter, Token, angle_length};

fn split_visibility(tokens: &[Token]) -> (&[Token], &[Token]) {
    let is_pub = |token: &Token| token.is_ident("pub");
    tokens.split_at(match tokens {
        [first, scope, ..] if is_pub(first) && scope.inside(Delimiter::Parenthesis).is_some() => 2,
        [first, ..] if is_pub(first) => 1,
        [first, ..] => {
            first.inside(Delimiter::Invisible).map_or(0, |inner| usize::from(is_pub(&inner[0])))
        }
        [] => 0,
    })
}

/// Whether a statement is meant as a header.
pub fn is_header(statement: &[Token]) -> bool {
    let (visibility, rest) = split_visibility(split_attributes(statement).1);
    match rest {
        [first, ..] if !visibility.is_empty() => first.ident().is_some(),
        [first, name, ..] => {
            matches!(first.ident(), Some("model" | "const"))
                && name.ident().is_some_and(|name| name != "for")
        }
        _ => false,
    }
}

/// Refuses the attributes that would reach only one of the items which a header declares.
pub fn check_attributes(header: &Header) -> Result<()> {
    for attribute in header.attributes.chunks(2) {
        let (problem, help) = match attribute_name(attribute) {
            Some("cfg") => ("`cfg` cannot leave out a header alone", "move it before `lp!`"),
            Some("derive") => {
                ("a header takes no `derive`", "remove it; the type is already `Clone` and `Debug`")
            }
            _ => continue,
        };
        return Err(Diagnostic::new(attribute, problem, help));
    }
    Ok(())
}

pub fn header(statement: &[Token]) -> Result<Header<'_>> {
    let (attributes, tokens) = split_attributes(statement);
    let (visibility, rest) = split_visibility(tokens);
    let is_name = |token: &Token| token.ident().is_some();
    let header = |type_name, kind| Ok(Header { attributes, visibility, type_name, kind, tokens });
    match rest {
        [keyword, name, colon, type_name]
            if keyword.is_ident("const")
                && is_name(name)
                && colon.is(':')
                && is_name(type_name) =>
        {
            return header(type_name, HeaderKind::Const { name });
        }
        [keyword, name, rest @ ..] if keyword.is_ident("model") && is_name(name) => {
            let is_generic = rest.first().is_some_and(|token| token.is('<'));
            let (generics, rest) = rest.split_at(if is_generic { angle_length(rest) } else { 0 });
            let lifetimes = generics.get(1..generics.len().saturating_sub(1)).unwrap_or_default();
            let is_lifetime = |item: &[Token]| {
                matches!(item, [] | [_, _]) && item.first().is_none_or(|mark| mark.is('\''))
            };
            if !lifetimes.split(|token| token.is(',')).all(is_lifetime) {
                let help = "name the types, or take a slice or a `&dyn Trait`";
                return Err(Diagnostic::new(
                    generics,
                    "a model can be generic over lifetimes only",
                    help,
                ));
            }
            let parameters = match rest {
                [] => Some(rest),
                [only] => only.inside(Delimiter::Parenthesis),
                _ => None,
            };
            if let Some(parameters) = parameters {
                return header(name, HeaderKind::Model { lifetimes, parameters });
            }
        }
        _ => {}
    }
    Err(Diagnostic::new(
        tokens,
        "this header is malformed",
        "write `pub model Name(stock: u32);` or `pub const PLAN: Plan;`, ending in `;`",
    ))
}
