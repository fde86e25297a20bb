//! A sparse matrix in compressed form, and the counting sort that builds or transposes one.

/// The rows of a sparse matrix, or its columns, end to end.
#[derive(Clone, Debug)]
pub struct Compressed<T> {
    /// Line `k` is `entries[starts[k]..starts[k + 1]]`.
    starts: Vec<usize>,
    entries: Vec<T>,
}

impl<T> Default for Compressed<T> {
    fn default() -> Self {
        Self { starts: vec![0], entries: Vec::new() }
    }
}

impl<T: Clone> Compressed<T> {
    /// Adds an entry to the line after the last.
    #[inline]
    pub fn push(&mut self, entry: T) {
        self.entries.push(entry);
    }

    /// Ends that line.
    #[inline]
    pub fn end_line(&mut self) {
        self.starts.push(self.entries.len());
    }

    /// Sorts entries into `count` lines, keeping their order within each. Given the rows' entries
    /// with their columns as lines, it makes the transpose.
    pub fn new(count: usize, source: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let (mut starts, mut filler) = (vec![0; count + 2], None);
        source.clone().for_each(|(line, entry)| {
            starts[line + 2] += 1;
            filler = Some(entry);
        });
        for line in 0..count {
            starts[line + 2] += starts[line + 1];
        }
        let mut entries = filler.map_or_else(Vec::new, |filler| vec![filler; starts[count + 1]]);
        source.for_each(|(line, entry)| {
            entries[starts[line + 1]] = entry;
            starts[line + 1] += 1;
        });
        starts.pop();
        Self { starts, entries }
    }

    /// The entries of one line.
    #[inline(always)]
    pub fn line(&self, line: usize) -> &[T] {
        &self.entries[self.starts[line]..self.starts[line + 1]]
    }

    /// All the entries, and the length of each line.
    pub fn into_parts(self) -> (Vec<T>, impl Iterator<Item = usize>) {
        let Self { starts, entries } = self;
        (entries, (0..starts.len() - 1).map(move |line| starts[line + 1] - starts[line]))
    }

    /// The number of entries in all lines.
    pub fn non_zeros(&self) -> usize {
        self.entries.len()
    }
}
