//! The macro's input as a tree that is cheap to look at, and its text for messages.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};

use crate::mistake::{Mistake, Result};

/// Every later stage recurses once per level, so this bounds the stack.
const MAX_DEPTH: usize = 128;

/// Longer source is cut short in a message.
const MAX_QUOTE: usize = 100;

/// A token with its text read once, since each question put to the compiler is slow.
pub struct Token {
    tree: TokenTree,
    pub kind: Kind,
}

pub enum Kind {
    Word(String),
    Literal(String),
    Punct(char, Spacing),
    Group(Delimiter, Vec<Token>),
}

/// Reads a stream, dropping the invisible groups that `macro_rules!` puts around single tokens.
pub fn read(stream: TokenStream, depth: usize) -> Result<Vec<Token>> {
    let mut tokens = Vec::new();
    for tree in stream {
        let kind = match &tree {
            TokenTree::Ident(word) => Kind::Word(word.to_string()),
            TokenTree::Literal(literal) => Kind::Literal(literal.to_string()),
            TokenTree::Punct(punct) => Kind::Punct(punct.as_char(), punct.spacing()),
            TokenTree::Group(group) if depth == MAX_DEPTH => {
                return Err(Mistake::new(
                    group.span_open(),
                    format!("brackets are nested more than {MAX_DEPTH} deep, which is the limit"),
                    "multiply the inner ones out",
                ));
            }
            TokenTree::Group(group) => {
                let mut inner = read(group.stream(), depth + 1)?;
                if group.delimiter() == Delimiter::None && inner.len() <= 1 {
                    tokens.append(&mut inner);
                    continue;
                }
                Kind::Group(group.delimiter(), inner)
            }
        };
        tokens.push(Token { tree, kind });
    }
    Ok(tokens)
}

impl Token {
    pub fn span(&self) -> Span {
        self.tree.span()
    }

    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            Kind::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn punct(&self) -> Option<char> {
        match self.kind {
            Kind::Punct(punct, _) => Some(punct),
            _ => None,
        }
    }

    pub fn literal(&self) -> Option<&str> {
        match &self.kind {
            Kind::Literal(literal) => Some(literal),
            _ => None,
        }
    }

    /// What is inside, if this is a group with that delimiter.
    pub fn inside(&self, wanted: Delimiter) -> Option<&[Token]> {
        match &self.kind {
            Kind::Group(delimiter, inner) if *delimiter == wanted => Some(inner),
            _ => None,
        }
    }

    pub fn is_word(&self, wanted: &str) -> bool {
        matches!(&self.kind, Kind::Word(word) if word == wanted)
    }

    pub fn is(&self, wanted: char) -> bool {
        matches!(self.kind, Kind::Punct(punct, _) if punct == wanted)
    }

    /// Whether this is `wanted`, with another mark directly after it.
    pub fn is_joint(&self, wanted: char) -> bool {
        matches!(self.kind, Kind::Punct(punct, Spacing::Joint) if punct == wanted)
    }
}

impl ToTokens for Token {
    fn to_tokens(&self, stream: &mut TokenStream) {
        stream.append(self.tree.clone());
    }
}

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
pub fn unwrapped(tokens: &[Token]) -> &[Token] {
    match tokens {
        [only] => only.inside(Delimiter::None).unwrap_or(tokens),
        _ => tokens,
    }
}

/// Calls `visit` with every word at any depth, and with the letters that end each number.
pub fn each_word<'a>(tokens: &'a [Token], visit: &mut dyn FnMut(&'a str)) {
    for token in tokens {
        match &token.kind {
            Kind::Word(word) => visit(word.trim_start_matches("r#")),
            Kind::Literal(text) => visit(text.trim_start_matches(|c: char| !c.is_alphabetic())),
            Kind::Group(_, inner) => each_word(inner, visit),
            Kind::Punct(..) => {}
        }
    }
}

/// Source text in the usual spacing.
pub fn text(tokens: &[Token]) -> String {
    let mut text = String::new();
    write(&mut text, tokens, usize::MAX);
    text
}

/// Source text for a message.
pub fn quote(tokens: &[Token]) -> String {
    let mut text = String::new();
    write(&mut text, tokens, MAX_QUOTE);
    if text.len() > MAX_QUOTE {
        text.truncate(text.floor_char_boundary(MAX_QUOTE));
        text.push('…');
    }
    text
}

fn write(text: &mut String, tokens: &[Token], limit: usize) {
    for (at, token) in tokens.iter().enumerate() {
        if text.len() > limit {
            return;
        }
        if at > 0 && is_spaced(&tokens[..at], token, &tokens[at + 1..]) {
            text.push(' ');
        }
        match &token.kind {
            Kind::Word(word) | Kind::Literal(word) => text.push_str(word),
            Kind::Punct(punct, _) => text.push(*punct),
            Kind::Group(delimiter, inner) => {
                let (open, close) = match delimiter {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::None => ("", ""),
                };
                text.push_str(open);
                write(text, inner, limit);
                text.push_str(close);
            }
        }
    }
}

/// Whether a space goes between the last of `before` and `next`.
fn is_spaced(before: &[Token], next: &Token, after: &[Token]) -> bool {
    let [earlier @ .., last] = before else { return false };
    let is_keyword = |token: &Token| {
        matches!(token.word(), Some("max" | "min" | "assert" | "in" | "if" | "for"))
    };
    let ends_operand = |token: &Token| token.punct().is_none() && !is_keyword(token);
    let is_literal = |token: &Token| token.literal().is_some();
    match (&last.kind, &next.kind) {
        (_, Kind::Punct(',' | ';' | ':' | '?', _)) | (Kind::Punct('.', _), _) => false,
        (Kind::Punct(..), Kind::Punct('.', _)) => true,
        (_, Kind::Punct('.', _)) => is_keyword(last),
        (Kind::Punct(_, Spacing::Joint), Kind::Punct('=' | '&' | '|' | '<' | '>', _)) => false,
        (Kind::Punct(':', _), _) => !earlier.last().is_some_and(|token| token.is(':')),
        (Kind::Punct('-' | '+' | '&' | '*' | '!', _), _) => {
            earlier.last().is_some_and(ends_operand)
        }
        (Kind::Literal(_), Kind::Punct('/', _)) => !after.first().is_some_and(is_literal),
        (Kind::Punct('/', _), Kind::Literal(_)) => !earlier.last().is_some_and(is_literal),
        (_, Kind::Group(Delimiter::Parenthesis | Delimiter::Bracket, _)) => !ends_operand(last),
        _ => true,
    }
}
