//! A heuristic that looks for a whole point by rounding one variable at a time.

use lp_revised::{Basis, Side, Verdict};

use super::domain::Domain;
use super::propagate::Scope;
use super::relaxation::Fractional;
use super::search::Search;
use lp_exact::Halt;

/// Dives may take one part in this many of the simplex's work.
const DIVE_SHARE: u64 = 12;

/// How a dive picks its next rounding. No rule suits all models, so dives take turns.
#[derive(Clone, Copy)]
enum Rule {
    /// The smallest step up, which fixes most in assignment and covering models.
    Up,
    /// The direction that costs least beside its opposite.
    Pseudocost,
    /// The smallest step towards the incumbent (Danna, Rothberg and Le Pape, 2005).
    Guided,
}

impl Search<'_> {
    /// Dives from the current node, whose relaxation has just been solved at `basis`, unless dives
    /// have had their share of the work. It leaves the node and the basis as they are.
    pub fn dive_if_due(&mut self, fractional: Vec<Fractional>, basis: &Basis) -> Result<(), Halt> {
        let before = self.relaxation.work;
        if self.counts.nodes >= self.schedule.dive && DIVE_SHARE * self.counts.dive_work <= before {
            self.dive(
                [Rule::Pseudocost, Rule::Up, Rule::Guided][self.counts.dives % 3],
                fractional,
            )?;
            self.counts.dives += 1;
            self.counts.dive_work += self.relaxation.work - before;
            self.relaxation.simplex.set_basis(basis);
        }
        Ok(())
    }

    fn dive(&mut self, rule: Rule, mut fractional: Vec<Fractional>) -> Result<(), Halt> {
        let mut domain = self.domain.clone();
        // General integers may be rounded again and again, so the depth needs a limit.
        for _ in 0..2 * self.sketch.integers.len() {
            let Some((x, side)) = self.next_rounding(rule, &fractional) else { break };
            let other = if side == Side::Lower { Side::Upper } else { Side::Lower };
            domain = match self.rounded(&domain, x, side)? {
                Some(domain) => domain,
                None => match self.rounded(&domain, x, other)? {
                    Some(domain) => domain,
                    None => return Ok(()),
                },
            };
            fractional = self.relaxation.fractional(&self.sketch);
        }
        let has_continuous = self.sketch.integers.len() < domain.ranges.len();
        if fractional.is_empty() && !self.offer_guess()? && has_continuous {
            self.relaxation.fix_rounded(&self.sketch, &mut domain);
            if let lp_proof::Verdict::Optimal(optimum) = self.solve_exactly(&domain)? {
                self.offer(optimum.point().values().clone());
            }
        }
        Ok(())
    }

    /// The variable to round next, and the bound that moves.
    fn next_rounding(&self, rule: Rule, fractional: &[Fractional]) -> Option<(Fractional, Side)> {
        let (mut best, mut least) = (None, f64::INFINITY);
        for &x in fractional {
            let (below, above) = (x.fraction(), 1.0 - x.fraction());
            let [down, up] = match (rule, self.incumbent.point()) {
                (Rule::Up, _) => [10.0 + below, above],
                (Rule::Pseudocost, _) => {
                    let [down, up] = self.pseudocosts.gains(x).map(|gain| gain + f64::MIN_POSITIVE);
                    [down / (down + up), up / (down + up)]
                }
                (Rule::Guided, Some(point)) => {
                    let is_above = point.values().get(x.variable).to_f64() > x.value;
                    if is_above { [1.0, above] } else { [below, 1.0] }
                }
                (Rule::Guided, None) => [below, above],
            };
            for (cost, side) in [(down, Side::Upper), (up, Side::Lower)] {
                if cost < least {
                    (best, least) = (Some((x, side)), cost);
                }
            }
        }
        best
    }

    /// The domain with `x` rounded, if its relaxation still promises a better point.
    fn rounded(
        &mut self,
        domain: &Domain,
        x: Fractional,
        side: Side,
    ) -> Result<Option<Domain>, Halt> {
        let mut domain = domain.clone();
        match side {
            Side::Lower => domain.ranges[x.variable].lower = x.value.ceil(),
            Side::Upper => domain.ranges[x.variable].upper = x.value.floor(),
        }
        self.propagator.wake(&self.sketch, x.variable, side);
        if self.propagator.run(&self.sketch, &mut domain, Scope::Integers).is_err() {
            return Ok(None);
        }
        self.relaxation.load(&self.sketch, &domain);
        let is_solved = self.relaxation.solve(self.limits(), self.monitor)? == Verdict::Optimal;
        let is_better = self.relaxation.simplex.objective() <= self.incumbent.threshold;
        Ok((is_solved && is_better).then_some(domain))
    }
}
