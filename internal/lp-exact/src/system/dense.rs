//! Dense blocks modulo a prime: their elimination, and solves with their factors.
//!
//! Each entry of the factors is one dot product (Doolittle), so it is reduced once for many terms.

use super::elimination::Elimination;
use super::modulus::{Modulus, SAFE_TERMS};
use super::sparse::{Cell, Entry};
use crate::monitor::{Halt, Monitor};

/// A square matrix of digits or residues, stored by rows.
#[derive(Clone, Default)]
pub(super) struct Dense {
    size: usize,
    entries: Vec<i64>,
}

impl Dense {
    pub fn zeros(size: usize) -> Self {
        Self { size, entries: vec![0; size * size] }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn row(&self, row: usize) -> &[i64] {
        &self.entries[row * self.size..][..self.size]
    }

    pub fn row_mut(&mut self, row: usize) -> &mut [i64] {
        &mut self.entries[row * self.size..][..self.size]
    }

    pub fn transposed(&self) -> Self {
        let mut transposed = Self::zeros(self.size);
        for row in 0..self.size {
            for (column, entry) in transposed.row_mut(row).iter_mut().enumerate() {
                *entry = self.entries[column * self.size + row];
            }
        }
        transposed
    }

    /// Replaces `b` by the solution of `(I − lower) · pivots · (I − upper) x ≡ b`, where this is `lower + upper`.
    pub fn solve(&self, inverses: &[i64], b: &mut [i64], modulus: Modulus) {
        for row in 0..self.size {
            b[row] = add_products(b[row], &self.row(row)[..row], b, modulus);
        }
        for row in (0..self.size).rev() {
            let own = modulus.times(b[row], inverses[row]);
            b[row] = add_products(own, &self.row(row)[row + 1..], &b[row + 1..], modulus);
        }
    }
}

/// Eliminates the rows that have entries left, in the given `order`. Those entries lie in `columns`.
/// It gives `lower + upper` for the pivots that it found.
pub(super) fn eliminate(
    rows: &[Vec<Entry>],
    order: &[usize],
    columns: &[usize],
    record: &mut Elimination,
    monitor: &mut Monitor,
) -> Result<Dense, Halt> {
    let (modulus, width) = (record.modulus, record.column_steps.len());
    // For each column, its entries in the pivots' rows until its own.
    let (mut above, mut spread) = (vec![Vec::new(); width], vec![0; width]);
    let (mut pivots, mut open) = (Vec::<Entry>::new(), columns.to_vec());
    let (mut lower, mut rest) = (Vec::new(), Vec::new());
    for &row in order {
        for &(column, value) in &rows[row] {
            spread[column] = value;
        }
        // A row that was sparse begins with multipliers of 0, which no product needs.
        let zeros = pivots.iter().take_while(|pivot| spread[pivot.0] == 0).count();
        let mut multipliers = vec![0; pivots.len()];
        for (step, &(column, factor)) in pivots.iter().enumerate().skip(zeros) {
            let own = std::mem::take(&mut spread[column]);
            let value = add_products(own, &multipliers[zeros..], &above[column][zeros..], modulus);
            multipliers[step] = modulus.times(value, factor);
        }
        rest.clear();
        for &column in &open {
            let own = std::mem::take(&mut spread[column]);
            rest.push(add_products(own, &multipliers[zeros..], &above[column][zeros..], modulus));
        }
        let terms = 8 + pivots.len() - zeros;
        monitor.spend(((terms / 2 + open.len()) * terms / 20) as u64)?;
        let Some(place) = rest.iter().position(|&value| value != 0) else { continue };
        let column = open.remove(place);
        pivots.push((column, record.take(Cell { row, column, value: rest.remove(place) })));
        lower.push(multipliers);
        for (&column, &value) in open.iter().zip(&rest) {
            above[column].push(value);
        }
    }
    let mut factors = Dense::zeros(pivots.len());
    for (step, (multipliers, &(_, factor))) in lower.iter().zip(&pivots).enumerate() {
        let row = factors.row_mut(step);
        row[..step].copy_from_slice(multipliers);
        for later in step + 1..row.len() {
            row[later] = modulus.times(above[pivots[later].0][step], factor);
        }
        monitor.poll(row.len() as u64 / 4)?;
    }
    Ok(factors)
}

/// `a·b` modulo 2¹²⁸, as far as the shorter goes.
#[inline(always)]
pub(super) fn dense_dot(a: &[i64], b: &[i64]) -> i128 {
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<4>(), b[..length].as_chunks::<4>());
    let (times, mut sum) = (|a: i64, b: i64| a as i128 * b as i128, 0_i128);
    for (a, b) in a.iter().zip(b) {
        let four = times(a[0], b[0]) + times(a[1], b[1]) + times(a[2], b[2]) + times(a[3], b[3]);
        sum = sum.wrapping_add(four);
    }
    for (&a, &b) in a_rest.iter().zip(b_rest) {
        sum = sum.wrapping_add(times(a, b));
    }
    sum
}

/// The residue of `start + a·b`.
fn add_products(mut start: i64, a: &[i64], b: &[i64], modulus: Modulus) -> i64 {
    for (a, b) in a.chunks(SAFE_TERMS).zip(b.chunks(SAFE_TERMS)) {
        start = modulus.reduce(start as i128 + dense_dot(a, b));
    }
    start
}
