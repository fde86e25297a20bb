//! The advice for a model's variable where only Rust can stand, as in `cost[k]`.
//!
//! A Rust value may have the same name, and the macro cannot know. So it expands to
//!
//! ```text
//! let mut found = None;
//! (&k, Scope).1.has(&mut found);
//! Verdict(found).in_index();
//! ```
//!
//! If rustc finds `k`, this is a `Verdict<Found>`, whose `in_index` does nothing. If not, it skips the
//! second line, and infers the one type whose `in_index` has a bound that never holds.

use std::ops::Deref;

/// What is in scope.
#[derive(Debug)]
pub struct Scope;

#[derive(Debug)]
pub struct Found;

#[derive(Debug)]
pub struct Missing;

/// Whether a name is in scope.
#[derive(Debug)]
pub struct Verdict<T>(pub Option<T>);

impl Scope {
    /// Settles the type of `found`.
    pub fn has(self, _found: &mut Option<Found>) {}
}

#[diagnostic::on_unimplemented(
    message = "an index is data, but this is decided by the model",
    label = "this is no number until the model is solved",
    note = "write a statement for each value that it can take: `k = i implies y = cost[i] for i in 0..n;`"
)]
pub trait InIndex {}

#[diagnostic::on_unimplemented(
    message = "a set or a filter is about data, but this is decided by the model",
    label = "this is no number until the model is solved",
    note = "go over the whole set, and put the condition before `implies`: `i >= k implies x[i] = 0 for i in 0..n;`"
)]
pub trait InSet {}

#[diagnostic::on_unimplemented(
    message = "`piecewise` takes an expression, a `;` and its points",
    label = "without the `;`, this goes to a Rust function",
    note = "write `piecewise(x; [(0, 0), (10, 50), (20, 80)])`"
)]
pub trait InPiecewise {}

#[diagnostic::on_unimplemented(
    message = "a Rust function takes data, but this is decided by the model",
    label = "this is no number until the model is solved",
    note = "for logic, leave a space before the `(`, as in `x <= 2 or (b)`",
    note = "for the opposite of a binary `b` as a number, write `(1 - b)`"
)]
pub trait InLogicWord {}

#[diagnostic::do_not_recommend]
impl InIndex for Found {}

#[diagnostic::do_not_recommend]
impl InSet for Found {}

#[diagnostic::do_not_recommend]
impl InPiecewise for Found {}

#[diagnostic::do_not_recommend]
impl InLogicWord for Found {}

impl Verdict<Missing> {
    /// Refuses it in an index.
    pub fn in_index<'a>(&'a self)
    where
        &'a Missing: InIndex,
    {
    }

    /// Refuses it in a set or a filter.
    pub fn in_set<'a>(&'a self)
    where
        &'a Missing: InSet,
    {
    }

    /// Refuses it in `piecewise(x, …)`.
    pub fn in_piecewise<'a>(&'a self)
    where
        &'a Missing: InPiecewise,
    {
    }

    /// Refuses it in `not(x)` or `or(x)`.
    pub fn in_logic_word<'a>(&'a self)
    where
        &'a Missing: InLogicWord,
    {
    }
}

impl Deref for Verdict<Found> {
    type Target = Found;

    fn deref(&self) -> &Found {
        &Found
    }
}

impl Found {
    pub fn in_index(&self) {}

    pub fn in_set(&self) {}

    pub fn in_piecewise(&self) {}

    pub fn in_logic_word(&self) {}
}
