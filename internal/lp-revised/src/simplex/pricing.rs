//! Chooses among violations by the steepest edge: the greatest squared violation per weight.

use crate::sparse::refill;

/// Marks a [`Block`] whose best candidate must be found again.
const UNKNOWN: u32 = u32::MAX;

/// Sixty-four neighbouring candidates. A sparse iteration changes few blocks, and the rest remember
/// their best, so that choosing takes little time however many violations there are.
#[derive(Clone, Copy, Debug)]
struct Block {
    /// One bit for each violation.
    violated: u64,
    best: u32,
    /// The leading bits of the best candidate's merit.
    merit: u32,
}

/// The violated positions (in the dual method) or columns (in the primal), with their edge weights.
#[derive(Clone, Debug, Default)]
pub(super) struct Pricing {
    /// The squared lengths of the edges. Whoever changes one must set its violation again.
    pub weights: Vec<f64>,
    squared_violations: Vec<f64>,
    blocks: Vec<Block>,
}

/// A [`Pricing`] borrowed as slices of one length, which a hot loop can keep in registers.
pub(super) struct Editor<'a> {
    pub weights: &'a mut [f64],
    squared_violations: &'a mut [f64],
    blocks: &'a mut [Block],
}

impl Editor<'_> {
    #[inline]
    pub fn set(&mut self, index: usize, violation: f64, tolerance: f64) {
        self.squared_violations[index] = violation * violation;
        let block = &mut self.blocks[index / 64];
        block.violated = block.violated & !(1 << (index % 64))
            | u64::from(violation > tolerance) << (index % 64);
        block.best = UNKNOWN;
    }
}

impl Pricing {
    /// Forgets the violations, and keeps the weights.
    pub fn clear(&mut self, size: usize) {
        self.weights.resize(size, 1.0);
        self.squared_violations.resize(size, 0.0);
        refill(&mut self.blocks, size.div_ceil(64), Block { violated: 0, best: UNKNOWN, merit: 0 });
    }

    #[inline]
    pub fn edit(&mut self, size: usize) -> Editor<'_> {
        Editor {
            weights: &mut self.weights[..size],
            squared_violations: &mut self.squared_violations[..size],
            blocks: &mut self.blocks,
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

    /// Replaces one weight, and returns the old one.
    pub fn correct_weight(&mut self, index: usize, weight: f64) -> f64 {
        self.blocks[index / 64].best = UNKNOWN;
        std::mem::replace(&mut self.weights[index], weight)
    }

    pub fn choose(&mut self) -> Option<usize> {
        let squares = &self.squared_violations[..];
        let weights = &self.weights[..squares.len()];
        let (mut best, mut best_merit) = (None, -1);
        for (number, block) in
            self.blocks.iter_mut().enumerate().filter(|(_, block)| block.violated != 0)
        {
            if block.best == UNKNOWN {
                // Positive floats are ordered like their bits, so one integer holds merit and
                // place.
                let (mut bits, mut key) = (block.violated, 0);
                while bits != 0 {
                    let index = 64 * number + bits.trailing_zeros() as usize;
                    bits &= bits - 1;
                    key = key.max(
                        (squares[index] / weights[index]).to_bits() & !63
                            | (63 - index as u64 % 64),
                    );
                }
                (block.best, block.merit) = (63 - key as u32 % 64, (key >> 32) as u32);
            }
            if i64::from(block.merit) > best_merit {
                (best, best_merit) =
                    (Some(64 * number + block.best as usize), i64::from(block.merit));
            }
        }
        best
    }
}
