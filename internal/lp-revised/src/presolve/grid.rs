//! A sparse matrix that can be read by row and by column while entries come and go.

use super::cancel;
use crate::sparse::{Entry, Matrix};

const END: u32 = u32::MAX;

/// The two kinds of line in a matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Axis {
    Row,
    Column,
}

impl Axis {
    #[inline]
    pub fn across(self) -> Self {
        if self == Self::Row { Self::Column } else { Self::Row }
    }
}

/// An entry, in two doubly linked lists. The arrays are indexed by [`Axis`].
#[derive(Clone, Copy)]
struct Node {
    value: f64,
    lines: [u32; 2],
    next: [u32; 2],
    previous: [u32; 2],
}

#[derive(Clone, Copy)]
struct Head {
    first: u32,
    len: u32,
}

pub(super) struct Grid {
    nodes: Vec<Node>,
    heads: [Vec<Head>; 2],
    /// For each line, one more than its place in the vector being matched, or zero.
    places: Vec<u32>,
    met_in: Vec<u32>,
}

/// The entries of one line.
#[derive(Clone)]
pub(super) struct Line<'a> {
    nodes: &'a [Node],
    axis: Axis,
    next: u32,
}

impl Iterator for Line<'_> {
    type Item = Entry;

    #[inline]
    fn next(&mut self) -> Option<Entry> {
        let node = self.nodes.get(self.next as usize)?;
        self.next = node.next[self.axis as usize];
        Some(Entry::new(node.lines[self.axis.across() as usize] as usize, node.value))
    }
}

impl Grid {
    pub fn new(columns: &Matrix, rows: usize) -> Self {
        let heads = [rows, columns.lines()].map(|lines| vec![Head { first: END, len: 0 }; lines]);
        let nodes = Vec::with_capacity(columns.entries().len() * 5 / 4);
        let mut grid = Self { nodes, heads, places: vec![0; columns.lines()], met_in: Vec::new() };
        for column in (0..columns.lines()).rev() {
            for entry in columns.line(column).iter().rev() {
                grid.insert([entry.index() as u32, column as u32], entry.value);
            }
        }
        grid
    }

    pub fn lines(&self, axis: Axis) -> usize {
        self.heads[axis as usize].len()
    }

    #[inline]
    pub fn len(&self, axis: Axis, line: usize) -> usize {
        self.heads[axis as usize][line].len as usize
    }

    #[inline]
    pub fn line(&self, axis: Axis, line: usize) -> Line<'_> {
        Line { nodes: &self.nodes, axis, next: self.heads[axis as usize][line].first }
    }

    #[inline]
    fn insert(&mut self, lines: [u32; 2], value: f64) {
        let id = self.nodes.len() as u32;
        let mut next = [END; 2];
        for axis in 0..2 {
            let head = &mut self.heads[axis][lines[axis] as usize];
            next[axis] = std::mem::replace(&mut head.first, id);
            head.len += 1;
            if let Some(node) = self.nodes.get_mut(next[axis] as usize) {
                node.previous[axis] = id;
            }
        }
        self.nodes.push(Node { value, lines, next, previous: [END; 2] });
    }

    #[inline]
    fn unlink(&mut self, id: u32) {
        let Node { lines, next, previous, .. } = self.nodes[id as usize];
        for axis in 0..2 {
            let head = &mut self.heads[axis][lines[axis] as usize];
            head.len -= 1;
            match self.nodes.get_mut(previous[axis] as usize) {
                Some(node) => node.next[axis] = next[axis],
                None => head.first = next[axis],
            }
            if let Some(node) = self.nodes.get_mut(next[axis] as usize) {
                node.previous[axis] = previous[axis];
            }
        }
    }

    /// Removes a line's entries.
    pub fn clear(&mut self, axis: Axis, line: usize) {
        while self.len(axis, line) > 0 {
            self.unlink(self.heads[axis as usize][line].first);
        }
    }

    /// The entries in the lines that `vector` indexes.
    pub fn total_len(&self, axis: Axis, vector: &[Entry]) -> usize {
        vector.iter().map(|entry| self.len(axis, entry.index())).sum()
    }

    /// Adds `factor · column · row`, an outer product. Returns the entries touched.
    pub fn add_product(&mut self, factor: f64, column: &[Entry], row: &[Entry]) -> usize {
        let (by_rows, by_columns) =
            (self.total_len(Axis::Row, column), self.total_len(Axis::Column, row));
        let (axis, targets, source) = if by_rows < by_columns {
            (Axis::Row, column, row)
        } else {
            (Axis::Column, row, column)
        };
        self.mark(source);
        crate::sparse::refill(&mut self.met_in, source.len(), END);
        for target in targets {
            self.add_marked(axis, target.index(), factor * target.value, source);
        }
        self.unmark(source);
        by_rows.min(by_columns) + column.len() * row.len()
    }

    fn add_marked(&mut self, axis: Axis, line: usize, factor: f64, source: &[Entry]) {
        let mut id = self.heads[axis as usize][line].first;
        while let Some(node) = self.nodes.get_mut(id as usize) {
            let this = std::mem::replace(&mut id, node.next[axis as usize]);
            let place = self.places[node.lines[axis.across() as usize] as usize] as usize;
            if let Some(place) = place.checked_sub(1) {
                self.met_in[place] = line as u32;
                node.value = cancel(node.value, factor * source[place].value);
                if node.value == 0.0 {
                    self.unlink(this);
                }
            }
        }
        for (place, entry) in source.iter().enumerate() {
            if self.met_in[place] != line as u32 {
                let mut lines = [entry.index() as u32; 2];
                lines[axis as usize] = line as u32;
                self.insert(lines, factor * entry.value);
            }
        }
    }

    /// How many entries lie both in a row that `column` indexes and in a column that `row` does.
    pub fn count_shared(&mut self, column: &[Entry], row: &[Entry]) -> usize {
        let is_by_rows = self.total_len(Axis::Row, column) < self.total_len(Axis::Column, row);
        let (axis, targets, source) =
            if is_by_rows { (Axis::Row, column, row) } else { (Axis::Column, row, column) };
        self.mark(source);
        let mut count = 0;
        for target in targets {
            count += self
                .line(axis, target.index())
                .filter(|entry| self.places[entry.index()] != 0)
                .count();
        }
        self.unmark(source);
        count
    }

    /// The ratio of `other` to `vector`, if they are parallel.
    pub fn ratio(&mut self, other: &[Entry], vector: &[Entry]) -> Option<f64> {
        self.mark(vector);
        let partner =
            |entry: &Entry| vector.get((self.places[entry.index()] as usize).wrapping_sub(1));
        let ratio = other
            .first()
            .and_then(|first| Some(first.value / partner(first)?.value))
            .filter(|&ratio| {
                let matches = |entry: &Entry| {
                    partner(entry)
                        .is_some_and(|base| cancel(entry.value, -ratio * base.value) == 0.0)
                };
                other.len() == vector.len() && other.iter().all(matches)
            });
        self.unmark(vector);
        ratio
    }

    fn mark(&mut self, vector: &[Entry]) {
        for (place, entry) in vector.iter().enumerate() {
            self.places[entry.index()] = place as u32 + 1;
        }
    }

    fn unmark(&mut self, vector: &[Entry]) {
        for entry in vector {
            self.places[entry.index()] = 0;
        }
    }
}
