//! Proved bounds from multipliers that need not be right.
//!
//! For any `y`, `c·x = y·(A x) + (c − Aᵀy)·x`, and the sides and bounds limit each term on the
//! right from below (Neumaier and Shcherbina, 2004). Poor multipliers give a weak bound, never a
//! false one. With `c = 0`, a bound above 0 shows that there is no feasible point.

use std::cmp::Ordering;

use lp_revised::Side;

use super::domain::{Domain, whole};
use super::propagate::limit_reach;
use super::sketch::{LARGEST, Range, Sketch, above, sum_error};
use lp_number::Rational;
use lp_proof::Problem;

/// What the multipliers are to bound.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Objective,
    Zero,
}

/// A bound on the objective over a domain, with the reduced costs behind it.
#[derive(Clone, Default)]
pub(super) struct Prices {
    /// `-inf` if the multipliers prove nothing.
    pub bound: f64,
    /// Each variable's reduced cost, and the most by which that can be wrong.
    reduced_costs: Vec<(f64, f64)>,
}

impl Prices {
    /// Bounds the target in floating point, allowing for every rounding.
    pub fn compute(&mut self, sketch: &Sketch, domain: &Domain, target: Target, duals: &[f64]) {
        self.bound = f64::NEG_INFINITY;
        self.reduced_costs.clear();
        self.reduced_costs.resize(domain.ranges.len(), (0.0, 0.0));
        if target == Target::Objective {
            let Some(costs) = sketch.objective() else { return };
            costs.iter().for_each(|&(at, cost)| self.reduced_costs[at] = (cost, cost.abs()));
        }
        let (mut bound, mut size) = (0.0, 0.0);
        for (row, (&dual, sides)) in duals.iter().zip(&sketch.sides).enumerate() {
            let term = dual * if dual > 0.0 { sides.lower } else { sides.upper };
            if term.is_finite() && (1.0 / LARGEST..LARGEST).contains(&dual.abs()) {
                (bound, size) = (bound + term, size + term.abs());
                sketch.add_row(row, -dual, &mut self.reduced_costs);
            }
        }
        sketch.sizes_to_errors(&mut self.reduced_costs);
        for (&(cost, error), &range) in self.reduced_costs.iter().zip(&domain.ranges) {
            if error > 0.0 {
                let term = least_product(cost - error, cost + error, range);
                (bound, size) = (bound + term, size + term.abs());
            }
        }
        let bound = -above(sum_error(duals.len() + domain.ranges.len(), size) - bound);
        if bound.is_finite() {
            self.bound = bound;
        }
    }

    /// Reduced-cost fixing: keeps each integer variable near enough to its cheap end for the
    /// objective to stay within `cutoff`. The domain must be the one that was priced.
    pub fn fix(
        &self,
        sketch: &Sketch,
        domain: &mut Domain,
        cutoff: f64,
        moved: &mut dyn FnMut(usize, Side),
    ) {
        let gap = above(cutoff - self.bound);
        if !(0.0..f64::INFINITY).contains(&gap) {
            return;
        }
        for &variable in &sketch.integers {
            let ((cost, error), range) =
                (self.reduced_costs[variable], &mut domain.ranges[variable]);
            let rate = cost.abs() - error;
            let side = if cost > 0.0 { Side::Upper } else { Side::Lower };
            if rate * range.width() > gap && limit_reach(range, side, above(gap / rate), true) {
                moved(variable, side);
            }
        }
    }
}

/// The least `d·x` for `low <= d <= high` and `x` in the range, where `low < high`.
#[inline]
pub(super) fn least_product(low: f64, high: f64, Range { lower, upper }: Range) -> f64 {
    if low >= 0.0 {
        lower * if lower >= 0.0 { low } else { high }
    } else if high <= 0.0 {
        upper * if upper >= 0.0 { low } else { high }
    } else {
        (low * upper).min(high * lower)
    }
}

/// Bounds the target in exact arithmetic, which can settle a tie and do without finite ranges.
pub(super) fn exact_bound(
    model: &Problem,
    domain: &Domain,
    target: Target,
    duals: &[Rational],
) -> Option<Rational> {
    let mut reduced_costs: Vec<Rational> = match target {
        Target::Objective => model.costs().map(|(_, cost)| cost.clone()).collect(),
        Target::Zero => vec![Rational::ZERO; model.variables.len()],
    };
    let mut bound = Rational::ZERO;
    for (row, dual) in model.rows.iter().zip(duals).filter(|(_, dual)| !dual.is_zero()) {
        let side = if dual.is_positive() { &row.sides.lower } else { &row.sides.upper };
        let (Some(side), negated) = (side, -dual) else { continue };
        bound.add_product(dual, side);
        row.terms.iter().for_each(|a| reduced_costs[a.index].add_product(&negated, &a.coefficient));
    }
    for (variable, cost) in reduced_costs.iter().enumerate() {
        let Range { lower, upper } = domain.ranges[variable];
        let end = match cost.sign() {
            Ordering::Equal => continue,
            Ordering::Greater => domain.bounds(model, variable).lower.or(whole(lower.floor())),
            Ordering::Less => domain.bounds(model, variable).upper.or(whole(upper.ceil())),
        };
        bound.add_product(cost, &end?);
    }
    Some(bound)
}
