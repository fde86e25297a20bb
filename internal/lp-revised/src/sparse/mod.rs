//! Sparse vectors and matrices.

mod matrix;

pub(crate) use lp_vec::Lists;
pub(crate) use matrix::Matrix;

/// Computed entries of the scaled problem this small are rounding error: some fifty units in the
/// last place of 1. Dropping them keeps vectors sparse.
pub(crate) const NEGLIGIBLE: f64 = 1e-14;

/// A nonzero of a sparse vector. Packing saves a quarter of the memory traffic of every hot loop.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, packed(4))]
pub struct Entry {
    index: u32,
    /// The number there.
    pub value: f64,
}

impl Entry {
    /// The index must fit 32 bits.
    #[inline]
    pub fn new(index: usize, value: f64) -> Self {
        Self { index: index as u32, value }
    }

    /// Its position in the vector.
    #[inline]
    pub fn index(self) -> usize {
        self.index as usize
    }
}

/// `sparse · dense`.
#[inline]
pub fn dot(sparse: &[Entry], dense: &[f64]) -> f64 {
    let term = |entry: &Entry| entry.value * dense[entry.index()];
    // Adding four terms at a time shortens the chain of additions that wait for each other.
    let (quartets, rest) = sparse.as_chunks();
    let mut sum = 0.0;
    for [a, b, c, d] in quartets {
        sum += (term(a) + term(b)) + (term(c) + term(d));
    }
    for entry in rest {
        sum += term(entry);
    }
    sum
}

/// `dense += multiple · sparse`.
#[inline]
pub fn add_multiple(dense: &mut [f64], multiple: f64, sparse: &[Entry]) {
    for entry in sparse {
        dense[entry.index()] += multiple * entry.value;
    }
}

/// The greater of two numbers in one instruction; [`f64::max`] spends more on NaN.
#[inline]
pub(crate) fn max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The lesser of two numbers; see [`max`].
#[inline]
pub(crate) fn min(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// Makes `vector` hold `len` copies of `value`, in the memory that it has.
pub(crate) fn refill<T: Copy>(vector: &mut Vec<T>, len: usize, value: T) {
    vector.clear();
    vector.resize(len, value);
}

/// A sparse vector whose memory is set aside, so that it can be filled without branching.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vector {
    entries: Vec<Entry>,
    len: usize,
}

impl Vector {
    /// Replaces the entries with those that `fill` writes, which are at most `capacity`.
    #[inline]
    pub fn write(&mut self, capacity: usize, fill: impl FnOnce(&mut Writer)) {
        if self.entries.len() <= capacity {
            self.entries.resize(capacity + 1, Entry::default());
        }
        let mut writer = Writer { entries: &mut self.entries, len: 0 };
        fill(&mut writer);
        self.len = writer.len;
    }

    /// Moves the nonzeros out of `dense`, which is left zero.
    pub fn gather(&mut self, dense: &mut [f64]) {
        self.write(dense.len(), |writer| {
            for (index, value) in dense.iter_mut().enumerate() {
                writer.push_significant(index, std::mem::take(value));
            }
        });
    }

    /// Copies the entries into `dense`.
    pub fn scatter(&self, dense: &mut [f64]) {
        for entry in self.iter() {
            dense[entry.index()] = entry.value;
        }
    }

    /// Undoes [`Vector::scatter`].
    pub fn unscatter(&self, dense: &mut [f64]) {
        if 8 * self.len > dense.len() {
            return dense.fill(0.0);
        }
        for entry in self.iter() {
            dense[entry.index()] = 0.0;
        }
    }

    /// The value at `index`, found by search.
    pub fn value_at(&self, index: usize) -> f64 {
        self.iter().find(|entry| entry.index() == index).map_or(0.0, |entry| entry.value)
    }

    pub fn squared_norm(&self) -> f64 {
        self.iter().map(|entry| entry.value * entry.value).sum()
    }
}

impl std::ops::Deref for Vector {
    type Target = [Entry];

    #[inline]
    fn deref(&self) -> &[Entry] {
        &self.entries[..self.len]
    }
}

/// Fills a [`Vector`].
pub(crate) struct Writer<'a> {
    entries: &'a mut [Entry],
    len: usize,
}

impl Writer<'_> {
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn push_if(&mut self, wanted: bool, index: usize, value: f64) {
        self.entries[self.len] = Entry::new(index, value);
        self.len += usize::from(wanted);
    }

    #[inline]
    pub fn push_significant(&mut self, index: usize, value: f64) {
        self.push_if(value.abs() > NEGLIGIBLE, index, value);
    }
}
