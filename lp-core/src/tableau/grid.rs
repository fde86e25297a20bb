//! The tableau and its one operation, the pivot.

use std::mem;

use crate::control::{Halt, Monitor};
use crate::number::Rational;

/// Which of the two objective rows is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Objective {
    /// The model's objective, as a minimisation.
    Real,
    /// The sum of the artificial variables: Phase I's objective, or what Big-M multiplies by `M`.
    Artificial,
}

/// The column that a row started with in the basis.
#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub column: usize,
    /// Its cost in the real objective.
    pub cost: Rational,
}

/// The rows `[A | b]`, then the real objective's row `[reduced costs | -z]`, then Phase I's.
#[derive(Clone, Debug)]
pub(crate) struct Tableau {
    /// Row by row, each `columns + 1` long.
    pub entries: Vec<Rational>,
    pub columns: usize,
    /// The artificial columns come last, from here on.
    pub first_artificial: usize,
    /// Each row's basic column.
    pub basis: Vec<usize>,
    /// One for each equation. These columns hold the inverse of the basis matrix.
    pub units: Vec<Unit>,
}

impl Tableau {
    /// The number of rows, not counting the objectives.
    pub fn rows(&self) -> usize {
        self.basis.len()
    }

    pub fn row(&self, row: usize) -> &[Rational] {
        &self.entries[row * (self.columns + 1)..][..=self.columns]
    }

    pub fn row_mut(&mut self, row: usize) -> &mut [Rational] {
        &mut self.entries[row * (self.columns + 1)..][..=self.columns]
    }

    pub fn entry(&self, row: usize, column: usize) -> &Rational {
        &self.entries[row * (self.columns + 1) + column]
    }

    pub fn rhs(&self, row: usize) -> &Rational {
        self.entry(row, self.columns)
    }

    pub fn objective_row(&self, objective: Objective) -> usize {
        self.rows() + usize::from(objective == Objective::Artificial)
    }

    pub fn reduced_costs(&self, objective: Objective) -> &[Rational] {
        &self.row(self.objective_row(objective))[..self.columns]
    }

    pub fn is_artificial(&self, column: usize) -> bool {
        column >= self.first_artificial
    }

    /// The sum of the artificial variables, negated.
    pub fn minus_infeasibility(&self) -> &Rational {
        self.rhs(self.objective_row(Objective::Artificial))
    }

    /// The value of every column: the right side for a basic one, and 0 for the others.
    pub fn basic_solution(&self) -> Vec<Rational> {
        let mut values = Rational::zeros(self.columns);
        for (row, &column) in self.basis.iter().enumerate() {
            values[column] = self.rhs(row).clone();
        }
        values
    }

    /// How every column changes for each unit of `entering`.
    pub fn edge(&self, entering: usize) -> Vec<Rational> {
        let mut direction = Rational::zeros(self.columns);
        direction[entering] = Rational::ONE;
        for (row, &column) in self.basis.iter().enumerate() {
            direction[column] = -self.entry(row, entering);
        }
        direction
    }

    /// The row's first non-zero outside the artificial columns.
    pub fn first_non_zero(&self, row: usize) -> Option<usize> {
        self.row(row)[..self.first_artificial].iter().position(|entry| !entry.is_zero())
    }

    /// Makes `entering` the basic column of the row `leaving`, by Gauss–Jordan elimination.
    pub fn pivot(
        &mut self,
        leaving: usize,
        entering: usize,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        monitor.count_pivot()?;
        let row = self.row_mut(leaving);
        let pivot = mem::take(&mut row[entering]);
        if pivot != Rational::ONE {
            let reciprocal = Rational::ONE / pivot;
            for entry in row.iter_mut().filter(|entry| !entry.is_zero()) {
                *entry *= &reciprocal;
                monitor.spend(entry.work())?;
            }
        }
        row[entering] = Rational::ONE;
        for row in (0..self.rows() + 2).filter(|&row| row != leaving) {
            self.eliminate(row, leaving, entering, monitor)?;
        }
        self.basis[leaving] = entering;
        monitor.spend((self.rows() + self.columns) as u64)
    }

    /// Clears `column` in the row `target` with a multiple of the row `source`, which has a 1 there.
    #[inline]
    pub fn eliminate(
        &mut self,
        target: usize,
        source: usize,
        column: usize,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        if self.entry(target, column).is_zero() {
            return Ok(());
        }
        self.subtract_row(target, source, column, monitor)
    }

    fn subtract_row(
        &mut self,
        target: usize,
        source: usize,
        column: usize,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        let length = self.columns + 1;
        let (above, below) = self.entries.split_at_mut(target.max(source) * length);
        let (first, second) =
            (&mut above[target.min(source) * length..][..length], &mut below[..length]);
        let (target, source) = if target < source { (first, second) } else { (second, first) };
        let factor = -mem::take(&mut target[column]);
        // Skipping a zero is cheap, but not free.
        let mut work = factor.work() + length as u64 / 8;
        for (at, (entry, other)) in target.iter_mut().zip(&*source).enumerate() {
            if !other.is_zero() && at != column {
                let before = entry.work();
                entry.add_product(&factor, other);
                match before.max(entry.work()) {
                    1 => work += 1,
                    long => monitor.spend(long)?,
                }
            }
        }
        monitor.spend(work)
    }
}
