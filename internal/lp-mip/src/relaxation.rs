//! The linear relaxation of a node, solved in floating point from the last basis.

use lp_revised::{Item, Limits, Simplex, Status, Verdict};

use super::domain::{Domain, whole};
use super::guess::Guesser;
use super::sketch::{Range, Sketch};
use lp_exact::monitored;
use lp_exact::{Halt, Monitor};
use lp_number::{Rational, Vector};
use lp_proof::Problem;

/// A value nearer than this to an integer is tried as that integer: ten times the simplex's own
/// tolerance. If the point then fails its exact check, the node is solved exactly.
const NEARLY_WHOLE: f64 = 1e-7;

/// About this many floats are touched in the time of one operation on fractions.
pub(super) const FLOATS_PER_WORK: u64 = 4;

/// An integer variable with a value that is not whole.
#[derive(Clone, Copy)]
pub(super) struct Fractional {
    pub variable: usize,
    pub value: f64,
}

impl Fractional {
    /// The distance from the integer below.
    pub fn fraction(self) -> f64 {
        self.value - self.value.floor()
    }
}

pub(super) struct Relaxation {
    pub simplex: Simplex,
    /// The bounds that the simplex has.
    loaded: Vec<Range>,
    /// What one solve costs before its first pivot.
    overhead: u64,
    /// The work of all solves so far.
    pub work: u64,
}

impl Relaxation {
    pub fn new(model: &Problem, sketch: &Sketch, domain: &Domain) -> Self {
        let mut problem = lp_revised::Problem::default();
        sketch.sides.iter().for_each(|sides| problem.add_row(sides.lower, sides.upper));
        let mut costs = sketch.objective().unwrap_or_default().iter().peekable();
        let mut loaded = domain.ranges.clone();
        for (at, (variable, range)) in model.variables.iter().zip(&mut loaded).enumerate() {
            if !variable.is_integer {
                *range = Range::near(&variable.bounds);
            }
            let cost = costs.next_if(|cost| cost.0 == at).map_or(0.0, |cost| cost.1);
            problem.add_variable(cost, range.lower, range.upper, sketch.columns.line(at));
        }
        let overhead = 50 + 2 * (model.variables.len() + model.rows.len()) as u64;
        Self { simplex: Simplex::new(&problem), loaded, overhead, work: 0 }
    }

    /// Gives the simplex the domain's bounds on the integer variables.
    pub fn load(&mut self, sketch: &Sketch, domain: &Domain) {
        for &variable in &sketch.integers {
            self.set_range(variable, domain.ranges[variable]);
        }
    }

    #[inline]
    pub fn set_range(&mut self, variable: usize, range: Range) {
        if self.loaded[variable] != range {
            self.loaded[variable] = range;
            self.simplex.set_bounds(Item::Variable(variable), range.lower, range.upper);
        }
    }

    pub fn solve(&mut self, limits: Limits, monitor: &mut Monitor) -> Result<Verdict, Halt> {
        let (work, pivots) = (monitor.work(), monitor.progress.iterations);
        let verdict =
            monitored(monitor, &|_| None, |observer| self.simplex.solve(limits, observer))?;
        monitor.spend(self.overhead + 30 * (monitor.progress.iterations - pivots))?;
        self.work += monitor.work() - work;
        Ok(verdict)
    }

    fn value(&self, variable: usize) -> f64 {
        let Range { lower, upper } = self.loaded[variable];
        self.simplex.value(Item::Variable(variable)).max(lower).min(upper)
    }

    /// The integer variables that are not whole in the last solution.
    pub fn fractional(&self, sketch: &Sketch) -> Vec<Fractional> {
        let is_basic = |&&at: &&usize| self.simplex.status(Item::Variable(at)) == Status::Basic;
        let basic = sketch.integers.iter().filter(is_basic);
        basic
            .map(|&variable| Fractional { variable, value: self.value(variable) })
            .filter(|x| (x.value - x.value.round()).abs() > NEARLY_WHOLE + 1e-14 * x.value.abs())
            .collect()
    }

    /// A guess at the last solution in exact numbers, with its integer variables rounded.
    pub fn guess_point(&self, model: &Problem) -> Option<Vector> {
        let mut guesser = Guesser::new();
        let mut values: Vec<Rational> = Vec::with_capacity(model.variables.len());
        for (at, variable) in model.variables.iter().enumerate() {
            values.push(match self.simplex.status(Item::Variable(at)) {
                _ if variable.is_integer => whole(self.value(at).round()),
                Status::AtLower => variable.bounds.lower.clone(),
                Status::AtUpper => variable.bounds.upper.clone(),
                _ => guesser.guess(self.value(at)),
            }?);
        }
        Some(values.into())
    }

    /// Fixes each integer variable of `domain` at its rounded value in the last solution.
    pub fn fix_rounded(&self, sketch: &Sketch, domain: &mut Domain) {
        for &variable in &sketch.integers {
            let value = self.value(variable).round();
            domain.ranges[variable] = Range { lower: value, upper: value };
        }
    }
}
