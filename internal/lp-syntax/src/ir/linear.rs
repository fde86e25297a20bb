//! Checked expressions: sums of atoms with literal coefficients.

use lp_number::Rational;

use crate::ast::{FunctionKind, Generator, Operation, Reference};
use crate::token::Token;

/// A literal constant plus literal multiples of atoms. Like terms are not yet added up.
#[derive(Clone, Debug, Default)]
pub struct Linear<'a> {
    /// The sum of its literal terms.
    pub constant: Rational,
    /// Each atom after its coefficient.
    pub terms: Vec<(Rational, Atom<'a>)>,
}

/// What a literal coefficient multiplies.
#[derive(Clone, Debug)]
pub enum Atom<'a> {
    /// A position in `Program::variables`. In an assertion, see `Quantity`.
    Variable(usize),
    /// A member of a family.
    Member {
        /// A position in `Program::variables`.
        family: usize,
        /// A Rust expression for each part of the key.
        indices: Vec<&'a [Token]>,
        /// The name and its brackets.
        source: &'a [Token],
    },
    /// A use of a `let`. A short one that is plain is written out instead.
    Named(Named<'a>),
    /// A Rust value, or an entry of one of `Program::tables`.
    Data(Data<'a>),
    /// Factors known only at run time, and what they multiply.
    Product(Vec<(Operation, Linear<'a>)>, Option<Linear<'a>>),
    /// `sum(… for …)`
    Sum(&'a [Generator<'a>], Linear<'a>),
    /// The branch of the first Rust condition that holds, or else the last expression.
    Conditional(Vec<(&'a [Token], Linear<'a>)>, Linear<'a>),
    /// `abs`, `max`, `min` or `piecewise`.
    Function(Box<Function<'a>>),
}

/// A use of a `let`.
#[derive(Clone, Debug)]
pub struct Named<'a> {
    /// A position in `Program::definitions`.
    pub definition: usize,
    /// A Rust expression for each part of the key, if it is a family.
    pub indices: Vec<&'a [Token]>,
    /// The name and any brackets.
    pub source: &'a [Token],
    /// Whether the definition mentions a variable. If not, it is data.
    pub has_variables: bool,
    /// Whether it is known without running Rust.
    pub is_literal: bool,
}

/// A function and its arguments.
#[derive(Clone, Debug)]
pub struct Function<'a> {
    /// Which one.
    pub kind: FunctionKind,
    /// Just one, unless `max` or `min` lists them.
    pub arguments: Vec<Linear<'a>>,
    /// They repeat the arguments, in `max(… for …)`.
    pub generators: &'a [Generator<'a>],
    /// The points of `piecewise`. Other functions have an empty list.
    pub points: Points<'a>,
    /// The name and its parentheses.
    pub source: &'a [Token],
}

/// The points of `piecewise`.
#[derive(Clone, Debug)]
pub enum Points<'a> {
    /// An array of literal pairs, by rising first member.
    Written(Vec<(Rational, Rational)>),
    /// A Rust iterable of pairs.
    Rust(&'a [Token]),
}

/// A Rust expression that gives a number.
#[derive(Clone, Copy, Debug)]
pub enum Data<'a> {
    /// A name and its postfix.
    Reference(Reference<'a>),
    /// Any other expression.
    Rust(&'a [Token]),
}

impl<'a> Linear<'a> {
    pub(crate) fn number(constant: Rational) -> Self {
        Self { constant, terms: Vec::new() }
    }

    pub(crate) fn of(atom: Atom<'a>) -> Self {
        Self { constant: Rational::ZERO, terms: vec![(Rational::ONE, atom)] }
    }

    /// Its value, if it is a literal constant.
    pub fn as_number(&self) -> Option<&Rational> {
        self.terms.is_empty().then_some(&self.constant)
    }

    /// The atom that is all of it.
    pub fn as_atom(&self) -> Option<&Atom<'a>> {
        let [(coefficient, atom)] = &self.terms[..] else { return None };
        (*coefficient == Rational::ONE && self.constant.is_zero()).then_some(atom)
    }

    /// Whether it is known without running Rust.
    pub fn is_literal(&self) -> bool {
        self.terms.iter().all(|(_, atom)| atom.is_literal())
    }

    /// Whether it is a literal constant plus literal multiples of single variables.
    pub fn is_plain(&self) -> bool {
        self.terms.iter().all(|(_, atom)| matches!(atom, Atom::Variable(_)))
    }

    /// Whether it mentions a variable or a family.
    pub fn has_variables(&self) -> bool {
        self.terms.iter().any(|(_, atom)| atom.has_variables())
    }

    /// Calls `visit` for each atom at any depth that may hold variables, short of a `let`'s own.
    pub(crate) fn each_atom<'s>(&'s self, visit: &mut dyn FnMut(&'s Atom<'a>)) {
        for (_, atom) in &self.terms {
            visit(atom);
            match atom {
                Atom::Product(_, Some(inner)) | Atom::Sum(_, inner) => inner.each_atom(visit),
                Atom::Conditional(branches, otherwise) => {
                    for (_, branch) in branches {
                        branch.each_atom(visit);
                    }
                    otherwise.each_atom(visit);
                }
                Atom::Function(function) => {
                    for argument in &function.arguments {
                        argument.each_atom(visit);
                    }
                }
                _ => {}
            }
        }
    }
}

impl Atom<'_> {
    /// Whether it mentions a variable or a family.
    pub fn has_variables(&self) -> bool {
        match self {
            Self::Variable(_) | Self::Member { .. } | Self::Product(_, Some(_)) => true,
            Self::Data(_) | Self::Product(_, None) => false,
            Self::Named(named) => named.has_variables,
            Self::Sum(_, body) => body.has_variables(),
            Self::Conditional(branches, otherwise) => {
                otherwise.has_variables() || branches.iter().any(|branch| branch.1.has_variables())
            }
            Self::Function(function) => function.arguments.iter().any(Linear::has_variables),
        }
    }

    fn is_literal(&self) -> bool {
        match self {
            Self::Variable(_) => true,
            Self::Named(named) => named.is_literal,
            Self::Function(function) => {
                function.generators.is_empty()
                    && matches!(function.points, Points::Written(_))
                    && function.arguments.iter().all(Linear::is_literal)
            }
            _ => false,
        }
    }
}
