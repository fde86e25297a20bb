//! Building a model term by term. Bad data becomes the model's fault, and building goes on, so
//! that every field still has its variable or row.

use std::cell::OnceCell;
use std::fmt::{Debug, Write};
use std::hash::Hasher;
use std::mem;
use std::ops::Range;
use std::sync::Arc;

use lp_proof::Terms;

use super::definitions::Definitions;
use super::functions::Outer;
use super::keys::{Found, IndexValue, Members};
use super::positions::{KeyHasher, PositionTable};
use super::value::Value;
use crate::model::{Constraint, Expr, Interval, Model, ModelData, ModelError, ModelErrorKind};
use crate::model::{Relation, Sense, Stamp, merge_terms};
use crate::number::{Datum, Rational, Term};

/// Space for this many terms costs less than growing or shrinking a small model's would.
const SMALL_BLOCK: usize = 40;

/// Gathers terms and limits until a table makes a variable, a row or the objective of them.
#[derive(Debug)]
pub struct Builder {
    pub(super) data: ModelData,
    pub(super) stamp: Stamp,
    /// The first piece of bad data. A value can find one while the builder is borrowed.
    fault: OnceCell<ModelError>,
    pub(super) definitions: Definitions,
    /// The terms of the `let`s and the rows so far, which will share one allocation.
    pub(super) block: Vec<Term>,
    /// Each row's part of the block, and that of the `let` that was used last.
    row_ranges: Vec<(usize, Range<usize>)>,
    pub(super) last_used: Range<usize>,
    /// The variables outside families start at position 0 and, after the first family, are here.
    leading_singles: usize,
    later_singles: Vec<usize>,
    pub(super) terms: Vec<Term>,
    pub(super) constant: Value,
    /// The functions among the terms, if there are any.
    pub(super) functions: Option<Expr>,
    pub(super) limits: Interval,
    /// What the functions that are being built stand in, innermost last.
    pub(super) outer: Vec<Outer>,
    /// The conditions that wait for a connective, and where each unfinished group of them starts.
    pub(super) conditions: Vec<Constraint>,
    pub(super) groups: Vec<usize>,
    /// The statement being built, and its variable, row or family member.
    statement: &'static str,
    pub(super) name: String,
}

impl Builder {
    /// A builder with room for this many variables and rows.
    #[must_use]
    pub fn new(variables: usize, rows: usize) -> Self {
        Self {
            data: ModelData::with_capacity(variables, rows),
            stamp: Stamp::fresh(),
            fault: OnceCell::new(),
            definitions: Definitions::default(),
            block: Vec::with_capacity(variables.saturating_mul(rows).min(SMALL_BLOCK)),
            row_ranges: Vec::with_capacity(rows),
            last_used: 0..0,
            leading_singles: 0,
            later_singles: Vec::new(),
            terms: Vec::with_capacity(variables.min(SMALL_BLOCK)),
            constant: Value::ZERO,
            functions: None,
            limits: Interval::FREE,
            outer: Vec::new(),
            conditions: Vec::new(),
            groups: Vec::new(),
            statement: "",
            name: String::new(),
        }
    }

    /// Says what is built next, for the sake of errors.
    pub fn statement(&mut self, name: &str, statement: &'static str) {
        self.statement = statement;
        name.clone_into(&mut self.name);
    }

    #[cold]
    pub(super) fn fail(&self, error: ModelError) {
        self.fault.get_or_init(|| match (self.name.as_str(), self.statement) {
            ("", "") => error,
            ("", place) | (place, "") => error.within(&format!("`{place}`")),
            (name, statement) => error.within(&format!("`{name}`, from `{statement}`")),
        });
    }

    /// Takes the first fault so far.
    pub(crate) fn take_fault(&mut self) -> Option<ModelError> {
        self.fault.take()
    }

    fn accept<T: Default>(&self, result: Result<T, ModelError>) -> T {
        result.unwrap_or_else(|error| {
            self.fail(error);
            T::default()
        })
    }

    /// Adds a term. `single` counts the variables that are in no family.
    pub fn term(&mut self, single: usize, coefficient: &Value) {
        let later = single.checked_sub(self.leading_singles);
        self.push_term(later.map_or(single, |later| self.later_singles[later]), coefficient);
    }

    /// Adds a term of a family's member. The coefficient comes first, so that if it moves an index,
    /// rustc offers to clone it there and not in the key.
    pub fn member(&mut self, coefficient: &Value, member: Found<'_>) {
        match member {
            Ok(position) => self.push_term(position, coefficient),
            Err((family, key)) => self.unknown_key(family, key),
        }
    }

    /// Adds terms by their variables' positions.
    pub(crate) fn add_terms(&mut self, terms: &[Term]) {
        self.terms.extend_from_slice(terms);
    }

    fn push_term(&mut self, index: usize, coefficient: &Value) {
        match coefficient.as_finite() {
            Some(coefficient) => self.terms.push(Term { index, coefficient: coefficient.clone() }),
            None => self.bad_coefficient(index, coefficient),
        }
    }

    #[cold]
    fn bad_coefficient(&mut self, index: usize, coefficient: &Value) {
        let what = format!("the coefficient of `{}`", self.data.variable_names.get(index));
        self.accept(match coefficient.clone().datum() {
            Ok(datum) => datum.finite(&what),
            Err(error) => Err(ModelError::new(error.kind(), format!("in {what}: {error}"))),
        });
    }

    #[cold]
    pub(super) fn unknown_key(&self, family: &str, key: &dyn Debug) {
        let mut member = String::new();
        write_member(&mut member, family, &[key]);
        let message =
            format!("there is no `{member}`; declare that key, or leave it out with `if`");
        self.fail(ModelError::new(ModelErrorKind::UnknownKey, message));
    }

    /// Checks a factor of several terms now, since there may turn out to be none.
    pub fn factor(&mut self, factor: Value) -> Value {
        Datum::Finite(self.finite(factor, "a factor")).into()
    }

    /// The value, or 0 and a fault. `what` reads like "a factor".
    pub(super) fn finite(&self, value: Value, what: &str) -> Rational {
        self.accept(value.datum().and_then(|value| value.finite(what)))
    }

    /// Adds a constant term.
    pub fn constant(&mut self, constant: &Value) {
        self.constant = self.constant.plus(constant);
    }

    /// Sets the lower limit of the next variable or row.
    pub fn lower(&mut self, limit: Value) {
        self.limits.lower = match limit.as_finite() {
            Some(limit) => Some(limit.clone()),
            None => self.accept(limit.datum().and_then(Datum::lower_end)),
        };
    }

    /// Sets the upper limit of the next variable or row.
    pub fn upper(&mut self, limit: Value) {
        self.limits.upper = match limit.as_finite() {
            Some(limit) => Some(limit.clone()),
            None => self.accept(limit.datum().and_then(Datum::upper_end)),
        };
    }

    /// Sets both limits of the next variable or row.
    pub fn exactly(&mut self, value: Value) {
        let value = value.datum().and_then(|value| value.finite("the right side"));
        self.limits = Interval::exactly(self.accept(value));
    }

    pub(super) fn narrow_to_binary(&mut self) {
        let Interval { lower, upper } = &mut self.limits;
        *lower = lower.take().max(Some(Rational::ZERO));
        *upper = upper.take().filter(|upper| *upper < Rational::ONE).or(Some(Rational::ONE));
    }

    pub(super) fn end_variable(&mut self, is_integer: bool, is_single: bool) {
        let bounds = mem::replace(&mut self.limits, Interval::FREE);
        let index = self.data.push_variable(bounds, self.stamp);
        self.data.variables[index].is_integer = is_integer;
        if is_single && index == self.leading_singles {
            self.leading_singles += 1;
        } else if is_single {
            self.later_singles.push(index);
        }
    }

    pub(super) fn end_row(&mut self, relation: Relation) {
        if self.functions.is_some() {
            let row = self.take_comparison(relation, false);
            return self.end_logic_row(row);
        }
        self.move_constant_across();
        let range = self.store_terms();
        let sides = mem::replace(&mut self.limits, Interval::FREE);
        let index = self.data.push_row(Vec::new(), sides, self.stamp);
        self.data.relations[index] = relation;
        self.row_ranges.push((index, range));
    }

    /// Moves the terms to the block, and tells where they are. Those of a `let` that stands alone,
    /// as in `load[m] <= 9`, are there already.
    pub(super) fn store_terms(&mut self) -> Range<usize> {
        if self.terms[..] == self.block[self.last_used.clone()] {
            self.terms.clear();
            return self.last_used.clone();
        }
        merge_terms(&mut self.terms);
        let start = self.block.len();
        self.block.append(&mut self.terms);
        start..self.block.len()
    }

    /// Subtracts the constant term from each limit, so that `x <= y + cap` allows `cap = +inf`.
    pub(super) fn move_constant_across(&mut self) {
        if self.constant.as_finite().is_some_and(Rational::is_zero) {
            return;
        }
        let Interval { lower, upper } = mem::replace(&mut self.limits, Interval::FREE);
        if lower.is_none() && upper.is_none() {
            self.take_finite_constant();
        }
        let offset = mem::replace(&mut self.constant, Value::ZERO).times(&Value::fraction(-1, 1));
        if let Some(lower) = lower {
            self.lower(offset.plus(&Value::of(&lower)));
        }
        if let Some(upper) = upper {
            self.upper(offset.plus(&Value::of(&upper)));
        }
    }

    pub(super) fn take_finite_constant(&mut self) -> Rational {
        let constant = mem::replace(&mut self.constant, Value::ZERO);
        self.finite(constant, "the constant term")
    }

    pub(super) fn end_objective(&mut self, sense: Sense) {
        let constant = self.take_finite_constant();
        if self.functions.is_some() {
            let objective = self.take_expression() + constant;
            let result = self.data.replace_objective(sense, objective);
            return self.accept(result);
        }
        self.data.set_objective(sense, &self.terms, constant);
        self.terms.clear();
    }

    pub(super) fn end_non_negative(&mut self) {
        if let Some(term) = self.terms.pop() {
            let lower = &mut self.data.variables[term.index].bounds.lower;
            *lower = lower.take().max(Some(Rational::ZERO));
        }
    }

    /// Starts a family of variables or rows.
    pub fn family<K>(&mut self, name: &'static str, statement: &'static str) -> Members<K> {
        self.statement(name, statement);
        Members::new(name, self.data.variables.len(), self.data.rows.len())
    }

    /// Names the member that is built next.
    pub fn name_member(&mut self, family: &str, key: &[&dyn Debug]) {
        self.name.clear();
        write_member(&mut self.name, family, key);
    }

    /// Ends a declared or labelled family, whose keys must differ.
    pub fn end_family<K: IndexValue>(&mut self, family: &Members<K>) {
        if let Some(repeat) = family.keys.first_repeat() {
            self.repeated_key(family.first_variable + repeat, family.first_row + repeat);
        }
    }

    /// Of the two positions, only that in the list which the family went into is in use.
    #[cold]
    fn repeated_key(&mut self, variable: usize, row: usize) {
        self.name = if variable < self.data.variables.len() {
            self.data.variable_names.get(variable).into()
        } else {
            self.data.row_names.get(row).into()
        };
        self.fail(repeated_key());
    }

    /// Ends an unlabelled family of rows, whose keys may repeat. A repeated name gets a suffix.
    pub fn end_unlabelled_family<K>(&mut self, family: &Members<K>) {
        self.distinguish_rows(family.first_row);
    }

    fn distinguish_rows(&mut self, first: usize) {
        let names = &mut self.data.row_names;
        let name = |at: usize| names.given(first + at);
        let count = names.len() - first;
        let table = PositionTable::new(count, &|at| KeyHasher::of(&name(at)).finish(), &|a, b| {
            name(a) == name(b)
        });
        for at in table.repeats {
            names.rename(first + at, &format!("{}_{}", names.get(first + at), at + 1));
        }
    }

    /// The model, with its first fault if it has one, and its `let`s.
    #[must_use]
    pub fn into_parts(mut self) -> (Model, Definitions) {
        self.data.fault = self.fault.take();
        self.block.shrink_to(SMALL_BLOCK);
        let block = Arc::new(self.block);
        for (row, range) in self.row_ranges {
            self.data.rows[row].terms = Terms::part(&block, range);
        }
        self.definitions.block = Some(block);
        (Model::from_data(self.data, self.stamp), self.definitions)
    }
}

pub(super) fn repeated_key() -> ModelError {
    let message = "this key is declared twice; make the set's items distinct, or number them with `enumerate()`";
    ModelError::new(ModelErrorKind::DuplicateKey, message)
}

pub(crate) fn member_name(family: &str, key: &dyn Debug) -> String {
    let mut name = String::new();
    write_member(&mut name, family, &[key]);
    name
}

/// Writes `ship[north, mid]`: the key as under `{:?}`, less the quotes that nothing needs.
fn write_member(name: &mut String, family: &str, key: &[&dyn Debug]) {
    name.push_str(family);
    name.push('[');
    let start = name.len();
    for (position, part) in key.iter().enumerate() {
        name.push_str(if position == 0 { "" } else { ", " });
        _ = write!(name, "{part:?}");
    }
    if key.len() == 1 && name[start..].starts_with('(') && name.ends_with(')') {
        name.pop();
        name.remove(start);
    }
    unquote(name, start);
    name.push(']');
}

/// Removes the quotes around each string or character after `from` that is clear without them.
fn unquote(name: &mut String, mut from: usize) {
    let is_quote = |byte: &u8| matches!(byte, b'"' | b'\'');
    while let Some(skipped) = name.as_bytes()[from..].iter().position(is_quote) {
        let (bytes, open) = (name.as_bytes(), from + skipped);
        let (mut close, mut is_clear) = (open + 1, true);
        while close < bytes.len() && bytes[close] != bytes[open] {
            is_clear &= !b"\"'\\,[]()".contains(&bytes[close]);
            close += if bytes[close] == b'\\' { 2 } else { 1 };
        }
        if close >= bytes.len() {
            return;
        }
        from = close + 1;
        if is_clear && close > open + 1 {
            name.remove(close);
            name.remove(open);
            from -= 2;
        }
    }
}
