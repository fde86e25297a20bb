//! The choices for a run, and for how it is written.

use super::{Artificials, Detail, ObjectiveRow, Order, Rule, SlackNames};

/// Which variant of the simplex method is run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Phase I finds a vertex if the slacks give none, and Phase II optimises.
    #[default]
    TwoPhase,
    /// One phase, in which each artificial variable costs a symbolic `M`.
    BigM,
    /// The dual simplex method. It starts from the slack basis with the `>=` rows negated, or from
    /// a given basis, and that start must be dual feasible.
    Dual,
}

/// How each step is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// The rows `[A | b]` over the objective row, with the pivot marked and the ratios beside.
    #[default]
    Tableau,
    /// The simplex table: columns `J`, `c_J` and `x_J`, and a last row of `f(x)` and each `Δ_k`.
    Table,
    /// The basic variables and the objective, written in the non-basic variables.
    Dictionary,
    /// The matrices and vectors of the revised method, and at an optimum the KKT conditions.
    Revised,
}

/// The settings for [`Model::steps_with`](crate::Model::steps_with).
///
/// Columns are named as the tableau shows them: `x1`, `s2`, `a3`, `y⁺`. For `y⁺` and `y⁻`, `y+`
/// and `y-` will do.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(super) method: Method,
    pub(super) rule: Rule,
    pub(crate) slack_names: SlackNames,
    pub(super) basis: Option<Vec<String>>,
    pub(super) choices: Vec<Choice>,
    pub(crate) artificials: Artificials,
    pub(crate) order: Order,
    pub(crate) drops_sign_rows: bool,
    pub(crate) sign_rows_switch: Option<&'static str>,
    pub(crate) objective_row: ObjectiveRow,
    pub(crate) has_objective_columns: bool,
    pub(crate) has_row_operations: bool,
    pub(crate) has_factors: bool,
    pub(crate) detail: Detail,
}

/// A move chosen by the caller.
#[derive(Clone, Debug)]
pub(super) enum Choice {
    Pivot {
        entering: String,
        leaving: String,
    },
    /// A candidate, whose ratio test decides the rest.
    Candidate(String),
}

impl Options {
    /// The two-phase method under Dantzig's rule, with slacks named `s1`, `s2`, ….
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Chooses the pivot rule. Whichever it is, Bland's takes over if a basis recurs.
    pub fn rule(self, rule: Rule) -> Self {
        Self { rule, ..self }
    }

    /// Chooses what the slack, surplus and artificial variables are called.
    pub fn slack_names(self, slack_names: SlackNames) -> Self {
        Self { slack_names, ..self }
    }

    /// Chooses which rows get an artificial variable. The dual simplex method and a given
    /// [`basis`](Self::basis) need none.
    pub fn artificials(self, artificials: Artificials) -> Self {
        Self { artificials, ..self }
    }

    /// Chooses the order of the model's own columns.
    pub fn order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// Leaves out rows such as `x1 >= 0`, and the lower side of `0 <= x1 <= 4`, which otherwise
    /// start a Phase I. A free variable takes the sign instead.
    pub fn drop_sign_rows(self, drops_sign_rows: bool) -> Self {
        Self { drops_sign_rows, ..self }
    }

    /// What a note on such rows calls the way to leave them out, in place of the command's flag.
    #[doc(hidden)]
    pub fn sign_rows_switch(self, words: &'static str) -> Self {
        Self { sign_rows_switch: Some(words), ..self }
    }

    /// Chooses what the objective row holds. All but the default leave a `max` as it is.
    pub fn objective_row(self, objective_row: ObjectiveRow) -> Self {
        Self { objective_row, ..self }
    }

    /// Shows the unit column of each objective row, and makes Phase I `max u`, minus the sum of the
    /// artificials. Tableaux with [`ObjectiveRow::CMinusZ`] have no such columns.
    pub fn objective_columns(self, has_objective_columns: bool) -> Self {
        Self { has_objective_columns, ..self }
    }

    /// States each pivot as row operations, such as `R3 ← R3 - 4 R2`.
    pub fn row_operations(self, has_row_operations: bool) -> Self {
        Self { has_row_operations, ..self }
    }

    /// In [`Notation::Revised`], shows `L` and `U` of the basis and the solves with them, in place
    /// of `B⁻¹`.
    pub fn factors(self, has_factors: bool) -> Self {
        Self { has_factors, ..self }
    }

    /// Chooses between a full account, a handout and a worksheet.
    pub fn detail(self, detail: Detail) -> Self {
        Self { detail, ..self }
    }

    /// Starts from these basic columns, a row for each in this order. The basis must be feasible,
    /// or dual feasible for [`Method::Dual`].
    pub fn basis(self, columns: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let basis = columns.into_iter().map(|name| name.as_ref().to_owned()).collect();
        Self { basis: Some(basis), ..self }
    }

    /// Adds a pivot to those that open the run. The rule takes over after the last of them.
    pub fn pivot(mut self, entering: &str, leaving: &str) -> Self {
        self.choices.push(Choice::Pivot { entering: entering.into(), leaving: leaving.into() });
        self
    }

    /// The same conventions, for the dual simplex method from these basic columns.
    pub(crate) fn resuming(&self, basis: &[&str]) -> Self {
        Self { method: Method::Dual, choices: Vec::new(), ..self.clone() }.basis(basis)
    }
}
