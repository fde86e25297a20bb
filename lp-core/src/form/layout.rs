//! Where a model's variables and rows go in standard form: `min cᵀx`, `A x = b`, `x >= 0`, `b >= 0`.
//!
//! The layout holds positions only. The tableau fills itself from it, and so does the named form.

use lp_revised::{Basis, Status};
use lp_vec::CollectVec;

use crate::model::{Interval, ModelData};
use crate::number::Rational;

/// How a variable is written with columns that are at least 0.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Substitution<'a> {
    /// `x = lower + x'`, which is `x` itself when the bound is 0.
    Shifted(&'a Rational),
    /// `x = upper - x'`
    Mirrored(&'a Rational),
    /// `x = x⁺ - x⁻`, in two neighbouring columns.
    Split,
}

impl<'a> Substitution<'a> {
    pub fn of(bounds: &'a Interval) -> Self {
        match (&bounds.lower, &bounds.upper) {
            (Some(lower), _) => Self::Shifted(lower),
            (None, Some(upper)) => Self::Mirrored(upper),
            (None, None) => Self::Split,
        }
    }

    /// The variable's value when its columns are 0.
    pub fn offset(self) -> &'a Rational {
        match self {
            Self::Shifted(bound) | Self::Mirrored(bound) => bound,
            Self::Split => Rational::ZERO_REF,
        }
    }
}

/// The limit in the model that an equation stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A row's upper side, with a slack.
    UpperSide(usize),
    /// A row's lower side, with a surplus.
    LowerSide(usize),
    /// An equality row.
    Equality(usize),
    /// The upper bound of a variable that also has a lower one, with a slack.
    UpperBound(usize),
}

/// One row of `A x = b`.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub origin: Origin,
    /// The `i` of `si` and `ai`: a row's own number, and later numbers for the added equations.
    pub number: usize,
    /// The column of its slack or surplus.
    pub slack: Option<usize>,
    /// Whether it was multiplied by -1, as a rule to make `rhs` at least 0.
    pub is_negated: bool,
    pub rhs: Rational,
}

impl Equation {
    /// The model's row that it comes from.
    pub fn row(&self) -> Option<usize> {
        match self.origin {
            Origin::UpperSide(row) | Origin::LowerSide(row) | Origin::Equality(row) => Some(row),
            Origin::UpperBound(_) => None,
        }
    }

    /// Whether its slack or surplus has the coefficient +1.
    pub fn has_unit_slack(&self) -> bool {
        self.slack.is_some() && matches!(self.origin, Origin::LowerSide(_)) == self.is_negated
    }

    /// Negates `value` if the equation was negated.
    #[inline]
    pub fn orient(&self, value: &Rational) -> Rational {
        if self.is_negated { -value } else { value.clone() }
    }
}

/// A model's standard form. Columns are the variables in order, then the slacks. Equations are the
/// rows in order, then the lower sides of ranges, then upper bounds; a row with no side has none.
#[derive(Debug)]
pub(crate) struct Layout<'a> {
    pub model: &'a ModelData,
    /// Each variable's first column.
    pub first_columns: Vec<usize>,
    /// The number of columns, slacks included.
    pub width: usize,
    pub equations: Vec<Equation>,
}

impl<'a> Layout<'a> {
    pub fn new(model: &'a ModelData) -> Self {
        let mut width = 0;
        let first_column = |bounds: &Interval| {
            let first = width;
            width += if matches!(Substitution::of(bounds), Substitution::Split) { 2 } else { 1 };
            first
        };
        let first_columns = model
            .variables
            .iter()
            .map(|variable| &*variable.bounds)
            .map(first_column)
            .collect_vec();
        let equations = Vec::with_capacity(model.rows.len());
        let mut layout = Self { model, first_columns, width, equations };

        for (index, row) in model.rows.iter().enumerate() {
            match (&row.sides.lower, &row.sides.upper) {
                (Some(rhs), _) if row.sides.is_point() => {
                    layout.push(Origin::Equality(index), index + 1, rhs)
                }
                (_, Some(upper)) => layout.push(Origin::UpperSide(index), index + 1, upper),
                (Some(lower), None) => layout.push(Origin::LowerSide(index), index + 1, lower),
                (None, None) => {}
            }
        }
        let mut number = model.rows.len();
        for (index, row) in model.rows.iter().enumerate() {
            if let (Some(lower), Some(_), false) =
                (&row.sides.lower, &row.sides.upper, row.sides.is_point())
            {
                number += 1;
                layout.push(Origin::LowerSide(index), number, lower);
            }
        }
        for (index, variable) in model.variables.iter().enumerate() {
            if let (Some(_), Some(upper)) = (&variable.bounds.lower, &variable.bounds.upper) {
                number += 1;
                layout.push(Origin::UpperBound(index), number, upper);
            }
        }
        layout
    }

    fn push(&mut self, origin: Origin, number: usize, limit: &Rational) {
        let mut moved = Rational::ZERO;
        self.for_each_term(origin, |variable, coefficient| {
            moved.add_product(coefficient, self.substitution(variable).offset());
        });
        let rhs = if moved.is_zero() { limit.clone() } else { limit - moved };
        let slack = (!matches!(origin, Origin::Equality(_))).then_some(self.width);
        self.width += usize::from(slack.is_some());
        self.equations.push(Equation {
            origin,
            number,
            slack,
            is_negated: rhs.is_negative(),
            rhs: rhs.abs(),
        });
    }

    pub fn substitution(&self, variable: usize) -> Substitution<'a> {
        Substitution::of(&self.model.variables[variable].bounds)
    }

    fn for_each_term(&self, origin: Origin, mut visit: impl FnMut(usize, &Rational)) {
        match origin {
            Origin::UpperBound(variable) => visit(variable, &Rational::ONE),
            Origin::UpperSide(row) | Origin::LowerSide(row) | Origin::Equality(row) => {
                for term in &self.model.rows[row].terms {
                    visit(term.index, &term.coefficient);
                }
            }
        }
    }

    /// Writes `coefficient * variable` in columns, leaving out the constant.
    pub fn spread(
        &self,
        variable: usize,
        coefficient: Rational,
        put: &mut impl FnMut(usize, Rational),
    ) {
        let column = self.first_columns[variable];
        match self.substitution(variable) {
            Substitution::Shifted(_) => put(column, coefficient),
            Substitution::Mirrored(_) => put(column, -coefficient),
            Substitution::Split => {
                let opposite = -&coefficient;
                put(column, coefficient);
                put(column + 1, opposite);
            }
        }
    }

    /// Gives each non-zero of an equation's row of `A`, with its column.
    pub fn write_equation(&self, equation: &Equation, mut put: impl FnMut(usize, Rational)) {
        self.for_each_term(equation.origin, |variable, coefficient| {
            self.spread(variable, equation.orient(coefficient), &mut put);
        });
        if let Some(slack) = equation.slack {
            put(slack, Rational::small(if equation.has_unit_slack() { 1 } else { -1 }, 1));
        }
    }

    /// Gives each cost of the minimisation with its column, and returns its constant term.
    pub fn write_costs(&self, mut put: impl FnMut(usize, Rational)) -> Rational {
        let mut constant = self.model.constant.clone();
        for (variable, cost) in self.model.costs() {
            self.spread(variable, self.model.sense.orient(cost), &mut put);
            constant.add_product(cost, self.substitution(variable).offset());
        }
        self.model.sense.orient(&constant)
    }

    /// The model's direction for a direction in columns.
    pub fn direction(&self, columns: &[Rational]) -> Vec<Rational> {
        let change = |(variable, &column): (usize, &usize)| match self.substitution(variable) {
            Substitution::Shifted(_) => columns[column].clone(),
            Substitution::Mirrored(_) => -&columns[column],
            Substitution::Split => &columns[column] - &columns[column + 1],
        };
        self.first_columns.iter().enumerate().map(change).collect_vec()
    }

    /// The model's point for a point in columns.
    pub fn point(&self, columns: &[Rational]) -> Vec<Rational> {
        let mut values = self.direction(columns);
        for (variable, value) in values.iter_mut().enumerate() {
            value.add_product(self.substitution(variable).offset(), &Rational::ONE);
        }
        values
    }

    /// The multiplier of each of the model's rows, given that of each equation.
    pub fn row_multipliers(&self, multiplier: impl Fn(usize) -> Rational) -> Vec<Rational> {
        let mut rows = Rational::zeros(self.model.rows.len());
        for (index, equation) in self.equations.iter().enumerate() {
            if let Some(row) = equation.row() {
                rows[row] += equation.orient(&multiplier(index));
            }
        }
        rows
    }

    /// The model's basis, given each equation's basic column. One past `width` is an artificial
    /// left in a redundant equation.
    pub fn basis(&self, basic_columns: &[usize]) -> Basis {
        // A search for each column costs no more than filling the tableau did.
        let is_basic = |column: usize| basic_columns.contains(&column);
        let status = |(variable, &column): (usize, &usize)| match self.substitution(variable) {
            _ if is_basic(column) => Status::Basic,
            Substitution::Shifted(_) => Status::AtLower,
            Substitution::Mirrored(_) => Status::AtUpper,
            Substitution::Split if is_basic(column + 1) => Status::Basic,
            Substitution::Split => Status::AtZero,
        };
        let mut basis = Basis {
            variables: self.first_columns.iter().enumerate().map(status).collect_vec(),
            rows: vec![Status::Basic; self.model.rows.len()],
        };
        for (equation, &basic) in self.equations.iter().zip(basic_columns) {
            match equation.origin {
                _ if equation.slack.map_or(basic >= self.width, is_basic) => {}
                Origin::UpperSide(row) => basis.rows[row] = Status::AtUpper,
                Origin::LowerSide(row) | Origin::Equality(row) => basis.rows[row] = Status::AtLower,
                Origin::UpperBound(variable) => basis.variables[variable] = Status::AtUpper,
            }
        }
        basis
    }
}
