//! A linear or integer program, by position and without names.

use lp_number::{Compressed, Rational, Term};

use crate::certificate::Refutation;
use crate::shared::{SharedInterval, Terms};

/// Whether the objective is to be made small or large.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Sense {
    /// As small as possible.
    #[default]
    Minimize,
    /// As large as possible.
    Maximize,
}

impl Sense {
    /// Negates `value` for a maximisation, which turns it into a minimisation and back.
    #[doc(hidden)]
    #[inline]
    pub fn orient(self, value: &Rational) -> Rational {
        if self == Self::Maximize { -value } else { value.clone() }
    }
}

/// Optimise `cᵀx + constant`, with each `xⱼ` within its bounds and each `aᵢᵀx` within its sides.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    /// Whether the objective is minimised or maximised.
    pub sense: Sense,
    /// The objective's constant term.
    pub constant: Rational,
    /// The columns, without their coefficients in the rows.
    pub variables: Vec<Variable>,
    /// The constraints.
    pub rows: Vec<Row>,
}

/// One column of a [`Problem`].
#[derive(Clone, Debug)]
pub struct Variable {
    /// Where its value must lie.
    pub bounds: SharedInterval,
    /// Its coefficient in the objective.
    pub cost: Rational,
    /// Whether its value must be an integer.
    pub is_integer: bool,
}

/// One constraint of a [`Problem`].
#[derive(Clone, Debug)]
pub struct Row {
    /// In any order, with no zero coefficient and no variable twice.
    pub terms: Terms,
    /// Where the activity `aᵀx` must lie.
    pub sides: SharedInterval,
}

/// A variable or a row, by position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// The variable at this position.
    Variable(usize),
    /// The row at this position.
    Row(usize),
}

impl Problem {
    /// Appends a continuous variable without cost, and returns its position.
    #[inline]
    pub fn push_variable(&mut self, bounds: impl Into<SharedInterval>) -> usize {
        let bounds = bounds.into();
        self.variables.push(Variable { bounds, cost: Rational::ZERO, is_integer: false });
        self.variables.len() - 1
    }

    /// Appends a row, and returns its position.
    #[inline]
    pub fn push_row(&mut self, terms: Vec<Term>, sides: impl Into<SharedInterval>) -> usize {
        self.rows.push(Row { terms: terms.into(), sides: sides.into() });
        self.rows.len() - 1
    }

    /// Replaces the whole objective.
    pub fn set_objective(&mut self, sense: Sense, terms: &[Term], constant: Rational) {
        (self.sense, self.constant) = (sense, constant);
        self.variables.iter_mut().for_each(|variable| variable.cost = Rational::ZERO);
        for term in terms {
            self.variables[term.index].cost += &term.coefficient;
        }
    }

    /// Every variable, and then every row.
    pub fn places(&self) -> impl Iterator<Item = Place> + use<> {
        (0..self.variables.len()).map(Place::Variable).chain((0..self.rows.len()).map(Place::Row))
    }

    /// Whether any variable must be an integer.
    pub fn has_integers(&self) -> bool {
        self.variables.iter().any(|variable| variable.is_integer)
    }

    /// Each variable's position and cost.
    pub fn costs(&self) -> impl Iterator<Item = (usize, &Rational)> {
        self.variables.iter().map(|variable| &variable.cost).enumerate()
    }

    /// The matrix by columns, with `entry(row, term)` for each of a row's terms.
    pub fn columns<'a, T: Copy>(
        &'a self,
        entry: impl Fn(usize, &'a Term) -> T + Copy,
    ) -> Compressed<T> {
        let rows = self.rows.iter().enumerate();
        let entries = rows
            .flat_map(|(at, row)| row.terms.iter().map(move |term| (term.index, entry(at, term))));
        Compressed::new(self.variables.len(), entries)
    }

    /// A variable or row whose own limits cross. One multiplier a row cannot show that a row
    /// contradicts itself, so solvers ask this first.
    pub fn crossed_limits(&self) -> Option<Refutation> {
        let variable = self.variables.iter().position(|variable| variable.bounds.is_crossed());
        let row = || self.rows.iter().position(|row| row.sides.is_crossed());
        variable.map(Refutation::CrossedBounds).or_else(|| row().map(Refutation::CrossedSides))
    }
}
