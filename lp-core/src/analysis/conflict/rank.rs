//! The rank of a conflict's rows, from their pattern or by sparse elimination modulo a prime.
//!
//! Rows that are independent modulo a prime are independent over the rationals. So an unlucky prime
//! can only withhold the proof that a conflict is irreducible; it cannot give a false one.

use lp_vec::SortByNumber;
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::ToPrimitive;

use super::Member;
use crate::control::{Halt, Monitor};
use crate::model::ModelData;
use crate::number::Rational;

/// A prime below 2³², so that products fit a word, and one that no model is likely to contain.
const PRIME: u64 = 4_294_965_887;

/// Columns and residues other than 0, in the order of the columns.
type SparseRow = Vec<(usize, u64)>;

/// What elimination makes of some rows.
pub(super) struct Echelon {
    /// How many it reduces to nothing.
    pub dependent: usize,
    /// For each variable, whether it is a pivot.
    pub is_pivot: Vec<bool>,
}

/// For each variable, whether a bound is among the members. That is a unit row, and clears its column.
fn cleared(model: &ModelData, members: &[Member]) -> Vec<bool> {
    let mut is_cleared = vec![false; model.variables.len()];
    for member in members {
        if let Member::Bound(variable, _) = *member {
            is_cleared[variable] = true;
        }
    }
    is_cleared
}

/// Whether the members but the first are triangular, and so independent: a column in which only one
/// of them is left takes that one away, until none is left. It needs no arithmetic, and one pass.
pub(super) fn is_triangular_but_one(
    model: &ModelData,
    members: &[Member],
    monitor: &mut Monitor,
) -> Result<bool, Halt> {
    let (is_cleared, mut is_left) = (cleared(model, members), vec![false; model.rows.len()]);
    // For each column, how many rows are left in it, and the sum of their positions.
    let (mut columns, mut pending) = (vec![(0, 0); is_cleared.len()], Vec::new());
    for member in members {
        let Member::Row(row) = *member else { continue };
        monitor.spend(1 + model.rows[row].terms.len() as u64 / 2)?;
        for term in &model.rows[row].terms {
            columns[term.index] = (columns[term.index].0 + 1, columns[term.index].1 + row);
        }
        is_left[row] = !pending.is_empty();
        if pending.is_empty() {
            pending.push(row);
        }
    }
    while let Some(row) = pending.pop() {
        for term in &model.rows[row].terms {
            let (count, sum) = &mut columns[term.index];
            (*count, *sum) = (*count - 1, *sum - row);
            if *count == 1 && !is_cleared[term.index] && std::mem::take(&mut is_left[*sum]) {
                pending.push(*sum);
            }
        }
    }
    Ok(!is_left.contains(&true))
}

/// The members in echelon form, or `None` if the prime divides a denominator.
pub(super) fn echelon(
    model: &ModelData,
    members: &[Member],
    monitor: &mut Monitor,
) -> Result<Option<Echelon>, Halt> {
    let (is_cleared, mut rows) = (cleared(model, members), Vec::new());
    for member in members {
        let Member::Row(row) = *member else { continue };
        let mut residues = SparseRow::new();
        for term in model.rows[row].terms.iter().filter(|term| !is_cleared[term.index]) {
            monitor.spend(10 * term.coefficient.work())?;
            match residue(&term.coefficient) {
                None => return Ok(None),
                Some(0) => {}
                Some(value) => residues.push((term.index, value)),
            }
        }
        residues.sort_by_number(|&(column, _)| column);
        rows.push(residues);
    }
    eliminate(rows, is_cleared, monitor).map(Some)
}

/// Short rows and rare columns go first.
fn eliminate(
    mut rows: Vec<SparseRow>,
    mut is_pivot: Vec<bool>,
    monitor: &mut Monitor,
) -> Result<Echelon, Halt> {
    let mut counts = vec![0_usize; is_pivot.len()];
    rows.iter().flatten().for_each(|entry| counts[entry.0] += 1);
    let mut dependent = 0;
    while let Some(shortest) = (0..rows.len()).min_by_key(|&at| rows[at].len()) {
        monitor.spend(rows.len() as u64)?;
        let pivot_row = rows.swap_remove(shortest);
        pivot_row.iter().for_each(|entry| counts[entry.0] -= 1);
        let Some(&(column, pivot)) = pivot_row.iter().min_by_key(|entry| counts[entry.0]) else {
            dependent += 1;
            continue;
        };
        is_pivot[column] = true;
        let factor = PRIME - inverse(pivot);
        for row in &mut rows {
            if let Ok(at) = row.binary_search_by_key(&column, |entry| entry.0) {
                monitor.spend((row.len() + pivot_row.len()) as u64)?;
                row.iter().for_each(|entry| counts[entry.0] -= 1);
                *row = plus_multiple(row, row[at].1 * factor % PRIME, &pivot_row);
                row.iter().for_each(|entry| counts[entry.0] += 1);
            }
        }
    }
    Ok(Echelon { dependent, is_pivot })
}

/// `row + multiple · other`
fn plus_multiple(row: &[(usize, u64)], multiple: u64, other: &[(usize, u64)]) -> SparseRow {
    let mut sum = SparseRow::with_capacity(row.len() + other.len());
    let mut own = row.iter().copied().peekable();
    for &(column, value) in other {
        sum.extend(std::iter::from_fn(|| own.next_if(|entry| entry.0 < column)));
        let old = own.next_if(|entry| entry.0 == column).map_or(0, |entry| entry.1);
        sum.extend(Some((column, (old + multiple * value) % PRIME)).filter(|entry| entry.1 != 0));
    }
    sum.extend(own);
    sum
}

/// `None` if the prime divides the denominator.
fn residue(number: &Rational) -> Option<u64> {
    if let Some((whole, 1)) = number.as_small() {
        return Some(whole.rem_euclid(PRIME as i64) as u64);
    }
    let (numerator, denominator) = number.parts();
    let reduced = |part: &BigInt| part.mod_floor(&PRIME.into()).to_u64();
    let denominator = reduced(&denominator).filter(|&denominator| denominator != 0)?;
    Some(reduced(&numerator)? * inverse(denominator) % PRIME)
}

/// By Fermat's little theorem.
fn inverse(value: u64) -> u64 {
    let (mut result, mut power, mut exponent) = (1, value, PRIME - 2);
    while exponent > 0 && power != 1 {
        if exponent % 2 == 1 {
            result = result * power % PRIME;
        }
        (power, exponent) = (power * power % PRIME, exponent / 2);
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Model, Options, SolveError};

    #[test]
    fn the_modulus_is_prime() {
        assert!((2..1 << 16).all(|divisor| !PRIME.is_multiple_of(divisor)));
    }

    #[test]
    fn dependent_rows_are_counted() {
        let count = |rows: &[[u64; 3]]| {
            let sparse = |row: &[u64; 3]| (0..3).zip(*row).filter(|entry| entry.1 != 0).collect();
            let monitor = &mut Monitor::new(&Options::new());
            eliminate(rows.iter().map(sparse).collect(), vec![false; 3], monitor)
                .map(|echelon| echelon.dependent)
        };
        assert_eq!(count(&[[1, 2, 3], [4, 5, 6], [7, 8, 10]]), Ok(0));
        assert_eq!(count(&[[1, 2, 3], [4, 5, 6], [7, 8, 9]]), Ok(1));
        assert_eq!(count(&[[1, 2, 0], [0, 0, 0], [3, 6, 0], [0, 1, 1]]), Ok(2));
    }

    #[test]
    fn a_coefficient_that_hides_the_rank_is_no_obstacle() {
        for coefficient in [Rational::from(PRIME), Rational::new(1, PRIME)] {
            let mut model = Model::new();
            let x = model.add_var("x").unwrap();
            model.add_row("high", (x * &coefficient).at_least(2)).unwrap();
            model.add_row("low", (x * &coefficient).at_most(1)).unwrap();
            let Err(SolveError::Infeasible(proof)) = model.solve() else { panic!() };
            let conflict = proof.conflict();
            assert!(conflict.is_irreducible());
            assert_eq!(conflict.members, [Member::Row(0), Member::Row(1)]);
        }
    }
}
