//! From a point inside the optimal face to an optimal basis (Megiddo, 1991; Bixby and Saltzman,
//! 1994).
//!
//! The first basis holds as many as it can of the columns that lie between their bounds. The dual
//! push then takes each basic reduced cost to zero, and the primal push takes each nonbasic value
//! to a bound. Both keep the point optimal, and pivot when something is in the way. The simplex
//! removes what rounding and wrong guesses leave.

mod dual_push;
mod first_basis;
mod primal_push;

use super::strategy::Start;
use super::vertex::Vertex;
use super::{Aim, Simplex};
use crate::meter::{Halt, Meter};
use crate::{Observer, Point, Problem, Status, Verdict};

/// A push ignores smaller entries of the tableau, since a pivot on one would spoil the basis.
const PUSH_PIVOT: f64 = 1e-6;

/// A push may overshoot a bound by this much to reach a larger pivot.
const OVERSHOOT: f64 = 1e-9;

/// Updated factors whose row and column disagree on a pivot by this share of it are replaced.
const DISAGREEMENT: f64 = 1e-7;

/// A basis, and a complementary point that it does not yet determine.
struct Crossover<'a> {
    vertex: &'a mut Vertex,
    values: Vec<f64>,
    reduced_costs: Vec<f64>,
}

impl Simplex {
    /// The problem as it stands, apart from any costs of rows.
    pub fn problem(&self) -> Problem {
        let (tableau, units) = (&self.vertex.tableau, &self.scaling.units);
        let variables = tableau.variables();
        let mut problem =
            Problem::with_capacity(variables, tableau.rows, tableau.matrix.entries().len());
        for (column, bounds) in self.given.bounds.iter().enumerate() {
            let bounds = bounds.times(units[column]);
            if column >= variables {
                problem.add_row(bounds.lower, bounds.upper);
                continue;
            }
            for entry in tableau.matrix.line(column) {
                let unit = units[variables + entry.index()] / units[column];
                problem.columns.push(entry.index(), entry.value * unit);
            }
            let cost = self.given.costs[column] * self.scaling.cost_unit(column);
            problem.add_variable(cost, bounds.lower, bounds.upper, &[]);
        }
        problem
    }

    /// Replaces the basis with one found from `point`, and pivots from there to a verdict.
    pub fn cross_over(&mut self, point: &Point, observer: Observer) -> Verdict {
        let meter = &mut Meter::new(observer);
        self.vertex.restore(&self.given);
        let (mut values, mut reduced_costs) = (Vec::new(), Vec::new());
        for (column, bounds) in self.given.bounds.iter().enumerate() {
            let value = point.values[column] / self.scaling.units[column];
            values.push(value.max(bounds.lower).min(bounds.upper));
            reduced_costs.push(point.reduced_costs[column] / self.scaling.cost_unit(column));
        }
        meter.steps_left = self.step_limit();
        // If the observer has stopped the pushes, it stops the simplex too.
        let _ = Crossover { vertex: &mut self.vertex, values, reduced_costs }.run(meter);
        // The weights that the simplex had belong to another basis.
        self.dual.pricing.weights.fill(1.0);
        self.start = Start::Warm;
        self.run(Aim::Bound(f64::INFINITY), meter)
    }
}

impl Crossover<'_> {
    fn run(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        self.choose_first_basis(meter);
        self.condition_basis(meter)?;
        self.push_duals(meter)?;
        self.push_values(meter)?;
        Ok(())
    }

    /// Where a column's value lies: at a bound, or else as if it were basic.
    #[inline]
    fn place(&self, column: usize) -> Status {
        let (bounds, value) = (self.vertex.terms.bounds[column], self.values[column]);
        if value <= bounds.lower {
            Status::AtLower
        } else if value >= bounds.upper {
            Status::AtUpper
        } else {
            Status::Basic
        }
    }

    fn refactorise(&mut self, meter: &mut Meter) {
        self.vertex.factorise(meter);
        self.vertex.select_priced_columns();
    }

    /// Begins an attempt at a push.
    fn begin_push(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        if self.vertex.stale.factors {
            self.refactorise(meter);
        }
        meter.begin_step(self.vertex.tableau.take_work(), None)
    }

    /// Whether a pivot can be trusted. If not, and fresh factors might help, they are asked for.
    fn is_sound(&mut self, in_row: f64, in_column: f64) -> bool {
        let disagreement = ((in_row - in_column) / in_column).abs();
        let is_updated = self.vertex.tableau.factors.update_count() > 0;
        let is_sound = disagreement <= if is_updated { DISAGREEMENT } else { DISAGREEMENT.sqrt() };
        self.vertex.stale.factors |= is_updated && !is_sound;
        is_sound
    }
}
