//! Solves with the factors.

use super::Factors;
use crate::sparse::dense_dot;

/// A supernode this wide repays gathering its rows of the vector.
const GATHERED_WIDTH: usize = 3;

impl Factors {
    /// Replaces `vector` with `(L D Lᵀ)⁻¹ vector`, and returns the work.
    pub fn solve(&mut self, vector: &mut [f64]) -> usize {
        self.solve_lower(vector);
        for (value, pivot) in vector.iter_mut().zip(&self.pivots) {
            *value /= pivot;
        }
        self.solve_upper(vector);
        self.supernodes.solve_work
    }

    fn solve_lower(&mut self, vector: &mut [f64]) {
        for (supernode, rows) in self.supernodes.rows.iter().enumerate() {
            let block = &self.values[self.supernodes.block(supernode)];
            let (width, height) = (self.supernodes.columns(supernode).len(), rows.len());
            if width < GATHERED_WIDTH {
                for at in 0..width {
                    let known = vector[rows[at] as usize];
                    for (&row, value) in rows[at + 1..].iter().zip(&block[at * height + at + 1..]) {
                        vector[row as usize] -= known * value;
                    }
                }
                continue;
            }
            let part = gather(&mut self.gathered, vector, rows);
            let column = |at: usize, from: usize| &block[at * height..][from..height];
            for first in (0..width).step_by(4) {
                // Four columns at a time read and write the vector a quarter as often.
                let end = if first + 4 <= width { first + 4 } else { height };
                for at in first..end.min(width) {
                    let known = part[at];
                    for (target, value) in part[at + 1..end].iter_mut().zip(column(at, at + 1)) {
                        *target -= known * value;
                    }
                }
                if end < height {
                    let (known, rest) = part[first..].split_at_mut(4);
                    let [a, b, c, d] = [0, 1, 2, 3].map(|at| column(first + at, end));
                    for ((((target, a), b), c), d) in rest.iter_mut().zip(a).zip(b).zip(c).zip(d) {
                        *target -= (known[0] * a + known[1] * b) + (known[2] * c + known[3] * d);
                    }
                }
            }
            for (&row, &value) in rows.iter().zip(&*part) {
                vector[row as usize] = value;
            }
        }
    }

    fn solve_upper(&mut self, vector: &mut [f64]) {
        for supernode in (0..self.supernodes.len()).rev() {
            let block = &self.values[self.supernodes.block(supernode)];
            let (columns, rows) =
                (self.supernodes.columns(supernode), self.supernodes.rows.line(supernode));
            let below = |at: usize| &block[at * rows.len()..][at + 1..rows.len()];
            if columns.len() < GATHERED_WIDTH {
                for at in (0..columns.len()).rev() {
                    let terms = rows[at + 1..].iter().zip(below(at));
                    let sum: f64 = terms.map(|(&row, value)| vector[row as usize] * value).sum();
                    vector[columns.start + at] -= sum;
                }
                continue;
            }
            let part = gather(&mut self.gathered, vector, rows);
            for at in (0..columns.len()).rev() {
                part[at] -= dense_dot(below(at), &part[at + 1..]);
            }
            vector[columns.clone()].copy_from_slice(&part[..columns.len()]);
        }
    }
}

fn gather<'a>(room: &'a mut [f64], vector: &[f64], rows: &[u32]) -> &'a mut [f64] {
    for (value, &row) in room.iter_mut().zip(rows) {
        *value = vector[row as usize];
    }
    &mut room[..rows.len()]
}
