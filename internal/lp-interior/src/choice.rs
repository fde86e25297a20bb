//! Chooses between the simplex and the interior-point method, from counts alone.
//!
//! The simplex goes first, and its further work is forecast from its latest pivots. The other
//! method's work follows from its ordering, which is dear. So that work is estimated in three
//! stages, each dearer and higher than the last, and a stage is paid for only once the simplex's
//! forecast has passed the estimate before it. When it passes the last, the methods change over.

use lp_revised::{Point, Problem, Tick};

use crate::form::Form;
use crate::meter::{Failure, Meter};
use crate::newton::{Plan, Sketch, least_iteration_work};
use crate::path;

/// About the work of an interior solve with its crossover, in iterations.
const ITERATIONS: u64 = 40;

/// Fewer pivots than this say little, since one factorisation can outweigh them.
const LEAST_SAMPLE: u64 = 50;

/// The most memory for the factors.
const MOST_BYTES: u64 = 1_500_000_000;

/// When the interior-point method is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// From the start.
    Always,
    /// If the simplex promises to take longer.
    IfQuicker {
        /// The work that the simplex may do in any case.
        head_start: u64,
    },
}

/// How far the interior-point method has been prepared.
enum Stage {
    Unread,
    Sketched(Form, Sketch),
    Planned(Form, Plan),
    Tried,
}

/// The simplex's pivots so far, and the work of those alone.
#[derive(Clone, Copy, Default)]
struct Pivots {
    count: u64,
    work: u64,
}

/// The interior-point method, waiting for its turn.
pub(crate) struct Rival<'a> {
    problem: &'a Problem,
    stage: Stage,
    pivots: Pivots,
    /// The simplex's work at which it is next judged, and its pivots when it last was.
    due: u64,
    judged: Pivots,
}

impl<'a> Rival<'a> {
    pub fn new(problem: &'a Problem, head_start: u64) -> Self {
        let none = Pivots::default();
        Self { problem, stage: Stage::Unread, pivots: none, due: head_start, judged: none }
    }

    /// Judges the simplex by two successive ticks. Returns an optimal point if it is time for one.
    pub fn watch(&mut self, before: Tick, now: Tick, meter: &mut Meter) -> Option<Point> {
        // Work without a pivot, as on a start or a restart, says nothing of what is to come.
        if now.iterations == before.iterations {
            return None;
        }
        self.pivots =
            Pivots { count: now.iterations, work: self.pivots.work + now.work - before.work };
        if now.work < self.due || self.pivots.count < self.judged.count + LEAST_SAMPLE {
            return None;
        }
        let forecast = self.forecast();
        (self.due, self.judged) = (now.work + now.work / 3, self.pivots);
        self.run_if_below(forecast, meter)
    }

    /// The work of as many pivots again, at the cost of the latest. The size of a problem says little
    /// of how many are left. This way a wrong choice of either kind about doubles the time.
    fn forecast(&self) -> u64 {
        let Pivots { count, work } = self.pivots;
        ((work - self.judged.work) / (count - self.judged.count)).saturating_mul(count)
    }

    /// Goes through the stages for as long as they promise less work than `allowance`.
    pub fn run_if_below(&mut self, allowance: u64, meter: &mut Meter) -> Option<Point> {
        while self.iteration_work()? <= allowance / ITERATIONS {
            if let Some(point) = self.advance(meter).ok()? {
                return Some(point);
            }
        }
        None
    }

    fn iteration_work(&self) -> Option<u64> {
        let problem = self.problem;
        Some(match &self.stage {
            Stage::Unread => {
                least_iteration_work(problem.coefficients(), problem.rows() + problem.variables())
            }
            Stage::Sketched(_, sketch) => sketch.iteration_work(),
            Stage::Planned(_, plan) => plan.iteration_work(),
            Stage::Tried => return None,
        })
    }

    fn advance(&mut self, meter: &mut Meter) -> Result<Option<Point>, Failure> {
        self.stage = match std::mem::replace(&mut self.stage, Stage::Tried) {
            Stage::Unread => {
                let form = Form::new(self.problem);
                let sketch = Sketch::new(&form, meter)?;
                Stage::Sketched(form, sketch)
            }
            Stage::Sketched(form, sketch) => Stage::Planned(form, sketch.plan(MOST_BYTES, meter)?),
            Stage::Planned(form, plan) => {
                return path::follow(&form, plan, meter).map(Some);
            }
            Stage::Tried => Stage::Tried,
        };
        Ok(None)
    }
}
