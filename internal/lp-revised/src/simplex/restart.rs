//! Starts a slow dual simplex again, from near the optimal duals.
//!
//! Subtracting `yᵀ(A x − r)` from the objective changes no optimum, and gives the logical basis the
//! duals `y` (Barahona and Anbil, 2000). From a good [`Estimate`] of them, the pivots that are left
//! do little more than build the optimal basis, and a crash does much of that.

use super::dual::Goal;
use super::estimate::Estimate;
use super::outcome::Outcome;
use super::strategy::{Start, prepare_dual};
use super::vertex::{Terms, Vertex};
use super::{Simplex, Tolerances};
use crate::Status;
use crate::meter::{Halt, Meter};
use crate::problem::Bounds;
use crate::sparse::{Matrix, dot, max, min};

const TO_THE_END: Goal = Goal::Optimality { cutoff: f64::INFINITY };

/// The dual simplex is reviewed after the work of this many passes over the matrix.
const REVIEW_PASSES: u64 = 30;

/// The passes before a restart. Many solves end within them, and so never pay for an estimate.
const HEAD_START: f64 = 100.0;

/// The same once the objective has levelled off, when the duals are about as good as an estimate's.
const LEVEL_HEAD_START: f64 = 1000.0;

/// The objective has levelled off if it rises by less than this share between two reviews.
const LEAST_CLIMB: f64 = 0.01;

/// With more pivots than this to a pass, they are too cheap for an estimate to pay.
const PIVOTS_PER_PASS: f64 = 12.0;

/// The most work of an estimate, in passes. A longer one saves few more pivots.
const ESTIMATE_PASSES: u64 = 500;

/// An estimate has settled when its objective's lead over the simplex's varies by this share.
const SETTLED_SHARE: f64 = 0.005;

/// One that varies by more than this share when its work is done would lead the simplex astray.
const USABLE_SHARE: f64 = 0.15;

/// How far the dual simplex has come.
#[derive(Clone, Copy)]
struct Progress {
    work: f64,
    pivots: f64,
    violations: f64,
    objective: f64,
}

impl Progress {
    fn of(vertex: &Vertex, tolerances: Tolerances, meter: &Meter) -> Self {
        Self {
            work: meter.tick().work as f64,
            pivots: meter.iterations() as f64,
            violations: vertex.primal_violations(tolerances.primal) as f64,
            objective: vertex.objective,
        }
    }

    /// Judges the stretch since the review `before`.
    fn is_slow(self, before: Self, first: Self, pass: f64) -> bool {
        let (passes, all_passes) = ((self.work - before.work) / pass, self.work / pass);
        let is_dear = self.pivots - before.pivots < PIVOTS_PER_PASS * passes;
        let outlasts_estimate = self.violations * passes
            > ESTIMATE_PASSES as f64 * (before.violations - self.violations);
        let height = min(self.objective - first.objective, self.objective.abs());
        let is_climbing = self.objective - before.objective > LEAST_CLIMB * height;
        let patience = if is_climbing { HEAD_START } else { LEVEL_HEAD_START };
        is_dear && outlasts_estimate && all_passes > patience
    }
}

/// The problem with an estimate's duals taken off its costs.
pub(super) struct Recentred {
    vertex: Vertex,
    terms: Terms,
    /// For each column, the one of the given problem that it stands for.
    origins: Vec<usize>,
    /// The columns that the estimate has between their bounds.
    is_inside: Vec<bool>,
    /// The given objective less this one.
    objective_offset: f64,
}

impl Simplex {
    /// The dual phase 2 from a cold start, which restarts if it proves slow.
    pub(super) fn dual_with_restart(
        &mut self,
        tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<Outcome, Halt> {
        let outcome = self.dual_until_slow(tolerances, meter)?;
        if !matches!(outcome, Outcome::Paused) {
            return Ok(outcome);
        }
        self.vertex.refresh(meter);
        if let Some(recentred) = self.recentred(meter)?
            && let Outcome::Optimal = self.solve_recentred(recentred, tolerances, meter)?
        {
            return Ok(Outcome::Optimal);
        }
        self.dual.optimise(&mut self.vertex, TO_THE_END, tolerances, meter)
    }

    /// The work of one pass over the matrix, which is the unit of the limits here.
    fn pass(&self) -> u64 {
        (self.vertex.tableau.matrix.entries().len() + self.vertex.tableau.variables()) as u64
    }

    /// Pauses once an estimate promises to cost less than the pivots that it would save.
    fn dual_until_slow(
        &mut self,
        tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<Outcome, Halt> {
        let (pass, tableau) = (self.pass(), &self.vertex.tableau);
        // In a dense problem a pivot costs about one pass, and a crash finds no triangle.
        if 4 * pass > tableau.rows as u64 * tableau.variables() as u64 {
            return self.dual.optimise(&mut self.vertex, TO_THE_END, tolerances, meter);
        }
        let until =
            |meter: &Meter| Goal::Progress { work: meter.tick().work + REVIEW_PASSES * pass };
        let mut outcome = self.dual.optimise(&mut self.vertex, until(meter), tolerances, meter)?;
        let first = Progress::of(&self.vertex, tolerances, meter);
        let mut before = first;
        while matches!(outcome, Outcome::Paused) {
            outcome = self.dual.carry_on(&mut self.vertex, until(meter), meter)?;
            let now = Progress::of(&self.vertex, tolerances, meter);
            if now.is_slow(before, first, pass as f64) {
                break;
            }
            before = now;
        }
        Ok(outcome)
    }

    /// Moves to the basis that the dual simplex reaches on the recentred problem.
    pub(super) fn solve_recentred(
        &mut self,
        recentred: Recentred,
        tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<Outcome, Halt> {
        let Recentred { mut vertex, terms, origins, is_inside, objective_offset } = recentred;
        vertex.crash(is_inside, &mut self.dual.pricing.weights);
        vertex.refresh(meter);
        let offset = meter.objective_offset;
        meter.objective_offset += meter.objective_unit * objective_offset;
        let outcome =
            prepare_dual(&mut self.dual, &mut vertex, &terms, Start::Presolved, tolerances, meter)
                .and_then(|()| self.dual.optimise(&mut vertex, TO_THE_END, tolerances, meter));
        meter.objective_offset = offset;

        let own = &mut self.vertex;
        own.restore(&self.given);
        // Backwards, so that a row rests where its slack does.
        for column in (0..origins.len()).rev() {
            own.rest(origins[column], vertex.status[column]);
        }
        for (basic, &column) in own.tableau.basic.iter_mut().zip(&vertex.tableau.basic) {
            *basic = origins[column as usize] as u32;
            own.status[*basic as usize] = Status::Basic;
        }
        own.stale.factors = true;
        outcome
    }

    /// Improves an estimate until its objective settles, and gives nothing if it does not.
    fn recentred(&self, meter: &mut Meter) -> Result<Option<Recentred>, Halt> {
        let limit = meter.tick().work + ESTIMATE_PASSES * self.pass();
        let mut estimate = Estimate::new(&self.vertex, &self.given);
        // The dual simplex has shown that the optimum is no lower.
        let bound = self.vertex.objective;
        let mut leads = [0.0; 4];
        loop {
            leads = [leads[1], leads[2], leads[3], estimate.improve(meter)? - bound];
            let (mut least, mut greatest) = (leads[0], leads[0]);
            for lead in leads {
                (least, greatest) = (min(least, lead), max(greatest, lead));
            }
            let is_last = meter.tick().work >= limit;
            if greatest - least < least * if is_last { USABLE_SHARE } else { SETTLED_SHARE } {
                return Ok(Some(Recentred::new(&self.vertex, &self.given, &estimate)));
            } else if is_last {
                return Ok(None);
            }
        }
    }
}

impl Recentred {
    /// A basic logical column has no reduced cost. So an inequality with a dual becomes an equation,
    /// and a nonbasic slack takes over its sides.
    pub fn new(vertex: &Vertex, given: &Terms, estimate: &Estimate) -> Self {
        let (old, rows, variables) =
            (&vertex.tableau.matrix, vertex.tableau.rows, vertex.tableau.variables());
        let mut duals = Vec::with_capacity(rows);
        for row in &estimate.rows {
            duals.push(row.value);
        }
        let mut matrix = Matrix::with_capacity(old.lines() + rows, old.entries().len() + rows);
        let mut terms = Terms { costs: Vec::new(), bounds: Vec::new() };
        let (mut origins, mut is_inside, mut objective_offset) = (Vec::new(), Vec::new(), 0.0);
        let mut add = |origin: usize, cost, bounds: Bounds| {
            matrix.push_line(old.line(origin).iter().copied());
            terms.costs.push(cost);
            terms.bounds.push(bounds);
            origins.push(origin);
            let value = estimate.variables.get(origin).map(|variable| variable.value);
            is_inside.push(value.is_some_and(|value| bounds.violation(value) < 0.0));
        };
        let has_slack = |row: usize| duals[row] != 0.0 && !given.bounds[variables + row].is_fixed();
        for column in 0..old.lines() {
            if column < variables || has_slack(column - variables) {
                add(
                    column,
                    given.costs[column] - dot(old.line(column), &duals),
                    given.bounds[column],
                );
            }
        }
        for (row, &sides) in given.bounds[variables..].iter().enumerate() {
            if sides.is_fixed() {
                objective_offset += duals[row] * sides.lower;
            }
            add(variables + row, 0.0, if has_slack(row) { Bounds::new(0.0, 0.0) } else { sides });
        }
        let vertex = Vertex::new(matrix, rows, terms.clone());
        Self { vertex, terms, origins, is_inside, objective_offset }
    }
}
