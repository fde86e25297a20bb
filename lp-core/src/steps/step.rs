//! One tableau of a run, and what is done with it.

use std::sync::Arc;

use super::{Rule, Setting};
use crate::model::{Table, Var};
use crate::number::Rational;
use crate::tableau::{Event, Objective, Phase, Tableau};

/// One tableau of a run, and what is done with it. It prints as a text tableau.
#[derive(Clone)]
pub struct Step {
    pub(crate) setting: Arc<Setting>,
    pub(crate) tableau: Tableau,
    pub(crate) phase: Phase,
    pub(crate) rule: Rule,
    /// `None` while the caller has yet to choose.
    pub(crate) event: Option<Event>,
    pub(crate) is_by_hand: bool,
    /// The position of an earlier step with the same basis, if the run has cycled back to it.
    pub(crate) repeats: Option<usize>,
    /// The rows that have not been dropped.
    pub(crate) rows: Vec<usize>,
    /// The columns that have not been dropped.
    pub(crate) columns: Vec<usize>,
    pub(crate) point: Vec<Rational>,
}

impl Step {
    /// 1 in Phase I, and otherwise 2. Big-M and the dual simplex method have only the second.
    #[must_use]
    pub fn phase(&self) -> u8 {
        if matches!(self.phase, Phase::One | Phase::DriveOut) { 1 } else { 2 }
    }

    /// The basic solution, in the model's own variables.
    #[must_use]
    pub fn point(&self) -> Table<Var> {
        Table::new(&self.setting.model, |variable| self.point[variable].clone())
    }

    /// The model's objective at that point.
    #[must_use]
    pub fn objective(&self) -> Rational {
        let row = self.tableau.objective_row(Objective::Real);
        self.setting.model.sense().orient(&-self.tableau.rhs(row))
    }

    /// Whether the basis is feasible: no right side is negative, and every artificial is 0.
    #[must_use]
    pub fn is_feasible(&self) -> bool {
        let tableau = &self.tableau;
        self.rows.iter().all(|&row| {
            let value = tableau.rhs(row);
            value.is_zero() || value.is_positive() && !tableau.is_artificial(tableau.basis[row])
        })
    }

    /// The name of each column.
    #[must_use]
    pub fn columns(&self) -> Vec<&str> {
        self.columns.iter().map(|&column| self.name(column)).collect()
    }

    /// The name of each row's basic variable.
    #[must_use]
    pub fn basis(&self) -> Vec<&str> {
        self.rows.iter().map(|&row| self.basic_name(row)).collect()
    }

    /// The rows `[A | b]`: an entry for each column, and then the right side.
    #[must_use]
    pub fn rows(&self) -> Vec<Vec<Rational>> {
        self.rows.iter().map(|&row| self.shown(row)).collect()
    }

    /// The reduced costs of the standard form's minimisation, and then its value negated. Under
    /// Big-M these are the parts without `M`.
    #[must_use]
    pub fn objective_row(&self) -> Vec<Rational> {
        self.shown(self.tableau.objective_row(Objective::Real))
    }

    /// The same for the sum of the artificials: Phase I's objective row, or Big-M's multiples of
    /// `M`. It is `None` elsewhere.
    #[must_use]
    pub fn artificial_row(&self) -> Option<Vec<Rational>> {
        let row = self.tableau.objective_row(Objective::Artificial);
        prices_artificials(self.phase).then(|| self.shown(row))
    }

    fn shown(&self, row: usize) -> Vec<Rational> {
        let entries = self.columns.iter().map(|&column| self.tableau.entry(row, column));
        entries.chain([self.tableau.rhs(row)]).cloned().collect()
    }

    pub(crate) fn name(&self, column: usize) -> &str {
        &self.setting.names[column]
    }

    pub(crate) fn basic_name(&self, row: usize) -> &str {
        self.name(self.tableau.basis[row])
    }

    /// The columns that may enter: neither basic nor artificial.
    pub(crate) fn non_basic(&self) -> Vec<usize> {
        (0..self.tableau.first_artificial).filter(|at| !self.tableau.basis.contains(at)).collect()
    }
}

pub(super) fn prices_artificials(phase: Phase) -> bool {
    !matches!(phase, Phase::Two | Phase::Dual)
}
