//! The lowered form of a statement: linear inequalities and literals, under `and` and `or` alone.

use lp_vec::SortByNumber;

use crate::model::{Interval, merge_terms};
use crate::number::{Rational, Term};

/// The binary variable in `column` has this `value`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Literal {
    pub column: usize,
    pub value: bool,
}

impl Literal {
    pub fn opposite(self) -> Self {
        Self { value: !self.value, ..self }
    }

    /// Its place in a list with two entries for each column.
    pub fn slot(self) -> usize {
        2 * self.column + usize::from(self.value)
    }

    /// The value of its variable when it is true.
    pub fn number(self) -> Rational {
        i32::from(self.value).into()
    }

    /// Narrows its variable's bounds so that it is true. They cross if it cannot be.
    pub fn impose(self, bounds: &mut Interval) {
        if self.value {
            bounds.lower = Some(Rational::ONE);
        } else {
            bounds.upper = Some(Rational::ZERO);
        }
    }
}

/// Terms over the model's variables and the helpers, and a constant.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Linear {
    pub terms: Vec<Term>,
    pub constant: Rational,
}

impl Linear {
    pub fn of_column(index: usize) -> Self {
        Self { terms: vec![Term { index, coefficient: Rational::ONE }], constant: Rational::ZERO }
    }

    pub fn add(&mut self, other: &Self, factor: &Rational) {
        for term in &other.terms {
            self.terms.push(Term { index: term.index, coefficient: &term.coefficient * factor });
        }
        self.constant += &other.constant * factor;
    }

    /// Adds `factor` where the literal is true, and nothing where it is false.
    pub fn add_literal(&mut self, literal: Literal, factor: &Rational) {
        let coefficient = if literal.value { factor.clone() } else { -factor };
        self.terms.push(Term { index: literal.column, coefficient });
        if !literal.value {
            self.constant += factor;
        }
    }

    pub fn times(&self, factor: &Rational) -> Self {
        let mut product = Self::default();
        product.add(self, factor);
        product
    }

    pub fn minus(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.add(other, &-Rational::ONE);
        difference.merged()
    }

    /// With each column once and in order, so that equal expressions compare equal.
    pub fn merged(mut self) -> Self {
        self.terms.sort_by_number(|term| term.index);
        merge_terms(&mut self.terms);
        self
    }

    /// The inequality `self <= 0`.
    pub fn at_most_zero(self) -> Inequality {
        let Self { terms, constant } = self.merged();
        Inequality { terms, limit: -constant }
    }

    pub fn value(&self, values: &[Rational]) -> Rational {
        activity(&self.terms, values) + &self.constant
    }
}

pub(super) fn activity(terms: &[Term], values: &[Rational]) -> Rational {
    terms.iter().fold(Rational::ZERO, |sum, term| sum + &term.coefficient * &values[term.index])
}

pub(super) fn negate(terms: &mut [Term]) {
    for term in terms {
        term.coefficient = -&term.coefficient;
    }
}

/// `terms <= limit`, with the terms in the order of their columns.
#[derive(Clone, Debug)]
pub(super) struct Inequality {
    pub terms: Vec<Term>,
    pub limit: Rational,
}

#[derive(Clone, Debug)]
pub(super) enum Node {
    Literal(Literal),
    AtMost(Inequality),
    All(Vec<Node>),
    Any(Vec<Node>),
}

impl Node {
    pub fn constant(truth: bool) -> Self {
        if truth { Self::All(Vec::new()) } else { Self::Any(Vec::new()) }
    }

    /// `linear <= 0`
    pub fn at_most_zero(linear: Linear) -> Self {
        match linear.at_most_zero() {
            empty if empty.terms.is_empty() => Self::constant(!empty.limit.is_negative()),
            inequality => Self::AtMost(inequality),
        }
    }

    /// All of the nodes or any of them, flattened, and with constants folded.
    pub fn join(is_all: bool, nodes: Vec<Self>) -> Self {
        let mut parts = Vec::with_capacity(nodes.len());
        for node in nodes {
            match (node, is_all) {
                (Self::All(inner), true) | (Self::Any(inner), false) => parts.extend(inner),
                (Self::All(inner) | Self::Any(inner), _) if inner.is_empty() => {
                    return Self::constant(!is_all);
                }
                (other, _) => parts.push(other),
            }
        }
        match is_all {
            _ if parts.len() == 1 => parts.remove(0),
            true => Self::All(parts),
            false => Self::Any(parts),
        }
    }

    /// The nodes that must each hold.
    pub fn conjuncts(&self) -> &[Self] {
        match self {
            Self::All(parts) => parts,
            other => std::slice::from_ref(other),
        }
    }

    /// Calls `visit` with each inequality or literal.
    pub fn leaves(&self, visit: &mut dyn FnMut(&Self)) {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().for_each(|part| part.leaves(visit)),
            leaf => visit(leaf),
        }
    }
}
