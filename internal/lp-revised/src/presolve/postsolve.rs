//! Undoes the reductions, last first, turning a basic solution into one of the original problem.
//!
//! Each restored row makes one more column basic. The values and duals only guide these choices.

use lp_vec::CollectVec;

use crate::Status;
use crate::problem::Bounds;
use crate::sparse::{Entry, Matrix, dot};

/// Which bounds a doubleton's remaining column took over from the one that was substituted.
#[derive(Clone, Copy)]
pub(super) struct Inheritance {
    pub lower: bool,
    pub upper: bool,
}

/// A change to the [`System`](super::system::System), named like the method that makes it. Entries
/// are numbers of lines in [`History::lines`].
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Without a status, the column's bounds were equal.
    Fix {
        column: usize,
        status: Option<Status>,
        value: f64,
        cost: f64,
        entries: usize,
    },
    Force {
        row: usize,
        sign: f64,
        entries: usize,
    },
    DropEmpty {
        row: usize,
    },
    /// The pivot is first in the row's entries, and missing from the column's.
    Substitute {
        row: usize,
        right_side: f64,
        cost: f64,
        row_entries: usize,
        column_entries: usize,
        inheritance: Option<Inheritance>,
    },
    Merge {
        kept: usize,
        gone: usize,
        ratio: f64,
        origin: f64,
        bounds: usize,
    },
    AddRow {
        target: usize,
        source: usize,
        multiple: f64,
    },
}

pub(super) struct History {
    pub steps: Vec<Step>,
    pub lines: Matrix,
    pub merged_bounds: Vec<[Bounds; 2]>,
    /// For each row, a removed singleton column without cost, which can be basic if nothing else
    /// is.
    pub stand_ins: Vec<u32>,
}

/// A basic solution, indexed as in the original problem.
pub(super) struct Solution {
    pub status: Vec<Status>,
    pub values: Vec<f64>,
    pub reduced_costs: Vec<f64>,
    pub duals: Vec<f64>,
}

fn at_lower_if(condition: bool) -> Status {
    if condition { Status::AtLower } else { Status::AtUpper }
}

impl History {
    pub fn new(rows: usize, columns: usize) -> Self {
        let stand_ins = (columns - rows..columns).map(|column| column as u32).collect_vec();
        Self {
            steps: Vec::with_capacity(2 * rows),
            lines: Matrix::with_capacity(2 * rows, 8 * rows),
            merged_bounds: Vec::new(),
            stand_ins,
        }
    }

    pub fn undo(&self, solution: &mut Solution) {
        for &step in self.steps.iter().rev() {
            match step {
                Step::Fix { column, status, value, cost, entries } => {
                    solution.values[column] = value;
                    if solution.status[column] != Status::Basic {
                        let reduced_cost = cost - dot(self.lines.line(entries), &solution.duals);
                        solution.reduced_costs[column] = reduced_cost;
                        solution.status[column] =
                            status.unwrap_or(at_lower_if(reduced_cost >= 0.0));
                    }
                }
                Step::Force { row, sign, entries } => {
                    solution.undo_force(row, sign, self.lines.line(entries))
                }
                Step::DropEmpty { row } => {
                    solution.status[self.stand_ins[row] as usize] = Status::Basic
                }
                Step::Substitute {
                    row,
                    right_side,
                    cost,
                    row_entries,
                    column_entries,
                    inheritance,
                } => {
                    let entries = self.lines.line(row_entries);
                    let pivot = entries[0];
                    solution.status[pivot.index()] = Status::Basic;
                    solution.values[pivot.index()] =
                        (right_side - dot(&entries[1..], &solution.values)) / pivot.value;
                    solution.duals[row] = (cost
                        - dot(self.lines.line(column_entries), &solution.duals))
                        / pivot.value;
                    if let Some(inheritance) = inheritance {
                        solution.return_bound(row, entries, inheritance);
                    }
                }
                Step::Merge { kept, gone, ratio, origin, bounds } => {
                    solution.values[kept] += origin;
                    solution.undo_merge([kept, gone], ratio, self.merged_bounds[bounds]);
                }
                Step::AddRow { target, source, multiple } => {
                    solution.duals[source] += multiple * solution.duals[target]
                }
            }
        }
    }
}

impl Solution {
    /// Moves a row's dual until the reduced cost of `entering` is zero, and makes that basic.
    fn pivot(&mut self, row: usize, entries: &[Entry], entering: Entry) {
        let step = self.reduced_costs[entering.index()] / entering.value;
        self.duals[row] += step;
        crate::sparse::add_multiple(&mut self.reduced_costs, -step, entries);
        self.status[entering.index()] = Status::Basic;
    }

    /// A dual ratio test finds the one column that can be basic with all the others dual feasible.
    fn undo_force(&mut self, row: usize, sign: f64, entries: &[Entry]) {
        let (mut entering, mut least) = (entries[0], f64::INFINITY);
        for &entry in entries {
            self.status[entry.index()] = at_lower_if(sign * entry.value > 0.0);
            let ratio = self.reduced_costs[entry.index()] / (sign * entry.value);
            if ratio < least || (ratio == least && entry.value.abs() > entering.value.abs()) {
                (entering, least) = (entry, ratio);
            }
        }
        self.pivot(row, entries, entering);
    }

    /// If a doubleton's heir rests at an inherited bound, it is the other column that rests.
    fn return_bound(&mut self, row: usize, entries: &[Entry], inheritance: Inheritance) {
        let (pivot, heir) = (entries[0], entries[1]);
        let status = self.status[heir.index()];
        if (status == Status::AtLower && inheritance.lower)
            || (status == Status::AtUpper && inheritance.upper)
        {
            self.pivot(row, entries, heir);
            self.status[pivot.index()] =
                at_lower_if((status == Status::AtUpper) == (pivot.value * heir.value > 0.0));
        }
    }

    /// Shares the value of `columns[0] + ratio · columns[1]` between the two.
    fn undo_merge(&mut self, columns: [usize; 2], ratio: f64, bounds: [Bounds; 2]) {
        let (status, total) = (self.status[columns[0]], self.values[columns[0]]);
        let factors = [1.0, ratio];
        self.reduced_costs[columns[1]] = ratio * self.reduced_costs[columns[0]];
        if status != Status::Basic {
            for part in 0..2 {
                let preferred = if factors[part] > 0.0 { status } else { status.mirrored() };
                (self.status[columns[part]], self.values[columns[part]]) =
                    bounds[part].resting_place(preferred);
            }
            return;
        }
        // Of the feasible choices, the one that rests nearest to zero loses the fewest digits.
        let mut best = (f64::INFINITY, 0.0);
        for (resting, basic) in [(1, 0), (0, 1)] {
            for preferred in [Status::AtLower, Status::AtUpper] {
                let (status, value) = bounds[resting].resting_place(preferred);
                let rest = (total - factors[resting] * value) / factors[basic];
                let choice = (bounds[basic].violation(rest).max(0.0), value.abs());
                if choice < best {
                    best = choice;
                    (self.status[columns[resting]], self.values[columns[resting]]) =
                        (status, value);
                    (self.status[columns[basic]], self.values[columns[basic]]) =
                        (Status::Basic, rest);
                }
            }
        }
    }
}
