//! The lexer's tokens, once headers and compound names have been told apart from their look-alikes.

use super::dialect::Dialect;
use super::headers::Headers;
use super::keyword::Section;
use super::lexer::{Kind, Lexer, Token};
use crate::error::ReadError;
use crate::source::Source;

pub(super) struct Tokens<'a> {
    pub lexer: Lexer<'a>,
    pub headers: Headers<'a>,
}

/// What the reader of the tokens knows about names.
pub(super) trait Vocabulary<'a> {
    fn is_variable(&self, word: &str) -> bool;

    /// Whether a compound in a sum, such as `a-b`, is one name.
    fn is_one_name(&mut self, source: &mut Source<'a>, word: &'a str) -> Result<bool, ReadError>;
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        let mut lexer = Lexer::new(text, dialect);
        lexer.skip_title();
        Self { lexer, headers: Headers::default() }
    }

    /// Whether the current section is about single variables, so that it holds no sums.
    pub fn is_in_declarations(&self) -> bool {
        self.headers.section().is_some_and(|at| at == Section::Bounds || at.is_list())
    }

    /// The next token, if it is one of the many that need no second look.
    #[inline]
    pub fn next_plain(&mut self) -> Option<Token<'a>> {
        let (kind, text) = self.headers.is_plain_line().then(|| self.lexer.next_plain())??;
        let token = Token { kind, text, indent: None };
        self.headers.record(token);
        Some(token)
    }

    pub fn next(
        &mut self,
        source: &mut Source<'a>,
        names: &mut impl Vocabulary<'a>,
    ) -> Result<Token<'a>, ReadError> {
        let token = self.lexer.next(source)?;
        // `max-x` at the start of a file is a header and a term, but `max-flow` further in is not.
        let is_header = matches!(
            token.kind,
            Kind::Section(Section::Objective(_) | Section::Rows | Section::Bounds)
        ) && self.headers.is_in_header_position(token);
        let token = match self.lexer.compound.filter(|_| !is_header) {
            Some(word) if self.is_in_declarations() && !token.kind.is_sign() => {
                self.lexer.reread_as_name(source, token, word)
            }
            Some(word) if names.is_one_name(source, word)? => {
                self.lexer.reread_as_name(source, token, word)
            }
            _ => {
                let is_variable = |word: &str| names.is_variable(word);
                self.headers.classify(source, &mut self.lexer, token, &is_variable)?
            }
        };
        self.headers.record(token);
        Ok(token)
    }
}
