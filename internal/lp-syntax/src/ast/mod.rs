//! The syntax tree: a model as it was written. Every node keeps its tokens, for diagnostics and for
//! users' own Rust.

mod condition;
mod expression;
mod indices;

use lp_vec::CollectVec;

pub(crate) use condition::{Comparison, Condition, Requirement};
pub(crate) use expression::{Expression, Factor, Function, Number, Product, Term};
pub use expression::{Name, Operation, Reference};
pub(crate) use indices::Indices;
pub use indices::{Generator, KeyKind, KeyPart};
pub use lp_closed::{FunctionKind, Property, Relation, Sense};

use crate::token::{Token, find, split_commas};
use lp_closed::Span;

/// The words that join or negate conditions.
pub const LOGIC_WORDS: [&str; 4] = ["not", "and", "or", "implies"];

/// A whole model.
#[derive(Debug)]
pub struct Ast<'a> {
    /// The header, which comes first.
    pub header: Option<Header<'a>>,
    /// In written order.
    pub(crate) statements: Vec<Statement<'a>>,
    /// The statements that could not be parsed, which have been reported.
    pub(crate) unparsed: Vec<&'a [Token]>,
    /// Whether it is what `constraint!` or `expr!` takes.
    pub(crate) is_fragment: bool,
    /// Whether it was read from a text, and so has no Rust around it.
    pub(crate) is_text: bool,
    /// Each of the [`LOGIC_WORDS`] that touches a `(`, as a call of a Rust function does. Only a front
    /// end sees white space, so it fills this in.
    pub calls: Vec<Span>,
}

/// `pub model Name(…)` or `pub const NAME: Type`.
#[derive(Debug)]
pub struct Header<'a> {
    /// Each `#[…]`, doc comments included.
    pub attributes: &'a [Token],
    /// `pub`, `pub(crate)` and the like, or nothing.
    pub visibility: &'a [Token],
    /// The type that it declares.
    pub type_name: &'a Token,
    /// What else it declares.
    pub kind: HeaderKind<'a>,
    /// All of it but the attributes.
    pub tokens: &'a [Token],
}

/// The two headers.
#[derive(Debug)]
pub enum HeaderKind<'a> {
    /// `model Name<'a>(stock: &'a [u32])`
    Model {
        /// What is between `<` and `>`.
        lifetimes: &'a [Token],
        /// What is between the parentheses.
        parameters: &'a [Token],
    },
    /// `const NAME: Type`
    Const {
        /// The constant.
        name: &'a Token,
    },
}

impl<'a> Header<'a> {
    pub(crate) fn parameter_names(&self) -> Vec<Name<'a>> {
        let HeaderKind::Model { parameters, .. } = self.kind else { return Vec::new() };
        let name =
            |item: &'a [Token]| Name::of(item[..find(item, &|token| token.is(':'))?].last()?);
        split_commas(parameters).into_iter().filter_map(name).collect_vec()
    }
}

#[derive(Debug)]
pub(crate) struct Statement<'a> {
    pub docs: &'a [Token],
    pub tokens: &'a [Token],
    pub kind: StatementKind<'a>,
}

#[derive(Debug)]
pub(crate) enum StatementKind<'a> {
    Objective { sense: Sense, name: Option<Name<'a>>, expression: Expression<'a> },
    Constraint(Constraint<'a>),
    Domain(Domain, Vec<Reference<'a>>),
    Declarations(Declarations<'a>),
    Definition(Definition<'a>),
    Assertion(Assertion<'a>),
    Budget(u64),
}

#[derive(Debug)]
pub(crate) struct Constraint<'a> {
    pub label: Option<Reference<'a>>,
    pub requirement: Requirement<'a>,
    /// The Rust after `if`, in `x <= 5 if limited`.
    pub guard: Option<&'a [Token]>,
    pub indices: Indices<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Domain {
    Free,
    Integer,
    Binary,
}

/// `var a, b int, <= 9`. The domains and bounds apply to every name.
#[derive(Debug)]
pub(crate) struct Declarations<'a> {
    pub names: Vec<Declared<'a>>,
    pub domains: Vec<Domain>,
    pub bounds: Vec<(Relation, Expression<'a>)>,
}

/// A name that `var` or `let` brings in.
#[derive(Debug)]
pub(crate) struct Declared<'a> {
    /// It has a postfix only in `var ship[north, mid]`, which is how one member of a family prints.
    pub name: Reference<'a>,
    pub indices: Indices<'a>,
}

/// `let name = …`
#[derive(Debug)]
pub(crate) struct Definition<'a> {
    pub declared: Declared<'a>,
    pub value: Defined<'a>,
}

#[derive(Debug)]
pub(crate) enum Defined<'a> {
    Expression(Expression<'a>),
    /// An array, a map, a tuple or a string.
    Table(&'a Token),
}

#[derive(Debug)]
pub(crate) enum Assertion<'a> {
    /// With what follows `for`.
    Holds(Requirement<'a>, Vec<Generator<'a>>),
    Optimal(Vec<(Expression<'a>, Expression<'a>)>, Vec<Generator<'a>>),
    Property(Property),
}
