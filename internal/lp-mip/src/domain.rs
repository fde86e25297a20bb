//! The bounds of one node of the search.

use lp_revised::Side;
use num_bigint::BigInt;
use num_traits::FromPrimitive;

use super::sketch::{Range, WHOLE_FLOATS, float_above, float_below};
use lp_number::Rational;
use lp_proof::{Interval, Problem};

/// A limit on one side of a variable.
#[derive(Clone, Debug)]
pub(super) struct Restriction {
    pub variable: usize,
    pub side: Side,
    pub limit: Rational,
}

/// A box that holds every whole point of a node that could improve on the incumbent.
#[derive(Clone, Debug, Default)]
pub(super) struct Domain {
    /// An integer variable's ends are whole.
    pub ranges: Vec<Range>,
    /// Branchings at numbers too long for a float, which `ranges` only encloses.
    long: Vec<Restriction>,
}

/// Where a domain differs from the root's.
#[derive(Debug, Default)]
pub(super) struct Difference {
    ranges: Vec<(usize, Range)>,
    long: Vec<Restriction>,
}

impl Difference {
    pub fn bytes(&self) -> usize {
        let digits = self.long.iter().map(|long| 128 + long.limit.parts().0.bits() as usize / 8);
        self.ranges.capacity() * size_of::<(usize, Range)>() + digits.sum::<usize>()
    }
}

impl Domain {
    pub fn new(model: &Problem) -> Self {
        let ranges = model.variables.iter().map(|variable| Range::around(&variable.bounds));
        Self { ranges: ranges.collect(), long: Vec::new() }
    }

    /// Applies a whole limit, which is tighter than any earlier one on that side.
    pub fn restrict(&mut self, restriction: &Restriction) {
        let Restriction { variable, side, ref limit } = *restriction;
        let range = &mut self.ranges[variable];
        match side {
            Side::Lower => range.lower = range.lower.max(float_below(limit)),
            Side::Upper => range.upper = range.upper.min(float_above(limit)),
        }
        if limit.to_f64().abs() >= WHOLE_FLOATS {
            self.long.retain(|old| (old.variable, old.side) != (variable, side));
            self.long.push(restriction.clone());
        }
    }

    /// A variable's exact bounds in this node. A continuous one keeps those of the model.
    pub fn bounds(&self, model: &Problem, variable: usize) -> Interval {
        let mut bounds = Interval::clone(&model.variables[variable].bounds);
        if model.variables[variable].is_integer {
            let Range { lower, upper } = self.ranges[variable];
            narrow(&mut bounds, Side::Lower, whole(lower));
            narrow(&mut bounds, Side::Upper, whole(upper));
            for long in self.long.iter().filter(|long| long.variable == variable) {
                narrow(&mut bounds, long.side, Some(long.limit.clone()));
            }
        }
        bounds
    }

    pub fn difference(&self, root: &Self) -> Difference {
        let changed = |&at: &usize| self.ranges[at] != root.ranges[at];
        let ranges = (0..self.ranges.len()).filter(changed).map(|at| (at, self.ranges[at]));
        Difference { ranges: ranges.collect(), long: self.long.clone() }
    }

    /// Becomes the part of `root` within `difference`, and says whether any point is left. The
    /// root may have shrunk since the difference was taken.
    pub fn restore(&mut self, root: &Self, difference: Difference) -> bool {
        self.ranges.clone_from(&root.ranges);
        self.long = difference.long;
        difference.ranges.iter().all(|&(variable, range)| self.intersect(variable, range))
    }

    /// Narrows a variable's range, and says whether any value is left.
    pub fn intersect(&mut self, variable: usize, other: Range) -> bool {
        let range = &mut self.ranges[variable];
        (range.lower, range.upper) = (range.lower.max(other.lower), range.upper.min(other.upper));
        range.lower <= range.upper
    }
}

fn narrow(bounds: &mut Interval, side: Side, limit: Option<Rational>) {
    let Some(limit) = limit else { return };
    match side {
        Side::Lower if bounds.lower.as_ref().is_none_or(|old| *old < limit) => {
            bounds.lower = Some(limit);
        }
        Side::Upper if bounds.upper.as_ref().is_none_or(|old| *old > limit) => {
            bounds.upper = Some(limit);
        }
        _ => {}
    }
}

/// The exact value of a float that is whole, or `None` if it is infinite.
pub(super) fn whole(value: f64) -> Option<Rational> {
    if value.abs() < WHOLE_FLOATS {
        Some(Rational::small(value as i64, 1))
    } else {
        BigInt::from_f64(value).map(Rational::from)
    }
}
