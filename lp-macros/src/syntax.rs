//! A model as it was written. Every part keeps its tokens, for messages and for users' own Rust.

use lp_core::__private::Relation;
use lp_core::Sense;
use proc_macro2::{Ident, Span};

use crate::token::{Token, find, split_commas};

pub struct Source<'a> {
    pub header: Option<Header<'a>>,
    pub statements: Vec<Statement<'a>>,
    /// The statements that could not be read, which have been reported.
    pub unread: Vec<&'a [Token]>,
}

/// `pub model Name(…)` or `pub const NAME: Type`.
pub struct Header<'a> {
    pub attributes: &'a [Token],
    pub visibility: &'a [Token],
    pub type_name: &'a Token,
    pub kind: HeaderKind<'a>,
    pub tokens: &'a [Token],
}

pub enum HeaderKind<'a> {
    Model { lifetimes: &'a [Token], parameters: &'a [Token] },
    Const { name: &'a Token },
}

impl<'a> Header<'a> {
    pub fn parameter_names(&self) -> Vec<Name<'a>> {
        let HeaderKind::Model { parameters, .. } = self.kind else { return Vec::new() };
        let name =
            |item: &'a [Token]| Name::of(item[..find(item, &|token| token.is(':'))?].last()?);
        split_commas(parameters).into_iter().filter_map(name).collect()
    }
}

pub struct Statement<'a> {
    pub docs: &'a [Token],
    pub tokens: &'a [Token],
    pub kind: StatementKind<'a>,
}

pub enum StatementKind<'a> {
    Objective { sense: Sense, name: Option<Name<'a>>, expression: Expression<'a> },
    Constraint(Constraint<'a>),
    Domain(Domain, Vec<Reference<'a>>),
    Declarations(Vec<Declaration<'a>>),
    Assertion(Assertion<'a>),
    Budget(u64),
}

pub struct Constraint<'a> {
    pub label: Option<Reference<'a>>,
    pub comparison: Comparison<'a>,
    /// Empty for a single row.
    pub generators: Vec<Generator<'a>>,
}

/// Two sides, or three in a chain. At most one side is a list.
pub struct Comparison<'a> {
    pub sides: Vec<Vec<Expression<'a>>>,
    /// `AtMost`, `AtLeast` or `Equal`: how each side compares with the next.
    pub relation: Relation,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Domain {
    Free,
    Integer,
    Binary,
}

pub struct Declaration<'a> {
    /// It has a tail only in `var ship[north, mid]`, which is how one member of a family prints.
    pub name: Reference<'a>,
    /// Empty for a single variable.
    pub generators: Vec<Generator<'a>>,
    pub domains: Vec<Domain>,
    pub bounds: Vec<(Relation, Expression<'a>)>,
}

pub enum Assertion<'a> {
    Holds(Comparison<'a>),
    Optimal(Vec<(Expression<'a>, Expression<'a>)>),
    Verdict(Verdict),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Unique,
    Feasible,
    Infeasible,
    Unbounded,
}

/// `pattern: Type in set if filter`. The type and the filters may be left out.
pub struct Generator<'a> {
    pub pattern: &'a [Token],
    pub annotation: &'a [Token],
    /// The index variables that the pattern binds, each with its part of the annotation.
    pub bindings: Vec<(&'a Token, &'a [Token])>,
    pub set: &'a [Token],
    pub filters: Vec<&'a [Token]>,
}

pub struct Expression<'a> {
    pub terms: Vec<Term<'a>>,
    pub tokens: &'a [Token],
}

pub struct Term<'a> {
    pub is_negative: bool,
    pub factors: Vec<(Operation, Factor<'a>)>,
    /// Without the leading signs.
    pub tokens: &'a [Token],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Multiply,
    Divide,
}

pub enum Factor<'a> {
    Number(Number<'a>),
    Reference(Reference<'a>),
    /// Braces, or other Rust that cannot be a variable.
    Rust(&'a [Token]),
    Parentheses(Expression<'a>),
    Sum(Expression<'a>, Vec<Generator<'a>>),
}

/// A literal, cut where its number ends.
pub struct Number<'a> {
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
pub struct Reference<'a> {
    pub name: Name<'a>,
    pub tail: &'a [Token],
    pub tokens: &'a [Token],
}

#[derive(Clone, Copy)]
pub struct Name<'a> {
    /// Without any `r#`.
    pub text: &'a str,
    /// The word itself, or the literal that it ends.
    pub token: &'a Token,
}

impl<'a> Name<'a> {
    pub fn of(token: &'a Token) -> Option<Self> {
        Some(Self { text: token.word()?.trim_start_matches("r#"), token })
    }

    pub fn span(self) -> Span {
        self.token.span()
    }

    /// Whether this is `keyword`, which `r#` prevents.
    pub fn is_keyword(self, keyword: &str) -> bool {
        self.text == keyword && !self.token.word().is_some_and(|word| word.starts_with("r#"))
    }
}

/// `text` as an identifier, raw so that a keyword of any edition will do, if it can be one.
pub fn identifier(text: &str, span: Span) -> Option<Ident> {
    let is_ascii_word = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !text.starts_with(|c: char| c.is_ascii_digit());
    // Only the lexer knows which other letters an identifier may hold.
    let is_word = is_ascii_word || (!text.is_ascii() && syn::parse_str::<Ident>(text).is_ok());
    let is_reserved = matches!(text, "" | "_" | "self" | "Self" | "super" | "crate");
    (is_word && !is_reserved).then(|| Ident::new_raw(text, span))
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
