//! Dives: round one variable, solve the relaxation again, and so on (Berthold, 2006).

use lp_exact::Halt;

use super::Heuristic;
use crate::context::Context;
use crate::parts::Part;
use crate::random::Random;
use crate::relaxation::Fractional;
use crate::rounding::floor;
use crate::signed::{Bound, Signed};
use crate::subproblem::{Relaxed, Subproblem};

/// How a dive chooses its next rounding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rule {
    /// The variable that is nearest to an integer.
    Nearest,
    /// Upward, the one that is nearest to the integer above. That suits choices of one among many.
    Up,
    /// The one whose other direction is expected to cost most, by comparison.
    Pseudocost,
    /// Towards the incumbent, the one that is nearest to it.
    Guided,
}

impl Rule {
    /// Whether to round up, and how unwelcome that rounding is.
    fn judge(
        self,
        candidate: Fractional,
        subproblem: &Subproblem,
        guide: Option<&[f64]>,
    ) -> (bool, f64) {
        let (column, fraction) = (candidate.column, candidate.fraction());
        match (self, guide) {
            (Self::Up, _) => (true, 1.0 - fraction),
            (Self::Guided, Some(guide)) => {
                (guide[column] > candidate.value, (guide[column] - candidate.value).abs())
            }
            (Self::Pseudocost, _) => {
                let [up, down] = subproblem.history.gains(column, fraction).map(|gain| gain + 1e-9);
                let is_up = fraction > 0.7 || (fraction >= 0.3 && up <= down);
                if is_up {
                    (true, up / down / fraction.sqrt())
                } else {
                    (false, down / up / (1.0 - fraction).sqrt())
                }
            }
            _ => (fraction >= 0.5, fraction.min(1.0 - fraction)),
        }
    }

    /// Rounds the best candidate, or if that fails the other way. Says whether the dive can go on.
    pub fn step(
        self,
        fractional: &[Fractional],
        subproblem: &mut Subproblem,
        random: &mut Random,
        context: &mut Context,
    ) -> Result<bool, Halt> {
        let guide = context.incumbent.guide.as_deref();
        let judged = fractional.iter().map(|&candidate| {
            let (is_up, badness) = self.judge(candidate, subproblem, guide);
            let up = Signed::plus(candidate.column).at_least(floor(candidate.value) + 1.0);
            (if is_up { up } else { up.negated() }, badness * (1.0 + 0.05 * random.unit()))
        });
        let Some((bound, _)): Option<(Bound, f64)> = judged.min_by(|a, b| a.1.total_cmp(&b.1))
        else {
            return Ok(false);
        };
        context.spend(10 * fractional.len())?;
        let level = subproblem.domain.level();
        for bound in [bound, bound.negated()] {
            if subproblem.decide(bound, context)?
                && subproblem.solve_quickly(context)? == Relaxed::Promising
            {
                return Ok(true);
            }
            subproblem.domain.backtrack(level);
        }
        Ok(false)
    }
}

pub(super) struct Diving(pub Rule);

impl Heuristic for Diving {
    fn part(&self) -> Part {
        Part::Diving
    }

    fn is_applicable(&self, context: &Context) -> bool {
        self.0 != Rule::Guided || context.incumbent.guide.is_some()
    }

    fn run(
        &mut self,
        subproblem: &mut Subproblem,
        limit: u64,
        random: &mut Random,
        context: &mut Context,
    ) -> Result<(), Halt> {
        let (started, mut first_count) = (context.work(), None);
        loop {
            let fractional = subproblem.fractional();
            if fractional.is_empty() {
                return subproblem.offer_solution(context).map(drop);
            }
            // A dive that is getting there may overdraw its allowance.
            let is_converging = 2 * fractional.len() < *first_count.get_or_insert(fractional.len());
            let limit = if is_converging { limit + (limit - started) } else { limit };
            if context.work() > limit || !self.0.step(&fractional, subproblem, random, context)? {
                return Ok(());
            }
        }
    }
}
