//! The problem being reduced, as `min c·z` subject to `A z = b` and bounds on `z`, with the changes
//! that can be made to it. Each change is recorded for postsolve.

use lp_vec::CollectVec;

use super::agenda::Agenda;
use super::cancel;
use super::grid::{Axis, Grid};
use super::postsolve::{History, Inheritance, Step};
use super::summary::Summary;
use crate::Status;
use crate::problem::Bounds;
use crate::scaling::Scaled;
use crate::sparse::Entry;

pub(super) struct System {
    pub grid: Grid,
    pub right_sides: Vec<f64>,
    pub costs: Vec<f64>,
    pub bounds: Vec<Bounds>,
    pub objective_offset: f64,
    pub agenda: Agenda,
    pub history: History,
    /// The entries touched since this was last taken.
    pub work: usize,
}

impl System {
    pub fn new(scaled: &Scaled, objective_unit: f64) -> Self {
        Self {
            grid: Grid::new(&scaled.matrix, scaled.rows),
            right_sides: vec![0.0; scaled.rows],
            costs: scaled.costs.iter().map(|cost| cost * objective_unit).collect_vec(),
            bounds: scaled.bounds.clone(),
            objective_offset: 0.0,
            agenda: Agenda::new(scaled.rows, scaled.costs.len()),
            history: History::new(scaled.rows, scaled.costs.len()),
            work: scaled.matrix.entries().len(),
        }
    }

    pub fn summarise(&self, row: usize) -> Summary {
        Summary::of(&self.grid, row, self.right_sides[row], &self.bounds, &self.costs)
    }

    /// Copies a line into the history, and returns its number there.
    fn save(&mut self, axis: Axis, line: usize) -> usize {
        let lines = &mut self.history.lines;
        for entry in self.grid.line(axis, line) {
            lines.push(entry.index(), entry.value);
        }
        lines.end_line();
        self.work += 2 + 2 * self.grid.len(axis, line);
        lines.lines() - 1
    }

    /// Removes a line from the problem, and returns its number in the history.
    fn remove(&mut self, axis: Axis, line: usize) -> usize {
        let saved = self.save(axis, line);
        self.grid.clear(axis, line);
        self.agenda.retire(axis, line);
        saved
    }

    /// Removes a column, which rests with `status`.
    pub fn fix(&mut self, column: usize, status: Status) {
        let (bounds, cost) = (self.bounds[column], self.costs[column]);
        let value = match status {
            Status::AtLower => bounds.lower,
            Status::AtUpper => bounds.upper,
            Status::Basic | Status::AtZero => 0.0,
        };
        let saved = self.remove(Axis::Column, column);
        let entries = self.history.lines.line(saved);
        for entry in entries {
            self.right_sides[entry.index()] =
                cancel(self.right_sides[entry.index()], -entry.value * value);
            self.agenda.note_fixed(entry.index(), column);
        }
        if let ([only], 0.0) = (entries, cost) {
            self.history.stand_ins[only.index()] = column as u32;
        }
        self.objective_offset += cost * value;
        let status = (!bounds.is_fixed()).then_some(status);
        self.history.steps.push(Step::Fix { column, status, value, cost, entries: saved });
    }

    /// Removes a row that holds only with every term of `sign · a·z` at its least, and its columns.
    pub fn force(&mut self, row: usize, sign: f64) {
        let saved = self.save(Axis::Row, row);
        self.history.steps.push(Step::Force { row, sign, entries: saved });
        self.agenda.retire(Axis::Row, row);
        while let Some(entry) = self.grid.line(Axis::Row, row).next() {
            self.fix(
                entry.index(),
                if sign * entry.value > 0.0 { Status::AtLower } else { Status::AtUpper },
            );
        }
    }

    /// Removes a row without entries.
    pub fn drop_empty(&mut self, row: usize) {
        self.agenda.retire(Axis::Row, row);
        self.history.steps.push(Step::DropEmpty { row });
    }

    /// Solves a row for the column of its entry `pivot`, and removes both. That column's bounds
    /// must be implied, or have been passed on as the `inheritance` says.
    pub fn substitute(&mut self, row: usize, pivot: Entry, inheritance: Option<Inheritance>) {
        let (column, right_side) = (pivot.index(), self.right_sides[row]);
        let row_entries = self.remove(Axis::Row, row);
        let column_entries = self.remove(Axis::Column, column);
        let cost = self.costs[column];
        let lines = &mut self.history.lines;
        // The pivot goes first, so that the rest of its row is a slice.
        let saved_row = lines.line_mut(row_entries);
        saved_row.swap(0, saved_row.iter().position(|entry| entry.index() == column).unwrap_or(0));
        let (others, targets) = (&lines.line(row_entries)[1..], lines.line(column_entries));

        if !targets.is_empty() {
            self.work += self.grid.add_product(-1.0 / pivot.value, targets, others);
        }
        for target in targets {
            let side = &mut self.right_sides[target.index()];
            *side = cancel(*side, -target.value / pivot.value * right_side);
            self.agenda.invalidate(target.index());
        }
        for other in others {
            self.costs[other.index()] =
                cancel(self.costs[other.index()], -cost / pivot.value * other.value);
            self.agenda.note_changed(&self.grid, other.index());
        }
        self.objective_offset += cost / pivot.value * right_side;
        self.history.steps.push(Step::Substitute {
            row,
            right_side,
            cost,
            row_entries,
            column_entries,
            inheritance,
        });
    }

    /// Substitutes for `pivot`'s column in a row whose only other entry is `heir`, which takes over
    /// its bounds. Does nothing if the bounds then contradict each other.
    pub fn substitute_doubleton(&mut self, row: usize, pivot: Entry, heir: Entry) {
        let (term, side) = (self.bounds[pivot.index()].times(pivot.value), self.right_sides[row]);
        let passed = Bounds::new(cancel(side, -term.upper), cancel(side, -term.lower))
            .times(1.0 / heir.value);
        let own = self.bounds[heir.index()];
        let inheritance = Inheritance {
            lower: cancel(passed.lower, -own.lower) > 0.0,
            upper: cancel(passed.upper, -own.upper) < 0.0,
        };
        let lower = if inheritance.lower { passed.lower } else { own.lower };
        let upper = if inheritance.upper { passed.upper } else { own.upper };
        let width = cancel(upper, -lower);
        if width >= 0.0 {
            self.set_bounds(
                heir.index(),
                Bounds::new(lower, if width > 0.0 { upper } else { lower }),
            );
            self.substitute(row, pivot, Some(inheritance));
        }
    }

    pub fn set_bounds(&mut self, column: usize, bounds: Bounds) {
        if std::mem::replace(&mut self.bounds[column], bounds) != bounds {
            for entry in self.grid.line(Axis::Column, column) {
                self.agenda.invalidate(entry.index());
            }
            self.work += self.grid.len(Axis::Column, column);
        }
    }

    /// Lets `kept` stand for `kept + ratio · gone`, as their columns and costs are in that ratio.
    pub fn merge(&mut self, kept: usize, gone: usize, ratio: f64) {
        let (own, added) = (self.bounds[kept], self.bounds[gone].times(ratio));
        let sum = Bounds::new(own.lower + added.lower, own.upper + added.upper);
        // A free column rests at zero, so its origin must be a place where both parts can rest.
        let rest = |bounds: Bounds| bounds.resting_place(Status::AtZero).1;
        let origin =
            if sum == Bounds::FREE { rest(own) + ratio * rest(self.bounds[gone]) } else { 0.0 };
        self.objective_offset += self.costs[kept] * origin;
        self.history.steps.push(Step::Merge {
            kept,
            gone,
            ratio,
            origin,
            bounds: self.history.merged_bounds.len(),
        });
        self.history.merged_bounds.push([own, self.bounds[gone]]);
        for entry in self.grid.line(Axis::Column, kept) {
            self.right_sides[entry.index()] =
                cancel(self.right_sides[entry.index()], -entry.value * origin);
            self.agenda.invalidate(entry.index());
        }
        self.bounds[kept] = sum;
        self.grid.clear(Axis::Column, gone);
        self.agenda.retire(Axis::Column, gone);
        self.agenda.note_changed(&self.grid, kept);
    }

    /// Adds `multiple` times the row `source` to the row `target`.
    pub fn add_row(&mut self, target: usize, source: usize, multiple: f64) {
        let saved = self.save(Axis::Row, source);
        let entries = self.history.lines.line(saved);
        for entry in entries {
            // A singleton that gains an entry no longer bounds its row's dual.
            self.agenda.note_changed(&self.grid, entry.index());
        }
        self.work += self.grid.add_product(multiple, &[Entry::new(target, 1.0)], entries);
        self.right_sides[target] =
            cancel(self.right_sides[target], multiple * self.right_sides[source]);
        self.agenda.invalidate(target);
        self.agenda.invalidate(source);
        self.history.steps.push(Step::AddRow { target, source, multiple });
    }
}
