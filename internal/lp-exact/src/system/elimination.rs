//! Sparse Gaussian elimination modulo a prime. Nothing is rounded, so pivots are chosen for
//! sparsity alone.

use lp_vec::{CollectVec, SortByNumber};

use super::dense::{self, Dense};
use super::modulus::Modulus;
use super::sparse::{Cell, Entry, Sparse, by_rows};
use crate::monitor::{Halt, Monitor};

/// The step of a row or column that has no pivot.
pub(super) const NONE: usize = usize::MAX;

/// The record of an elimination, which goes on until all that is left is zero.
pub(super) struct Elimination {
    pub modulus: Modulus,
    /// The step at which each row was the pivot's.
    pub row_steps: Vec<usize>,
    /// The step at which each column was the pivot's.
    pub column_steps: Vec<usize>,
    /// The inverse of each step's pivot.
    pub inverses: Vec<i64>,
    /// The rest of each pivot's column at its step, times `−1/pivot`, in the sparse part of the nucleus.
    pub lower: Vec<Cell>,
    /// The same for each pivot's row.
    pub upper: Vec<Cell>,
    /// Both, for the last pivots.
    pub dense: Dense,
    /// The first so many pivots were alone in their row, and then in their row or column. The
    /// *nucleus* is the rest.
    pub singletons: [usize; 2],
}

impl Elimination {
    pub fn new(
        (height, width): (usize, usize),
        cells: &[Cell],
        modulus: Modulus,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let mut record = Self {
            modulus,
            row_steps: vec![NONE; height],
            column_steps: vec![NONE; width],
            inverses: Vec::with_capacity(height),
            lower: Vec::new(),
            upper: Vec::new(),
            dense: Dense::default(),
            singletons: [0; 2],
        };
        record.peel_singletons(cells);
        monitor.spend((4 * height + 2 * cells.len()) as u64)?;
        if record.inverses.len() < height {
            let mut nucleus = Nucleus::new(&record, cells);
            while let Some(pivot) = nucleus.choose_pivot() {
                if nucleus.is_dense(pivot, height - record.inverses.len()) {
                    record.dense = nucleus.eliminate_densely(&mut record, monitor)?;
                    break;
                }
                monitor.spend(nucleus.eliminate(pivot, &mut record))?;
            }
        }
        Ok(record)
    }

    /// Takes a pivot, and returns `−1/pivot`.
    pub fn take(&mut self, pivot: Cell) -> i64 {
        self.row_steps[pivot.row] = self.inverses.len();
        self.column_steps[pivot.column] = self.inverses.len();
        let inverse = self.modulus.inverse(pivot.value);
        self.inverses.push(inverse);
        -inverse
    }

    /// Pivots on entries that are alone in their row or column, which changes no other entry.
    fn peel_singletons(&mut self, cells: &[Cell]) {
        let (height, width) = (self.row_steps.len(), self.column_steps.len());
        let rows = by_rows(height, cells, &|cell| cell);
        let columns = by_rows(width, cells, &Cell::transposed);
        self.peel(&rows, &columns);
        let in_rows = self.inverses.len();
        std::mem::swap(&mut self.row_steps, &mut self.column_steps);
        self.peel(&columns, &rows);
        std::mem::swap(&mut self.row_steps, &mut self.column_steps);
        self.singletons = [in_rows, self.inverses.len()];
    }

    /// Peels the rows with one entry left. That never leaves a new column with only one.
    fn peel(&mut self, rows: &Sparse, columns: &Sparse) {
        let (mut lengths, mut singletons) = (vec![0; self.row_steps.len()], Vec::new());
        for (row, length) in lengths.iter_mut().enumerate() {
            *length =
                rows.line(row).iter().filter(|entry| self.column_steps[entry.0] == NONE).count();
            if *length == 1 && self.row_steps[row] == NONE {
                singletons.push(row);
            }
        }
        while let Some(row) = singletons.pop() {
            let last = rows.line(row).iter().find(|entry| self.column_steps[entry.0] == NONE);
            let Some(&(column, value)) = last else { continue };
            self.take(Cell { row, column, value });
            for &(row, _) in columns.line(column) {
                if self.row_steps[row] == NONE {
                    lengths[row] -= 1;
                    if lengths[row] == 1 {
                        singletons.push(row);
                    }
                }
            }
        }
    }
}

/// Rows or columns by their length. One is filed again when its length changes, and the outdated
/// entry is dropped when it is met.
#[derive(Default)]
pub(super) struct ByLength {
    lines: Vec<Vec<usize>>,
    least: usize,
}

impl ByLength {
    pub fn file(&mut self, line: usize, length: usize) {
        if length > 0 {
            self.lines.resize(self.lines.len().max(length + 1), Vec::new());
            self.lines[length].push(line);
            self.least = self.least.min(length);
        }
    }

    pub fn pop_shortest(&mut self, length_of: &dyn Fn(usize) -> usize) -> Option<usize> {
        loop {
            match self.lines.get_mut(self.least)?.pop() {
                Some(line) if length_of(line) == self.least => return Some(line),
                Some(_) => {}
                None => self.least += 1,
            }
        }
    }
}

/// What is left to eliminate once the singletons are gone.
struct Nucleus {
    rows: Vec<Vec<Entry>>,
    /// The rows in which each column is not zero.
    columns: Vec<Vec<usize>>,
    short_rows: ByLength,
    short_columns: ByLength,
    /// The pivot's row, by column; zero between pivots.
    spread: Vec<i64>,
}

impl Nucleus {
    /// So many of the shortest rows, and as many columns, are searched for a pivot (Zlatev, 1980).
    const SEARCHED: usize = 2;

    /// Fewer rows than this are never worth a change of method.
    const LEAST_DENSE: usize = 16;

    fn new(record: &Elimination, cells: &[Cell]) -> Self {
        let mut rows = vec![Vec::new(); record.row_steps.len()];
        let mut columns = vec![Vec::new(); record.column_steps.len()];
        for cell in cells {
            if record.row_steps[cell.row] == NONE && record.column_steps[cell.column] == NONE {
                rows[cell.row].push((cell.column, cell.value));
                columns[cell.column].push(cell.row);
            }
        }
        let (mut short_rows, mut short_columns) = (ByLength::default(), ByLength::default());
        (0..rows.len()).for_each(|row| short_rows.file(row, rows[row].len()));
        (0..columns.len()).for_each(|column| short_columns.file(column, columns[column].len()));
        Self { spread: vec![0; columns.len()], rows, columns, short_rows, short_columns }
    }

    /// Markowitz's rule: the row and column of an entry that can cause the least fill.
    fn choose_pivot(&mut self) -> Option<(usize, usize)> {
        let Self { rows, columns, short_rows, short_columns, .. } = self;
        let (mut best, mut least_fill) = (None, usize::MAX);
        let mut consider = |row: usize, column: usize| {
            let fill = (rows[row].len() - 1).saturating_mul(columns[column].len() - 1);
            if best.is_none() || fill < least_fill {
                (best, least_fill) = (Some((row, column)), fill);
            }
        };
        let mut searched = [None; Self::SEARCHED];
        for slot in &mut searched {
            let Some(column) = short_columns.pop_shortest(&|at| columns[at].len()) else { break };
            columns[column].iter().for_each(|&row| consider(row, column));
            *slot = Some(column);
        }
        for column in searched.iter_mut().filter_map(Option::take) {
            short_columns.file(column, columns[column].len());
        }
        for slot in &mut searched {
            let Some(row) = short_rows.pop_shortest(&|at| rows[at].len()) else { break };
            rows[row].iter().for_each(|entry| consider(row, entry.0));
            *slot = Some(row);
        }
        for row in searched.iter_mut().filter_map(Option::take) {
            short_rows.file(row, rows[row].len());
        }
        best
    }

    /// Whether even the best pivot would touch a tenth of what is left. A dense step is then quicker.
    fn is_dense(&self, (row, column): (usize, usize), rows_left: usize) -> bool {
        let touched = self.rows[row].len() as u64 * self.columns[column].len() as u64;
        rows_left >= Self::LEAST_DENSE && 10 * touched >= (rows_left as u64).pow(2)
    }

    fn eliminate_densely(
        &self,
        record: &mut Elimination,
        monitor: &mut Monitor,
    ) -> Result<Dense, Halt> {
        let shortest_first = |count: usize, length: &dyn Fn(usize) -> usize| {
            let mut lines = (0..count).filter(|&line| length(line) > 0).collect_vec();
            lines.sort_by_number(|&line| length(line));
            lines
        };
        let order = shortest_first(self.rows.len(), &|row| self.rows[row].len());
        let columns = shortest_first(self.columns.len(), &|column| self.columns[column].len());
        dense::eliminate(&self.rows, &order, &columns, record, monitor)
    }

    /// Clears the pivot's column from the other rows, and returns the work done.
    fn eliminate(&mut self, (row, column): (usize, usize), record: &mut Elimination) -> u64 {
        let modulus = record.modulus;
        let mut pivot_row = std::mem::take(&mut self.rows[row]);
        let factor = record.take(Cell { row, column, value: remove_entry(&mut pivot_row, column) });
        for &(column, value) in &pivot_row {
            record.upper.push(Cell { row, column, value: modulus.times(value, factor) });
            remove_row(&mut self.columns[column], row);
            self.spread[column] = value;
        }
        let mut work = 80;
        for other in std::mem::take(&mut self.columns[column]) {
            if other != row {
                let value = modulus.times(remove_entry(&mut self.rows[other], column), factor);
                record.lower.push(Cell { row: other, column, value });
                self.add_multiple(other, value, &pivot_row, modulus);
                self.short_rows.file(other, self.rows[other].len());
                work += 8 + self.rows[other].len() + pivot_row.len();
            }
        }
        for &(column, _) in &pivot_row {
            self.spread[column] = 0;
            self.short_columns.file(column, self.columns[column].len());
        }
        work as u64 / 4
    }

    fn add_multiple(&mut self, row: usize, factor: i64, pivot_row: &[Entry], modulus: Modulus) {
        let (entries, mut has_cancelled) = (&mut self.rows[row], false);
        for (column, value) in entries.iter_mut() {
            let other = std::mem::take(&mut self.spread[*column]);
            *value = modulus.reduce(*value as i128 + factor as i128 * other as i128);
            if *value == 0 {
                remove_row(&mut self.columns[*column], row);
                has_cancelled = true;
            }
        }
        if has_cancelled {
            entries.retain(|entry| entry.1 != 0);
        }
        // What the loop above did not take is fill.
        for &(column, value) in pivot_row {
            if std::mem::replace(&mut self.spread[column], value) != 0 {
                entries.push((column, modulus.times(factor, value)));
                self.columns[column].push(row);
            }
        }
    }
}

fn remove_entry(row: &mut Vec<Entry>, column: usize) -> i64 {
    let place = row.iter().position(|entry| entry.0 == column);
    row.swap_remove(place.expect("rows and columns list the same entries")).1
}

fn remove_row(column: &mut Vec<usize>, row: usize) {
    let place = column.iter().position(|&other| other == row);
    column.swap_remove(place.expect("rows and columns list the same entries"));
}
