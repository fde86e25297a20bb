//! The tableau `B⁻¹ [A −I]`, of which the revised method computes one row and one column at a time.

use lp_vec::CollectVec;

use super::priced::PricedRows;
use crate::lu::{Factors, Purpose, Solved};
use crate::meter::Meter;
use crate::sparse::{Entry, Matrix, Vector};

/// The matrix, a basis of it, and the lines of the tableau that the current iteration needs.
#[derive(Clone, Debug, Default)]
pub(super) struct Tableau {
    pub matrix: Matrix,
    pub rows: usize,
    /// The column at each position of the basis.
    pub basic: Vec<u32>,
    pub factors: Factors,
    pub priced: PricedRows,
    /// The leaving position's row of `B⁻¹`.
    pub inverse_row: Solved,
    /// The leaving position's row of the tableau, over the priced columns.
    pub row: Vector,
    /// The entering column of the tableau, by position.
    pub column: Solved,
    work: usize,
}

impl Tableau {
    pub fn new(matrix: Matrix, rows: usize) -> Self {
        let basic =
            (matrix.lines() - rows..matrix.lines()).map(|column| column as u32).collect_vec();
        Self { matrix, rows, basic, ..Self::default() }
    }

    pub fn variables(&self) -> usize {
        self.matrix.lines() - self.rows
    }

    #[inline]
    pub fn basic_at(&self, position: usize) -> usize {
        self.basic[position] as usize
    }

    /// Factorises the basis, first replacing any dependent columns with logical ones.
    /// Returns the columns that had to leave.
    pub fn factorise(&mut self, meter: &mut Meter) -> Vec<u32> {
        let mut dropped = Vec::new();
        let mut attempts = 0;
        while let Err(mut deficiency) =
            self.factors.factorise(&self.matrix, self.rows, &self.basic, meter)
        {
            // One repair suffices, unless rounding makes the next elimination disagree again and
            // again.
            attempts += 1;
            if attempts > 8 {
                deficiency.positions = (0..self.rows).collect_vec();
                deficiency.rows = (0..self.rows).collect_vec();
            }
            let variables = self.variables();
            let mut logicals = deficiency.rows.iter().map(|row| (variables + row) as u32);
            for &position in deficiency.positions.iter().rev() {
                dropped.push(match logicals.next() {
                    Some(logical) => std::mem::replace(&mut self.basic[position], logical),
                    None => self.basic.swap_remove(position),
                });
            }
            self.basic.extend(logicals);
        }
        dropped
    }

    /// Whether factorising again, and recomputing the solution, would pay.
    pub fn should_refactorise(&self) -> bool {
        self.factors.should_refactorise(self.matrix.entries().len() + 4 * self.matrix.lines())
    }

    pub fn compute_inverse_row(&mut self, position: usize) {
        self.factors.solve_transposed(
            &[Entry::new(position, 1.0)],
            Purpose::Update,
            &mut self.inverse_row,
        );
    }

    /// Follows [`Tableau::compute_inverse_row`].
    pub fn compute_row(&mut self) {
        self.work += self.priced.combine(&self.inverse_row, &mut self.row) + 2 * self.row.len();
    }

    pub fn compute_column(&mut self, entering: usize) {
        self.factors.solve(self.matrix.line(entering), Purpose::Update, &mut self.column);
        self.work += 3 * self.column.len();
    }

    /// Also solves for the row of `B⁻¹` and for `flipped`, as the factors' companions.
    pub fn compute_column_and_companions(&mut self, entering: usize, flipped: &[Entry]) {
        let (column, row) = (self.matrix.line(entering), &self.inverse_row[..]);
        if flipped.is_empty() {
            self.factors.solve_together([column, row], Purpose::Update, &mut self.column);
        } else {
            self.factors.solve_together([column, row, flipped], Purpose::Update, &mut self.column);
        }
        self.work += 3 * self.column.len();
    }

    pub fn add_work(&mut self, work: usize) {
        self.work += work;
    }

    /// The entries touched since the last call.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work) as u64 + std::mem::take(&mut self.factors.work)
    }
}
