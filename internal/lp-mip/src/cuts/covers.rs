//! Lifted cover cuts of knapsack rows (Letchford and Souli, 2019).
//!
//! Let the items of a cover `C` weigh more than the capacity `b`, and let `ā` solve
//! `Σ_C min(aⱼ, ā) = b`. Let `S(h)` be the sum of the `h` largest of those terms. An item of `C` with
//! `aⱼ <= ā` gets the coefficient 1, and any other item the greatest `h` with `S(h) < aⱼ`. The side
//! is `|C| − 1`. It is computed in integers, so floats only choose the cover.

use lp_vec::{CollectVec, SortByNumber};

use super::cardinality::cardinality;
use super::point::{Point, TOLERANCE};
use super::{Round, Separator};
use crate::formulation::Cut;
use crate::knapsack::Knapsack;
use crate::parts::Part;
use crate::proof::Fact;
use crate::signed::Signed;

pub(super) struct Covers;

impl Separator for Covers {
    fn part(&self) -> Part {
        Part::Covers
    }

    fn separate(&mut self, round: &mut Round) {
        let point = round.point;
        for id in point.model_rows().filter(|&id| point.has_fractional(id)) {
            let row = &point.formulation.rows[id];
            if row.terms().all(|(_, a)| a.abs() == 1.0) || round.is_spent() {
                continue;
            }
            for inequality in row.inequalities() {
                round.offer(cardinality(row, inequality, point.root));
            }
            for knapsack in row
                .inequalities()
                .filter_map(|inequality| Knapsack::new(row, inequality, point.root))
            {
                round.work += 20 * knapsack.items.len();
                let by_value = minimal_cover(&knapsack, point, |truth, _| -truth);
                let by_ratio =
                    minimal_cover(&knapsack, point, |truth, weight| (1.0 - truth) / weight);
                for cover in by_value
                    .iter()
                    .chain(by_ratio.iter().filter(|&cover| Some(cover) != by_value.as_ref()))
                {
                    round.offer(lifted(&knapsack, cover));
                }
            }
        }
    }
}

/// The positions of a cover, filled in the order of `key` for each item's value and weight.
fn minimal_cover(
    knapsack: &Knapsack,
    point: &Point,
    key: fn(f64, f64) -> f64,
) -> Option<Vec<usize>> {
    let truth = |at: usize| knapsack.items[at].0.truth(point.values[knapsack.items[at].0.column()]);
    let weight = |at: usize| knapsack.items[at].1;
    let mut order = (0..knapsack.items.len()).filter(|&at| truth(at) > TOLERANCE).collect_vec();
    let key_of = |at: usize| key(truth(at), weight(at) as f64);
    order.sort_by_number(|&at| (key_of(at), -weight(at)));
    let mut excess = -knapsack.capacity;
    let size = order.iter().position(|&at| {
        excess += weight(at);
        excess > 0
    })?;
    order.truncate(size + 1);
    order.sort_by_number(|&at| truth(at));
    order.retain(|&at| {
        let is_needed = weight(at) >= excess || truth(at) > 1.0 - TOLERANCE;
        excess -= if is_needed { 0 } else { weight(at) };
        is_needed
    });
    order.sort_unstable();
    Some(order)
}

/// The lifted cut of the items at these sorted positions, if they are a cover.
pub(super) fn lifted(knapsack: &Knapsack, cover: &[usize]) -> Option<Cut> {
    let mut weights = cover.iter().map(|&at| knapsack.items[at].1).collect_vec();
    weights.sort_by_number(|&weight| weight);
    let weights = weights.into_iter().map(i128::from).collect_vec();
    // The `heavy` largest items are cut down to `ā = rest / heavy`.
    let (mut rest, mut heavy) = (i128::from(knapsack.capacity), weights.len() as i128);
    for &weight in &weights {
        if weight * heavy > rest {
            break;
        }
        (rest, heavy) = (rest - weight, heavy - 1);
    }
    if heavy == 0 || rest == 0 {
        return None;
    }
    let mut sum = 0;
    let sums: Vec<i128> = (weights.iter().rev())
        .map(|weight| {
            sum += rest.min(weight * heavy);
            sum
        })
        .collect_vec();
    let mut cut = Cut { terms: Vec::new(), side: cover.len() as f64 - 1.0, fact: Fact::NONE };
    for (at, &(literal, weight)) in knapsack.items.iter().enumerate() {
        let lifted = sums.partition_point(|&sum| sum < i128::from(weight) * heavy);
        add_literal(
            &mut cut,
            literal,
            lifted.max(usize::from(cover.binary_search(&at).is_ok())) as f64,
        );
    }
    Some(cut)
}

fn add_literal(cut: &mut Cut, literal: Signed, coefficient: f64) {
    if coefficient > 0.0 {
        cut.terms.push((literal.column() as u32, literal.sign() * coefficient));
        cut.side -= if literal.is_positive() { 0.0 } else { coefficient };
    }
}
