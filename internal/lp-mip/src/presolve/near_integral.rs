//! Rows whose coefficients are small integers but for rounding, such as sixtieths in 16 digits.
//!
//! Floats cannot tell whether such a row holds, so every near miss would take an exact solve. Write
//! it as `K(x) + E(x) <= k + e`, with small integers in `K` and `k`, and `|E(x) − e| < 1`. It holds
//! exactly when `K(x) < k`, or `K(x) = k` and `E(x) <= e`. That stays true if `E` and `e` are
//! magnified, as long as `|E(x) − e|` stays below 1.

use lp_number::Rational;
use lp_proof::{Interval, Row};
use lp_revised::Side;

use super::Rule;
use super::workspace::{SIDES, Stop, Time, Workspace, through};
use crate::context::Context;
use crate::guess::denominator;
use crate::mip::{common_divisor, new_row, term};

/// Floats have no trouble with a row of coprime integers below this.
const HARMLESS: f64 = 1e7;

/// The ratio of two coefficients may be this far from a short fraction, relative to it.
const ROUNDING: f64 = 1e-8;

const LONGEST_DENOMINATOR: f64 = 1e4;

#[derive(Debug)]
pub(super) struct NearIntegralRows;

impl Rule for NearIntegralRows {
    fn apply(
        &self,
        workspace: &mut Workspace,
        since: Time,
        context: &mut Context,
    ) -> Result<(), Stop> {
        for row in workspace.rows_since(since) {
            workspace.spend(workspace.matrix.row_len(row) / 2, context)?;
            if let Some(rows) = split(workspace, row) {
                workspace.remove_row(row);
                rows.into_iter().for_each(|row| workspace.push_row(row));
            }
        }
        Ok(())
    }
}

/// The number of which the row's coefficients are nearly small multiples.
fn near_unit(workspace: &Workspace, row: usize) -> Option<Rational> {
    let entries = workspace.matrix.row(row);
    let is_long = |a: &Rational| !a.is_integer() || a.to_f64().abs() > HARMLESS;
    if !entries.clone().any(|(_, a)| is_long(a))
        || !entries.clone().all(|(column, _)| workspace.is_integer(column))
    {
        return None;
    }
    let (smallest, mut parts) = (entries.clone().map(|(_, a)| a.abs()).min()?, 1.0);
    for (_, a) in entries {
        let ratio = (a / &smallest).to_f64() * parts;
        parts *= denominator(ratio, ROUNDING * ratio.abs(), LONGEST_DENOMINATOR / parts)?;
    }
    Some(smallest / parts as i64)
}

/// Rows with short coefficients that have the same integer points as this one.
fn split(workspace: &Workspace, row: usize) -> Option<Vec<Row>> {
    let (mut unit, sides) = (near_unit(workspace, row)?, &workspace.sides[row]);
    let side = match (&sides.lower, &sides.upper) {
        (Some(lower), None) => {
            unit = -unit;
            lower
        }
        (lower, Some(upper)) if lower.is_none() || sides.is_point() => upper,
        _ => return None,
    };
    let parts =
        |number: &Rational| ((number / &unit).round(), number / &unit - (number / &unit).round());
    let terms: Vec<(usize, (Rational, Rational))> =
        workspace.matrix.row(row).map(|(column, a)| (column, parts(a))).collect();
    let (k, e) = parts(side);
    let [least, most] = SIDES.map(|side: Side| {
        let mut errors = terms
            .iter()
            .map(|(column, (_, error))| (*column, error))
            .filter(|term| !term.1.is_zero());
        errors.try_fold(-&e, |sum, (column, error)| {
            Some(sum + error * workspace.bound(column, through(error, side))?)
        })
    });
    let (least, most) = (least?, most?);
    let reach = least.abs().max(most.abs());
    if reach >= Rational::ONE {
        return None;
    }
    let combined = |whole: &Rational, error: &Rational, side: Rational| {
        let terms = terms.iter().map(|(column, (k, e))| term(*column, whole * k + error * e));
        let sides =
            if sides.is_point() { Interval::exactly(side) } else { Interval::at_most(side) };
        new_row(terms.filter(|term| !term.coefficient.is_zero()).collect(), sides)
    };
    let (zero, one) = (&Rational::ZERO, &Rational::ONE);
    if sides.is_point() {
        return Some(vec![combined(one, zero, k), combined(zero, one, e)]);
    }
    if least.is_positive() || !most.is_positive() {
        return Some(vec![combined(one, zero, k - i32::from(least.is_positive()))]);
    }
    let weight = reach + common_divisor(terms.iter().map(|(_, (_, error))| error).chain([&e]))?;
    // The new row must be much shorter, or it would be split again and again.
    (weight.to_f64() < 1e-3)
        .then(|| vec![combined(&weight, one, &weight * &k + e), combined(one, zero, k)])
}
