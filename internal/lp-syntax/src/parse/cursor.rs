//! A position in a slice of tokens.

use lp_closed::{Diagnostic, Result};

use super::unexpected::unexpected;
use crate::token::{Token, snippet};

pub struct Cursor<'a> {
    tokens: &'a [Token],
    pub position: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(tokens: &'a [Token]) -> Self {
        Self { tokens, position: 0 }
    }

    pub fn rest(&self) -> &'a [Token] {
        &self.tokens[self.position..]
    }

    pub fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.position)
    }

    /// What has been read since `start`.
    pub fn since(&self, start: usize) -> &'a [Token] {
        &self.tokens[start..self.position]
    }

    pub fn take(&mut self, count: usize) -> &'a [Token] {
        self.position += count;
        self.since(self.position - count)
    }

    pub fn eat(&mut self, punct: char) -> bool {
        let found = self.peek().is_some_and(|token| token.is(punct));
        self.position += usize::from(found);
        found
    }

    /// Says that `wanted` should come next.
    pub fn expected(&self, wanted: &str, help: &str) -> Diagnostic {
        let (span, problem) = match (self.rest(), self.since(0)) {
            ([], []) => (self.tokens, format!("expected {wanted}")),
            ([], read) => {
                let last = &read[read.len() - 1..];
                (last, format!("expected {wanted} after `{}`", snippet(read)))
            }
            (rest, _) => {
                (&rest[..1], format!("expected {wanted}, found `{}`", snippet(&rest[..1])))
            }
        };
        Diagnostic::new(span, problem, help)
    }

    /// Requires that nothing follows the expression just read.
    pub fn finish(&self) -> Result<()> {
        match self.rest() {
            [] => Ok(()),
            rest => Err(unexpected(self.since(0), rest)),
        }
    }
}
