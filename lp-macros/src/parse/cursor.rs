//! A position in a run of tokens, and the message for a token that does not belong there.

use crate::mistake::{Mistake, Result};
use crate::token::{Kind, Token, quote};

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
    pub fn expected(&self, wanted: &str, help: &str) -> Mistake {
        let (place, problem) = match (self.rest(), self.since(0)) {
            ([], []) => (self.tokens, format!("expected {wanted}")),
            ([], read) => {
                let last = &read[read.len() - 1..];
                (last, format!("expected {wanted} after `{}`", quote(read)))
            }
            (rest, _) => (&rest[..1], format!("expected {wanted}, found `{}`", quote(&rest[..1]))),
        };
        Mistake::new(place, problem, help)
    }

    /// Requires that nothing follows the expression just read.
    pub fn finish(&self) -> Result<()> {
        let rest = self.rest();
        let Some(next) = rest.first() else { return Ok(()) };
        let last = quote(&self.tokens[self.position.saturating_sub(1)..self.position]);
        let found = quote(&rest[..1]);
        let mistake = |problem: &str, help: &str| Err(Mistake::new(next, problem, help));
        match &next.kind {
            Kind::Punct('^', _) => Err(super::expression::power(next)),
            Kind::Punct(',', _) => mistake(
                "a comma does not belong here",
                "end a statement with `;`, write a number as `1_000`, and list only bare variables: `x, y >= 0`",
            ),
            Kind::Punct('&', _) => mistake("`&&` does not join constraints", "end each with `;`"),
            Kind::Punct('%', _) => mistake(
                "`%` is not part of a linear expression",
                "write 5% as `0.05`, and put a Rust remainder in braces: `{a % b}`",
            ),
            Kind::Punct('.' | '?', _) => mistake(
                &format!("`{found}` cannot follow `{last}` here"),
                "put the whole Rust expression in braces: `{(a + b).pow(2)}`",
            ),
            Kind::Word(word) if word == "as" => mistake(
                "a model needs no cast, since it takes every type of number exactly",
                "remove it, or put the cast in braces: `{n as f64}`",
            ),
            Kind::Word(word) if word == "for" => mistake(
                "`for` does not belong here",
                "add terms with `sum(x[i] for i in 0..n)`, and repeat a row with `x[i] <= 1 for i in 0..n;`",
            ),
            Kind::Punct(..) => mistake(
                &format!("`{found}` does not belong after `{last}`"),
                "if a `;` is missing before this, add it",
            ),
            _ => mistake(
                &format!("expected an operator or `;` between `{last}` and `{found}`"),
                "end each statement with `;`, and write `+`, `-` or `*` between terms",
            ),
        }
    }
}
