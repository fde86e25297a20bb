//! The dual ratio test, with bound flipping and Harris's tolerance (Koberstein, 2005, section 6.2).
//!
//! The dual objective is a concave, piecewise linear function of the step. Its slope starts at the
//! leaving column's violation, and falls at each *breakpoint*, where a reduced cost reaches zero. A
//! boxed column's breakpoint can be passed by flipping it to its other bound.

use crate::simplex::Tolerances;
use crate::simplex::vertex::{Vertex, sense};
use crate::sparse::{Entry, max, min};

/// A longer step is not worth a pivot below 1 that is this much smaller than an earlier one.
const LEAST_PIVOT_RATIO: f64 = 0.1;

/// Sorting this many breakpoints is quicker than sifting them first.
const FEW_BREAKPOINTS: usize = 16;

#[derive(Clone, Copy, Debug)]
struct Breakpoint {
    /// The column, and its entry in the pivot row.
    entry: Entry,
    /// The step at which its reduced cost reaches zero.
    step: f64,
    /// The step at which it, or a later breakpoint, is passed by more than the tolerance.
    limit: f64,
    /// What the slope loses there.
    drop: f64,
}

/// The leaving column's distance from the bound that it violates, and the test's tolerances.
#[derive(Clone, Copy)]
pub(super) struct Request {
    /// Positive above the upper bound, and negative below the lower.
    pub excess: f64,
    pub smallest_pivot: f64,
    pub tolerances: Tolerances,
}

#[derive(Clone, Debug, Default)]
pub(super) struct RatioTest {
    breakpoints: Vec<Breakpoint>,
    passed: usize,
}

impl RatioTest {
    /// The entering column with its pivot, or else the slope with which the objective rises for
    /// ever.
    pub fn choose(&mut self, vertex: &Vertex, request: Request) -> Result<Entry, f64> {
        self.find_breakpoints(vertex, request);
        let slope = request.excess.abs() - request.tolerances.primal;
        self.order_reachable(slope);
        let points = &self.breakpoints[..];

        // Pass whole groups of nearly tied breakpoints while the slope stays positive.
        let (mut start, mut slope, mut largest) = (0, slope, 0.0);
        let mut choice: Option<(usize, Entry)> = None;
        while start < points.len() {
            let (mut end, mut best) = (start, points[start].entry);
            while end < points.len() && (end == start || points[end].step <= points[start].limit) {
                if points[end].entry.value.abs() > best.value.abs() {
                    best = points[end].entry;
                }
                slope -= points[end].drop;
                end += 1;
            }
            largest = max(largest, best.value.abs());
            if best.value.abs() >= min(LEAST_PIVOT_RATIO * largest, 1.0) {
                choice = Some((start, best));
            }
            if let (true, Some((passed, entering))) = (slope <= 0.0, choice) {
                self.passed = passed;
                return Ok(entering);
            }
            start = end;
        }
        Err(slope + request.tolerances.primal)
    }

    /// The columns that the last choice passed, which must flip.
    pub fn flips(&self) -> impl Iterator<Item = usize> {
        self.breakpoints[..self.passed].iter().map(|point| point.entry.index())
    }

    /// Collects the breakpoints up to the first that cannot be passed even alone.
    fn find_breakpoints(&mut self, vertex: &Vertex, request: Request) {
        let (row, sign) = (&vertex.tableau.row, request.excess.signum());
        let status = &vertex.status[..];
        let (reduced_costs, bounds) =
            (&vertex.reduced_costs[..status.len()], &vertex.terms.bounds[..status.len()]);
        self.breakpoints.clear();
        // Half the tolerance leaves room for the error in the reduced costs.
        let (mut reach, tolerance) = (f64::MAX, 0.5 * request.tolerances.dual);
        for &entry in row.iter() {
            // One well predicted branch rejects nearly all: those still well feasible at a step of
            // `reach`.
            let (sense, reduced_cost, rate) =
                (sense(status[entry.index()]), reduced_costs[entry.index()], sign * entry.value);
            if sense * (reduced_cost - reach * rate) > tolerance {
                continue;
            }
            let (size, slack) = (rate.abs(), reduced_cost * rate.signum());
            if sense * rate >= 0.0 && size > request.smallest_pivot {
                let (step, limit) = (slack / size, max(slack + tolerance, 0.0) / size);
                let drop = size * bounds[entry.index()].width();
                self.breakpoints.push(Breakpoint { entry, step, limit, drop });
                if drop >= request.excess.abs() {
                    reach = min(reach, limit);
                }
            }
        }
        self.breakpoints.retain(|point| point.step <= reach);
    }

    /// Sorts the breakpoints that may be reached before the slope is used up, and drops the others.
    fn order_reachable(&mut self, slope: f64) {
        let points = &mut self.breakpoints;
        if points.len() > FEW_BREAKPOINTS {
            let mut reach =
                points.iter().fold(f64::INFINITY, |reach, point| min(reach, point.limit));
            let (mut kept, mut slope) = (0, slope);
            while slope > 0.0 && kept < points.len() {
                let (mut nearest, first) = (f64::INFINITY, kept);
                for at in first..points.len() {
                    if points[at].step <= reach {
                        slope -= points[at].drop;
                        points.swap(at, kept);
                        kept += 1;
                    } else {
                        nearest = min(nearest, points[at].limit);
                    }
                }
                reach = 4.0 * max(reach, nearest);
            }
            points.truncate(kept);
        }
        points.sort_unstable_by(|a, b| a.step.total_cmp(&b.step));
        let mut limit = f64::INFINITY;
        for point in points.iter_mut().rev() {
            limit = min(limit, point.limit);
            point.limit = limit;
        }
    }
}
