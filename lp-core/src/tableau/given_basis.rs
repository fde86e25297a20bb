//! Starting from a basis that is already known, so that there is no Phase I.

use super::grid::Tableau;
use super::moves::{Ending, Phase};
use super::simplex::Simplex;
use crate::control::{Halt, Monitor};

/// Why some columns are no basis.
#[derive(Debug)]
pub(crate) enum BasisFault {
    /// This column is a combination of those before it.
    Dependent(usize),
    /// This column is no combination of them, so they are too few.
    Incomplete(usize),
    Halted(Halt),
}

impl Tableau {
    /// Makes `columns` basic in the first rows, in order. Any row left over is all zeros.
    pub fn install_basis(
        &mut self,
        columns: &[usize],
        monitor: &mut Monitor,
    ) -> Result<(), BasisFault> {
        for (place, &column) in columns.iter().enumerate() {
            let row = (place..self.rows())
                .find(|&row| !self.entry(row, column).is_zero())
                .ok_or(BasisFault::Dependent(column))?;
            self.pivot(row, column, monitor).map_err(BasisFault::Halted)?;
            let length = self.columns + 1;
            self.entries[place * length..(row + 1) * length].rotate_right(length);
            self.basis[place..=row].rotate_right(1);
        }
        let missing = (columns.len()..self.rows()).find_map(|row| self.first_non_zero(row));
        missing.map_or(Ok(()), |column| Err(BasisFault::Incomplete(column)))
    }
}

impl Simplex<'_> {
    /// Needs a tableau with no negative right side, and artificials only in rows of zeros.
    pub fn phase_two(&mut self) -> Result<Ending, Halt> {
        self.run_from_basis(Phase::Two)
    }

    pub(super) fn run_from_basis(&mut self, phase: Phase) -> Result<Ending, Halt> {
        self.phase = phase;
        let tableau = &*self.tableau;
        let mut zeros =
            (0..tableau.rows()).filter(|&row| tableau.is_artificial(tableau.basis[row]));
        if let Some(row) = zeros.find(|&row| !tableau.rhs(row).is_zero()) {
            return self.stop(Ending::ImpossibleRow(row));
        }
        self.drop_redundant_rows()?;
        let ending = self.optimise(phase)?;
        self.stop(ending)
    }
}
