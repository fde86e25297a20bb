//! Compressed sparse matrices and graphs.

pub(crate) use lp_revised::{Entry, add_multiple, dot};

/// A sequence of lists in one block of memory, built one list at a time.
#[derive(Clone, Debug)]
pub(crate) struct Lines<T> {
    /// Line `k` is `items[starts[k]..starts[k + 1]]`.
    starts: Vec<usize>,
    pub items: Vec<T>,
}

/// The columns of a matrix, or its rows.
pub(crate) type Matrix = Lines<Entry>;

/// The neighbours of each node. Every edge is listed at both ends, and there are no loops.
pub(crate) type Graph = Lines<u32>;

impl<T> Default for Lines<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T> Lines<T> {
    /// Makes a line of the items pushed since the last one.
    pub fn end_line(&mut self) {
        self.starts.push(self.items.len());
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where a line lies among the items.
    #[inline]
    pub fn span(&self, line: usize) -> std::ops::Range<usize> {
        self.starts[line]..self.starts[line + 1]
    }

    #[inline]
    pub fn line(&self, line: usize) -> &[T] {
        &self.items[self.span(line)]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        self.starts.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }
}

impl Matrix {
    /// The transpose, which has this many `lines`. Each is in order of index.
    pub fn transposed(&self, lines: usize) -> Self {
        let mut starts = vec![0; lines + 2];
        for entry in &self.items {
            starts[entry.index() + 2] += 1;
        }
        for line in 2..starts.len() {
            starts[line] += starts[line - 1];
        }
        let mut items = vec![Entry::default(); self.items.len()];
        for (line, entries) in self.iter().enumerate() {
            for entry in entries {
                let next = &mut starts[entry.index() + 1];
                items[*next] = Entry::new(line, entry.value);
                *next += 1;
            }
        }
        starts.pop();
        Self { starts, items }
    }
}

/// `a · b`. Eight running sums let the additions overlap.
#[inline]
pub(crate) fn dense_dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_chunks, a_rest), (b_chunks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    let [a, b, c, d, e, f, g, h] = sums;
    ((a + c) + (e + g)) + ((b + d) + (f + h)) + rest
}

/// The greatest magnitude.
pub(crate) fn norm(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| if value.abs() > most { value.abs() } else { most })
}

/// The place of each item in `order`.
pub(crate) fn inverse(order: &[u32]) -> Vec<u32> {
    let mut places = vec![0; order.len()];
    for (place, &item) in order.iter().enumerate() {
        places[item as usize] = place as u32;
    }
    places
}

/// No node, in a list or tree of indices.
pub(crate) const NONE: u32 = u32::MAX;
