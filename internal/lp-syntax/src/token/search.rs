//! Searching and splitting slices of tokens.

use super::tree::{Delimiter, Token, TokenKind};

/// Whether `tokens` start with `::`.
pub fn starts_path(tokens: &[Token]) -> bool {
    matches!(tokens, [first, second, ..] if first.is_joint(':') && second.is(':'))
}

/// How many tokens the `<…>` at the start takes, or all of them if it is not closed.
pub fn angle_length(tokens: &[Token]) -> usize {
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate() {
        if token.is('<') {
            depth += 1;
        } else if token.is('>') && !(at > 0 && tokens[at - 1].is_joint('-')) {
            depth = depth.saturating_sub(1);
        }
        if depth == 0 {
            return at + 1;
        }
    }
    tokens.len()
}

/// The first position that `wanted` accepts, outside any group, `::` or `::<…>`.
pub fn find(tokens: &[Token], wanted: &dyn Fn(&Token) -> bool) -> Option<usize> {
    let mut at = 0;
    while at < tokens.len() {
        if starts_path(&tokens[at..]) {
            at += 2;
            if tokens.get(at).is_some_and(|token| token.is('<')) {
                at += angle_length(&tokens[at..]);
            }
        } else if wanted(&tokens[at]) {
            return Some(at);
        } else {
            at += 1;
        }
    }
    None
}

/// The items of a list, which may end in a comma.
pub fn split_commas(mut tokens: &[Token]) -> Vec<&[Token]> {
    let mut items = Vec::new();
    while !tokens.is_empty() {
        let end = find(tokens, &|token| token.is(',')).unwrap_or(tokens.len());
        items.push(&tokens[..end]);
        tokens = tokens.get(end + 1..).unwrap_or_default();
    }
    items
}

/// What is inside an invisible group that is all of `tokens`; else `tokens`.
pub fn strip_invisible(tokens: &[Token]) -> &[Token] {
    match tokens {
        [only] => only.inside(Delimiter::Invisible).unwrap_or(tokens),
        _ => tokens,
    }
}

/// Calls `visit` with every identifier at any depth, and with the letters that end each number.
pub fn visit_idents<'a>(tokens: &'a [Token], visit: &mut dyn FnMut(&'a str)) {
    for token in tokens {
        match &token.kind {
            TokenKind::Ident(word) => visit(unraw(word)),
            TokenKind::Literal(text) => {
                visit(text.trim_start_matches(|c: char| !c.is_alphabetic()))
            }
            TokenKind::Group(_, inner) => visit_idents(inner, visit),
            TokenKind::Punct(..) => {}
        }
    }
}

/// The parts of `(i, j)`, or else the index itself.
pub fn tuple_parts(index: &[Token]) -> Vec<&[Token]> {
    let parts = match strip_invisible(index) {
        [only] => only.inside(Delimiter::Parenthesis).map(split_commas).unwrap_or_default(),
        _ => Vec::new(),
    };
    if parts.len() > 1 { parts } else { vec![index] }
}

/// An identifier without its `r#`.
pub fn unraw(word: &str) -> &str {
    word.strip_prefix("r#").unwrap_or(word)
}
