//! The intermediate representation: a checked model, with every name resolved and every
//! sign settled.

mod condition;
mod linear;

use lp_vec::CollectVec;

pub use condition::{Condition, Inequality, Limits, Requirement};
pub use linear::{Atom, Data, Function, Linear, Named, Points};

use crate::ast::{Generator, KeyKind, KeyPart, Name, Property, Sense};
use crate::token::Token;
use lp_closed::Span;

/// A linear program, which may still need Rust to supply its data.
#[derive(Debug, Default)]
pub struct Program<'a> {
    /// In the order of declaration, or of first mention.
    pub variables: Vec<Variable<'a>>,
    /// Each `let` of an expression, in written order. One uses only those before it.
    pub definitions: Vec<Definition<'a>>,
    /// Each `let` of an array, a map, a tuple or a string, in written order.
    pub tables: Vec<Table<'a>>,
    /// In written order.
    pub statements: Vec<Statement<'a>>,
    /// In written order.
    pub assertions: Vec<Assertion<'a>>,
    /// The work that `budget` allows for proving them.
    pub budget: Option<u64>,
    /// Whether it has duals: no integers, no conditions, and functions only where the written signs
    /// show that they are used convexly.
    pub is_continuous: bool,
    /// Mistakes, unless Rust has values of the same names.
    pub misplaced: Vec<Misplaced<'a>>,
}

/// The name of a variable, or of a `let` with variables, where only Rust can stand.
#[derive(Debug)]
pub struct Misplaced<'a> {
    /// The first such mention of it.
    pub name: &'a Token,
    /// Where that is.
    pub place: RustPlace,
}

/// A place in a model where only Rust can stand.
#[derive(Clone, Copy, Debug)]
pub enum RustPlace {
    /// `cost[k]`
    Index,
    /// A set or a filter.
    Set,
    /// The arguments of a Rust function named `piecewise`.
    Piecewise,
    /// Those of one named like a word of logic.
    LogicWord,
}

/// What variables, rows and `let`s, and families of each, have in common.
#[derive(Debug)]
pub struct Field<'a> {
    /// As a model prints it.
    pub name: String,
    /// The name as a Rust identifier, without `r#`.
    pub identifier: String,
    /// Where the name was written, or the start of an unlabelled row.
    pub span: Span,
    /// Its doc comments, as attributes.
    pub docs: &'a [Token],
    /// Empty unless this is a family.
    pub generators: &'a [Generator<'a>],
    /// What tells a family's members apart.
    pub key: &'a [KeyPart<'a>],
    /// The statement that made it.
    pub source: &'a [Token],
}

/// A variable, or a family of them.
#[derive(Debug)]
pub struct Variable<'a> {
    /// Its name and indices.
    pub field: Field<'a>,
    /// Its own bounds, which are no rows.
    pub bounds: Limits<'a>,
    /// True of `bin` as well as `int`.
    pub is_integer: bool,
    /// Then it lies from 0 to 1 as well as within its bounds.
    pub is_binary: bool,
}

/// A named expression, or a family of them.
#[derive(Debug)]
pub struct Definition<'a> {
    /// Its name and indices.
    pub field: Field<'a>,
    /// What it stands for.
    pub value: Linear<'a>,
    /// Where the model's Rust first uses it, as a set does in `let n = 3; var x[0..n];`. Only a
    /// single `let` without variables can be so used.
    pub use_in_rust: Option<&'a Token>,
}

/// Data that is written in the model, and is no number.
#[derive(Debug)]
pub struct Table<'a> {
    /// What `let` calls it.
    pub name: Name<'a>,
    /// `[…]`, `{…: …}`, `(…, …)` or a string.
    pub value: &'a Token,
    /// The whole statement.
    pub source: &'a [Token],
}

/// What a model says of its variables.
#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "most statements are rows, the large variant")]
pub enum Statement<'a> {
    /// `max` or `min`.
    Objective {
        /// Which of them.
        sense: Sense,
        /// What follows it.
        expression: Linear<'a>,
        /// The whole statement.
        source: &'a [Token],
    },
    /// A constraint.
    Row(Row<'a>),
    /// An unlabelled `x >= 0`, which is a bound and no row.
    NonNegative {
        /// The variable, or a member of a family.
        variable: Linear<'a>,
        /// What follows `for`.
        generators: &'a [Generator<'a>],
        /// The whole statement.
        source: &'a [Token],
    },
}

/// A row, or a family of them.
#[derive(Debug)]
pub struct Row<'a> {
    /// Its name and indices.
    pub field: Field<'a>,
    /// If not, it is called `c1`, `c2`, … by its position.
    pub is_labelled: bool,
    /// What it requires.
    pub requirement: Requirement<'a>,
    /// The Rust after `if`. Where that is false, the row is there and limits nothing.
    pub guard: Option<&'a [Token]>,
}

/// An `assert` statement.
#[derive(Debug)]
pub struct Assertion<'a> {
    /// What it asserts.
    pub kind: AssertionKind<'a>,
    /// What follows `for`.
    pub generators: &'a [Generator<'a>],
    /// The whole statement.
    pub source: &'a [Token],
}

/// The forms of `assert`.
#[derive(Debug)]
pub enum AssertionKind<'a> {
    /// True at every optimum. Each comes with the text of its expression.
    Holds(Vec<(String, Inequality<'a>)>),
    /// True at every optimum. Its comparisons may be strict, whatever the variables.
    Satisfied(Condition<'a>),
    /// Some optimum gives these variables these values.
    Optimal(Vec<[Linear<'a>; 2]>),
    /// `assert unique` and the like.
    Property(Property),
}

/// What an assertion can speak of. They are numbered on from the variables, to serve as such.
#[derive(Debug)]
pub enum Quantity {
    /// The variable at this position.
    Variable(usize),
    /// The objective's value.
    Objective,
    /// The dual value of the row at this position.
    Dual(usize),
}

impl<'a> Program<'a> {
    /// In written order.
    pub fn rows(&self) -> impl Iterator<Item = &Row<'a>> {
        self.statements.iter().filter_map(|statement| {
            if let Statement::Row(row) = statement { Some(row) } else { None }
        })
    }

    /// The fields of the variables, those of the rows, and those of the definitions in
    /// the order in which they are built.
    pub fn fields(&self) -> [Vec<&Field<'a>>; 3] {
        [
            self.variables.iter().map(|variable| &variable.field).collect_vec(),
            self.rows().map(|row| &row.field).collect_vec(),
            self.definition_order()
                .iter()
                .flatten()
                .map(|&at| &self.definitions[at].field)
                .collect_vec(),
        ]
    }

    /// The positions of the definitions that are data, and then of those with variables.
    pub fn definition_order(&self) -> [Vec<usize>; 2] {
        let mut order = [Vec::new(), Vec::new()];
        for (position, definition) in self.definitions.iter().enumerate() {
            order[usize::from(definition.value.has_variables())].push(position);
        }
        order
    }

    /// Whether any variable is `int` or `bin`.
    pub fn has_integers(&self) -> bool {
        self.variables.iter().any(|variable| variable.is_integer)
    }

    pub(crate) fn number(&self, quantity: Quantity) -> usize {
        match quantity {
            Quantity::Variable(variable) => variable,
            Quantity::Objective => self.variables.len(),
            Quantity::Dual(row) => self.variables.len() + 1 + row,
        }
    }

    /// What an `Atom::Variable` of an assertion stands for.
    pub fn quantity(&self, number: usize) -> Quantity {
        match number.checked_sub(self.variables.len()) {
            None => Quantity::Variable(number),
            Some(0) => Quantity::Objective,
            Some(past) => Quantity::Dual(past - 1),
        }
    }

    /// The first statement that needs Rust to run.
    pub fn run_time_statement(&self) -> Option<&'a [Token]> {
        let variables = self.variables.iter().filter(|variable| !variable.is_literal());
        let definitions = self.definitions.iter().filter(|definition| !definition.is_literal());
        let statements = self.statements.iter().filter(|statement| !statement.is_literal());
        variables
            .map(|variable| variable.field.source)
            .chain(definitions.map(|definition| definition.field.source))
            .chain(statements.map(Statement::source))
            .next()
    }
}

impl<'a> Field<'a> {
    /// Where an error in a family's keys should point.
    pub fn key_token(&self) -> &'a Token {
        let first = &self.generators[0];
        match self.key {
            [KeyPart { kind: KeyKind::Chosen, tokens, .. }, ..] => &tokens[0],
            _ => first.pattern.first().unwrap_or(&first.set[0]),
        }
    }
}

impl Variable<'_> {
    /// Whether it is known without running Rust.
    pub fn is_literal(&self) -> bool {
        self.field.generators.is_empty() && self.bounds.is_literal()
    }
}

impl Definition<'_> {
    /// Whether it is known without running Rust.
    pub fn is_literal(&self) -> bool {
        self.field.generators.is_empty() && self.value.is_literal()
    }
}

impl<'a> Statement<'a> {
    pub(crate) fn source(&self) -> &'a [Token] {
        match self {
            Self::Objective { source, .. } | Self::NonNegative { source, .. } => source,
            Self::Row(row) => row.field.source,
        }
    }

    /// Whether it is known without running Rust.
    pub fn is_literal(&self) -> bool {
        match self {
            Self::Objective { expression, .. } => expression.is_literal(),
            Self::Row(Row { field, requirement, guard, .. }) => {
                field.generators.is_empty() && guard.is_none() && requirement.is_literal()
            }
            Self::NonNegative { variable, generators, .. } => {
                generators.is_empty() && variable.is_literal()
            }
        }
    }
}
