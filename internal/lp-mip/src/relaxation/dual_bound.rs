//! Safe bounds from multipliers that need not be right (Neumaier and Shcherbina, 2004).
//!
//! For any `y`, `cᵀx = yᵀAx + dᵀx` with `d = c − Aᵀy`. Each product is bounded below over its row's
//! sides or its column's bounds, so poor multipliers give a weak bound and never a false one. With
//! `c = 0`, a bound above 0 shows that there is no feasible point.

use crate::domain::{Inequality, Premise, Trail, needed};
use crate::formulation::{Formulation, RowId};
use crate::rounding::{LARGEST_BOUND, above, below, floor, is_moderate};
use crate::signed::{Bound, Signed};

/// What the multipliers are to bound.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Target {
    Objective,
    Zero,
}

/// A sum with its running error bound (Higham, section 3.3). A term may be off by two roundings,
/// and each addition by one of its result. `ε` is two roundings, which leaves half to spare.
#[derive(Clone, Copy, Default)]
struct Sum {
    value: f64,
    size: f64,
}

impl Sum {
    fn add(&mut self, term: f64) {
        self.value += term;
        self.size += self.value.abs() + 2.0 * term.abs();
    }

    fn least(self) -> f64 {
        self.value - f64::EPSILON * self.size
    }

    fn most(self) -> f64 {
        self.value + f64::EPSILON * self.size
    }

    /// The least product of this number with one in `[lower, upper]`.
    fn least_product(self, [lower, upper]: [f64; 2]) -> f64 {
        let (low, high) = (self.least(), self.most());
        if low >= 0.0 {
            lower * if lower >= 0.0 { low } else { high }
        } else if high <= 0.0 {
            upper * if upper >= 0.0 { low } else { high }
        } else {
            (low * upper).min(high * lower)
        }
    }

    /// The interval of this coefficient on a signed variable.
    fn on(self, variable: Signed) -> [f64; 2] {
        if variable.is_positive() {
            [self.least(), self.most()]
        } else {
            [-self.most(), -self.least()]
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct DualBound {
    /// No point of the domain is below this. It is `-inf` if the multipliers prove nothing.
    pub value: f64,
    pub multipliers: Vec<(RowId, f64)>,
    /// The least `yᵀAx`.
    rows: Sum,
    reduced_costs: Vec<Sum>,
    premises: Vec<Premise>,
}

impl DualBound {
    /// Bounds the target with the multipliers, and returns the floats touched.
    pub fn compute(&mut self, formulation: &Formulation, trail: &Trail, target: Target) -> usize {
        self.value = f64::NEG_INFINITY;
        self.reduced_costs.clear();
        match (target, &formulation.costs) {
            (Target::Zero, _) => self.reduced_costs.resize(trail.width(), Sum::default()),
            (_, Some(costs)) => self
                .reduced_costs
                .extend(costs.iter().map(|&c| Sum { value: c, size: 2.0 * c.abs() })),
            (_, None) => return 0,
        }
        let (mut bound, mut work) = (Sum::default(), 3 * trail.width());
        for &(id, multiplier) in &self.multipliers {
            let row = &formulation.rows[id];
            let term = multiplier * if multiplier > 0.0 { row.lower } else { row.upper };
            if term.is_finite() && is_moderate(multiplier) {
                bound.add(term);
                row.terms().for_each(|(column, a)| self.reduced_costs[column].add(-multiplier * a));
                work += row.terms.len();
            }
        }
        self.rows = bound;
        for (column, cost) in self.reduced_costs.iter().enumerate() {
            if cost.size > 0.0 {
                bound.add(cost.least_product(trail.range(column)));
            }
        }
        if bound.least().is_finite() {
            self.value = bound.least();
        }
        work
    }

    /// The integer variables' reduced costs, where they could matter for a cut-off up to `cutoff`.
    pub fn fixings(&self, trail: &Trail, cutoff: f64) -> Fixings {
        let gap = if cutoff.is_finite() { cutoff - self.value } else { 0.0 };
        let mut rates = Vec::new();
        for (column, cost) in
            self.reduced_costs.iter().enumerate().filter(|_| self.value.is_finite())
        {
            let [lower, upper] = trail.range(column);
            if cost.value.abs() * (upper - lower) > gap && trail.is_integer(column) {
                let variable = Signed::new(column, cost.value > 0.0);
                let [rate, _] = cost.on(variable);
                if rate > 0.0 {
                    rates.push((variable.at_least(trail.lower(variable)), rate));
                }
            }
        }
        Fixings { bound: self.value, rates }
    }

    /// Appends the changes without which the bound might not be above `limit`. Lowering `lₖ` by `Δ`
    /// lowers the bound by at most `Δ` times the greatest value that `dₖ` may have.
    pub fn explain(&mut self, trail: &Trail, limit: f64, positions: &mut Vec<usize>) {
        self.premises.clear();
        for (position, change) in trail.changes().iter().enumerate().skip(trail.end_of(0)) {
            let variable = change.bound.variable;
            let [_, rate] = self.reduced_costs[variable.column()].on(variable);
            if rate > 0.0 && trail.lower(variable) == change.bound.value {
                self.premises.push(Premise::new(position, rate, trail));
            }
        }
        positions.extend(needed(&mut self.premises, below(self.value - limit)));
    }

    /// `dᵀx <= limit − yᵀAx` as an inequality of at most `longest` terms. Each coefficient is the
    /// end of its interval that is nearer to 0, and the rest is bounded over the root's domain.
    pub fn inequality(&self, trail: &Trail, limit: f64, longest: usize) -> Option<Inequality> {
        let (mut terms, mut rest) = (Vec::new(), self.rows);
        for (column, &cost) in
            self.reduced_costs.iter().enumerate().filter(|(_, cost)| cost.size > 0.0)
        {
            let (variable, range) =
                (Signed::new(column, cost.value > 0.0), trail.root_range(column));
            let [least, most] = cost.on(variable);
            if least > 1e-9 * cost.size && is_moderate(least) && range[0] < range[1] {
                if terms.len() == longest {
                    return None;
                }
                terms.push((variable, least));
                rest.add(((most - least) * trail.root_lower(variable)).min(0.0));
            } else {
                rest.add(cost.least_product(range));
            }
        }
        let side = above(limit - rest.least());
        side.is_finite().then_some(Inequality { terms, side, is_exact: false })
    }
}

/// Reduced-cost fixing. A variable that is `t` above its lower bound raises the objective to at
/// least `bound + rate · t`, so a better point has `t <= (cutoff − bound) / rate`.
#[derive(Clone, Default)]
pub(crate) struct Fixings {
    bound: f64,
    rates: Vec<(Bound, f64)>,
}

impl Fixings {
    pub fn len(&self) -> usize {
        self.rates.len()
    }

    pub fn bounds(&self, cutoff: f64) -> impl Iterator<Item = Bound> {
        let gap = above(cutoff - self.bound);
        self.rates.iter().filter_map(move |&(lower, rate)| {
            let reach = floor(above(gap / rate));
            let is_exact = lower.value.abs() < LARGEST_BOUND && reach.abs() < LARGEST_BOUND;
            is_exact.then(|| (-lower.variable).at_least(0.0 - (lower.value + reach)))
        })
    }
}
