//! Which rows and columns are left, and which of them deserve another look.

use std::collections::VecDeque;

use super::grid::{Axis, Grid};
use super::summary::Summary;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Idle,
    Queued,
    Retired,
}

/// The arrays are indexed by [`Axis`].
pub(super) struct Agenda {
    states: [Vec<State>; 2],
    queues: [VecDeque<u32>; 2],
    retired: [usize; 2],
    /// Each is true of its row, though a queued row may have a stronger one.
    pub summaries: Vec<Summary>,
}

impl Agenda {
    pub fn new(rows: usize, columns: usize) -> Self {
        Self {
            states: [rows, columns].map(|lines| vec![State::Queued; lines]),
            queues: [rows, columns].map(|lines| (0..lines as u32).collect()),
            retired: [0; 2],
            summaries: vec![Summary::UNKNOWN; rows],
        }
    }

    #[inline]
    pub fn is_left(&self, axis: Axis, line: usize) -> bool {
        self.states[axis as usize][line] != State::Retired
    }

    pub fn retired(&self, axis: Axis) -> usize {
        self.retired[axis as usize]
    }

    pub fn retire(&mut self, axis: Axis, line: usize) {
        self.states[axis as usize][line] = State::Retired;
        self.retired[axis as usize] += 1;
    }

    #[inline]
    pub fn queue(&mut self, axis: Axis, line: usize) {
        let state = &mut self.states[axis as usize][line];
        if *state == State::Idle {
            *state = State::Queued;
            self.queues[axis as usize].push_back(line as u32);
        }
    }

    #[inline]
    pub fn next(&mut self, axis: Axis) -> Option<usize> {
        loop {
            let line = self.queues[axis as usize].pop_front()? as usize;
            if self.is_left(axis, line) {
                self.states[axis as usize][line] = State::Idle;
                return Some(line);
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.queues.iter().all(VecDeque::is_empty)
    }

    /// Notes that a row's summary may have become false.
    pub fn invalidate(&mut self, row: usize) {
        self.summaries[row] = Summary::UNKNOWN;
        self.queue(Axis::Row, row);
    }

    /// Notes that a column of this row has been fixed.
    pub fn note_fixed(&mut self, row: usize, column: usize) {
        if self.summaries[row].relies_on(column) {
            self.invalidate(row);
        }
        self.queue(Axis::Row, row);
    }

    /// Notes a change in a column's cost or entries. If it is now a singleton, it may bound a dual.
    pub fn note_changed(&mut self, grid: &Grid, column: usize) {
        self.queue(Axis::Column, column);
        if grid.len(Axis::Column, column) == 1 {
            grid.line(Axis::Column, column).for_each(|entry| self.queue(Axis::Row, entry.index()));
        }
    }
}
