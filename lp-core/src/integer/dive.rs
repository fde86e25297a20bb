//! A heuristic that looks for a whole point by rounding one variable at a time.

use lp_revised::{Side, Verdict};

use super::domain::Domain;
use super::propagate::Scope;
use super::relaxation::Fractional;
use super::search::Search;
use crate::control::Halt;
use crate::verify;

impl Search<'_> {
    /// Dives from the current node, whose relaxation has just been solved. It moves the simplex,
    /// and leaves the node as it is.
    pub fn dive(&mut self, mut fractional: Vec<Fractional>) -> Result<(), Halt> {
        let mut domain = self.domain.clone();
        // General integers may be rounded again and again, so the depth needs a limit.
        for _ in 0..2 * self.sketch.integers.len() {
            let Some((x, side)) = self.easiest_rounding(&fractional) else { break };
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
            if let verify::Verdict::Optimal { point, .. } = self.solve_exactly(&domain)? {
                self.incumbent.offer(point.values().clone());
            }
        }
        Ok(())
    }

    /// The rounding that looks cheapest beside its alternative. Rounding up fixes more, so it is
    /// favoured.
    fn easiest_rounding(&self, fractional: &[Fractional]) -> Option<(Fractional, Side)> {
        let nearest = fractional.iter().max_by(|a, b| a.fraction().total_cmp(&b.fraction()))?;
        Some((*nearest, if nearest.fraction() > 0.2 { Side::Lower } else { Side::Upper }))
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
