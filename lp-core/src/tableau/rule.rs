//! Choosing a pivot: which column enters, and which row leaves.

use super::grid::{Objective, Tableau};
use crate::number::Rational;

/// How the entering column is chosen among those that improve the objective.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PivotRule {
    /// The most improving reduced cost.
    Dantzig,
    /// The lowest index. This rule never cycles.
    Bland,
}

impl PivotRule {
    /// Ties go to the lowest index. An artificial that has left never returns.
    pub fn entering_column(self, tableau: &Tableau, objective: Objective) -> Option<usize> {
        let reduced_costs = &tableau.reduced_costs(objective)[..tableau.first_artificial];
        let mut improving =
            (0..reduced_costs.len()).filter(|&column| reduced_costs[column].is_negative());
        match self {
            Self::Dantzig => improving.min_by_key(|&column| &reduced_costs[column]),
            Self::Bland => improving.next(),
        }
    }
}

impl Tableau {
    /// How far `entering` can rise before this row's basic variable reaches 0, if it ever does.
    pub(super) fn ratio(&self, row: usize, entering: usize) -> Option<Rational> {
        let entry = self.entry(row, entering);
        entry.is_positive().then(|| self.rhs(row) / entry)
    }

    /// The row with the least ratio. Ties go to the basic variable with the lowest index.
    pub(super) fn ratio_test(&self, entering: usize) -> Option<usize> {
        let candidates = (0..self.rows())
            .filter_map(|row| Some((self.ratio(row, entering)?, self.basis[row], row)));
        candidates.min().map(|(_, _, row)| row)
    }
}
