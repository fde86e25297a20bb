//! An evaluated model: every member and number is written out, and each `let` stands where it is used.

use std::rc::Rc;

use lp_number::{Rational, Term};
use lp_proof::Sense;

use crate::key::{Key, KeyType};
use crate::span::Span;
use crate::words::{FunctionKind, Property, Relation};

/// An evaluated model.
#[derive(Debug)]
pub struct Closed {
    /// As the program has them.
    pub variables: Fields<Variable>,
    /// As the program has them.
    pub rows: Fields<Row>,
    /// The named expressions, in the order of `Program::fields`.
    pub definitions: Fields<Sum>,
    /// If there is one.
    pub objective: Option<Objective>,
    /// In written order.
    pub assertions: Vec<Assertion>,
    /// The work allowed for evaluating and proving together.
    pub budget: u64,
    /// How much of that evaluating has taken. A model without sets or data takes none.
    pub work: u64,
    /// Whether it was written with numbers and single variables alone, and has no `let`.
    pub is_literal: bool,
}

/// Variables, rows or named expressions, and how they were declared.
#[derive(Debug)]
pub struct Fields<T> {
    /// Each stands for its share of the items, in order.
    pub fields: Vec<Field>,
    /// A position in this list is one in the model.
    pub items: Vec<T>,
}

/// One variable, row or named expression, or a family of them.
#[derive(Debug)]
pub struct Field {
    /// As a model prints it.
    pub name: String,
    /// Whether the name was written, and is not a row's `c1`, `c2`, ….
    pub is_labelled: bool,
    /// The statement that made it.
    pub source: Span,
    /// The position of its first item.
    pub first: usize,
    /// `None` unless this is a family.
    pub members: Option<Members>,
}

/// The members of a family.
#[derive(Debug)]
pub struct Members {
    /// What each one's name shows. Only in an unlabelled family can they repeat.
    pub keys: Vec<Key>,
    /// Whether two of them may print alike.
    pub may_repeat: bool,
    /// `None` for an unlabelled family whose indices are no keys. It is keyed by position.
    pub key_type: Option<KeyType>,
}

/// A variable's domain.
#[derive(Debug)]
pub struct Variable {
    /// `None` is infinite.
    pub lower: Option<Rational>,
    /// `None` is infinite.
    pub upper: Option<Rational>,
    /// True of `bin` as well as `int`.
    pub is_integer: bool,
    /// Then it lies from 0 to 1 as well as within its bounds.
    pub is_binary: bool,
}

/// `max` or `min`.
#[derive(Debug)]
pub struct Objective {
    /// Which of them.
    pub sense: Sense,
    /// What follows it.
    pub sum: Sum,
    /// The whole statement.
    pub source: Span,
}

/// What a row requires.
#[derive(Debug)]
pub enum Row {
    /// A comparison, which may hold functions.
    Comparison(Comparison),
    /// A statement of logic.
    Condition(Condition),
}

/// A constant plus multiples of variables and of functions.
#[derive(Clone, Debug, Default)]
pub struct Sum {
    /// The constant.
    pub constant: Rational,
    /// A variable may repeat. In an assertion, the objective and then each row's dual are numbered
    /// on from the variables.
    pub terms: Vec<Term>,
    /// Each function after its coefficient.
    pub calls: Vec<(Rational, Rc<Call>)>,
}

/// A function of variables.
#[derive(Debug)]
pub struct Call {
    /// Which one.
    pub kind: FunctionKind,
    /// At least one.
    pub arguments: Vec<Sum>,
    /// Those of `piecewise`, by rising first member.
    pub points: Vec<(Rational, Rational)>,
    /// How many terms and points it has once the calls that it shares are written out.
    pub size: u64,
    /// How deep calls nest in it, itself included.
    pub depth: usize,
}

/// An expression between its limits.
#[derive(Debug)]
pub struct Comparison {
    /// The expression.
    pub sum: Sum,
    /// How it was written, which an infinite limit would not show.
    pub relation: Relation,
    /// `None` is infinite.
    pub lower: Option<Rational>,
    /// `None` is infinite.
    pub upper: Option<Rational>,
}

/// What is true or false at each point.
#[derive(Debug)]
pub enum Condition {
    /// That a binary variable is 1, or that data is. It is one variable, or the number 0 or 1.
    Term(Sum),
    /// A comparison, and whether its `<=`, `>=` or `=` stands for `<`, `>` or `!=`.
    Comparison(Comparison, bool),
    /// `not`
    Not(Box<Self>),
    /// Each of these.
    All(Vec<Self>),
    /// At least one of these.
    Any(Vec<Self>),
    /// The first implies the second.
    Implies(Box<[Self; 2]>),
}

/// An `assert` statement.
#[derive(Debug)]
pub struct Assertion {
    /// All of them must hold.
    pub cases: Vec<Case>,
    /// The whole statement.
    pub source: Span,
}

/// What an assertion claims for one combination of its indices.
#[derive(Debug)]
pub struct Case {
    /// Such as `i = 2, j = 0`, or nothing.
    pub indices: String,
    /// What it claims.
    pub claim: Claim,
}

/// The forms of `assert`.
#[derive(Debug)]
pub enum Claim {
    /// True at every optimum. It comes with the text of its expression.
    Holds(Rc<str>, Comparison),
    /// True at every optimum.
    Satisfied(Condition),
    /// Some optimum gives these variables these values.
    Optimal(Vec<(usize, Rational)>),
    /// `assert unique` and the like.
    Property(Property),
}

impl Field {
    /// How many items it stands for.
    pub fn count(&self) -> usize {
        self.members.as_ref().map_or(1, |members| members.keys.len())
    }
}

impl<T> Fields<T> {
    /// Empty, with space for `count` single items.
    pub fn with_capacity(count: usize) -> Self {
        Self { fields: Vec::with_capacity(count), items: Vec::with_capacity(count) }
    }

    /// The field that the item at `position` belongs to.
    pub fn field_of(&self, position: usize) -> &Field {
        &self.fields[self.fields.partition_point(|field| field.first <= position) - 1]
    }
}

impl Sum {
    /// Whether it has no variable.
    pub fn is_constant(&self) -> bool {
        self.terms.is_empty() && self.calls.is_empty()
    }

    /// Calls `visit` for each term, within functions too.
    pub fn each_term(&self, visit: &mut dyn FnMut(&Term)) {
        for term in &self.terms {
            visit(term);
        }
        for (_, call) in &self.calls {
            for argument in &call.arguments {
                argument.each_term(visit);
            }
        }
    }
}

impl Condition {
    /// Calls `visit` for each term.
    pub fn each_term(&self, visit: &mut dyn FnMut(&Term)) {
        let parts = match self {
            Self::Term(sum) | Self::Comparison(Comparison { sum, .. }, _) => {
                return sum.each_term(visit);
            }
            Self::Not(inner) => return inner.each_term(visit),
            Self::All(parts) | Self::Any(parts) => &parts[..],
            Self::Implies(parts) => &parts[..],
        };
        for part in parts {
            part.each_term(visit);
        }
    }
}
