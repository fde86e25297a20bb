//! Reading a model back.

use std::borrow::Cow;
use std::fmt::{self, Debug, Display, Formatter};

use super::{Interval, Key, Model, ModelData, ModelError, Row, Sense, Var};
use crate::number::Rational;
use crate::render::Printer;

impl Model {
    /// Whether the objective is minimised or maximised.
    #[must_use]
    pub fn sense(&self) -> Sense {
        self.data().sense
    }

    /// The objective's constant term.
    #[must_use]
    pub fn objective_constant(&self) -> Rational {
        self.data().constant.clone()
    }

    /// Whether any variable must be an integer.
    #[must_use]
    pub fn has_integers(&self) -> bool {
        self.data().has_integers()
    }

    /// The bad data that `lp!` met while building this model, which solving would report.
    pub fn check(&self) -> Result<(), ModelError> {
        self.checked_with_logic().map(|_| ())
    }

    /// Every variable, in the order added.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = VarView<'_>> {
        let model = self.data();
        (0..model.variables.len()).map(move |index| VarView { model, index })
    }

    /// Every row, in the order added.
    pub fn constraints(&self) -> impl ExactSizeIterator<Item = RowView<'_>> {
        let model = self.data();
        (0..model.rows.len()).map(move |index| RowView { model, index })
    }

    /// The variable with this handle or name.
    pub fn variable(&self, var: impl Key<Var>) -> Result<VarView<'_>, ModelError> {
        Ok(VarView { model: self.data(), index: var.position(self)? })
    }

    /// The row with this handle or name.
    pub fn constraint(&self, row: impl Key<Row>) -> Result<RowView<'_>, ModelError> {
        Ok(RowView { model: self.data(), index: row.position(self)? })
    }
}

/// What a model says about one variable.
#[derive(Clone, Copy)]
pub struct VarView<'a> {
    model: &'a ModelData,
    index: usize,
}

impl<'a> VarView<'a> {
    /// Its handle.
    #[must_use]
    pub fn handle(self) -> Var {
        self.model.var_handle(self.index)
    }

    /// Its name.
    #[must_use]
    pub fn name(self) -> Cow<'a, str> {
        self.model.variable_names.get(self.index)
    }

    /// Its coefficient in the objective.
    #[must_use]
    pub fn cost(self) -> Rational {
        self.model.variables[self.index].cost.clone()
    }

    /// Its lower and upper bounds.
    #[must_use]
    pub fn bounds(self) -> Interval {
        Interval::clone(&self.model.variables[self.index].bounds)
    }

    /// Whether it must be an integer.
    #[must_use]
    pub fn is_integer(self) -> bool {
        self.model.variables[self.index].is_integer
    }
}

/// What a model says about one row.
#[derive(Clone, Copy)]
pub struct RowView<'a> {
    model: &'a ModelData,
    index: usize,
}

impl<'a> RowView<'a> {
    /// Its handle.
    #[must_use]
    pub fn handle(self) -> Row {
        self.model.row_handle(self.index)
    }

    /// Its name.
    #[must_use]
    pub fn name(self) -> Cow<'a, str> {
        self.model.row_names.get(self.index)
    }

    /// Whether it is a condition or has a function. Then [`terms`](Self::terms) and
    /// [`sides`](Self::sides) do not say all, but it prints as it was written.
    #[must_use]
    pub fn has_logic(self) -> bool {
        self.model.logic.of_row(self.index).is_some()
    }

    /// Whether it is a condition, which has no slack.
    #[doc(hidden)]
    #[must_use]
    pub fn is_condition(self) -> bool {
        self.model.is_condition(self.index)
    }

    /// Its variables with their non-zero coefficients, in written order.
    pub fn terms(self) -> impl ExactSizeIterator<Item = (VarView<'a>, Rational)> {
        let Self { model, index } = self;
        let terms = model.rows[index].terms.iter();
        terms.map(move |term| (VarView { model, index: term.index }, term.coefficient.clone()))
    }

    /// The interval in which the sum of its terms must lie.
    #[must_use]
    pub fn sides(self) -> Interval {
        Interval::clone(&self.model.rows[self.index].sides)
    }
}

impl Debug for VarView<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} in {}", self.name(), self.bounds())
    }
}

/// Prints the statement without its label, as in `x + y <= 4`.
impl Display for RowView<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(&Printer::of_row(self.model, self.index).statement(self.index))
    }
}

impl Debug for RowView<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.has_logic() {
            return write!(f, "{}: {self}", self.name());
        }
        write!(f, "{} in {}", self.name(), self.sides())
    }
}
