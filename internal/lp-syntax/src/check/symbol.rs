//! An entry of the symbol table: what the statements so far say of one variable.

use crate::token::Token;

pub struct Symbol<'a> {
    pub first_mention: &'a [Token],
    pub signs: Signs<'a>,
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

/// How a name is used. Every term updates this, so it is small, and apart from the [`Symbol`].
#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// Where all its mentions are, if it has any.
    pub place: Option<Place>,
    /// Whether it occurs as a word of its own, and not only as the end of a literal.
    pub is_standalone: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Objective,
    /// After `free`, `int` or `bin`.
    Domain,
    /// On a right side whose left side has other names.
    Right,
    /// Just once, as the only name of a left side opposite others.
    Alone,
    /// Anywhere else, or in several of those.
    Other,
}
