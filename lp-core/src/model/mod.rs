//! A linear program as its author wrote it.

mod edit;
mod error;
mod expr;
mod handle;
mod interval;
mod names;
mod table;
mod view;

use std::sync::Arc;

pub use error::{ModelError, ModelErrorKind};
pub(crate) use expr::merge_terms;
pub use expr::{Constraint, Expr};
pub(crate) use handle::Stamp;
pub use handle::{Handle, Key, Row, Var};
pub use interval::Interval;
pub(crate) use names::Names;
pub use table::Table;
pub use view::{RowView, VarView};

use crate::number::{Rational, Term};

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
    #[inline]
    pub(crate) fn orient(self, value: &Rational) -> Rational {
        if self == Self::Maximize { -value } else { value.clone() }
    }
}

/// A linear program: variables, rows and an objective, in the order they were added.
///
/// `lp!` builds one from textbook notation, and this builder does the same with calls. An edit that
/// fails leaves the model as it was. Clones are cheap, and accept the original's handles.
///
/// ```
/// # use lp_core::Model;
/// let mut model = Model::new();
/// let chairs = model.add_var("chairs")?;
/// let tables = model.add_var("tables")?;
/// model.maximize(20 * chairs + 30 * tables)?;
/// model.add_row("hours", (chairs + tables).at_most(4))?;
/// let wood = model.add_row("wood", (2 * chairs + 4 * tables).at_most(10))?;
///
/// let plan = model.solve()?;
/// assert_eq!(plan.objective(), 90);
/// assert_eq!(plan.value(chairs)?, 3);
/// assert_eq!(plan.dual(wood)?, 5);
/// # Ok::<(), lp_core::SolveError>(())
/// ```
pub struct Model {
    data: Arc<ModelData>,
    /// Marks what is added through this value. A clone gets its own, so two clones that grow apart
    /// refuse each other's new handles.
    pub(crate) stamp: Stamp,
}

/// The contents of a model, addressed by position.
#[derive(Clone, Debug, Default)]
pub(crate) struct ModelData {
    pub sense: Sense,
    /// The objective's constant term.
    pub constant: Rational,
    pub variables: Vec<VarData>,
    pub rows: Vec<RowData>,
    pub variable_names: Names,
    pub row_names: Names,
    /// The first piece of bad data met by `lp!`, which has no other way to return it.
    pub fault: Option<ModelError>,
}

#[derive(Clone, Debug)]
pub(crate) struct VarData {
    pub bounds: Interval,
    pub cost: Rational,
    pub is_integer: bool,
    pub stamp: Stamp,
}

#[derive(Clone, Debug)]
pub(crate) struct RowData {
    /// In written order, with no zero coefficient and no variable twice.
    pub terms: Vec<Term>,
    /// Where the activity `a·x` must lie. Solvers read only this, never `relation`.
    pub sides: Interval,
    pub relation: Relation,
    pub stamp: Stamp,
}

/// How a row was written, which tells what its right side is even while that is infinite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `<=`
    AtMost,
    /// `>=`
    AtLeast,
    /// `=`
    Equal,
    /// A range.
    Between,
}

impl Relation {
    /// The simplest way to write a row with these sides.
    pub(crate) fn of(sides: &Interval) -> Self {
        match (&sides.lower, &sides.upper) {
            (None, _) => Self::AtMost,
            (_, None) => Self::AtLeast,
            (lower, upper) if lower == upper => Self::Equal,
            _ => Self::Between,
        }
    }
}

impl Model {
    /// A model with no variables, no rows and no objective.
    #[must_use]
    pub fn new() -> Self {
        Self::from_data(ModelData::default(), Stamp::fresh())
    }

    /// Wraps contents whose variables and rows were pushed with `stamp`.
    pub(crate) fn from_data(data: ModelData, stamp: Stamp) -> Self {
        Self { data: Arc::new(data), stamp }
    }

    #[inline]
    pub(crate) fn data(&self) -> &ModelData {
        &self.data
    }

    /// The contents, copied first if a clone or a solution shares them.
    pub(crate) fn data_mut(&mut self) -> &mut ModelData {
        Arc::make_mut(&mut self.data)
    }

    /// The contents, unless `lp!` met bad data. Whatever computes with a model starts here.
    pub(crate) fn checked(&self) -> Result<&ModelData, ModelError> {
        self.data.fault.clone().map_or(Ok(&self.data), Err)
    }
}

impl ModelData {
    /// Appends a continuous variable without cost. The caller pushes its name.
    pub fn push_variable(&mut self, bounds: Interval, stamp: Stamp) -> usize {
        self.variables.push(VarData { bounds, cost: Rational::ZERO, is_integer: false, stamp });
        self.variables.len() - 1
    }

    /// Appends a row whose terms are already merged. The caller pushes its name.
    pub fn push_row(&mut self, terms: Vec<Term>, sides: Interval, stamp: Stamp) -> usize {
        self.rows.push(RowData { terms, relation: Relation::of(&sides), sides, stamp });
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

    pub fn has_integers(&self) -> bool {
        self.variables.iter().any(|variable| variable.is_integer)
    }

    /// Each variable's position and cost.
    pub fn costs(&self) -> impl Iterator<Item = (usize, &Rational)> {
        self.variables.iter().map(|variable| &variable.cost).enumerate()
    }

    /// The matrix by columns; each term's index is a row.
    pub fn columns(&self) -> Vec<Vec<Term>> {
        let mut columns = vec![Vec::new(); self.variables.len()];
        for (index, row) in self.rows.iter().enumerate() {
            for term in &row.terms {
                columns[term.index].push(Term { index, coefficient: term.coefficient.clone() });
            }
        }
        columns
    }
}

impl Default for Model {
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Model {
    fn clone(&self) -> Self {
        Self { data: Arc::clone(&self.data), stamp: Stamp::fresh() }
    }
}

impl AsRef<Self> for Model {
    fn as_ref(&self) -> &Self {
        self
    }
}
