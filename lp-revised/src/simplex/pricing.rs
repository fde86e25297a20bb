//! Chooses among violations by the steepest edge: the greatest squared violation per weight.

use crate::sparse::refill;

/// The violated positions (in the dual method) or columns (in the primal), with their edge weights.
#[derive(Clone, Debug, Default)]
pub(super) struct Pricing {
    /// The squared lengths of the edges.
    pub weights: Vec<f64>,
    squared_violations: Vec<f64>,
    /// One bit for each violation, so that choosing among few is quick.
    violated: Vec<u64>,
}

/// A [`Pricing`] borrowed as slices of one length, which a hot loop can keep in registers.
pub(super) struct Editor<'a> {
    pub weights: &'a mut [f64],
    squared_violations: &'a mut [f64],
    violated: &'a mut [u64],
}

impl Editor<'_> {
    #[inline(always)]
    pub fn set(&mut self, index: usize, violation: f64, tolerance: f64) {
        self.squared_violations[index] = violation * violation;
        let word = &mut self.violated[index / 64];
        *word = *word & !(1 << (index % 64)) | u64::from(violation > tolerance) << (index % 64);
    }
}

impl Pricing {
    /// Forgets the violations, and keeps the weights.
    pub fn clear(&mut self, size: usize) {
        self.weights.resize(size, 1.0);
        self.squared_violations.resize(size, 0.0);
        refill(&mut self.violated, size.div_ceil(64), 0);
    }

    #[inline(always)]
    pub fn edit(&mut self, size: usize) -> Editor<'_> {
        Editor {
            weights: &mut self.weights[..size],
            squared_violations: &mut self.squared_violations[..size],
            violated: &mut self.violated,
        }
    }

    #[inline]
    pub fn set(&mut self, index: usize, violation: f64, tolerance: f64) {
        self.edit(self.weights.len()).set(index, violation, tolerance);
    }

    /// Passes over a candidate until its violation is set again.
    pub fn set_aside(&mut self, index: usize) {
        self.set(index, 0.0, 0.0);
    }

    pub fn choose(&self) -> Option<usize> {
        let (mut best, mut best_merit) = (None, -1.0);
        let weights = &self.weights[..self.squared_violations.len()];
        for (word, &bits) in self.violated.iter().enumerate() {
            let mut bits = bits;
            while bits != 0 {
                let index = 64 * word + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                if self.squared_violations[index] > best_merit * weights[index] {
                    std::hint::cold_path();
                    (best, best_merit) =
                        (Some(index), self.squared_violations[index] / weights[index]);
                }
            }
        }
        best
    }
}
