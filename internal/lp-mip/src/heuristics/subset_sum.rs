//! Meeting in the middle (Horowitz and Sahni, 1974), for a few long equations such as a subset sum.
//!
//! Branching hits such an equation only by luck. Here some columns may each take one step from the
//! rounded relaxation, and the sums of the steps of one half are matched with those of the other.

use lp_exact::Halt;
use lp_vec::CollectVec;

use crate::context::Context;
use crate::formulation::FloatRow;
use crate::random::{Random, mix};
use crate::rounding::round;
use crate::subproblem::Subproblem;

/// The columns in each half. Among 2^28 choices there is likely to be a hit while the product of
/// the equations' typical coefficients is below about 10^7.
const HALF: usize = 14;

/// With more equations, a hit among so few columns is unlikely even if the coefficients are 1.
const MOST_EQUATIONS: usize = 12;

/// How often columns are chosen, and how many hits are tried each time.
const ROUNDS: usize = 3;
const TRIES: usize = 4;

/// Tries for a point that meets the problem's equations, or fills its only row.
pub(super) fn meet_in_the_middle(
    subproblem: &mut Subproblem,
    random: &mut Random,
    context: &mut Context,
) -> Result<(), Halt> {
    let (rows, integers) = (&subproblem.formulation.rows, &subproblem.formulation.integers);
    let is_wanted = |row: &&FloatRow| row.lower == row.upper || rows.len() == 1;
    let equations = rows.iter().filter(is_wanted).take(MOST_EQUATIONS + 1).cloned().collect_vec();
    let is_long = |row: &FloatRow| row.is_integral && row.terms.len() >= HALF;
    if equations.is_empty() || equations.len() > MOST_EQUATIONS || !equations.iter().all(is_long) {
        return Ok(());
    }
    let mut start = vec![0.0; subproblem.domain.width()];
    for &column in integers {
        start[column] = round(subproblem.relaxation.value(column));
    }
    // The equations are folded into one word. A false hit fails when it is propagated.
    let (mut words, mut wanted) = (vec![0_u64; start.len()], 0_u64);
    let shortfall = |row: &FloatRow| {
        (if row.upper.is_finite() { row.upper } else { row.lower }) - row.activity(&start)
    };
    for (at, row) in equations.iter().enumerate() {
        let word = |number: f64| (mix(at as u64 + 1) | 1).wrapping_mul(number as i64 as u64);
        wanted = wanted.wrapping_add(word(shortfall(row)));
        for (column, coefficient) in row.terms() {
            words[column] = words[column].wrapping_add(word(coefficient));
        }
    }
    let (improvements, mut has_hit) = (context.incumbent.improvements, false);
    for _ in 0..ROUNDS {
        let steps = choose(&equations[0], shortfall(&equations[0]), &start, subproblem, random);
        let changes =
            steps.iter().map(|&(column, step)| words[column].wrapping_mul(step as i64 as u64));
        context.spend((16 << HALF) + 8 * start.len())?;
        for choice in hits(&changes.collect_vec(), wanted) {
            has_hit = true;
            let mut point = start.clone();
            for (bit, &(column, step)) in steps.iter().enumerate() {
                point[column] += step * (choice >> bit & 1) as f64;
            }
            let integers = subproblem.formulation.integers.iter();
            let targets = integers.map(|&column| (column, point[column])).collect_vec();
            subproblem.tentatively(|subproblem| {
                Ok(subproblem.fix_near(&targets, u64::MAX, context)?
                    && subproblem.offer_fixed(context)?)
            })?;
            if context.incumbent.improvements > improvements {
                return Ok(());
            }
        }
    }
    if let Some(forecast) = &mut context.forecast {
        // Among general integers, one step from the relaxation tries too few of the points.
        let is_binary =
            |(column, _)| subproblem.domain.is_binary(column) || subproblem.domain.is_fixed(column);
        forecast.are_points_rare =
            !has_hit && equations.iter().all(|row| row.terms().all(is_binary));
    }
    Ok(())
}

/// Random columns with a step for each, such that taking half of the steps about meets `row`.
fn choose(
    row: &FloatRow,
    shortfall: f64,
    start: &[f64],
    subproblem: &Subproblem,
    random: &mut Random,
) -> Vec<(usize, f64)> {
    let (mut lowering, mut raising) = (Vec::new(), Vec::new());
    for (column, coefficient) in row.terms() {
        let [lower, upper] = subproblem.domain.range(column);
        let step = if start[column] < upper { 1.0 } else { -1.0 };
        if lower < upper {
            let list = if step * coefficient > 0.0 { &mut raising } else { &mut lowering };
            list.push((column, step, step * coefficient));
        }
    }
    let (mut steps, mut middle) = (Vec::new(), 0.0);
    while steps.len() < 2 * HALF && !(lowering.is_empty() && raising.is_empty()) {
        let raises = lowering.is_empty() || (middle < shortfall && !raising.is_empty());
        let list = if raises { &mut raising } else { &mut lowering };
        let (column, step, change) = list.swap_remove(random.below(list.len()));
        steps.push((column, step));
        middle += change / 2.0;
    }
    steps
}

/// The first few subsets of `changes` that add up to `wanted`, each as bits.
fn hits(changes: &[u64], wanted: u64) -> Vec<usize> {
    let (low, high) = changes.split_at(changes.len() / 2);
    let (low_sums, mut slots) = (subset_sums(low), vec![usize::MAX; 4 << HALF]);
    // A sum that another has displaced is lost, which is cheaper than probing.
    let slot = |sum: u64| mix(sum) as usize % (4 << HALF);
    for (subset, &sum) in low_sums.iter().enumerate() {
        slots[slot(sum)] = subset;
    }
    let mut found = Vec::new();
    for (subset, sum) in subset_sums(high).into_iter().enumerate() {
        let rest = wanted.wrapping_sub(sum);
        if low_sums.get(slots[slot(rest)]) == Some(&rest) && found.len() < TRIES {
            found.push(subset << low.len() | slots[slot(rest)]);
        }
    }
    found
}

fn subset_sums(items: &[u64]) -> Vec<u64> {
    let mut sums = vec![0_u64];
    for item in items {
        for at in 0..sums.len() {
            sums.push(sums[at].wrapping_add(*item));
        }
    }
    sums
}
