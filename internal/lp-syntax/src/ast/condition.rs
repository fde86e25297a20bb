//! Comparisons, and the conditions that logic makes of them.

use super::{Expression, Generator, Relation};
use crate::token::Token;

/// Two sides, or three in a chain. At most one side is a list.
#[derive(Debug)]
pub(crate) struct Comparison<'a> {
    pub sides: Vec<Vec<Expression<'a>>>,
    /// `AtMost`, `AtLeast` or `Equal`: how each side compares with the next.
    pub relation: Relation,
    /// The second is empty unless this is a chain.
    pub operators: [&'a [Token]; 2],
    pub tokens: &'a [Token],
}

impl Comparison<'_> {
    /// Whether this operator is `<`, `>` or `!=`, which count as a strict `<=`, `>=` and `=`.
    pub fn is_strict(&self, operator: usize) -> bool {
        match self.operators[operator] {
            [only] => !only.is('='),
            [first, _] => first.is('!'),
            _ => false,
        }
    }
}

/// What a row or an assertion requires.
#[derive(Debug)]
pub(crate) enum Requirement<'a> {
    Comparison(Comparison<'a>),
    Condition(Condition<'a>),
    /// In `x <= 2 or (y)`, `or` may be a name. Only the model's names tell.
    Either(Comparison<'a>, Condition<'a>),
}

#[derive(Debug)]
pub(crate) enum Condition<'a> {
    /// A single factor, which must be a binary variable or a Rust `bool`.
    Term(Expression<'a>),
    Comparison(Comparison<'a>),
    Not(Box<Self>),
    /// `a and b`, or `all(a for …)` if there are generators.
    All(Vec<Self>, Vec<Generator<'a>>),
    /// `a or b`, or `any(a for …)` if there are generators.
    Any(Vec<Self>, Vec<Generator<'a>>),
    Implies(Box<[Self; 2]>),
}
