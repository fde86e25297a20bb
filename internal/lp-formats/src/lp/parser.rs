//! The state of the LP reader, and its steps from token to token.

use super::compound::Survey;
use super::dialect::{Dialect, has_weighted_sets, is_generated};
use super::lexer::{Kind, Lexer, Token};
use super::tokens::{Tokens, Vocabulary};
use crate::builder::Builder;
use crate::error::ReadError;
use crate::labels::Labels;
use crate::source::Source;
use crate::text::quoted;

pub(super) struct Parser<'s, 'a> {
    pub source: &'s mut Source<'a>,
    pub builder: Builder,
    pub tokens: Tokens<'a>,
    /// The next token to be used.
    pub token: Token<'a>,
    /// Made when the first compound is met.
    survey: Option<Survey>,
    pub labels: Labels<'a>,
    /// Their bounds are clipped last, since Bounds may come later.
    pub binaries: Vec<usize>,
    /// Whether the section has had a row.
    pub has_row: bool,
    /// Whether a program wrote the file.
    pub is_generated: bool,
    pub has_weighted_sets: bool,
    /// Whether it has what LINDO lacks: a label with a colon, or a section after the rows.
    pub has_cplex_syntax: bool,
    /// The names that look like algebra.
    pub odd_names: Vec<&'a str>,
    /// Each `inf` or `nan` that was taken for a name, while nothing has shown that it is one.
    pub doubted_numbers: Vec<&'a str>,
    /// The label `Bounds:`, if the rows being read stand under it.
    pub bounds_label: Option<&'a str>,
    /// How many of the first variables LINDO's `GIN n` and `INT n` have covered.
    pub lindo_counts: [usize; 2],
}

/// The names of the file being parsed.
struct Names<'p> {
    builder: &'p Builder,
    survey: &'p mut Option<Survey>,
    dialect: Dialect,
}

impl<'a> Vocabulary<'a> for Names<'_> {
    fn is_variable(&self, word: &str) -> bool {
        self.builder.find(word).is_some()
    }

    fn is_one_name(&mut self, source: &mut Source<'a>, word: &'a str) -> Result<bool, ReadError> {
        let survey = self.survey.get_or_insert_with(|| Survey::of(source, self.dialect));
        survey.reads_as_name(source, self.dialect, word)
    }
}

impl<'s, 'a> Parser<'s, 'a> {
    /// A parser at the file's first token.
    pub fn new(source: &'s mut Source<'a>, dialect: Dialect) -> Result<Self, ReadError> {
        let mut parser = Self {
            builder: if dialect == Dialect::Lindo {
                Builder::ignoring_case()
            } else {
                Builder::default()
            },
            tokens: Tokens::new(source.text, dialect),
            token: Token { kind: Kind::EndOfFile, text: source.end(), indent: None },
            survey: None,
            labels: Labels::default(),
            binaries: Vec::new(),
            has_row: false,
            is_generated: is_generated(source.text),
            has_weighted_sets: has_weighted_sets(source.text),
            has_cplex_syntax: false,
            odd_names: Vec::new(),
            doubted_numbers: Vec::new(),
            bounds_label: None,
            lindo_counts: [0; 2],
            source,
        };
        parser.advance()?;
        Ok(parser)
    }

    /// Uses up the token, and gives its text.
    #[inline]
    pub fn advance(&mut self) -> Result<&'a str, ReadError> {
        let text = self.token.text;
        match self.tokens.next_plain() {
            Some(token) => self.token = token,
            None => self.take_next()?,
        }
        Ok(text)
    }

    #[inline(never)]
    fn take_next(&mut self) -> Result<(), ReadError> {
        let dialect = self.tokens.lexer.dialect;
        let mut names = Names { builder: &self.builder, survey: &mut self.survey, dialect };
        self.token = self.tokens.next(self.source, &mut names)?;
        Ok(())
    }

    /// Passes over the text up to the end of `text`, which counts as a token of this kind.
    pub fn resume_after(&mut self, text: &'a str, kind: Kind) -> Result<(), ReadError> {
        self.tokens.lexer.resume_after(self.source, text, kind);
        self.tokens.headers.record(Token { kind, text, indent: None });
        self.advance().map(drop)
    }

    /// A lexer placed after the token, for looking ahead.
    pub fn lexer(&self) -> Lexer<'a> {
        self.tokens.lexer
    }

    /// Uses up a label, if there is one.
    pub fn label(&mut self) -> Result<Option<&'a str>, ReadError> {
        if self.token.kind != Kind::Label {
            return Ok(None);
        }
        let end = self.source.offset(self.token.text) + self.token.text.len();
        self.has_cplex_syntax |= self.source.text[end..].trim_ascii_start().starts_with(':');
        self.advance().map(Some)
    }

    pub fn at_section_end(&self) -> bool {
        matches!(self.token.kind, Kind::Section(_) | Kind::EndOfFile)
    }

    /// Says that the token is not `what` was expected.
    pub fn expected(&self, what: &str) -> ReadError {
        let text = self.token.text;
        let found = match self.token.kind {
            Kind::EndOfFile => "the end of the file".into(),
            Kind::Section(_) => format!("the keyword {}", quoted(text)),
            Kind::Label => format!("the label {}", quoted(text)),
            _ => quoted(text),
        };
        self.source.malformed(text, &format!("expected {what}, found {found}"))
    }
}
