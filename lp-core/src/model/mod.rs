//! A linear program as its author wrote it.

mod constraint;
mod edit;
mod error;
mod expr;
mod handle;
mod names;
mod numerals;
mod table;
mod view;

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use lp_proof::{Problem, SharedInterval};

pub use constraint::Constraint;
pub(crate) use constraint::Statement;
pub use error::{ModelError, ModelErrorKind};
pub use expr::Expr;
use handle::Stamps;
pub use handle::{Handle, Key, Row, Var};
pub(crate) use handle::{OwnedKey, Stamp};
pub use lp_closed::Relation;
pub use lp_proof::{Interval, Sense};
pub(crate) use lp_proof::{Row as RowData, Variable as VarData};
pub(crate) use names::Names;
pub(crate) use numerals::Numerals;
pub use table::Table;
pub use view::{RowView, VarView};

use crate::logic::Logic;
pub(crate) use crate::number::merge_terms;
use crate::number::{Rational, Term};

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

/// The contents of a model, addressed by position: the [`Problem`] that it dereferences to, and what
/// solvers need not know. Variables and rows are added through its own methods, which keep both in step.
#[derive(Clone, Debug, Default)]
pub(crate) struct ModelData {
    problem: Problem,
    pub variable_names: Names,
    pub row_names: Names,
    /// How each row was written. Solvers read only its sides.
    pub relations: Vec<Relation>,
    /// The conditions and functions. With any, the problem alone is not the model.
    pub logic: Logic,
    variable_stamps: Stamps,
    row_stamps: Stamps,
    /// The first piece of bad data met by `lp!`, which has no other way to return it.
    pub fault: Option<ModelError>,
}

impl Deref for ModelData {
    type Target = Problem;

    fn deref(&self) -> &Problem {
        &self.problem
    }
}

impl DerefMut for ModelData {
    fn deref_mut(&mut self) -> &mut Problem {
        &mut self.problem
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

    pub(crate) fn data(&self) -> &ModelData {
        &self.data
    }

    /// The contents, copied first if a clone or a solution shares them.
    pub(crate) fn data_mut(&mut self) -> &mut ModelData {
        Arc::make_mut(&mut self.data)
    }

    /// The contents, unless `lp!` met bad data or there is logic. Whatever computes with a model's
    /// rows starts here.
    pub(crate) fn checked(&self) -> Result<&ModelData, ModelError> {
        let data = self.checked_with_logic()?;
        if data.logic.is_empty() { Ok(data) } else { Err(data.logic_refusal()) }
    }

    /// The same for what understands logic.
    pub(crate) fn checked_with_logic(&self) -> Result<&ModelData, ModelError> {
        self.data.fault.clone().map_or(Ok(&self.data), Err)
    }
}

impl ModelData {
    /// Empty contents with space for this many variables and rows.
    pub fn with_capacity(variables: usize, rows: usize) -> Self {
        Self {
            problem: Problem {
                variables: Vec::with_capacity(variables),
                rows: Vec::with_capacity(rows),
                ..Problem::default()
            },
            variable_names: Names::with_capacity(variables),
            // Most rows are only numbered.
            row_names: Names::default(),
            relations: Vec::with_capacity(rows),
            logic: Logic::default(),
            variable_stamps: Stamps::default(),
            row_stamps: Stamps::default(),
            fault: None,
        }
    }

    /// Empty contents with this sense and this constant in the objective.
    pub fn with_objective(sense: Sense, constant: Rational) -> Self {
        Self { problem: Problem { sense, constant, ..Problem::default() }, ..Self::default() }
    }

    /// Takes over a whole problem, with one name for each variable and one name and relation for
    /// each row.
    pub fn from_parts(
        problem: Problem,
        names: [Names; 2],
        relations: Vec<Relation>,
        stamp: Stamp,
    ) -> Self {
        let [variable_names, row_names] = names;
        let mut data = Self { problem, variable_names, row_names, relations, ..Self::default() };
        data.variable_stamps.extend(stamp, data.problem.variables.len());
        data.row_stamps.extend(stamp, data.problem.rows.len());
        data
    }

    /// Takes over a problem whose first variables and rows stand for these. The others are numbered.
    pub fn extend_to(&mut self, problem: Problem, stamp: Stamp) {
        for _ in self.variables.len()..problem.variables.len() {
            self.variable_stamps.extend(stamp, 1);
            self.variable_names.push_numbered();
        }
        for row in &problem.rows[self.rows.len()..] {
            self.row_stamps.extend(stamp, 1);
            self.row_names.push_numbered();
            self.relations.push(Relation::of(&row.sides));
        }
        self.problem = problem;
    }

    /// Appends a continuous variable without cost. The caller pushes its name.
    pub fn push_variable(&mut self, bounds: impl Into<SharedInterval>, stamp: Stamp) -> usize {
        self.variable_stamps.extend(stamp, 1);
        self.problem.push_variable(bounds)
    }

    /// Appends a row whose terms are already merged. The caller pushes its name.
    pub fn push_row(
        &mut self,
        terms: Vec<Term>,
        sides: impl Into<SharedInterval>,
        stamp: Stamp,
    ) -> usize {
        let sides = sides.into();
        self.relations.push(Relation::of(&sides));
        self.row_stamps.extend(stamp, 1);
        self.problem.push_row(terms, sides)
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

impl AsMut<Self> for Model {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

impl AsRef<Self> for Model {
    fn as_ref(&self) -> &Self {
        self
    }
}
