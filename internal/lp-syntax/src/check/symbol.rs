//! An entry of the symbol table: what the statements so far say of one variable.

use crate::token::Token;

pub struct Symbol<'a> {
    pub first_mention: &'a [Token],
    pub signs: Signs<'a>,
    pub usage: Usage,
}

/// The evidence on whether a variable may be negative.
#[derive(Default)]
pub struct Signs<'a> {
    pub is_free: bool,
    pub has_lower_bound: bool,
    /// The bare variable is bounded from below by a negative literal.
    pub may_be_negative: bool,
    /// The first statement that would mean something else if the variable were free.
    pub ambiguous: Option<&'a [Token]>,
}

/// Where a name occurs.
#[derive(Default)]
pub struct Usage {
    pub mentions: usize,
    pub in_objective: usize,
    /// After `free`, `int` or `bin`.
    pub in_domains: usize,
    /// On a right side whose left side has other names.
    pub on_right: usize,
    /// As the only name of its side, opposite others.
    pub alone: usize,
    /// Whether it occurs as a word of its own, and not only as the end of a literal.
    pub is_standalone: bool,
}
