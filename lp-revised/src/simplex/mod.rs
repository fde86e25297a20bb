//! A simplex that keeps its scaling, factors and weights from one solve to the next.

use crate::{Basis, Item, Observer, Problem, Status, Verdict};

/// When [`Simplex::solve`] may stop early. By default it never does.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    /// Ends in [`Verdict::Stopped`] after this many iterations.
    pub iterations: Option<u64>,
    /// May end in [`Verdict::CutOff`] once the dual objective exceeds this value.
    pub cutoff: Option<f64>,
}

/// A problem with a current basis, to be edited and solved again. All values are unscaled.
#[derive(Clone, Debug)]
pub struct Simplex {}

impl Simplex {
    /// Scales the problem, and starts with every row basic.
    pub fn new(_problem: &Problem) -> Self {
        Self {}
    }
    /// Replaces the bounds of a variable or row.
    pub fn set_bounds(&mut self, _item: Item, _lower: f64, _upper: f64) {}
    /// Replaces the cost of a variable, or of a row's activity (zero at first).
    pub fn set_cost(&mut self, _item: Item, _cost: f64) {}
    /// Replaces the basis, mending it if need be. The factors stay if the same items are basic.
    pub fn set_basis(&mut self, _basis: &Basis) {}
    /// The current basis.
    pub fn basis(&self) -> Basis {
        Basis::default()
    }
    /// The status of one item in the current basis.
    pub fn status(&self, _item: Item) -> Status {
        Status::Basic
    }
    /// Pivots from the current basis until it reaches a verdict or a limit.
    pub fn solve(&mut self, _limits: Limits, _observer: Observer) -> Verdict {
        Verdict::Unknown
    }
    /// The value of a variable, or the activity of a row, after the last solve.
    pub fn value(&self, _item: Item) -> f64 {
        0.0
    }
    /// The reduced cost `c − y·a` of a variable after the last solve.
    pub fn reduced_cost(&self, _variable: usize) -> f64 {
        0.0
    }
    /// The dual `y` of a row after the last solve: positive at a lower side, negative at an upper.
    pub fn dual(&self, _row: usize) -> f64 {
        0.0
    }
    /// The objective at the basic solution of the last solve.
    pub fn objective(&self) -> f64 {
        0.0
    }
    /// A row's multiplier `y` after [`Verdict::Infeasible`], signed like a dual: the least value of
    /// `y·r` within the rows' sides exceeds the greatest of `y·A x` within the variables' bounds.
    pub fn farkas_multiplier(&self, _row: usize) -> f64 {
        0.0
    }
}
