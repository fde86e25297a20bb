//! `var` statements, and the lists after `free`, `int` and `bin`.

use lp_closed::{Diagnostic, Result};

use super::comparison::relation;
use super::cursor::Cursor;
use super::expression::{expression, reference};
use super::generator::holds_generators;
use super::indices::indices;
use super::keyword::{domain, misspelt_keyword};
use crate::ast::{Declarations, Declared, Expression, Indices, Name, Reference, Relation};
use crate::token::{Delimiter, Token, snippet};

const EXAMPLE: &str =
    "write `var a, b;`, `var t free;` or `var x[i in 0..n] int, >= 1, <= cap[i];`";

fn name<'a>(cursor: &mut Cursor<'a>, help: &str) -> Result<Name<'a>> {
    let name = cursor.peek().and_then(Name::of).ok_or_else(|| cursor.expected("a name", help))?;
    cursor.position += 1;
    Ok(name)
}

/// `free x, y`
pub fn domain_list(tokens: &[Token]) -> Result<Vec<Reference<'_>>> {
    let keyword = snippet(&tokens[..1]);
    let help = format!("write `{keyword} x, y;`, and each bound as a statement of its own");
    let mut cursor = Cursor::new(tokens);
    cursor.position = 1;
    let mut names = Vec::new();
    loop {
        let name = name(&mut cursor, &help)?;
        names.push(reference(&mut cursor, name));
        if cursor.peek().is_none() {
            return Ok(names);
        } else if !cursor.eat(',') {
            return Err(cursor.expected("`,` or `;`", &help));
        }
    }
}

/// `var a, b` or `var x[i in 0..n] int, <= 9`
pub fn declarations(tokens: &[Token]) -> Result<Declarations<'_>> {
    let mut cursor = Cursor::new(tokens);
    cursor.position = 1;
    let mut declarations =
        Declarations { names: Vec::new(), domains: Vec::new(), bounds: Vec::new() };
    loop {
        declarations.names.push(declared(&mut cursor, EXAMPLE)?);
        attributes(&mut cursor, &mut declarations)?;
        if !cursor.eat(',') {
            break;
        } else if !declarations.domains.is_empty() || !declarations.bounds.is_empty() {
            return Err(Diagnostic::new(
                &tokens[cursor.position - 1],
                "bounds and domains follow the last name of a `var`, and apply to every name",
                "write `var a, b <= 9;`, or give each its own statement: `var a <= 9; var b <= 5;`",
            ));
        }
    }
    match cursor.peek() {
        None => Ok(declarations),
        Some(next)
            if let Some(meant @ ("int" | "bin" | "free")) =
                next.ident().and_then(misspelt_keyword) =>
        {
            Err(cursor.expected("a domain", &format!("write `{meant}`")))
        }
        Some(next) if matches!(next.ident(), Some("for" | "if")) => Err(Diagnostic::new(
            next,
            "a family's sets and filters go in its brackets",
            "write `var x[i in 0..n if used[i]];` or `var buy[f.name for f in &foods];`",
        )),
        Some(_) => Err(cursor.expected("a bound, `free`, `int`, `bin` or `;`", EXAMPLE)),
    }
}

/// A name, with its indices or its key if it has brackets.
pub fn declared<'a>(cursor: &mut Cursor<'a>, help: &str) -> Result<Declared<'a>> {
    let name = name(cursor, help)?;
    let start = cursor.position;
    let indices = match cursor.peek().and_then(|token| token.inside(Delimiter::Bracket)) {
        None => Indices::default(),
        Some([]) => return Err(cursor.expected("indices and their sets", help)),
        Some(inner) => {
            cursor.position += 1;
            if holds_generators(inner) { indices(inner)? } else { Indices::default() }
        }
    };
    let postfix = if indices.generators.is_empty() { cursor.since(start) } else { &[] };
    Ok(Declared { name: Reference { name, postfix, tokens: cursor.since(start - 1) }, indices })
}

/// Reads any domains and bounds.
fn attributes<'a>(cursor: &mut Cursor<'a>, declaration: &mut Declarations<'a>) -> Result<()> {
    loop {
        let start = cursor.position;
        // Until a first attribute has been read, `, free` is the next name.
        let is_plain = declaration.domains.is_empty() && declaration.bounds.is_empty();
        let is_name = cursor.eat(',') && is_plain;
        let attribute = cursor.position;
        if let Some(domain) =
            cursor.peek().and_then(Token::ident).and_then(domain).filter(|_| !is_name)
        {
            cursor.position += 1;
            declaration.domains.push(domain);
        } else if let Some(relation) = relation(cursor)? {
            let bound = bound(cursor)?;
            let repeats = |(earlier, _): &(Relation, _)| {
                *earlier == relation || *earlier == Relation::Equal || relation == Relation::Equal
            };
            if declaration.bounds.iter().any(repeats) {
                let problem = format!(
                    "`{}` already has a bound on this side",
                    declaration.names[0].name.name.text
                );
                let help = "keep one here, and write the other as a constraint";
                return Err(Diagnostic::new(cursor.since(attribute), problem, help));
            }
            declaration.bounds.push((relation, bound));
        } else {
            cursor.position = start;
            return Ok(());
        }
    }
}

/// A bound ends before a domain, so that `<= 9 int` is no product.
fn bound<'a>(cursor: &mut Cursor<'a>) -> Result<Expression<'a>> {
    let rest = cursor.rest();
    let ends_bound =
        |pair: &[Token]| pair[0].punct().is_none() && pair[1].ident().and_then(domain).is_some();
    let Some(last) = rest.windows(2).position(ends_bound) else { return expression(cursor) };
    let mut shorter = Cursor::new(&rest[..=last]);
    let bound = expression(&mut shorter)?;
    cursor.position += shorter.position;
    Ok(bound)
}
