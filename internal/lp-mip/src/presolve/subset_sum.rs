//! Narrow rows over integers, whose sides move inward to the nearest sums that can occur.

use lp_number::Rational;
use lp_proof::Interval;
use lp_revised::Side;

use super::Rule;
use super::workspace::{Stop, Time, Workspace};
use crate::context::Context;
use crate::parts::Part;

/// The most words that the dynamic program may touch for one row.
const MOST_WORDS: usize = 2_000_000;

#[derive(Debug)]
pub(super) struct SubsetSums;

impl Rule for SubsetSums {
    fn part(&self) -> Part {
        Part::SubsetSums
    }

    fn apply(
        &self,
        workspace: &mut Workspace,
        since: Time,
        context: &mut Context,
    ) -> Result<(), Stop> {
        let mut budget = 4 * MOST_WORDS;
        for row in workspace.rows_since(since) {
            let Some((least, [from, to], items)) = as_subset_sum(workspace, row) else { continue };
            let words = items.len() * (to / 64 + 1);
            let Some(left) = budget.checked_sub(words).filter(|_| words <= MOST_WORDS) else {
                continue;
            };
            budget = left;
            workspace.spend(items.len() + words / 8, context)?;
            let sums = reachable(&items, to);
            let mut within = (from..=to).filter(|sum| sums[sum / 64] >> (sum % 64) & 1 == 1);
            let lower = within.next().ok_or(Stop::Infeasible)?;
            let [lower, upper] =
                [lower, within.next_back().unwrap_or(lower)].map(|sum| Some(&least + sum));
            workspace.set_sides(row, Interval { lower, upper });
        }
        Ok(())
    }
}

/// A row's least activity, its sides counted from there, and weights of which it adds up a subset.
/// Only a row that is narrower than its smallest coefficient is likely to gain.
fn as_subset_sum(workspace: &Workspace, row: usize) -> Option<(Rational, [usize; 2], Vec<usize>)> {
    let count = |number: Rational| {
        usize::try_from(number.to_i64()?).ok().filter(|&count| count < 64 * MOST_WORDS)
    };
    let (least, sides) = (workspace.extreme(row, Side::Lower)?, &workspace.sides[row]);
    let (from, to) = (count(sides.lower.as_ref()? - least)?, count(sides.upper.as_ref()? - least)?);
    let mut items = Vec::new();
    for (column, a) in workspace.matrix.row(row) {
        let weight = count(a.abs()).filter(|&weight| {
            workspace.is_integer(column) && weight > to.saturating_sub(from) + 1
        })?;
        // Copies of 1, 2, 4, … and the rest make every count up to the range.
        let (mut left, mut copies) =
            (workspace.range(column).and_then(count).unwrap_or(to).min(to / weight), 1);
        while left > 0 {
            items.push(weight * copies.min(left));
            (left, copies) = (left - copies.min(left), 2 * copies);
        }
    }
    Some((least.clone(), [from, to], items))
}

/// One bit for each number up to `most`, which is set if some of the items add up to it.
fn reachable(items: &[usize], most: usize) -> Vec<u64> {
    let mut sums = vec![0_u64; most / 64 + 1];
    sums[0] = 1;
    for (words, bits) in items.iter().map(|item| (item / 64, item % 64)) {
        for at in (words..sums.len()).rev() {
            let carried =
                if at > words && bits > 0 { sums[at - words - 1] >> (64 - bits) } else { 0 };
            sums[at] |= sums[at - words] << bits | carried;
        }
    }
    sums
}
