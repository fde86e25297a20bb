//! A checked model: linear, with every name resolved and every sign settled.

use lp_core::__private::Relation;
use lp_core::{Rational, Sense};
use proc_macro2::Ident;

use crate::syntax::{Generator, Operation, Reference, Verdict};
use crate::token::Token;

#[derive(Default)]
pub struct Program<'a> {
    pub variables: Vec<Variable<'a>>,
    /// In written order.
    pub steps: Vec<Step<'a>>,
    pub claims: Vec<Claim<'a>>,
    pub budget: Option<u64>,
}

/// What variables and rows, and families of either, have in common.
pub struct Field<'a> {
    /// As a model prints it.
    pub name: String,
    pub identifier: Ident,
    pub docs: &'a [Token],
    /// Empty unless this is a family.
    pub generators: &'a [Generator<'a>],
    /// The statement that made it.
    pub source: &'a [Token],
}

pub struct Variable<'a> {
    pub field: Field<'a>,
    pub bounds: Limits<'a>,
    pub is_integer: bool,
    /// Then it lies from 0 to 1 as well as within its bounds.
    pub is_binary: bool,
}

pub enum Step<'a> {
    Objective {
        sense: Sense,
        expression: Linear<'a>,
        source: &'a [Token],
    },
    Row(Row<'a>),
    /// An unlabelled `x >= 0`, which is a bound and no row.
    NonNegative {
        variable: Linear<'a>,
        generators: &'a [Generator<'a>],
        source: &'a [Token],
    },
}

pub struct Row<'a> {
    pub field: Field<'a>,
    pub is_labelled: bool,
    pub inequality: Inequality<'a>,
}

/// An expression between its limits.
#[derive(Clone)]
pub struct Inequality<'a> {
    pub expression: Linear<'a>,
    pub relation: Relation,
    pub limits: Limits<'a>,
}

/// Expressions without variables.
#[derive(Clone)]
pub enum Limits<'a> {
    Between(Option<Linear<'a>>, Option<Linear<'a>>),
    Exactly(Linear<'a>),
}

/// A literal constant plus literal multiples of parts. Like terms are not yet added up.
#[derive(Clone, Default)]
pub struct Linear<'a> {
    pub constant: Rational,
    pub terms: Vec<(Rational, Part<'a>)>,
}

#[derive(Clone)]
pub enum Part<'a> {
    /// A position in `Program::variables`. In an assertion, see `Quantity`.
    Variable(usize),
    Member {
        family: usize,
        indices: Vec<&'a [Token]>,
        source: &'a [Token],
    },
    /// A Rust value.
    Data(Data<'a>),
    /// Factors known only at run time, and what they multiply.
    Product(Vec<(Operation, Linear<'a>)>, Option<Linear<'a>>),
    Sum(&'a [Generator<'a>], Linear<'a>),
}

#[derive(Clone, Copy)]
pub enum Data<'a> {
    Reference(&'a Reference<'a>),
    Rust(&'a [Token]),
}

pub struct Claim<'a> {
    pub kind: ClaimKind<'a>,
    pub source: &'a [Token],
}

pub enum ClaimKind<'a> {
    /// True at every optimum. Each comes with the text of its expression.
    Holds(Vec<(String, Inequality<'a>)>),
    /// Some optimum gives these variables these values.
    Optimal(Vec<(usize, Rational)>),
    Verdict(Verdict),
}

/// What an assertion can speak of. They are numbered on from the variables, to serve as such.
pub enum Quantity {
    Variable(usize),
    Objective,
    Dual(usize),
}

impl<'a> Program<'a> {
    pub fn rows(&self) -> impl Iterator<Item = &Row<'a>> {
        self.steps
            .iter()
            .filter_map(|step| if let Step::Row(row) = step { Some(row) } else { None })
    }

    /// The fields of the variables, and those of the rows.
    pub fn fields(&self) -> [Vec<&Field<'a>>; 2] {
        let variables = self.variables.iter().map(|variable| &variable.field);
        [variables.collect(), self.rows().map(|row| &row.field).collect()]
    }

    pub fn has_integers(&self) -> bool {
        self.variables.iter().any(|variable| variable.is_integer)
    }

    pub fn number(&self, quantity: Quantity) -> usize {
        match quantity {
            Quantity::Variable(variable) => variable,
            Quantity::Objective => self.variables.len(),
            Quantity::Dual(row) => self.variables.len() + 1 + row,
        }
    }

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
        let steps = self.steps.iter().filter(|step| !step.is_literal());
        variables.map(|variable| variable.field.source).chain(steps.map(Step::source)).next()
    }
}

impl Variable<'_> {
    pub fn is_literal(&self) -> bool {
        self.field.generators.is_empty() && self.bounds.is_literal()
    }
}

impl<'a> Step<'a> {
    pub fn source(&self) -> &'a [Token] {
        match self {
            Self::Objective { source, .. } | Self::NonNegative { source, .. } => source,
            Self::Row(row) => row.field.source,
        }
    }

    pub fn is_literal(&self) -> bool {
        match self {
            Self::Objective { expression, .. } => expression.is_literal(),
            Self::Row(Row { field, inequality, .. }) => {
                field.generators.is_empty()
                    && inequality.expression.is_literal()
                    && inequality.limits.is_literal()
            }
            Self::NonNegative { variable, generators, .. } => {
                generators.is_empty() && variable.is_literal()
            }
        }
    }
}

impl<'a> Limits<'a> {
    pub fn ends(&self) -> (Option<&Linear<'a>>, Option<&Linear<'a>>) {
        match self {
            Self::Between(lower, upper) => (lower.as_ref(), upper.as_ref()),
            Self::Exactly(value) => (Some(value), Some(value)),
        }
    }

    /// Each end that is there and is a literal.
    pub fn literals(&self) -> (Option<&Rational>, Option<&Rational>) {
        let (lower, upper) = self.ends();
        (lower.and_then(Linear::as_number), upper.and_then(Linear::as_number))
    }

    pub fn is_literal(&self) -> bool {
        let (lower, upper) = self.ends();
        lower.is_none_or(Linear::is_literal) && upper.is_none_or(Linear::is_literal)
    }
}

impl<'a> Linear<'a> {
    pub fn number(constant: Rational) -> Self {
        Self { constant, terms: Vec::new() }
    }

    pub fn of(part: Part<'a>) -> Self {
        Self { constant: Rational::ZERO, terms: vec![(Rational::ONE, part)] }
    }

    pub fn as_number(&self) -> Option<&Rational> {
        self.terms.is_empty().then_some(&self.constant)
    }

    /// Whether all of it is known while compiling.
    pub fn is_literal(&self) -> bool {
        self.terms.iter().all(|(_, part)| matches!(part, Part::Variable(_)))
    }

    pub fn has_variables(&self) -> bool {
        self.terms.iter().any(|(_, part)| part.has_variables())
    }

    /// Calls `visit` for each mention of a variable or family.
    pub fn each_variable(&self, visit: &mut dyn FnMut(usize)) {
        for (_, part) in &self.terms {
            match part {
                Part::Variable(variable) | Part::Member { family: variable, .. } => {
                    visit(*variable)
                }
                Part::Product(_, Some(inner)) | Part::Sum(_, inner) => inner.each_variable(visit),
                Part::Data(_) | Part::Product(_, None) => {}
            }
        }
    }
}

impl Part<'_> {
    pub fn has_variables(&self) -> bool {
        match self {
            Self::Variable(_) | Self::Member { .. } | Self::Product(_, Some(_)) => true,
            Self::Sum(_, body) => body.has_variables(),
            Self::Data(_) | Self::Product(_, None) => false,
        }
    }
}
