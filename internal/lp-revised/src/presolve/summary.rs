//! What one row implies about its columns' values and about its own dual.

use super::ROUNDING;
use super::grid::{Axis, Grid};
use crate::problem::Bounds;
use crate::sparse::{Entry, max, min};

/// A larger term would swamp the others in a sum, and so counts as infinite.
const LARGEST_TERM: f64 = 1e11;

/// A sum whose infinite terms are only counted, so that any one term can be taken out again.
#[derive(Clone, Copy, Default)]
struct Sum {
    finite: f64,
    /// The total magnitude of the finite terms, which bounds the rounding error.
    size: f64,
    infinities: u32,
}

impl Sum {
    #[inline]
    fn add(&mut self, term: f64) {
        let is_finite = term.abs() < LARGEST_TERM;
        let term = if is_finite { term } else { 0.0 };
        self.finite += term;
        self.size += term.abs();
        self.infinities += u32::from(!is_finite);
    }

    /// A lower bound on the sum of the other terms, rounded up so that ties count.
    #[inline]
    fn without(self, term: f64) -> f64 {
        let is_finite = term.abs() < LARGEST_TERM;
        let rest = self.finite - if is_finite { term } else { 0.0 } + ROUNDING * self.size;
        if self.infinities == u32::from(!is_finite) { rest } else { f64::NEG_INFINITY }
    }

    fn is_zero(self) -> bool {
        self.infinities == 0 && self.finite.abs() <= ROUNDING * self.size
    }
}

/// A row `a·z = b` seen from its columns' bounds. Fixing one of them leaves this true, if weaker,
/// unless that column is a source of the dual's bounds.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    /// The least values of `a·z − b` and of `b − a·z`.
    least: [Sum; 2],
    /// The bounds on the dual that the row's unbounded singleton columns give, and those columns.
    dual: Bounds,
    sources: [u32; 2],
}

impl Summary {
    pub const UNKNOWN: Self = Self {
        least: [Sum { finite: 0.0, size: 0.0, infinities: 2 }; 2],
        dual: Bounds::FREE,
        sources: [u32::MAX; 2],
    };

    pub fn of(grid: &Grid, row: usize, right_side: f64, bounds: &[Bounds], costs: &[f64]) -> Self {
        let mut summary = Self::without_entries(right_side);
        for entry in grid.line(Axis::Row, row) {
            let column = entry.index();
            let term = bounds[column].times(entry.value);
            summary.add_term(term);
            if grid.len(Axis::Column, column) == 1 {
                let dual = costs[column] / entry.value;
                if term.lower == f64::NEG_INFINITY && dual > summary.dual.lower {
                    (summary.dual.lower, summary.sources[0]) = (dual, column as u32);
                }
                if term.upper == f64::INFINITY && dual < summary.dual.upper {
                    (summary.dual.upper, summary.sources[1]) = (dual, column as u32);
                }
            }
        }
        summary
    }

    pub fn without_entries(right_side: f64) -> Self {
        let mut summary = Self { least: [Sum::default(); 2], ..Self::UNKNOWN };
        summary.add_term(Bounds::new(-right_side, -right_side));
        summary
    }

    /// Adds the range of one `a·z`.
    #[inline]
    pub fn add_term(&mut self, term: Bounds) {
        self.least[0].add(term.lower);
        self.least[1].add(-term.upper);
    }

    /// The sign `s` such that the row holds only with every term of `s a·z` at its least, if any.
    pub fn forcing_sign(&self) -> Option<f64> {
        [1.0, -1.0]
            .into_iter()
            .zip(self.least)
            .find(|(_, least)| least.is_zero())
            .map(|(sign, _)| sign)
    }

    /// Narrows `implied` to what the row allows a column with this coefficient and these bounds.
    #[inline]
    pub fn narrow(&self, implied: &mut Bounds, coefficient: f64, bounds: Bounds) {
        let term = bounds.times(coefficient);
        let allowed =
            Bounds::new(self.least[1].without(-term.upper), -self.least[0].without(term.lower))
                .times(1.0 / coefficient);
        *implied =
            Bounds::new(max(allowed.lower, implied.lower), min(allowed.upper, implied.upper));
    }

    /// The range of the dual times a column's `entry`, going by the other columns alone.
    #[inline]
    pub fn dual_term_range(&self, column: usize, entry: Entry) -> Bounds {
        let lower =
            if self.sources[0] == column as u32 { f64::NEG_INFINITY } else { self.dual.lower };
        let upper = if self.sources[1] == column as u32 { f64::INFINITY } else { self.dual.upper };
        Bounds::new(lower, upper).times(entry.value)
    }

    /// Whether the row implies a bound on any value or on its dual.
    pub fn says_anything(&self) -> bool {
        self.least.iter().any(|sum| sum.infinities <= 1) || self.dual != Bounds::FREE
    }

    pub fn relies_on(&self, column: usize) -> bool {
        self.sources.contains(&(column as u32))
    }
}
