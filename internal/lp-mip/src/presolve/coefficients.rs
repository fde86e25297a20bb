//! Smaller coefficients for the same integer points.

use lp_number::Rational;

use super::Rule;
use super::workspace::{SIDES, Stop, Time, Workspace, end, is_within, opposite, through};
use crate::context::Context;
use crate::mip::normalise;

/// Scales each row to coprime integers, and rounds its sides if its variables are integers.
#[derive(Debug)]
pub(super) struct Normalise;

impl Rule for Normalise {
    fn apply(
        &self,
        workspace: &mut Workspace,
        since: Time,
        context: &mut Context,
    ) -> Result<(), Stop> {
        for row in workspace.rows_since(since) {
            workspace.spend(workspace.matrix.row_len(row), context)?;
            let (entries, mut sides) = (workspace.matrix.row(row), workspace.sides[row].clone());
            let is_integral = entries.clone().all(|(column, _)| workspace.is_integer(column));
            if let Some(divisor) = normalise(entries.map(|(_, a)| a), &mut sides, is_integral)? {
                for id in workspace.matrix.row_ids(row) {
                    workspace.set_entry(id, workspace.matrix.entry(id).2 / &divisor);
                }
            }
            workspace.set_sides(row, sides);
        }
        Ok(())
    }
}

/// In `aᵀx <= b`, let the greatest activity exceed `b` by `e`. If an integer variable has `aⱼ > e`,
/// the row holds whenever `xⱼ < uⱼ`. So `aⱼ` may become `e`, with `b` lowered by `(aⱼ − e)·uⱼ`.
#[derive(Debug)]
pub(super) struct TightenCoefficients;

impl Rule for TightenCoefficients {
    fn apply(
        &self,
        workspace: &mut Workspace,
        since: Time,
        context: &mut Context,
    ) -> Result<(), Stop> {
        for row in workspace.rows_since(since) {
            let sides = &workspace.sides[row];
            let Some(side) = SIDES.into_iter().find(|&side| end(sides, opposite(side)).is_none())
            else {
                continue;
            };
            let (Some(limit), Some(furthest)) = (end(sides, side), workspace.extreme(row, side))
            else {
                continue;
            };
            if is_within(furthest, side, limit) {
                continue;
            }
            let (excess, mut limit) = ((furthest - limit).abs(), limit.clone());
            workspace.spend(workspace.matrix.row_len(row), context)?;
            for id in workspace.matrix.row_ids(row) {
                let (_, column, a) = workspace.matrix.entry(id);
                if workspace.is_integer(column) && a.abs() > excess {
                    let new = if a.is_positive() { excess.clone() } else { -&excess };
                    limit.add_product(
                        &(&new - a),
                        workspace.bound(column, through(a, side)).unwrap_or(Rational::ZERO_REF),
                    );
                    workspace.set_entry(id, new);
                }
            }
            workspace.set_side(row, side, Some(limit));
        }
        Ok(())
    }
}
