//! A matrix of integers in base `p`, with its triangular factors modulo `p`.

use std::ops::Range;
use std::sync::OnceLock;

use lp_vec::CollectVec;

use super::dense::{Dense, dense_dot};
use super::elimination::Elimination;
use super::modulus::Modulus;
use super::sparse::{Cell, Sparse, add_dot, by_rows, dot, subtract_dot};
use super::substitution::Plan;
use crate::monitor::{Halt, Monitor};
use lp_number::{Rational, Term};

/// The matrices of digits in `M = M₀ + p M₁ + p² M₂ + …`.
pub(super) struct Digits {
    pub matrices: Vec<Vec<Cell>>,
    /// No entry has more bits.
    bits: u64,
}

impl Digits {
    /// Those of the matrix whose rows are these, each made integral by its scale.
    pub fn new(
        rows: &[Vec<Term>],
        scales: &[Rational],
        modulus: Modulus,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let mut matrices = vec![Vec::with_capacity(rows.iter().map(Vec::len).sum())];
        let (mut digits, mut bits) = (Vec::new(), 0);
        for (row, terms) in rows.iter().enumerate() {
            for term in terms {
                let integer = term.coefficient.times_multiple(&scales[row]);
                monitor.spend(integer.work())?;
                bits = bits.max(integer.bits());
                modulus.write_digits(&integer, &mut digits);
                if digits.len() > matrices.len() {
                    matrices.resize(digits.len(), Vec::new());
                }
                for (cells, &value) in matrices.iter_mut().zip(&digits) {
                    if value != 0 {
                        cells.push(Cell { row, column: term.index, value });
                    }
                }
            }
        }
        Ok(Self { matrices, bits })
    }
}

/// Whether a matrix is meant, or its transpose.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Orientation {
    Plain,
    Transposed,
}

/// `M` or its transpose, with rows and columns in an order that makes `M₀` lower triangular except for
/// its nucleus.
pub(super) struct Factors {
    pub modulus: Modulus,
    /// The place of each equation in that order.
    pub row_steps: Vec<usize>,
    /// The place of each unknown.
    pub column_steps: Vec<usize>,
    /// The entries of `M₀` to the left of the nucleus or of the diagonal.
    outer: Sparse,
    /// The diagonal of `M₀` outside the nucleus.
    diagonal: Vec<i64>,
    /// The inverse of each pivot.
    inverses: Vec<i64>,
    pub nucleus: Range<usize>,
    /// The nucleus is `(I − lower) · pivots · (I − upper)` modulo the prime. These three are numbered
    /// from its start, and leave out what is in its dense block.
    inner: Sparse,
    lower: Sparse,
    upper: Sparse,
    /// The last rows and columns of the nucleus, if they are full enough.
    dense_inner: Dense,
    /// Those of `lower + upper`.
    dense_factors: Dense,
    /// `−[… M₂ M₁]`, side by side.
    pub higher: Sparse,
    pub higher_digits: usize,
    /// No row's sizes add up to a number with more bits.
    pub norm_bits: u64,
    plan: OnceLock<Plan>,
}

impl Factors {
    pub fn new(record: &Elimination, digits: &Digits, orientation: Orientation) -> Self {
        let (size, is_plain) = (record.inverses.len(), orientation == Orientation::Plain);
        let (places, nucleus) = triangular_order(record, is_plain);
        let oriented = |row: usize, column: usize, value| {
            let cell = Cell { row, column, value };
            if is_plain { cell } else { cell.transposed() }
        };
        let placed = |steps: &[usize]| steps.iter().map(|&step| places[step]).collect_vec();
        let (mut rows, mut columns) = (placed(&record.row_steps), placed(&record.column_steps));
        let place = |cell: Cell| oriented(rows[cell.row], columns[cell.column], cell.value);
        let within = |cell: Cell, start: usize| Cell {
            row: cell.row - start,
            column: cell.column - start,
            ..cell
        };
        let (mut outer, mut inner, mut block) = (Vec::new(), Vec::new(), Vec::new());
        let (mut diagonal, block_start) = (vec![0; size], nucleus.end - record.dense.size());
        for &cell in &digits.matrices[0] {
            match place(cell) {
                cell if cell.row >= nucleus.end || cell.row.min(cell.column) < nucleus.start => {
                    if cell.row == cell.column {
                        diagonal[cell.row] = cell.value;
                    } else {
                        outer.push(cell);
                    }
                }
                cell if cell.row.min(cell.column) < block_start => inner.push(cell),
                cell => block.push(cell),
            }
        }
        let mut dense_inner = Dense::default();
        if 2 * block.len() > record.dense.size().pow(2) {
            dense_inner = Dense::zeros(record.dense.size());
            for cell in block.drain(..) {
                let cell = within(cell, block_start);
                dense_inner.row_mut(cell.row)[cell.column] = cell.value;
            }
        }
        inner.append(&mut block);
        let mut higher = Vec::new();
        for (position, cells) in digits.matrices[1..].iter().rev().enumerate() {
            for &cell in cells {
                let Cell { row, column, value } = place(cell);
                higher.push(Cell { row, column: position * size + column, value: -value });
            }
        }
        let mut inverses = vec![0; size];
        for (&place, &inverse) in places.iter().zip(&record.inverses) {
            inverses[place] = inverse;
        }
        let factor =
            |cells| by_rows(nucleus.len(), cells, &|cell| within(place(cell), nucleus.start));
        let (mut lower, mut upper) = (factor(&record.lower), factor(&record.upper));
        if !is_plain {
            std::mem::swap(&mut rows, &mut columns);
            std::mem::swap(&mut lower, &mut upper);
        }
        Self {
            modulus: record.modulus,
            row_steps: rows,
            column_steps: columns,
            outer: by_rows(size, &outer, &|cell| cell),
            diagonal,
            inverses,
            inner: by_rows(nucleus.len(), &inner, &|cell| within(cell, nucleus.start)),
            nucleus,
            lower,
            upper,
            dense_inner,
            dense_factors: if is_plain { record.dense.clone() } else { record.dense.transposed() },
            higher: by_rows(size, &higher, &|cell| cell),
            higher_digits: digits.matrices.len() - 1,
            norm_bits: digits.bits + u64::from(usize::BITS - size.leading_zeros()),
            plan: OnceLock::new(),
        }
    }

    pub fn size(&self) -> usize {
        self.inverses.len()
    }

    /// The order in which to substitute, which is found when it is first needed.
    pub fn plan(&self) -> &Plan {
        self.plan.get_or_init(|| Plan::new(self))
    }

    /// The work of lifting one digit.
    pub fn step_work(&self) -> u64 {
        let parts = [&self.outer, &self.inner, &self.lower, &self.upper, &self.higher];
        let sparse: usize = parts.map(Sparse::non_zeros).iter().sum();
        let dense = self.dense_inner.size().pow(2) + self.dense_factors.size().pow(2);
        (4 + (self.size() + self.nucleus.len()) / 2 + sparse / 12 + dense / 20) as u64
    }

    /// Gives the column and the value of each entry in a row of `M₀`.
    pub fn each_entry(&self, row: usize, visit: &mut dyn FnMut(usize, i64)) {
        for &(column, value) in self.outer.line(row) {
            visit(column, value);
        }
        if !self.nucleus.contains(&row) {
            return visit(row, self.diagonal[row]);
        }
        for &(column, value) in self.inner.line(row - self.nucleus.start) {
            visit(self.nucleus.start + column, value);
        }
        let start = self.nucleus.end - self.dense_inner.size();
        if row >= start {
            for (column, &value) in self.dense_inner.row(row - start).iter().enumerate() {
                if value != 0 {
                    visit(start + column, value);
                }
            }
        }
    }

    /// Writes the solution of `M₀ x ≡ b` modulo the prime, and replaces `b` by `(b − M₀ x) / p`.
    pub fn solve_digit(&self, b: &mut [i128], x: &mut [i64]) {
        self.substitute(0..self.nucleus.start, b, x);
        self.solve_nucleus(b, x);
        self.substitute(self.nucleus.end..self.size(), b, x);
    }

    fn substitute(&self, rows: Range<usize>, b: &mut [i128], x: &mut [i64]) {
        let modulus = self.modulus;
        for row in rows {
            let (rest, congruent) = subtract_dot(b[row], self.outer.line(row), x, modulus);
            let digit = modulus.times(modulus.reduce(congruent), self.inverses[row]);
            let rest = rest.wrapping_sub(digit as i128 * self.diagonal[row] as i128);
            (x[row], b[row]) = (digit, modulus.divide_exactly(rest));
        }
    }

    fn solve_nucleus(&self, b: &mut [i128], x: &mut [i64]) {
        let (modulus, Range { start, end }) = (self.modulus, self.nucleus.clone());
        let (earlier, x) = x[..end].split_at_mut(start);
        let (b, inverses) = (&mut b[start..end], &self.inverses[start..end]);
        for (row, side) in b.iter_mut().enumerate() {
            let congruent;
            (*side, congruent) =
                subtract_dot(*side, self.outer.line(start + row), earlier, modulus);
            x[row] = add_dot(congruent, self.lower.line(row), x, modulus);
        }
        let sparse = x.len() - self.dense_factors.size();
        self.dense_factors.solve(&inverses[sparse..], &mut x[sparse..], modulus);
        for row in (0..sparse).rev() {
            let own = x[row] as i128 * inverses[row] as i128;
            x[row] = add_dot(own, self.upper.line(row), x, modulus);
        }
        let sparse = x.len() - self.dense_inner.size();
        for (row, side) in b[sparse..].iter_mut().enumerate() {
            *side = side.wrapping_sub(dense_dot(self.dense_inner.row(row), &x[sparse..]));
        }
        for (row, side) in b.iter_mut().enumerate() {
            *side = modulus.divide_exactly(side.wrapping_sub(dot(self.inner.line(row), x)));
        }
    }
}

/// The place of each step, and those of the nucleus. The singletons that were alone in their equation
/// come before it. Those whose unknown was in no other equation come after it, the last one first.
fn triangular_order(record: &Elimination, is_plain: bool) -> (Vec<usize>, Range<usize>) {
    let (size, [in_rows, all]) = (record.inverses.len(), record.singletons);
    let (before, after) =
        if is_plain { (0..in_rows, in_rows..all) } else { (in_rows..all, 0..in_rows) };
    let (nucleus, mut places) = (before.len()..size - after.len(), vec![0; size]);
    for (step, place) in places.iter_mut().enumerate() {
        *place = match step {
            _ if before.contains(&step) => step - before.start,
            _ if after.contains(&step) => size - 1 - (step - after.start),
            _ => nucleus.start + step - all,
        };
    }
    (places, nucleus)
}
