//! Gaussian elimination of a dense block modulo a prime.
//!
//! Each entry of the factors is one dot product (Doolittle), so it is reduced once for many terms.

use super::elimination::Elimination;
use super::modulus::{Modulus, SAFE_TERMS};
use super::sparse::{Cell, Entry};
use crate::monitor::{Halt, Monitor};

/// Eliminates the rows that have entries left, in the given `order`. Those entries lie in `columns`.
pub(super) fn eliminate(
    rows: &[Vec<Entry>],
    order: &[usize],
    columns: &[usize],
    record: &mut Elimination,
    monitor: &mut Monitor,
) -> Result<(), Halt> {
    let (modulus, width) = (record.modulus, record.column_steps.len());
    // For each column, its entries in the pivots' rows until its own.
    let (mut above, mut spread) = (vec![Vec::new(); width], vec![0; width]);
    let (mut pivots, mut open) = (Vec::<Entry>::new(), columns.to_vec());
    let (mut multipliers, mut rest) = (Vec::new(), Vec::new());
    for &row in order {
        for &(column, value) in &rows[row] {
            spread[column] = value;
        }
        // Rows that were sparse begin with multipliers of 0, which no product needs.
        let (mut skipped, mut products) = (0, 0);
        multipliers.clear();
        rest.clear();
        for &(column, factor) in &pivots {
            let own = std::mem::take(&mut spread[column]);
            let value = add_products(own, &multipliers, &above[column][skipped..], modulus);
            products += 8 + multipliers.len();
            if value == 0 && multipliers.is_empty() {
                skipped += 1;
                continue;
            }
            let value = modulus.times(value, factor);
            multipliers.push(value);
            if value != 0 {
                record.lower.push(Cell { row, column, value });
            }
        }
        for &column in &open {
            let own = std::mem::take(&mut spread[column]);
            rest.push(add_products(own, &multipliers, &above[column][skipped..], modulus));
        }
        monitor.spend((products + open.len() * (8 + multipliers.len())) as u64 / 24)?;
        let Some(place) = rest.iter().position(|&value| value != 0) else { continue };
        let column = open.remove(place);
        let factor = record.take(Cell { row, column, value: rest.remove(place) });
        pivots.push((column, factor));
        for (&column, &value) in open.iter().zip(&rest) {
            above[column].push(value);
            if value != 0 {
                record.upper.push(Cell { row, column, value: modulus.times(value, factor) });
            }
        }
    }
    Ok(())
}

/// The residue of `start + a·b`.
fn add_products(mut start: i64, a: &[i64], b: &[i64], modulus: Modulus) -> i64 {
    for (a, b) in a.chunks(SAFE_TERMS).zip(b.chunks(SAFE_TERMS)) {
        let mut sum = start as i128;
        for (&a, &b) in a.iter().zip(b) {
            sum += a as i128 * b as i128;
        }
        start = modulus.reduce(sum);
    }
    start
}
