//! The intermediate representation: a checked model, linear, with every name resolved and every
//! sign settled.

use lp_number::Rational;

use crate::ast::{Generator, Operation, Property, Reference, Relation, Sense};
use crate::span::Span;
use crate::token::Token;

/// A linear program, which may still need Rust to supply its data.
#[derive(Debug, Default)]
pub struct Program<'a> {
    /// In the order of declaration, or of first mention.
    pub variables: Vec<Variable<'a>>,
    /// In written order.
    pub statements: Vec<Statement<'a>>,
    /// In written order.
    pub assertions: Vec<Assertion<'a>>,
    /// The work that `budget` allows for proving them.
    pub budget: Option<u64>,
}

/// What variables and rows, and families of either, have in common.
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

/// What a model says of its variables.
#[derive(Debug)]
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
    pub inequality: Inequality<'a>,
}

/// An expression between its limits.
#[derive(Clone, Debug)]
pub struct Inequality<'a> {
    /// The side with the variables.
    pub expression: Linear<'a>,
    /// How it was written, which an infinite limit would not show.
    pub relation: Relation,
    /// The other side, or both ends of a chain.
    pub limits: Limits<'a>,
}

/// Expressions without variables.
#[derive(Clone, Debug)]
pub enum Limits<'a> {
    /// A lower and an upper limit. `None` is infinite.
    Between(Option<Linear<'a>>, Option<Linear<'a>>),
    /// The value of an equality.
    Exactly(Linear<'a>),
}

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
    /// A Rust value.
    Data(Data<'a>),
    /// Factors known only at run time, and what they multiply.
    Product(Vec<(Operation, Linear<'a>)>, Option<Linear<'a>>),
    /// `sum(… for …)`
    Sum(&'a [Generator<'a>], Linear<'a>),
}

/// A Rust expression that gives a number.
#[derive(Clone, Copy, Debug)]
pub enum Data<'a> {
    /// A name and its postfix.
    Reference(&'a Reference<'a>),
    /// Any other expression.
    Rust(&'a [Token]),
}

/// An `assert` statement.
#[derive(Debug)]
pub struct Assertion<'a> {
    /// What it asserts.
    pub kind: AssertionKind<'a>,
    /// The whole statement.
    pub source: &'a [Token],
}

/// The forms of `assert`.
#[derive(Debug)]
pub enum AssertionKind<'a> {
    /// True at every optimum. Each comes with the text of its expression.
    Holds(Vec<(String, Inequality<'a>)>),
    /// Some optimum gives these variables these values.
    Optimal(Vec<(usize, Rational)>),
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

    /// The fields of the variables, and those of the rows.
    pub fn fields(&self) -> [Vec<&Field<'a>>; 2] {
        let variables = self.variables.iter().map(|variable| &variable.field);
        [variables.collect(), self.rows().map(|row| &row.field).collect()]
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
        let statements = self.statements.iter().filter(|statement| !statement.is_literal());
        variables
            .map(|variable| variable.field.source)
            .chain(statements.map(Statement::source))
            .next()
    }
}

impl Variable<'_> {
    /// Whether it is known without running Rust.
    pub fn is_literal(&self) -> bool {
        self.field.generators.is_empty() && self.bounds.is_literal()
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
    /// The lower and the upper limit.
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

    /// Whether they are known without running Rust.
    pub fn is_literal(&self) -> bool {
        let (lower, upper) = self.ends();
        lower.is_none_or(Linear::is_literal) && upper.is_none_or(Linear::is_literal)
    }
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

    /// Whether it is known without running Rust.
    pub fn is_literal(&self) -> bool {
        self.terms.iter().all(|(_, atom)| matches!(atom, Atom::Variable(_)))
    }

    /// Whether it mentions a variable or a family.
    pub fn has_variables(&self) -> bool {
        self.terms.iter().any(|(_, atom)| atom.has_variables())
    }

    /// Calls `visit` for each mention of a variable or family.
    pub(crate) fn each_variable(&self, visit: &mut dyn FnMut(usize)) {
        for (_, atom) in &self.terms {
            match atom {
                Atom::Variable(variable) | Atom::Member { family: variable, .. } => {
                    visit(*variable)
                }
                Atom::Product(_, Some(inner)) | Atom::Sum(_, inner) => inner.each_variable(visit),
                Atom::Data(_) | Atom::Product(_, None) => {}
            }
        }
    }
}

impl Atom<'_> {
    fn has_variables(&self) -> bool {
        match self {
            Self::Variable(_) | Self::Member { .. } | Self::Product(_, Some(_)) => true,
            Self::Sum(_, body) => body.has_variables(),
            Self::Data(_) | Self::Product(_, None) => false,
        }
    }
}
