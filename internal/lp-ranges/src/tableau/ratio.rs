//! The ratio test of a walk. Bounds in floats rule most items out, and exact arithmetic decides.

use std::rc::Rc;

use lp_exact::{Halt, Monitor};
use lp_number::{Rational, Term};
use lp_vec::SortByNumber;

use super::ball::{Ball, ROUNDING, UNDERFLOW};
use super::walk::Walk;
use crate::{RISE, along, signed};

/// An entry of the target's line is read from the line that crosses it, which many targets share.
/// After so many such solves for one target, its own line is solved.
const MOST_BORROWED: usize = 1;

/// The limit that ends a step.
pub(super) struct Stop {
    pub item: usize,
    pub way: usize,
    pub step: Rational,
    /// How many loose lines lead away from that limit.
    pub movers: usize,
}

/// Keeps the earlier stop. Of two that tie, that with fewer movers is likelier to hold.
fn keep_first(best: &mut Option<Stop>, stop: Stop) {
    let is_first =
        |best: &Stop| stop.step.cmp(&best.step).then(stop.movers.cmp(&best.movers)).is_lt();
    if best.as_ref().is_none_or(is_first) {
        *best = Some(stop);
    }
}

/// A limit that may end the step, and a number that the step to it is not below.
struct Candidate {
    item: usize,
    least_step: f64,
    movers: usize,
}

impl Walk<'_, '_> {
    /// The first limit that is met as a column enters, if there is one.
    pub fn ratio_test(
        &mut self,
        entering: usize,
        way: usize,
        direction: &[Term],
        monitor: &mut Monitor,
    ) -> Result<Option<Stop>, Halt> {
        let mut best =
            self.gap(entering, way).map(|step| Stop { item: entering, way, step, movers: 0 });
        for Term { index: item, coefficient } in
            direction.iter().filter(|term| term.index != entering)
        {
            let way = along(coefficient.is_positive(), RISE);
            if let Some(gap) = self.gap(*item, way) {
                let step = gap / coefficient.abs();
                self.work += step.work();
                keep_first(&mut best, Stop { item: *item, way, step, movers: 0 });
            }
        }
        if best.as_ref().is_some_and(|best| best.step.is_zero()) {
            return Ok(best);
        }
        let rates = self.rates(direction, monitor)?;
        let most_step = |best: &Option<Stop>| {
            best.as_ref().map_or(f64::INFINITY, |best| Ball::of(&best.step).upper())
        };
        for candidate in &self.candidates(&rates, most_step(&best)) {
            if candidate.least_step > most_step(&best) {
                break;
            }
            if let Some(stop) = self.exact_stop(candidate.item, direction, monitor)? {
                keep_first(&mut best, stop);
            }
            if best.as_ref().is_some_and(|best| best.step.is_zero()) {
                return Ok(best);
            }
        }
        self.rates = rates;
        Ok(best)
    }

    /// Moves the dependent items' levels by a step that the last ratio test allows.
    pub fn displace(&mut self, step: Ball) {
        for &(item, rate) in &self.rates {
            if self.tableau.levels[item].is_zero() {
                self.displaced.push(item);
            }
            self.tableau.levels[item].add_product(rate, step);
        }
    }

    /// Bounds on how the dependent items move.
    fn rates(
        &mut self,
        direction: &[Term],
        monitor: &mut Monitor,
    ) -> Result<Vec<(usize, Ball)>, Halt> {
        let mut rates = Vec::new();
        for term in direction {
            let line = match &self.line {
                Some(line) if term.index == self.target => Rc::clone(line),
                _ => self.tableau.lines.exact(term.index, monitor)?,
            };
            self.work += 4 + line.entries.len() as u64 / 4;
            let factor = Ball::of(&term.coefficient);
            if direction.len() == 1 && term.coefficient.abs() == Rational::ONE {
                rates.extend_from_slice(&line.entries);
                for (_, rate) in &mut rates {
                    rate.middle *= factor.middle;
                }
                return Ok(rates);
            }
            for &(item, entry) in &line.entries {
                if self.tableau.rates[item].is_zero() {
                    rates.push((item, Ball::default()));
                }
                self.tableau.rates[item].add_product(factor, entry);
            }
        }
        for (item, rate) in &mut rates {
            *rate = std::mem::take(&mut self.tableau.rates[*item]);
        }
        Ok(rates)
    }

    /// The dependent items that floats cannot rule out, in the order in which to try them.
    fn candidates(&self, rates: &[(usize, Ball)], mut most_step: f64) -> Vec<Candidate> {
        let (tableau, mut candidates) = (&*self.tableau, Vec::new());
        let rooms = &tableau.rooms[self.space as usize];
        for &(item, rate) in rates {
            let (room, level) = (&rooms[item], tableau.levels[item]);
            // Nearly all are ruled out here, without a division or a branch that is hard to predict.
            let likely = usize::from(rate.middle > 0.0);
            let farthest = (rate.middle.abs() + rate.radius) * most_step * (1.0 + ROUNDING);
            if (room.least[likely] > farthest + UNDERFLOW) & rate.has_sign() & level.is_zero() {
                continue;
            }
            for &way in &[likely, 1 - likely][..if rate.has_sign() { 1 } else { 2 }] {
                let (rate, sign) = if way == RISE { (rate, -1.0) } else { (rate.negated(), 1.0) };
                let Some(mut gap) = room.floats[way] else { continue };
                if !level.is_zero() {
                    gap.add_product(Ball::exactly(sign), level);
                }
                // The step is `gap / rate`, and a bound that is NaN counts as 0.
                let least = gap.lower().max(0.0) / (rate.middle + rate.radius);
                let least = least * (1.0 - ROUNDING) - UNDERFLOW;
                let least_step = if least > 0.0 { least.min(f64::MAX) } else { 0.0 };
                if least_step > most_step
                    || self.movers.get(tableau.places[item]).is_some_and(|mover| mover.is_exchanged)
                {
                    continue;
                }
                // One whose rate may be 0 is the least likely to be a stop.
                let mut movers = usize::MAX;
                if rate.lower() > 0.0 {
                    most_step =
                        most_step.min(gap.upper() / rate.lower() * (1.0 + ROUNDING) + UNDERFLOW);
                    movers = tableau.crossings[item].movers[1 - way];
                }
                candidates.push(Candidate { item, least_step, movers });
            }
        }
        candidates.retain(|candidate| candidate.least_step <= most_step);
        candidates.sort_by_number(|candidate| (candidate.least_step, candidate.movers));
        candidates
    }

    /// Where a dependent item meets a limit, if it does.
    fn exact_stop(
        &mut self,
        item: usize,
        direction: &[Term],
        monitor: &mut Monitor,
    ) -> Result<Option<Stop>, Halt> {
        let (mut rate, mut level, mut divisor) = (Rational::ZERO, Rational::ZERO, Rational::ONE);
        if self.movers.is_empty()
            && let [Term { index: line, coefficient }] = direction
        {
            // The room's denominator mostly divides the entry's, so this takes one long gcd less.
            let (first, second, sign) = self.source(*line, item, monitor)?;
            [rate, divisor] = self.tableau.lines.quotient(first, second, monitor)?;
            rate *= coefficient * sign;
        } else {
            for term in direction {
                rate.add_product(&term.coefficient, &self.entry(term.index, item, monitor)?);
                self.work += rate.work();
            }
        }
        let way = along(rate.is_positive(), RISE);
        let Some(room) = self.room(item, way).filter(|_| !rate.is_zero()).cloned() else {
            return Ok(None);
        };
        for at in 0..self.movers.len() {
            let (line, value) = (self.movers[at].item, self.movers[at].value.clone());
            if self.is_independent(line) && !value.is_zero() {
                level.add_product(&value, &self.entry(line, item, monitor)?);
                self.work += level.work();
            }
        }
        let step = (room - signed(&level, way)) * divisor / rate.abs();
        self.work += step.work();
        Ok(Some(Stop { item, way, step, movers: self.tableau.crossings[item].movers[1 - way] }))
    }

    /// How a dependent item moves along a line.
    pub fn entry(
        &mut self,
        line: usize,
        item: usize,
        monitor: &mut Monitor,
    ) -> Result<Rational, Halt> {
        if line != self.target || self.line.is_none() {
            return self.tableau.lines.entry(line, item, monitor);
        }
        let at = self.reduced.partition_point(|term| term.index < item);
        if self.reduced.get(at).is_none_or(|term| term.index != item) {
            let (first, second, sign) = self.source(line, item, monitor)?;
            let coefficient = self.tableau.lines.entry(first, second, monitor)? * sign;
            self.reduced.insert(at, Term { index: item, coefficient });
        }
        Ok(self.reduced[at].coefficient.clone())
    }

    /// The line from which to read an entry, the place in it, and the sign to give what is there.
    fn source(
        &mut self,
        line: usize,
        item: usize,
        monitor: &mut Monitor,
    ) -> Result<(usize, usize, i32), Halt> {
        let lines = &mut self.tableau.lines;
        if lines.is_at_hand(line, monitor)? {
            return Ok((line, item, 1));
        }
        if !lines.is_at_hand(item, monitor)? {
            self.borrowed += 1;
            if self.borrowed > MOST_BORROWED {
                return Ok((line, item, 1));
            }
        }
        Ok((item, line, -1))
    }
}
