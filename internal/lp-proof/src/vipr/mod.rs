//! The checker of VIPR certificates (Cheung, Gleixner and Steffy, 2017), versions 1.0 and 1.1.
//!
//! A certificate states a problem, a claim and some solutions, and then derives constraints one by
//! one. The checker keeps one invariant:
//!
//! > A kept constraint holds at every feasible point that meets its assumptions and is better than
//! > the best solution, if there is one.
//!
//! So a constraint `cᵀx ≥ b` without assumptions, where `b` is not above the best solution's
//! objective, holds at every feasible point. A contradiction, where there is no solution, shows
//! that there is no feasible point.
//!
//! To audit it, read `constraint`, `statement`, `derivation` and `model`, which hold the logic,
//! then `sum`, `store`, `number` and `digits`. What is kept is always the constraint as written, so no
//! rounding and no growth of numbers carries from one step to the next.

mod constraint;
mod derivation;
mod digits;
mod meter;
mod model;
mod number;
mod refusal;
mod statement;
mod store;
mod sum;
#[cfg(test)]
mod tests;
mod words;

use std::borrow::Cow;
use std::io::BufRead;

use lp_number::Poll;

pub use refusal::{Refusal, RefusalKind};

use crate::certificate::Refutation;
use crate::interval::Interval;
use crate::problem::{Place, Problem, Sense};
use crate::verdict::{FeasiblePoint, Infeasible, Optimal, Optimality, Verdict};
use model::Correspondence;
use refusal::Result;
use statement::Statement;
use words::Words;

/// The names of a problem's variables and rows.
pub type Names<'a> = &'a dyn Fn(Place) -> Cow<'a, str>;

/// What a certificate has proved. Only [`check`] and [`check_for`] can make one.
#[derive(Clone, Debug)]
pub struct Proved {
    sense: Sense,
    range: Option<Interval>,
    best: Option<FeasiblePoint>,
    derivations: u32,
}

impl Proved {
    /// Whether the objective is minimised or maximised.
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// The range that the certificate claims for the optimum, or `None` if no point is feasible.
    ///
    /// No feasible point is better than its better end, and [`best`](Self::best) is at least as
    /// good as the other. If that other end is infinite, there may be no feasible point.
    pub fn range(&self) -> Option<&Interval> {
        self.range.as_ref()
    }

    /// The best of the certificate's solutions, which is feasible and integral.
    pub fn best(&self) -> Option<&FeasiblePoint> {
        self.best.as_ref()
    }

    /// How many constraints were derived.
    pub fn derivations(&self) -> u32 {
        self.derivations
    }

    /// The verdict, marked as certified, if there is no feasible point or the best meets the bound.
    pub fn verdict(&self) -> Option<Verdict> {
        let Some(range) = &self.range else {
            let refutation = Refutation::IntegerSearch;
            return Some(Verdict::Infeasible(Infeasible { refutation, is_certified: true }));
        };
        let bound = if self.sense == Sense::Minimize { &range.lower } else { &range.upper };
        let point = self.best.as_ref().filter(|best| Some(best.objective()) == bound.as_ref())?;
        Some(Verdict::Optimal(Optimal { point: point.clone(), optimality: Optimality::Certified }))
    }
}

/// Checks a certificate for the problem that it states itself.
///
/// `poll` is told of the work, in the units of `Rational::work`. An error from it stops the check,
/// with [`RefusalKind::Stopped`].
pub fn check(input: &mut dyn BufRead, poll: Poll<()>) -> Result<Proved> {
    run(input, None, poll)
}

/// [`check`], and that the certificate's problem is `problem`. The result is in `problem`'s own
/// sense, units and order of variables, with its constant.
///
/// Variables are matched by `names` if the certificate has just those, perhaps each after `t_`,
/// and otherwise by position.
pub fn check_for<'a>(
    problem: &'a Problem,
    names: Option<Names<'a>>,
    input: &mut dyn BufRead,
    poll: Poll<()>,
) -> Result<Proved> {
    run(input, Some((problem, names)), poll)
}

type Model<'a> = (&'a Problem, Option<Names<'a>>);

fn run(input: &mut dyn BufRead, model: Option<Model>, poll: Poll<()>) -> Result<Proved> {
    let mut words = Words::new(input, poll);
    read(&mut words, model).map_err(|refusal| refusal.at(words.line()))
}

fn read(words: &mut Words, model: Option<Model>) -> Result<Proved> {
    let statement = Statement::read(words)?;
    let model = model
        .map(|(problem, names)| Correspondence::find(&statement, problem, names, &mut words.meter))
        .transpose()?;
    let claim = statement.read_claim(words)?;
    let derivations = derivation::check(&statement, &claim, words)?;
    words.meter.report()?;
    let (sense, range, best) = match model {
        Some(model) => model.translate(claim)?,
        None => {
            let positions: Vec<usize> = (0..statement.names.len()).collect();
            let best = claim.best.map(|best| FeasiblePoint {
                values: best.to_vector(&positions),
                objective: best.objective.to_rational().into(),
            });
            (statement.sense, claim.range, best)
        }
    };
    Ok(Proved { sense, range, best, derivations })
}
