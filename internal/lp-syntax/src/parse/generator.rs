//! Generators: `i in 0..n, (j, w) in arcs[i] if w > 0`. Their Rust stays a slice of tokens.

use lp_closed::{Diagnostic, Result};

use crate::ast::Generator;
use crate::token::{
    Delimiter, Token, TokenKind, angle_length, find, snippet, split_commas, starts_path,
    strip_invisible,
};

const EXAMPLE: &str = "write `i in 0..n`, or `i in 0..n, j in 0..n if i != j`";

const RUN_ON: &str =
    "if a `;` or `)` is missing, add it; indices read `i in 0..n if i > 0 && used[i]`";

/// Splits before the `for` that starts generators. With none, the second part is empty.
pub fn split_at_for(tokens: &[Token]) -> (&[Token], &[Token]) {
    // A variable that is called `for` has an operator or nothing after it.
    let starts_clause =
        |pair: &[Token]| pair[0].is_ident("for") && (pair[1].punct().is_none() || pair[1].is('&'));
    tokens.split_at(tokens.windows(2).position(starts_clause).unwrap_or(tokens.len()))
}

/// Whether the brackets after a name hold generators, rather than a key that is part of the name.
pub fn holds_generators(indices: &[Token]) -> bool {
    indices.iter().any(|token| token.is_ident("in")) || has_range(indices)
}

/// One or more generators, after an optional `for`.
pub fn generators(all: &[Token]) -> Result<Vec<Generator<'_>>> {
    read_generators(all, false)
}

/// The same, where a range may stand without an index.
pub fn generators_or_ranges(all: &[Token]) -> Result<Vec<Generator<'_>>> {
    read_generators(all, true)
}

fn has_range(tokens: &[Token]) -> bool {
    tokens.windows(2).any(|pair| pair[0].is('.') && pair[1].is('.'))
}

fn read_generators(all: &[Token], takes_ranges: bool) -> Result<Vec<Generator<'_>>> {
    let mut tokens = all;
    let mut generators = Vec::new();
    loop {
        if let [first, rest @ ..] = tokens
            && first.is_ident("for")
        {
            tokens = rest;
        }
        let start = &tokens[..tokens.len().min(1)];
        let (pattern, annotation) = match pattern_length(tokens) {
            Some(length) => {
                let head = &tokens[..length];
                if head.first().is_none_or(|first| first.is(':')) {
                    return Err(Diagnostic::new(start, "expected an index before `in`", EXAMPLE));
                }
                tokens = &tokens[length + 1..];
                find(head, &|token| token.is(':'))
                    .map_or((head, &head[..0]), |colon| (&head[..colon], &head[colon + 1..]))
            }
            None if takes_ranges
                && split_commas(tokens).first().is_some_and(|item| has_range(item)) =>
            {
                (&all[..0], &all[..0])
            }
            None => {
                let item = split_commas(tokens)
                    .first()
                    .copied()
                    .filter(|item| !item.is_empty())
                    .unwrap_or(all);
                return Err(Diagnostic::new(
                    item,
                    format!("expected an index, `in` and a set, found `{}`", snippet(item)),
                    EXAMPLE,
                ));
            }
        };
        check_operators(pattern)?;
        let set = rust(&mut tokens, all, "a set")?;
        check_set(set)?;
        let mut filters = Vec::new();
        while let [first, rest @ ..] = tokens
            && first.is_ident("if")
        {
            tokens = rest;
            filters.push(rust(&mut tokens, all, "a condition")?);
        }
        let mut bindings = Vec::new();
        bind(pattern, annotation, &mut bindings);
        generators.push(Generator { pattern, annotation, bindings, set, filters });
        if let [comma, rest @ ..] = tokens
            && comma.is(',')
        {
            tokens = rest;
        }
        if tokens.is_empty() {
            return Ok(generators);
        }
    }
}

/// The position of this generator's `in`.
fn pattern_length(tokens: &[Token]) -> Option<usize> {
    let stop = find(tokens, &|token| token.is_ident("in") || token.is(',') || token.is(':'))?;
    if tokens[stop].is(',') {
        return None;
    }
    // A type may hold commas.
    Some(stop + tokens[stop..].iter().position(|token| token.is_ident("in"))?)
}

/// Takes one Rust expression, which ends at a comma, a `for` or a filter's `if`.
fn rust<'a>(tokens: &mut &'a [Token], all: &[Token], wanted: &str) -> Result<&'a [Token]> {
    let is_stop =
        |token: &Token| token.is(',') || matches!(token.ident(), Some("for" | "if" | "in"));
    let mut end = 0;
    loop {
        end += find(&tokens[end..], &is_stop).unwrap_or(tokens.len() - end);
        match tokens.get(end) {
            Some(stop) if stop.is_ident("if") && (end == 0 || tokens[end - 1].is_ident("else")) => {
                end += 1
            }
            Some(stop) if stop.is_ident("in") => {
                return Err(Diagnostic::new(stop, "expected a comma before this index", EXAMPLE));
            }
            _ if end == 0 => {
                return Err(Diagnostic::new(all, format!("expected {wanted} here"), EXAMPLE));
            }
            _ => break,
        }
    }
    let (expression, rest) = tokens.split_at(end);
    *tokens = rest;
    check_operators(expression)?;
    Ok(expression)
}

/// Refuses two operands in a row, as when the next statement has run into a generator. What rustc
/// would say of them is about the expansion.
pub fn check_operators(rust: &[Token]) -> Result<()> {
    const KEYWORDS: &str =
        "as async const dyn else fn if let match move mut raw ref return unsafe while";
    let is_operand = |token: &Token| {
        token.punct().is_none() && !KEYWORDS.split(' ').any(|keyword| token.is_ident(keyword))
    };
    for at in 1..rust.len() {
        let follows_lifetime = at > 1 && rust[at - 2].is('\'');
        let is_group = matches!(rust[at].kind, TokenKind::Group(..));
        if !is_group && !follows_lifetime && is_operand(&rust[at - 1]) && is_operand(&rust[at]) {
            let problem =
                format!("`{}` cannot follow `{}`", snippet(&rust[at..=at]), snippet(&rust[..at]));
            let is_logic = |token: &Token| matches!(token.ident(), Some("and" | "or" | "not"));
            let help = if rust[at - 1..=at].iter().any(is_logic) {
                "in a set or a filter, write `&&`, `||` and `!`"
            } else if matches!(rust[at].ident(), Some("when" | "where")) {
                "write `if` before a filter"
            } else {
                RUN_ON
            };
            return Err(Diagnostic::new(&rust[at], problem, help));
        }
    }
    Ok(())
}

/// Refuses a comparison or a `:` in a set.
fn check_set(set: &[Token]) -> Result<()> {
    if set[0].is('<') || matches!(set[0].ident(), Some("if" | "match")) {
        return Ok(());
    }
    let compares = |pair: &[Token]| pair[1].is('=') && !pair[0].is('.');
    if set.windows(2).any(compares) || find(set, &|token| token.is(':')).is_some() {
        return Err(Diagnostic::new(set, format!("`{}` is not a set", snippet(set)), RUN_ON));
    }
    Ok(())
}

/// Lists the names that a pattern binds, each with its type where the annotation shows it.
fn bind<'a>(
    pattern: &'a [Token],
    annotation: &'a [Token],
    found: &mut Vec<(&'a Token, &'a [Token])>,
) {
    let (pattern, annotation) = (strip_invisible(pattern), strip_invisible(annotation));
    let tuple = |tokens: &'a [Token]| tokens.last()?.inside(Delimiter::Parenthesis);
    if let (Some(patterns), Some(types)) = (tuple(pattern), tuple(annotation)) {
        for (pattern, annotation) in split_commas(patterns).into_iter().zip(split_types(types)) {
            bind(pattern, annotation, found);
        }
        return;
    }
    for (at, token) in pattern.iter().enumerate() {
        let after = &pattern[at + 1..];
        match &token.kind {
            TokenKind::Group(_, inner) => bind(inner, &[], found),
            TokenKind::Ident(word)
                if !matches!(&**word, "_" | "ref" | "mut" | "true" | "false") =>
            {
                let is_in_path = at >= 2 && starts_path(&pattern[at - 2..]);
                let is_field_or_type = after
                    .first()
                    .is_some_and(|next| next.is(':') || matches!(next.kind, TokenKind::Group(..)));
                if !is_in_path && !is_field_or_type {
                    found.push((token, annotation));
                }
            }
            _ => {}
        }
    }
}

/// The items of a tuple type, in which `<…>` may hold commas.
fn split_types(tokens: &[Token]) -> Vec<&[Token]> {
    let (mut types, mut start, mut at) = (Vec::new(), 0, 0);
    while at < tokens.len() {
        if tokens[at].is(',') {
            types.push(&tokens[start..at]);
            start = at + 1;
        }
        at += angle_length(&tokens[at..]);
    }
    types.push(&tokens[start..]);
    types
}
