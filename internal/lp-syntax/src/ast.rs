//! The syntax tree: a model as it was written. Every node keeps its tokens, for diagnostics and for
//! users' own Rust.

use crate::token::{Token, find, split_commas};

/// A whole model.
#[derive(Debug)]
pub struct Ast<'a> {
    /// The header, which comes first.
    pub header: Option<Header<'a>>,
    /// In written order.
    pub(crate) statements: Vec<Statement<'a>>,
    /// The statements that could not be parsed, which have been reported.
    pub(crate) unparsed: Vec<&'a [Token]>,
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
        split_commas(parameters).into_iter().filter_map(name).collect()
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
    Declarations(Vec<Declaration<'a>>),
    Assertion(Assertion<'a>),
    Budget(u64),
}

#[derive(Debug)]
pub(crate) struct Constraint<'a> {
    pub label: Option<Reference<'a>>,
    pub comparison: Comparison<'a>,
    /// Empty for a single row.
    pub generators: Vec<Generator<'a>>,
}

/// Whether the objective is to be made small or large.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sense {
    /// `min`
    Minimize,
    /// `max`
    Maximize,
}

/// How an expression compares with its limits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    /// `<=`
    AtMost,
    /// `>=`
    AtLeast,
    /// `=` or `==`
    Equal,
    /// A chain, once it has been checked.
    Between,
}

/// Two sides, or three in a chain. At most one side is a list.
#[derive(Debug)]
pub(crate) struct Comparison<'a> {
    pub sides: Vec<Vec<Expression<'a>>>,
    /// `AtMost`, `AtLeast` or `Equal`: how each side compares with the next.
    pub relation: Relation,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Domain {
    Free,
    Integer,
    Binary,
}

#[derive(Debug)]
pub(crate) struct Declaration<'a> {
    /// It has a postfix only in `var ship[north, mid]`, which is how one member of a family prints.
    pub name: Reference<'a>,
    /// Empty for a single variable.
    pub generators: Vec<Generator<'a>>,
    pub domains: Vec<Domain>,
    pub bounds: Vec<(Relation, Expression<'a>)>,
}

#[derive(Debug)]
pub(crate) enum Assertion<'a> {
    Holds(Comparison<'a>),
    Optimal(Vec<(Expression<'a>, Expression<'a>)>),
    Property(Property),
}

/// What one word asserts of the whole model.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Property {
    /// It has exactly one optimal point.
    Unique,
    /// Some point meets every row and bound.
    Feasible,
    /// No point does.
    Infeasible,
    /// It is feasible and has no finite optimum.
    Unbounded,
    /// A checked certificate proves its optimum, or that it is infeasible.
    Certified,
}

/// `pattern: Type in set if filter`. The type and the filters may be left out.
#[derive(Debug)]
pub struct Generator<'a> {
    /// A Rust pattern. It is not empty.
    pub pattern: &'a [Token],
    /// The pattern's type, or nothing.
    pub annotation: &'a [Token],
    /// The index variables that the pattern binds, each with its part of the annotation.
    pub bindings: Vec<(&'a Token, &'a [Token])>,
    /// A Rust expression. It is not empty.
    pub set: &'a [Token],
    /// The condition after each `if`.
    pub filters: Vec<&'a [Token]>,
}

#[derive(Debug)]
pub(crate) struct Expression<'a> {
    pub terms: Vec<Term<'a>>,
    pub tokens: &'a [Token],
}

#[derive(Debug)]
pub(crate) struct Term<'a> {
    pub is_negative: bool,
    pub factors: Vec<(Operation, Factor<'a>)>,
    /// Without the leading signs.
    pub tokens: &'a [Token],
}

/// How a factor joins those before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    /// `*`, or nothing as in `2x`.
    Multiply,
    /// `/`
    Divide,
}

#[derive(Debug)]
pub(crate) enum Factor<'a> {
    Number(Number<'a>),
    Reference(Reference<'a>),
    /// Braces, or other Rust that cannot be a variable.
    Rust(&'a [Token]),
    Parentheses(Expression<'a>),
    Sum(Expression<'a>, Vec<Generator<'a>>),
}

/// A literal, cut where its number ends.
#[derive(Debug)]
pub(crate) struct Number<'a> {
    /// Whether a `.` stood before it, as in `.5`.
    pub follows_point: bool,
    pub digits: &'a str,
    /// The `e3` of `1e3`, or nothing.
    pub exponent: &'a str,
    /// The `x` of `2x`, or nothing. It is also the next factor.
    pub suffix: &'a str,
    pub token: &'a Token,
}

/// A name with the indices, fields and calls that follow it: a variable, or a Rust value.
#[derive(Debug)]
pub struct Reference<'a> {
    /// What it starts with.
    pub name: Name<'a>,
    /// The indices, fields and calls.
    pub postfix: &'a [Token],
    /// All of it.
    pub tokens: &'a [Token],
}

/// An identifier, or the `x` of `2x`.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    /// Without any `r#`.
    pub text: &'a str,
    /// The identifier itself, or the literal that it ends.
    pub token: &'a Token,
}

impl<'a> Name<'a> {
    /// The name that an identifier spells.
    pub fn of(token: &'a Token) -> Option<Self> {
        Some(Self { text: token.ident()?.trim_start_matches("r#"), token })
    }

    /// Whether this is `keyword`, which `r#` prevents.
    pub fn is_keyword(self, keyword: &str) -> bool {
        self.text == keyword && !self.token.ident().is_some_and(|word| word.starts_with("r#"))
    }
}

impl<'a> Expression<'a> {
    /// The reference that is all of this expression but for signs, and whether it is negated.
    pub fn signed_reference(&self) -> Option<(&Reference<'a>, bool)> {
        let [term] = &self.terms[..] else { return None };
        let [(_, Factor::Reference(reference))] = &term.factors[..] else { return None };
        Some((reference, term.is_negative))
    }

    /// The reference that is all of this expression.
    pub fn bare(&self) -> Option<&Reference<'a>> {
        self.signed_reference()
            .filter(|(_, is_negative)| !is_negative)
            .map(|(reference, _)| reference)
    }
}
