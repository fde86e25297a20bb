//! The primal phase 1, which minimises the total violation of the bounds (Maros, 1986).
//!
//! A basic column outside its bounds is *relaxed*: its working bounds are the half-line that it is
//! on, and its cost of ±1 draws it to the end of that. There it gets its own bounds back.

use std::ops::Range;

use lp_vec::SortByNumber;

use super::{Primal, slack};
use crate::Status;
use crate::lu::Purpose;
use crate::meter::{Halt, Meter};
use crate::problem::Bounds;
use crate::simplex::Tolerances;
use crate::simplex::vertex::{Terms, Vertex};
use crate::sparse::{Entry, min};

#[derive(Clone, Debug, Default)]
pub(super) struct Relaxed {
    /// How many columns are relaxed. None is outside phase 1.
    pub count: usize,
    /// The relaxed columns' own bounds, by column.
    own_bounds: Vec<Bounds>,
    /// The positions whose columns the step in hand carries into their bounds.
    passed: Vec<Entry>,
}

impl Relaxed {
    /// Whether a basic column is relaxed.
    pub fn contains(&self, vertex: &Vertex, column: usize) -> bool {
        self.count > 0 && vertex.terms.costs[column] != 0.0
    }

    /// Exchanges a relaxed column's working bounds with its own.
    pub fn swap_bounds(&mut self, vertex: &mut Vertex, column: usize) {
        std::mem::swap(&mut vertex.terms.bounds[column], &mut self.own_bounds[column]);
    }

    /// Lets the entering column carry relaxed ones into their bounds while the total violation falls.
    pub fn pass_breakpoints(&mut self, vertex: &mut Vertex, entering: usize, sign: f64) {
        self.passed.clear();
        if self.count == 0 {
            return;
        }
        let mut limit = vertex.terms.bounds[entering].width();
        let mut breakpoints = Vec::new();
        for &entry in vertex.tableau.column.iter() {
            let column = vertex.tableau.basic_at(entry.index());
            let mut step = slack(vertex, entry, sign) / entry.value.abs();
            if self.contains(vertex, column) && step.is_finite() {
                breakpoints.push((step, entry));
                step += self.own_bounds[column].width() / entry.value.abs();
            }
            limit = min(step, limit);
        }
        breakpoints.retain(|&(step, _)| step <= limit);
        breakpoints.sort_by_number(|&(step, _)| step);
        let mut slope = vertex.reduced_costs[entering].abs();
        for (step, entry) in breakpoints {
            // What is left of a slope that nearly cancels may be rounding error.
            slope -= 1.001 * entry.value.abs();
            if slope <= 0.0 || step == limit {
                break;
            }
            let column = vertex.tableau.basic_at(entry.index());
            self.swap_bounds(vertex, column);
            self.passed.push(Entry::new(entry.index(), vertex.terms.costs[column]));
        }
    }

    /// Undoes [`Relaxed::pass_breakpoints`], for a step that is not made.
    pub fn turn_back(&mut self, vertex: &mut Vertex) {
        while let Some(entry) = self.passed.pop() {
            self.swap_bounds(vertex, vertex.tableau.basic_at(entry.index()));
        }
    }
}

impl Primal {
    /// From a fresh vertex, minimises the total violation of these `columns`, and says whether it
    /// is gone. Other violations only do not grow. The caller restores the terms.
    pub fn phase_1(
        &mut self,
        vertex: &mut Vertex,
        given: &Terms,
        columns: Range<usize>,
        tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        self.relaxed.own_bounds.clone_from(&given.bounds);
        for column in 0..vertex.width() {
            let (bounds, value) = (given.bounds[column], vertex.values[column]);
            vertex.set_cost(column, 0.0);
            if bounds.violation(value) > tolerances.primal && columns.contains(&column) {
                let (cost, outside) = if value < bounds.lower {
                    (-1.0, Bounds::new(f64::NEG_INFINITY, bounds.lower))
                } else {
                    (1.0, Bounds::new(bounds.upper, f64::INFINITY))
                };
                vertex.set_cost(column, cost);
                vertex.set_bounds(column, outside);
                self.relaxed.count += 1;
            }
        }
        let end = self.optimise(vertex, tolerances, meter);
        self.relaxed.count = 0;
        // A column may have reached its bounds and yet be relaxed.
        let mut is_feasible = true;
        for column in columns {
            is_feasible &= vertex.terms.costs[column] == 0.0
                || given.bounds[column].violation(vertex.values[column]) <= tolerances.primal;
        }
        end.map(|_| is_feasible)
    }

    /// Gives a relaxed column that has just left the basis its own bounds, and no cost.
    pub(super) fn release_leaving(
        &mut self,
        vertex: &mut Vertex,
        leaving: usize,
        at: Status,
    ) -> Status {
        if !self.relaxed.contains(vertex, leaving) {
            return at;
        }
        vertex.reduced_costs[leaving] -= std::mem::take(&mut vertex.terms.costs[leaving]);
        self.relaxed.swap_bounds(vertex, leaving);
        self.relaxed.count -= 1;
        at.mirrored()
    }

    /// Takes the cost off the columns that the step carried into their bounds, before the exchange.
    pub(super) fn release_passed(&mut self, vertex: &mut Vertex) {
        let passed = &mut self.relaxed.passed;
        if passed.is_empty() {
            return;
        }
        let (tableau, scratch) = (&mut vertex.tableau, &mut vertex.scratch);
        for entry in passed.iter() {
            vertex.terms.costs[tableau.basic_at(entry.index())] = 0.0;
        }
        tableau.factors.solve_transposed(passed, Purpose::Other, &mut scratch.solution);
        let work = tableau.priced.combine(&scratch.solution, &mut self.edge);
        tableau.add_work(work);
        for entry in self.edge.iter() {
            vertex.reduced_costs[entry.index()] += entry.value;
            self.pricing.set(
                entry.index(),
                vertex.dual_violation(entry.index()),
                self.tolerances.dual,
            );
        }
        self.relaxed.count -= passed.len();
        passed.clear();
    }
}
