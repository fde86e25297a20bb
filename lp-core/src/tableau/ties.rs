//! Breaking a tie in the ratio test other than by the lowest index.

use lp_vec::CollectVec;

use super::grid::Tableau;
use super::moves::{Move, Phase};
use crate::number::Rational;

/// Who wins a tie in the ratio test.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ties {
    LowestIndex,
    /// This column leaves if it can, as though its index were the lowest.
    Favour(usize),
    /// The least [`key`](Tableau::lexicographic_key) over these columns.
    Lexicographic(Vec<usize>),
}

impl Ties {
    /// The lexicographic rule for a phase that starts at this tableau. The reference columns are
    /// unit vectors here, so the keys start positive and always differ, and no basis can recur.
    pub fn lexicographic(tableau: &Tableau, phase: Phase) -> Self {
        let mut reference = match phase {
            Phase::Dual => {
                (0..tableau.columns).filter(|at| !tableau.basis.contains(at)).collect_vec()
            }
            _ => tableau.basis.clone(),
        };
        if matches!(phase, Phase::Two | Phase::Dual) {
            reference.retain(|&column| !tableau.is_artificial(column));
        }
        Self::Lexicographic(reference)
    }

    /// The move that wins among those with the same ratio as `proposed`.
    pub fn settle(&self, tableau: &Tableau, phase: Phase, proposed: Move) -> Move {
        let Move::Pivot { leaving, entering } = proposed else { return proposed };
        let tied = || tableau.tied_pivots(phase, leaving, entering).into_iter();
        let winner = match self {
            _ if phase == Phase::DriveOut => None,
            Self::LowestIndex => None,
            Self::Favour(column) => tied().find(|&(row, _)| tableau.basis[row] == *column),
            Self::Lexicographic(reference) => tied().min_by_key(|&(row, column)| {
                tableau.lexicographic_key(phase, row, column, reference)
            }),
        };
        winner.map_or(proposed, |(leaving, entering)| Move::Pivot { leaving, entering })
    }
}

impl Tableau {
    /// The row and column of each pivot that ties with this one, itself included.
    pub fn tied_pivots(&self, phase: Phase, row: usize, column: usize) -> Vec<(usize, usize)> {
        if phase == Phase::Dual {
            let least = self.dual_ratio(row, column);
            let tied = (0..self.columns).filter(|&other| self.dual_ratio(row, other) == least);
            return tied.map(|column| (row, column)).collect_vec();
        }
        let least = self.ratio(row, column);
        let tied = (0..self.rows()).filter(|&other| self.ratio(other, column) == least);
        tied.map(|row| (row, column)).collect_vec()
    }

    /// What a pivot's ratio gains as the reference variables' first values are raised by `ε, ε², …`,
    /// or in the dual method their costs.
    pub fn lexicographic_key(
        &self,
        phase: Phase,
        row: usize,
        column: usize,
        reference: &[usize],
    ) -> Vec<Rational> {
        let edge = self.edge(column);
        let gains = if phase == Phase::Dual { &edge[..] } else { self.row(row) };
        let size = self.entry(row, column).abs();
        reference.iter().map(|&at| &gains[at] / &size).collect_vec()
    }
}
