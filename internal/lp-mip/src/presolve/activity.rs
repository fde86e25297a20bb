//! What the bounds say about a row, and a row about the bounds.

use lp_number::Rational;
use lp_revised::Side;

use super::Rule;
use super::workspace::{SIDES, Stop, Time, Workspace, end, is_within, opposite, through};
use crate::context::Context;

/// A larger derived bound would do the simplex more harm than good.
const LARGEST_DERIVED_BOUND: f64 = 1e9;

/// A continuous variable's derived bound is rounded outward to this denominator if its own is longer.
const LONGEST_DENOMINATOR: i64 = 1_000_000;

/// Removes the columns whose bounds are equal.
#[derive(Debug)]
pub(super) struct FixedColumns;

impl Rule for FixedColumns {
    fn apply(&self, workspace: &mut Workspace, _: Time, context: &mut Context) -> Result<(), Stop> {
        for column in 0..workspace.variables.len() {
            let bounds = &workspace.variables[column].bounds;
            if bounds.is_crossed() {
                return Err(Stop::Infeasible);
            }
            if let Some(value) =
                bounds.lower.clone().filter(|_| bounds.is_point() && workspace.has_column(column))
            {
                workspace.substitute(column, value, Vec::new());
                workspace.spend(1, context)?;
            }
        }
        Ok(())
    }
}

/// Removes empty, singleton and redundant rows, and tightens bounds.
#[derive(Debug)]
pub(super) struct RowActivity;

impl Rule for RowActivity {
    fn apply(
        &self,
        workspace: &mut Workspace,
        since: Time,
        context: &mut Context,
    ) -> Result<(), Stop> {
        for row in workspace.rows_since(since) {
            workspace.spend(2 + 2 * workspace.matrix.row_len(row), context)?;
            if workspace.sides[row].is_crossed() {
                return Err(Stop::Infeasible);
            }
            if workspace.matrix.row_len(row) == 1 {
                workspace.absorb_singleton(row)?;
                continue;
            }
            for side in SIDES {
                examine_side(workspace, row, side)?;
            }
            if SIDES.iter().all(|&side| end(&workspace.sides[row], side).is_none()) {
                workspace.remove_row(row);
            }
        }
        Ok(())
    }
}

fn examine_side(workspace: &mut Workspace, row: usize, side: Side) -> Result<(), Stop> {
    let Some(limit) = end(&workspace.sides[row], side).cloned() else { return Ok(()) };
    let nearest = workspace.extreme(row, opposite(side));
    if nearest.is_some_and(|nearest| !is_within(nearest, side, &limit)) {
        return Err(Stop::Infeasible);
    }
    if workspace.extreme(row, side).is_some_and(|furthest| is_within(furthest, side, &limit)) {
        workspace.set_side(row, side, None);
        return Ok(());
    }
    let slack = nearest.map(|nearest| (&limit - nearest).abs());
    let mut tightened = Vec::new();
    for (column, a) in workspace.matrix.row(row) {
        let has_room = |slack: &Rational| {
            workspace.range(column).is_some_and(|range| a.abs() * range <= *slack)
        };
        if !slack.as_ref().is_some_and(has_room) {
            let column_side = through(a, side);
            let implied = workspace.implied_bound(row, column, a, column_side);
            tightened.extend(implied.map(|implied| (column, column_side, implied)));
        }
    }
    let mut cause = None;
    for (column, column_side, implied) in tightened {
        if let Some(limit) = worthwhile_bound(workspace, column, column_side, implied) {
            let cause = *cause.get_or_insert_with(|| workspace.cause(row, side));
            workspace.tighten(column, column_side, limit, cause)?;
        }
    }
    Ok(())
}

/// `limit` or a shorter number just outside it, if that would narrow the column enough. Small
/// steps could go on for ever.
pub(super) fn worthwhile_bound(
    workspace: &Workspace,
    column: usize,
    side: Side,
    limit: Rational,
) -> Option<Rational> {
    let (old, other) = (workspace.bound(column, side), workspace.bound(column, opposite(side)));
    if other.is_some_and(|other| !is_within(other, side, &limit) || *other == limit) {
        return Some(limit);
    }
    let is_integer = workspace.is_integer(column);
    let unit = match limit.as_small() {
        _ if is_integer => Rational::ONE,
        Some((_, denominator)) if denominator <= LONGEST_DENOMINATOR => {
            Rational::small(1, denominator)
        }
        _ => Rational::small(1, LONGEST_DENOMINATOR),
    };
    let rounds_up = (side == Side::Lower) == is_integer;
    let limit = if rounds_up { (limit / &unit).ceil() } else { (limit / &unit).floor() } * unit;
    let is_worthwhile = match old {
        None => limit.to_f64().abs() <= LARGEST_DERIVED_BOUND,
        Some(old) => {
            let gain = if side == Side::Lower { &limit - old } else { old - &limit }.to_f64();
            let range = workspace
                .range(column)
                .map_or(1.0 + 2.0 * limit.to_f64().abs(), |range| range.to_f64());
            gain > 1e-3 && gain > range * if is_integer { 0.01 } else { 0.1 }
        }
    };
    is_worthwhile.then_some(limit)
}
