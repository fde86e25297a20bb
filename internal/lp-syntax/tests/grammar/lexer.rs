//! Enough of Rust's lexer for these tests. A span counts bytes.

use lp_syntax::Span;
use lp_syntax::token::{Delimiter, Spacing, Token, TokenKind};

/// A missing closing bracket is supplied at the end, and a stray one is punctuation.
pub fn lex(text: &str) -> Vec<Token> {
    Lexer { text, position: 0 }.tokens(None)
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

struct Lexer<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn take_while(&mut self, wanted: fn(char) -> bool) {
        self.position = self.text.len() - self.rest().trim_start_matches(wanted).len();
    }

    fn tokens(&mut self, closing: Option<char>) -> Vec<Token> {
        let mut tokens = Vec::new();
        loop {
            self.take_while(char::is_whitespace);
            let start = self.position;
            let Some(first) = self.rest().chars().next() else { return tokens };
            self.position += first.len_utf8();
            let kind = match first {
                _ if Some(first) == closing => return tokens,
                '(' => TokenKind::Group(Delimiter::Parenthesis, self.tokens(Some(')')).into()),
                '[' => TokenKind::Group(Delimiter::Bracket, self.tokens(Some(']')).into()),
                '{' => TokenKind::Group(Delimiter::Brace, self.tokens(Some('}')).into()),
                '0'..='9' => {
                    self.number();
                    TokenKind::Literal(self.text[start..self.position].into())
                }
                _ if is_word(first) => {
                    self.take_while(is_word);
                    TokenKind::Ident(self.text[start..self.position].into())
                }
                _ if self.rest().starts_with(|next| "<>=!+-*/%^&|.,:;?#".contains(next)) => {
                    TokenKind::Punct(first, Spacing::Joint)
                }
                _ => TokenKind::Punct(first, Spacing::Alone),
            };
            tokens.push(Token { kind, span: Span { start, end: self.position } });
        }
    }

    fn number(&mut self) {
        self.take_while(is_word);
        if let [b'.', b'0'..=b'9', ..] = self.rest().as_bytes() {
            self.position += 1;
            self.take_while(is_word);
        }
    }
}
