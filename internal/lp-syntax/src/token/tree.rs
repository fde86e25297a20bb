//! Token trees, which a front end's lexer makes.

use lp_closed::{Diagnostic, Span};

/// How deep a lexer may nest groups. Every later stage recurses once per level, so this bounds the
/// stack.
pub const MAX_DEPTH: usize = 128;

/// The error for an opening bracket that is inside [`MAX_DEPTH`] others.
pub fn nested_too_deep(bracket: Span) -> Diagnostic {
    Diagnostic::past_limit(
        bracket,
        format!("brackets are nested more than {MAX_DEPTH} deep, which is the limit"),
        "multiply the inner ones out",
    )
}

/// The characters of a token. A text may have millions, so there short ones take no allocation.
#[cfg(feature = "text")]
pub type Spelling = ecow::EcoString;
/// The characters of a token.
#[cfg(not(feature = "text"))]
pub type Spelling = String;

/// A token, or a bracketed group of them.
#[derive(Clone, Debug)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it stands.
    pub span: Span,
}

/// The kinds of token, which are Rust's.
#[derive(Clone, Debug)]
pub enum TokenKind {
    /// An identifier or a keyword, with any `r#`. It is not empty.
    Ident(Spelling),
    /// A number with any letters that follow it, as in `2.5x`, or text with its quotes.
    Literal(Spelling),
    /// One character of punctuation, so `<=` is two tokens.
    Punct(char, Spacing),
    /// Brackets and what is between them.
    Group(Delimiter, Box<[Token]>),
}

/// Whether punctuation may form one operator with the next token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// More punctuation follows directly.
    Joint,
    /// Anything else follows.
    Alone,
}

/// The brackets of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    /// `(…)`
    Parenthesis,
    /// `[…]`
    Bracket,
    /// `{…}`
    Brace,
    /// What `macro_rules!` puts around a fragment. Such a group holds at least two tokens.
    Invisible,
}

impl Token {
    /// The text, if this is an identifier or a keyword.
    pub fn ident(&self) -> Option<&str> {
        match &self.kind {
            TokenKind::Ident(word) => Some(word),
            _ => None,
        }
    }

    /// The character, if this is punctuation.
    pub fn punct(&self) -> Option<char> {
        match self.kind {
            TokenKind::Punct(punct, _) => Some(punct),
            _ => None,
        }
    }

    /// The text, if this is a literal.
    pub fn literal(&self) -> Option<&str> {
        match &self.kind {
            TokenKind::Literal(literal) => Some(literal),
            _ => None,
        }
    }

    /// What is inside, if this is a group with that delimiter.
    pub fn inside(&self, wanted: Delimiter) -> Option<&[Token]> {
        match &self.kind {
            TokenKind::Group(delimiter, inner) if *delimiter == wanted => Some(inner),
            _ => None,
        }
    }

    /// Whether this is the identifier or keyword `wanted`.
    pub fn is_ident(&self, wanted: &str) -> bool {
        matches!(&self.kind, TokenKind::Ident(word) if word == wanted)
    }

    /// Whether this is the punctuation `wanted`.
    pub fn is(&self, wanted: char) -> bool {
        matches!(self.kind, TokenKind::Punct(punct, _) if punct == wanted)
    }

    /// Whether this is `wanted`, with more punctuation directly after it.
    pub fn is_joint(&self, wanted: char) -> bool {
        matches!(self.kind, TokenKind::Punct(punct, Spacing::Joint) if punct == wanted)
    }
}

impl AsRef<Span> for Token {
    fn as_ref(&self) -> &Span {
        &self.span
    }
}
