//! What is left after presolve, as an ordinary problem, and the way back from its solution.

use super::cancel;
use super::grid::Axis;
use super::postsolve::{History, Solution};
use super::system::System;
use crate::problem::Bounds;
use crate::sparse::Entry;
use crate::{Item, Problem, Simplex, Status};

/// A row of the reduced problem.
struct Row {
    original: usize,
    right_side: f64,
    /// The singleton column whose bounds became the row's sides, with its coefficient.
    slack: Option<Entry>,
    /// The dual that moved the slack's cost on to the other columns.
    dual: f64,
}

pub(crate) struct Reduced {
    pub problem: Problem,
    /// The original objective less the reduced one.
    pub objective_offset: f64,
    rows: Vec<Row>,
    /// The original column of each variable.
    columns: Vec<usize>,
    width: usize,
    pub(super) history: History,
}

impl Reduced {
    /// `needed_bounds` are the columns' bounds before boxing.
    pub(super) fn new(mut system: System, needed_bounds: &[Bounds]) -> Self {
        let width = system.costs.len() - system.agenda.retired(Axis::Column);
        let entries =
            (0..system.right_sides.len()).map(|row| system.grid.len(Axis::Row, row)).sum();
        let (mut problem, mut rows, mut columns) = (
            Problem::with_capacity(width, system.right_sides.len(), entries),
            Vec::new(),
            Vec::with_capacity(width),
        );
        let mut new_rows = vec![0; system.right_sides.len()];
        for (original, new_row) in new_rows.iter_mut().enumerate() {
            if !system.agenda.is_left(Axis::Row, original) {
                continue;
            }
            let mut row = Row {
                original,
                right_side: system.right_sides[original],
                slack: best_slack(&system, original),
                dual: 0.0,
            };
            let [mut term, mut needed] = [Bounds::new(0.0, 0.0); 2];
            if let Some(slack) = row.slack {
                system.agenda.retire(Axis::Column, slack.index());
                term = system.bounds[slack.index()].times(slack.value);
                needed = needed_bounds[slack.index()].times(slack.value);
                row.dual = system.costs[slack.index()] / slack.value;
                system.objective_offset += row.dual * row.right_side;
            }
            problem
                .add_row(cancel(row.right_side, -term.upper), cancel(row.right_side, -term.lower));
            problem.needed_sides.push([needed.upper.is_finite(), needed.lower.is_finite()]);
            *new_row = rows.len();
            rows.push(row);
        }
        for (column, (&cost, &bounds)) in system.costs.iter().zip(&system.bounds).enumerate() {
            if !system.agenda.is_left(Axis::Column, column) {
                continue;
            }
            let mut cost = cost;
            for entry in system.grid.line(Axis::Column, column) {
                let row = new_rows[entry.index()];
                problem.columns.push(row, entry.value);
                cost = cancel(cost, -rows[row].dual * entry.value);
            }
            problem.add_variable(cost, bounds.lower, bounds.upper, &[]);
            let needed = needed_bounds[column];
            problem.needed_sides.push([needed.lower.is_finite(), needed.upper.is_finite()]);
            columns.push(column);
        }
        let System { objective_offset, history, costs, .. } = system;
        Self { problem, objective_offset, rows, columns, width: costs.len(), history }
    }

    /// The status of each original column, given a simplex that has worked on the reduced problem.
    pub fn postsolve(&self, simplex: &Simplex) -> Vec<Status> {
        let mut solution = Solution {
            status: vec![Status::AtLower; self.width],
            values: vec![0.0; self.width],
            reduced_costs: vec![0.0; self.width],
            duals: vec![0.0; self.history.stand_ins.len()],
        };
        for (variable, &column) in self.columns.iter().enumerate() {
            solution.status[column] = simplex.status(Item::Variable(variable));
            solution.values[column] = simplex.value(Item::Variable(variable));
            solution.reduced_costs[column] = simplex.reduced_cost(variable);
        }
        for (index, row) in self.rows.iter().enumerate() {
            let (status, dual) = (simplex.status(Item::Row(index)), simplex.dual(index));
            solution.duals[row.original] = dual + row.dual;
            if let Some(slack) = row.slack {
                solution.status[slack.index()] =
                    if slack.value > 0.0 { status.mirrored() } else { status };
                solution.values[slack.index()] =
                    (row.right_side - simplex.value(Item::Row(index))) / slack.value;
                solution.reduced_costs[slack.index()] = -slack.value * dual;
            } else if status == Status::Basic {
                solution.status[self.history.stand_ins[row.original] as usize] = Status::Basic;
            }
        }
        self.history.undo(&mut solution);
        solution.status
    }
}

/// The row's singleton column that is likeliest to be basic: the cheapest, and then the widest.
fn best_slack(system: &System, row: usize) -> Option<Entry> {
    let merit = |entry: &Entry| {
        (
            -(system.costs[entry.index()] / entry.value).abs(),
            system.bounds[entry.index()].width() * entry.value.abs(),
        )
    };
    let singletons = system
        .grid
        .line(Axis::Row, row)
        .filter(|entry| system.grid.len(Axis::Column, entry.index()) == 1);
    singletons.reduce(|best, entry| if merit(&entry) > merit(&best) { entry } else { best })
}
