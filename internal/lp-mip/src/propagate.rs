//! Bound propagation: what each row implies for its variables, with every rounding made outward.

use std::collections::VecDeque;

use lp_revised::Side;

use super::domain::Domain;
use super::sketch::{LARGEST, Range, Sketch, above, sum_error};

/// Bounds can creep by one step a round for ever, so a run reads the matrix at most this often.
const MOST_PASSES: usize = 6;

/// A continuous variable's bound is moved only if that takes this share off its range.
const WORTHWHILE_SHARE: f64 = 0.2;

/// No whole point of the domain meets the rows.
pub(super) struct Empty;

/// Whose bounds may be tightened.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    Integers,
    /// Continuous variables too. Their ranges only serve proofs, which need them finite.
    All,
}

/// The rows that may have more to say.
pub(super) struct Propagator {
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
    /// The entries read, until the search takes the count.
    pub work: usize,
}

impl Propagator {
    pub fn new(rows: usize) -> Self {
        Self { queue: VecDeque::with_capacity(rows), is_queued: vec![false; rows], work: 0 }
    }

    pub fn wake_all(&mut self) {
        (0..self.is_queued.len()).for_each(|row| self.enqueue(row));
    }

    /// Queues the rows that have less room now that this bound has moved.
    pub fn wake(&mut self, sketch: &Sketch, variable: usize, side: Side) {
        for &(row, coefficient) in sketch.columns.line(variable) {
            let Range { lower, upper } = sketch.sides[row];
            let pressed = if (coefficient > 0.0) == (side == Side::Lower) { upper } else { lower };
            if pressed.is_finite() {
                self.enqueue(row);
            }
        }
    }

    fn enqueue(&mut self, row: usize) {
        if !std::mem::replace(&mut self.is_queued[row], true) {
            self.queue.push_back(row);
        }
    }

    /// Propagates the queued rows and those that they wake. It leaves the queue empty.
    pub fn run(&mut self, sketch: &Sketch, domain: &mut Domain, scope: Scope) -> Result<(), Empty> {
        let budget = self.work + MOST_PASSES * 2 * sketch.rows.entry_count();
        let mut result = Ok(());
        while let Some(row) = self.queue.pop_front() {
            self.is_queued[row] = false;
            if result.is_ok() && self.work <= budget {
                let (terms, Range { lower, upper }) = (sketch.rows.line(row), sketch.sides[row]);
                result = self
                    .enforce(sketch, domain, scope, Inequality { terms, sign: 1.0, most: upper })
                    .and_then(|()| {
                        let negated = Inequality { terms, sign: -1.0, most: -lower };
                        self.enforce(sketch, domain, scope, negated)
                    });
            }
        }
        result
    }

    /// Lets no term take more than the room that the others leave when they are least.
    pub fn enforce(
        &mut self,
        sketch: &Sketch,
        domain: &mut Domain,
        scope: Scope,
        Inequality { terms, sign, most }: Inequality,
    ) -> Result<(), Empty> {
        if most == f64::INFINITY {
            return Ok(());
        }
        self.work += terms.len() + 1;
        let (mut least, mut size, mut widest, mut endless) = (0.0, most.abs(), 0.0, None);
        for (at, &(variable, coefficient)) in terms.iter().enumerate() {
            let (range, coefficient) = (domain.ranges[variable], sign * coefficient);
            let term = coefficient * if coefficient > 0.0 { range.lower } else { range.upper };
            if term > f64::NEG_INFINITY {
                (least, size) = (least + term, size + term.abs());
            } else if endless.replace(at).is_some() {
                return Ok(());
            }
            let span = coefficient.abs() * range.width();
            if span > widest && (scope == Scope::All || sketch.is_integer[variable]) {
                widest = span;
            }
        }
        let room = above(most - least + sum_error(terms.len(), size));
        let limited = match endless {
            Some(at) => &terms[at..=at],
            None if room < 0.0 => return Err(Empty),
            None if widest <= room => return Ok(()),
            None => terms,
        };
        for &(variable, coefficient) in limited {
            let (range, is_integer) = (&mut domain.ranges[variable], sketch.is_integer[variable]);
            if coefficient.abs() * range.width() <= room || !(is_integer || scope == Scope::All) {
                continue;
            }
            let side = if sign * coefficient > 0.0 { Side::Upper } else { Side::Lower };
            if limit_reach(range, side, above(room / coefficient.abs()), is_integer) {
                if range.lower > range.upper {
                    return Err(Empty);
                }
                self.wake(sketch, variable, side);
            }
        }
        Ok(())
    }
}

/// `sign · terms <= most`
pub(super) struct Inequality<'a> {
    pub terms: &'a [(usize, f64)],
    pub sign: f64,
    pub most: f64,
}

/// Keeps a range's `side` within `reach` of its other end, or of 0 if that end is infinite. Says
/// whether it moved.
#[inline]
pub(super) fn limit_reach(range: &mut Range, side: Side, reach: f64, is_integer: bool) -> bool {
    let (start, old) = match side {
        Side::Upper => (range.lower, range.upper),
        Side::Lower => (-range.upper, -range.lower),
    };
    let end = above(if start.is_finite() { start + reach } else { reach });
    let end = if is_integer { end.floor() } else { end };
    let is_worthwhile = is_integer || old - end >= WORTHWHILE_SHARE * range.width();
    let moves = end < old && is_worthwhile && end.abs() < LARGEST;
    match side {
        Side::Upper if moves => range.upper = end,
        Side::Lower if moves => range.lower = -end,
        _ => {}
    }
    moves
}
