//! A simplex that keeps its scaling, factors and weights from one solve to the next.

mod caution;
mod checkpoint;
mod crash;
#[cfg(feature = "crossover")]
mod crossover;
mod dual;
mod estimate;
mod noise;
mod opening;
mod outcome;
mod perturbation;
mod polish;
mod priced;
mod pricing;
mod primal;
mod refresh;
mod refute;
mod reoptimise;
mod restart;
mod rows;
mod strategy;
mod tableau;
#[cfg(test)]
mod tests;
mod vertex;

use crate::meter::{Halt, Meter};
use crate::problem::Bounds;
use crate::scaling::{Scaled, Scaling, scale};
use crate::sparse::refill;
use crate::{Basis, Item, Observer, Problem, Side, Status, Verdict, Violation};
use checkpoint::Checkpoint;
use dual::Dual;
use outcome::Outcome;
use primal::Primal;
pub use reoptimise::Accuracy;
use reoptimise::Move;
pub use rows::NewRow;
pub(crate) use strategy::Start;
use vertex::{Terms, Vertex};

/// When [`Simplex::solve`] may stop early. By default it never does.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    /// Ends in [`Verdict::Stopped`] after this many iterations.
    pub iterations: Option<u64>,
    /// May end in [`Verdict::CutOff`] once the dual objective exceeds this value.
    pub cutoff: Option<f64>,
}

/// The violations that count as none in the scaled problem, and the size of a perturbation.
#[derive(Clone, Copy, Debug, Default)]
struct Tolerances {
    primal: f64,
    dual: f64,
    perturbation: f64,
}

impl Tolerances {
    /// Half of the sixteen digits go to the conditioning of the basis. A perturbation must be well
    /// above the tolerances to break ties, and a larger one takes long to remove.
    const INITIAL: Self = Self { primal: 1e-8, dual: 1e-8, perturbation: 1e-5 };
}

/// What a solve is for.
#[derive(Clone, Copy)]
pub(crate) enum Aim {
    /// Values that are right to within the tolerances, or an objective beyond this cut-off.
    Bound(f64),
    /// A basis that is right in exact arithmetic, as far as rounding lets us tell.
    Certificate,
}

/// A problem with a current basis, to be edited and solved again. All values are unscaled.
#[derive(Clone, Debug)]
pub struct Simplex {
    scaling: Scaling,
    given: Terms,
    vertex: Vertex,
    dual: Dual,
    primal: Primal,
    pub(crate) start: Start,
    farkas_multipliers: Vec<f64>,
    /// While the vertex is as [`Simplex::reoptimise`] left it: the changes since.
    moves: Option<Vec<Move>>,
    saved: Checkpoint,
}

impl Simplex {
    /// Scales the problem, and starts with every row basic.
    pub fn new(problem: &Problem) -> Self {
        let (scaled, scaling) = scale(problem, &mut Meter::unobserved());
        Self::from_scaled(scaled, scaling)
    }

    pub(crate) fn from_scaled(scaled: Scaled, scaling: Scaling) -> Self {
        let given = Terms { costs: scaled.costs, bounds: scaled.bounds };
        Self {
            scaling,
            vertex: Vertex::new(scaled.matrix, scaled.rows, given.clone()),
            given,
            dual: Dual::default(),
            primal: Primal::default(),
            start: Start::Cold,
            farkas_multipliers: Vec::new(),
            moves: None,
            saved: Checkpoint::default(),
        }
    }

    #[inline]
    fn column(&self, item: Item) -> usize {
        match item {
            Item::Variable(variable) => variable,
            Item::Row(row) => self.vertex.tableau.variables() + row,
        }
    }

    fn item(&self, column: usize) -> Item {
        column
            .checked_sub(self.vertex.tableau.variables())
            .map_or(Item::Variable(column), Item::Row)
    }

    /// Replaces the bounds of a variable or row.
    pub fn set_bounds(&mut self, item: Item, lower: f64, upper: f64) {
        let column = self.column(item);
        let bounds = Bounds::new(lower, upper).in_units(self.scaling.units[column]);
        let old = std::mem::replace(&mut self.given.bounds[column], bounds);
        if old == bounds {
            return;
        }
        let before = self.vertex.values[column];
        self.vertex.set_bounds(column, bounds);
        if self.saved.is_set {
            self.saved.replaced_bounds.push((column, old));
        }
        if let Some(moves) = &mut self.moves
            && self.vertex.status[column] != Status::Basic
        {
            let distance = self.vertex.values[column] - before;
            moves.push(Move { column, distance, was_fixed: old.is_fixed() });
        }
    }

    /// Replaces the cost of a variable, or of a row's activity (zero at first).
    pub fn set_cost(&mut self, item: Item, cost: f64) {
        let column = self.column(item);
        self.given.costs[column] = cost / self.scaling.cost_unit(column);
        self.vertex.set_cost(column, self.given.costs[column]);
        self.moves = None;
    }

    /// Replaces the basis, repairing it if need be. The factors stay if the same items are basic.
    pub fn set_basis(&mut self, basis: &Basis) {
        self.start_from(basis, &mut Meter::unobserved());
    }

    pub(crate) fn start_from(&mut self, basis: &Basis, meter: &mut Meter) {
        let variables = self.vertex.tableau.variables();
        let status_of = |column: usize| match column.checked_sub(variables) {
            None => basis.variables.get(column).copied().unwrap_or(Status::AtZero),
            Some(row) => basis.rows.get(row).copied().unwrap_or(Status::Basic),
        };
        self.set_statuses(&status_of, meter);
    }

    pub(crate) fn set_statuses(&mut self, status_of: &dyn Fn(usize) -> Status, meter: &mut Meter) {
        self.vertex.set_statuses(status_of, &mut self.dual.pricing.weights, meter);
        (self.start, self.moves) = (Start::Warm, None);
    }

    /// The current basis.
    pub fn basis(&self) -> Basis {
        let (variables, rows) = self.vertex.status.split_at(self.vertex.tableau.variables());
        Basis { variables: variables.to_vec(), rows: rows.to_vec() }
    }

    /// The status of one item in the current basis.
    #[inline]
    pub fn status(&self, item: Item) -> Status {
        self.vertex.status[self.column(item)]
    }

    /// Pivots from the current basis until it reaches a verdict or a limit.
    pub fn solve(&mut self, limits: Limits, observer: Observer) -> Verdict {
        let mut meter = Meter::new(observer);
        meter.iteration_limit = limits.iterations.unwrap_or(u64::MAX);
        self.run(Aim::Bound(limits.cutoff.unwrap_or(f64::INFINITY)), &mut meter)
    }

    pub(crate) fn run(&mut self, aim: Aim, meter: &mut Meter) -> Verdict {
        meter.objective_unit = self.scaling.objective_unit;
        self.moves = None;
        if self.vertex.cost_shift > 0.0 {
            self.vertex.restore_costs(&self.given);
        }
        let verdict = if self.given.bounds.iter().any(|bounds| bounds.lower > bounds.upper) {
            refill(&mut self.farkas_multipliers, self.vertex.tableau.rows, 0.0);
            Verdict::Infeasible(Vec::new())
        } else {
            let cutoff = if let Aim::Bound(cutoff) = aim {
                cutoff / self.scaling.objective_unit
            } else {
                f64::INFINITY
            };
            let mut outcome = self.optimise(cutoff, meter);
            if let (Aim::Certificate, Ok(Outcome::Optimal)) = (aim, outcome) {
                outcome = self.polish(meter);
            }
            self.verdict(outcome)
        };
        if !matches!(verdict, Verdict::Optimal) || !self.vertex.is_fresh() {
            self.vertex.restore(&self.given);
            self.vertex.refresh(meter);
        }
        self.vertex.settle_fixed_columns();
        // The verdict stands even if the observer would stop now.
        let objective = (verdict == Verdict::Optimal).then_some(self.vertex.objective);
        let _ = meter.report(self.vertex.tableau.take_work(), objective);
        verdict
    }

    fn verdict(&mut self, outcome: Result<Outcome, Halt>) -> Verdict {
        match outcome {
            Ok(Outcome::Optimal) => Verdict::Optimal,
            Ok(Outcome::CutOff) => Verdict::CutOff,
            Ok(Outcome::Unbounded { column, direction }) => {
                Verdict::Unbounded { entering: self.item(column), direction }
            }
            Ok(Outcome::Infeasible { position, side, .. }) => {
                let tableau = &self.vertex.tableau;
                let sign = if side == Side::Upper { 1.0 } else { -1.0 };
                let unit = sign * self.scaling.units[tableau.basic_at(position)];
                refill(&mut self.farkas_multipliers, tableau.rows, 0.0);
                for entry in tableau.inverse_row.iter() {
                    let row_unit = self.scaling.units[tableau.variables() + entry.index()];
                    self.farkas_multipliers[entry.index()] = entry.value * unit / row_unit;
                }
                Verdict::Infeasible(vec![Violation {
                    item: self.item(tableau.basic_at(position)),
                    side,
                }])
            }
            Ok(Outcome::Paused) | Err(Halt::Stopped) => Verdict::Stopped,
            Err(Halt::Stuck) => Verdict::Unknown,
        }
    }

    /// The value of a variable, or the activity of a row, after the last solve.
    #[inline]
    pub fn value(&self, item: Item) -> f64 {
        let column = self.column(item);
        self.vertex.values[column] * self.scaling.units[column]
    }

    /// The reduced cost `c − y·a` of a variable after the last solve.
    #[inline]
    pub fn reduced_cost(&self, variable: usize) -> f64 {
        self.vertex.reduced_costs[variable] * self.scaling.cost_unit(variable)
    }

    /// The dual `y` of a row after the last solve: positive at a lower side, negative at an upper.
    /// If the row's activity has a cost, its reduced cost is that cost plus `y`.
    #[inline]
    pub fn dual(&self, row: usize) -> f64 {
        let column = self.column(Item::Row(row));
        (self.vertex.reduced_costs[column] - self.given.costs[column])
            * self.scaling.cost_unit(column)
    }

    /// The objective at the basic solution of the last solve.
    pub fn objective(&self) -> f64 {
        self.vertex.objective * self.scaling.objective_unit
    }

    /// A row's multiplier `y` after [`Verdict::Infeasible`], signed like a dual: the least value of
    /// `y·r` within the rows' sides exceeds the greatest of `y·A x` within the variables' bounds.
    pub fn farkas_multiplier(&self, row: usize) -> f64 {
        self.farkas_multipliers.get(row).copied().unwrap_or(0.0)
    }
}
