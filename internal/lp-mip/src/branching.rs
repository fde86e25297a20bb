//! Choosing where to branch: pseudocosts, started by strong branching (Achterberg, Koch and
//! Martin, 2005). Nothing here affects the verdict, only how soon it comes.

use lp_revised::{Basis, Limits, Side, Verdict};

use super::domain::Restriction;
use super::relaxation::Fractional;
use super::search::Search;
use super::sketch::Range;
use lp_exact::Halt;
use lp_number::Rational;

/// A pseudocost is trusted once it rests on this many branchings each way.
const RELIABLE: u32 = 4;

/// Strong branching stops after this many candidates in a row that are no better.
const LOOKAHEAD: usize = 4;

/// The pivots allowed for one side of one candidate.
const TRIAL_PIVOTS: u64 = 30;

/// One child of a branching.
#[derive(Clone)]
pub(super) struct Branch {
    pub restriction: Restriction,
    /// How far the restriction moves the variable.
    pub distance: f64,
    pub parent_objective: f64,
}

impl Branch {
    /// The children `x <= floor` and `x >= floor + 1` of a node where `x = floor + fraction`.
    pub fn pair(variable: usize, floor: Rational, fraction: f64, objective: f64) -> [Self; 2] {
        let child = |side, limit, distance| Self {
            restriction: Restriction { variable, side, limit },
            distance,
            parent_objective: objective,
        };
        let ceiling = &floor + Rational::ONE;
        [child(Side::Upper, floor, fraction), child(Side::Lower, ceiling, 1.0 - fraction)]
    }
}

#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f64,
    count: u32,
}

/// The mean rise of the objective for each unit that a branching moves a variable, down and up.
#[derive(Default)]
pub(super) struct Pseudocosts {
    by_variable: Vec<[Mean; 2]>,
    overall: Mean,
    /// The work that strong branching has taken.
    trial_work: u64,
}

impl Pseudocosts {
    pub fn record(&mut self, variable: usize, side: Side, rate: f64) {
        if !rate.is_finite() {
            return;
        }
        if self.by_variable.len() <= variable {
            self.by_variable.resize(variable + 1, Default::default());
        }
        let own = &mut self.by_variable[variable][usize::from(side == Side::Lower)];
        for mean in [own, &mut self.overall] {
            *mean = Mean { sum: mean.sum + rate.max(0.0), count: mean.count.saturating_add(1) };
        }
    }

    fn of(&self, variable: usize) -> [Mean; 2] {
        self.by_variable.get(variable).copied().unwrap_or_default()
    }

    fn typical(&self) -> f64 {
        if self.overall.sum > 0.0 { self.overall.sum / f64::from(self.overall.count) } else { 1.0 }
    }

    /// The expected rise of the objective in the child below and in the child above.
    pub fn gains(&self, x: Fractional) -> [f64; 2] {
        let rate = |mean: Mean| match mean.count {
            0 => self.typical(),
            count => mean.sum / f64::from(count),
        };
        let [down, up] = self.of(x.variable);
        [rate(down) * x.fraction(), rate(up) * (1.0 - x.fraction())]
    }

    /// The product rule. The floor lets a gain on one side count when the other has none.
    fn score(&self, [down, up]: [f64; 2]) -> f64 {
        let floor = 1e-6 * self.typical();
        down.max(floor) * up.max(floor)
    }
}

impl Search<'_> {
    /// The children of the best candidate, the one to visit first in front. The simplex is left at
    /// `basis`, the node's optimal one.
    pub fn choose_branch(
        &mut self,
        candidates: &[Fractional],
        basis: &Basis,
    ) -> Result<[Branch; 2], Halt> {
        let objective = self.relaxation.simplex.objective();
        let costs = &self.pseudocosts;
        let mut scores: Vec<f64> =
            candidates.iter().map(|&x| costs.score(costs.gains(x))).collect();
        let (mut best, mut best_score, mut misses) = (candidates[0], -1.0, 0);
        // Candidates are taken in order of promise, until one needs no trial.
        while candidates.len() > 1 && misses < LOOKAHEAD && best_score < f64::INFINITY {
            let next = (0..scores.len()).fold(0, |a, b| if scores[b] > scores[a] { b } else { a });
            let (x, mut score) = (candidates[next], std::mem::replace(&mut scores[next], -1.0));
            if score < 0.0 || score.is_nan() {
                break;
            }
            let is_unreliable = self.pseudocosts.of(x.variable).iter().any(|m| m.count < RELIABLE);
            if is_unreliable && self.can_afford_trial() {
                let down = self.trial(x, Side::Upper, objective, basis)?;
                let up = self.trial(x, Side::Lower, objective, basis)?;
                score = self.pseudocosts.score([down, up]);
            }
            misses += 1;
            if score > best_score {
                (best, best_score, misses) = (x, score, 0);
            }
        }
        let floor = Rational::small(best.value.floor() as i64, 1);
        let mut children = Branch::pair(best.variable, floor, best.fraction(), objective);
        if best.fraction() > 0.3 {
            children.reverse();
        }
        Ok(children)
    }

    /// Trials may take about half of the simplex's work.
    fn can_afford_trial(&self) -> bool {
        2 * self.pseudocosts.trial_work <= self.relaxation.work
    }

    /// The rise of the objective in one child after a few pivots; infinite if it seems to close.
    fn trial(
        &mut self,
        x: Fractional,
        side: Side,
        objective: f64,
        basis: &Basis,
    ) -> Result<f64, Halt> {
        let range = self.domain.ranges[x.variable];
        let (child, distance) = match side {
            Side::Upper => (Range { upper: x.value.floor(), ..range }, x.fraction()),
            Side::Lower => (Range { lower: x.value.ceil(), ..range }, 1.0 - x.fraction()),
        };
        let limits = Limits { iterations: Some(TRIAL_PIVOTS), ..self.limits() };
        let before = self.relaxation.work;
        self.relaxation.set_range(x.variable, child);
        let verdict = self.relaxation.solve(limits, self.monitor)?;
        let gain = self.relaxation.simplex.objective() - objective;
        self.relaxation.set_range(x.variable, range);
        self.relaxation.simplex.set_basis(basis);
        self.pseudocosts.trial_work += self.relaxation.work - before;
        if matches!(verdict, Verdict::Infeasible(_)) {
            return Ok(f64::INFINITY);
        }
        self.pseudocosts.record(x.variable, side, gain / distance);
        Ok(if verdict == Verdict::CutOff { f64::INFINITY } else { gain })
    }
}
