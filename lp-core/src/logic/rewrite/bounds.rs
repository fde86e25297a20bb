//! The bounds that the rows and the conditions imply, by exact propagation.

use lp_proof::Problem;
use lp_vec::CollectVec;

use super::Draft;
use super::functions::{Definition, Helper};
use super::node::{Literal, Node};
use crate::control::{Halt, Monitor};
use crate::model::Interval;
use crate::number::{Rational, Term};

/// Bounds can shrink for ever, so this many passes are made, forwards and backwards in turn.
const PASSES: usize = 8;
/// More are made, up to this many, while they bound what had no bound.
const MOST_PASSES: usize = 64;

/// A derived limit with a longer denominator is rounded outwards to a multiple of one over this.
const FINEST: i64 = 1_000_000_000;

/// A short number that is at least `limit`.
pub(super) fn rounded_up(limit: Rational) -> Rational {
    if limit.denominator() <= FINEST { limit } else { (limit * FINEST).ceil() / FINEST }
}

/// The greatest value of `factor` times a number in the interval, if there is one.
pub(super) fn greatest_multiple(factor: &Rational, interval: &Interval) -> Option<Rational> {
    match factor.sign() {
        sign if sign.is_eq() => Some(Rational::ZERO),
        sign if sign.is_gt() => Some(factor * interval.upper.as_ref()?),
        _ => Some(factor * interval.lower.as_ref()?),
    }
}

/// An interval for each column.
#[derive(Default)]
pub(super) struct Bounds {
    pub intervals: Vec<Interval>,
    is_integer: Vec<bool>,
    /// The changed columns with their earlier intervals, so that a case can be tried and taken back.
    trail: Vec<(usize, Interval)>,
    work: u64,
}

impl Bounds {
    /// Takes the declared bounds of the columns that are new.
    pub fn follow(&mut self, problem: &Problem) {
        for variable in &problem.variables[self.intervals.len()..] {
            let mut interval = Interval::clone(&variable.bounds);
            if variable.is_integer {
                interval.lower = interval.lower.map(|end| end.ceil());
                interval.upper = interval.upper.map(|end| end.floor());
            }
            self.intervals.push(interval);
            self.is_integer.push(variable.is_integer);
        }
    }

    pub fn greatest(&self, terms: &[Term]) -> Option<Rational> {
        let mut total = Rational::ZERO;
        for term in terms {
            total += greatest_multiple(&term.coefficient, &self.intervals[term.index])?;
        }
        Some(total)
    }

    pub fn is_certain(&self, node: &Node) -> bool {
        match node {
            Node::Literal(literal) => {
                !self.intervals[literal.column].contains(&literal.opposite().number())
            }
            Node::AtMost(row) => self.greatest(&row.terms).is_some_and(|most| most <= row.limit),
            Node::All(parts) => parts.iter().all(|part| self.is_certain(part)),
            Node::Any(parts) => parts.iter().any(|part| self.is_certain(part)),
        }
    }

    pub fn is_possible(&mut self, node: &Node) -> bool {
        let mark = self.trail.len();
        let is_possible = self.narrow(node);
        self.undo(mark);
        is_possible
    }

    fn undo(&mut self, mark: usize) {
        for (column, earlier) in self.trail.drain(mark..).rev() {
            self.intervals[column] = earlier;
        }
    }

    /// Narrows the intervals to what the node allows. False if it allows nothing.
    fn narrow(&mut self, node: &Node) -> bool {
        match node {
            Node::Literal(literal) => self.limit(literal.column, !literal.value, literal.number()),
            Node::AtMost(row) => self.narrow_row(&row.terms, true, &row.limit),
            Node::All(parts) => {
                // Limits on one variable go first, since the other parts can use them.
                let is_bound = |part: &Node| match part {
                    Node::AtMost(row) => row.terms.len() == 1,
                    other => matches!(other, Node::Literal(_)),
                };
                parts.iter().all(|part| !is_bound(part) || self.narrow(part))
                    && parts.iter().all(|part| is_bound(part) || self.narrow(part))
            }
            Node::Any(cases) => self.narrow_to_hull(cases),
        }
    }

    fn narrow_to_hull(&mut self, cases: &[Node]) -> bool {
        let mark = self.trail.len();
        let mut hull: Option<Vec<(usize, Interval)>> = None;
        for case in cases {
            if self.narrow(case) {
                let now = |entry: &(usize, Interval)| (entry.0, self.intervals[entry.0].clone());
                let hull =
                    hull.get_or_insert_with(|| self.trail[mark..].iter().map(now).collect_vec());
                for (column, wide) in hull {
                    let Interval { lower, upper } = self.intervals[*column].clone();
                    wide.lower = wide.lower.take().min(lower);
                    wide.upper = wide.upper.take().zip(upper).map(|(a, b)| a.max(b));
                }
            }
            self.undo(mark);
            if let Some(hull) = &mut hull {
                hull.retain(|(column, wide)| *wide != self.intervals[*column]);
                if hull.is_empty() {
                    return true;
                }
            }
        }
        let Some(hull) = hull else { return false };
        for (column, narrower) in hull {
            self.trail.push((column, std::mem::replace(&mut self.intervals[column], narrower)));
        }
        true
    }

    /// For `Σ aⱼxⱼ <= b`, each `aₖxₖ` is at most `b` less the least that the other terms can be.
    fn narrow_row(&mut self, terms: &[Term], is_upper: bool, side: &Rational) -> bool {
        self.work += terms.len() as u64;
        let oriented = |number: &Rational| if is_upper { number.clone() } else { -number };
        let relief = |term: &Term, intervals: &[Interval]| {
            greatest_multiple(&-oriented(&term.coefficient), &intervals[term.index])
        };
        let (mut room, mut unlimited) = (oriented(side), None);
        for (at, term) in terms.iter().enumerate() {
            match relief(term, &self.intervals) {
                Some(relief) => room += relief,
                None if unlimited.is_some() => return true,
                None => unlimited = Some(at),
            }
        }
        if unlimited.is_none() && room.is_negative() {
            return false;
        }
        for term in unlimited.map_or(terms, |at| &terms[at..=at]) {
            let coefficient = oriented(&term.coefficient);
            let most = &room - relief(term, &self.intervals).unwrap_or_default();
            if !self.limit(term.index, coefficient.is_positive(), most / coefficient) {
                return false;
            }
        }
        true
    }

    fn limit(&mut self, column: usize, is_upper: bool, limit: Rational) -> bool {
        let limit = match (self.is_integer[column], is_upper) {
            (true, true) => limit.floor(),
            (true, false) => limit.ceil(),
            (false, true) => rounded_up(limit),
            (false, false) => -rounded_up(-limit),
        };
        let interval = &mut self.intervals[column];
        let is_tighter = match is_upper {
            true => interval.upper.as_ref().is_none_or(|upper| limit < *upper),
            false => interval.lower.as_ref().is_none_or(|lower| limit > *lower),
        };
        if is_tighter {
            self.trail.push((column, interval.clone()));
            *(if is_upper { &mut interval.upper } else { &mut interval.lower }) = Some(limit);
        }
        !interval.is_crossed()
    }

    /// False if the rows and facts contradict each other.
    fn propagate(
        &mut self,
        problem: &Problem,
        facts: &[&Node],
        monitor: &mut Monitor,
    ) -> Result<bool, Halt> {
        let count = problem.rows.len() + facts.len();
        // When each column last changed, and when each row or fact was last used.
        let (mut changed, mut used, mut now) = (vec![1; self.intervals.len()], vec![0; count], 1);
        for pass in 0..MOST_PASSES {
            let (mut has_changed, mut has_bounded) = (false, false);
            for step in 0..count {
                let at = if pass % 2 == 0 { step } else { count - 1 - step };
                let is_news = |column: usize| changed[column] > used[at];
                let has_news = |terms: &[Term]| terms.iter().any(|term| is_news(term.index));
                let holds = if let Some(row) = problem.rows.get(at) {
                    let mut side = |is_upper, side: &Option<Rational>| {
                        side.as_ref().is_none_or(|side| self.narrow_row(&row.terms, is_upper, side))
                    };
                    !has_news(&row.terms)
                        || side(true, &row.sides.upper) && side(false, &row.sides.lower)
                } else {
                    let (fact, mut is_due) = (facts[at - problem.rows.len()], false);
                    fact.leaves(&mut |leaf| match leaf {
                        Node::AtMost(row) => is_due |= has_news(&row.terms),
                        Node::Literal(literal) => is_due |= is_news(literal.column),
                        _ => {}
                    });
                    !is_due || self.narrow(fact)
                };
                if !holds {
                    return Ok(false);
                }
                (used[at], now) = (now, now + 1_usize);
                for (column, earlier) in self.trail.drain(..) {
                    let Interval { lower, upper } = &self.intervals[column];
                    has_bounded |= earlier.lower.is_some() != lower.is_some()
                        || earlier.upper.is_some() != upper.is_some();
                    (changed[column], has_changed) = (now, true);
                }
                monitor.spend(1 + 2 * std::mem::take(&mut self.work))?;
            }
            if !has_changed || pass + 1 >= PASSES && !has_bounded {
                break;
            }
        }
        Ok(true)
    }
}

impl Draft<'_> {
    pub(super) fn derive_bounds(&mut self, monitor: &mut Monitor) -> Result<(), Halt> {
        self.bounds.follow(&self.problem);
        let mut derived: Vec<Node> = self.helpers.iter().flat_map(Helper::facts).collect_vec();
        derived.extend(self.both_ways());
        let mut facts: Vec<&Node> = derived.iter().collect_vec();
        for (_, node) in &self.conditions {
            facts.extend(node.conjuncts());
        }
        if self.bounds.intervals.iter().any(Interval::is_crossed)
            || !self.bounds.propagate(&self.problem, &facts, monitor)?
        {
            // The rewriting is left to show it, from the bounds as they were declared.
            (self.is_empty, self.bounds) = (true, Bounds::default());
            self.bounds.follow(&self.problem);
        }
        // A curve's own rows imply its bounds.
        for helper in self
            .helpers
            .iter()
            .filter(|helper| matches!(helper.definition, Definition::Extreme { .. }))
        {
            let bounds = self.bounds.intervals[helper.column].clone();
            self.problem.variables[helper.column].bounds = bounds.into();
        }
        Ok(())
    }

    /// For each binary that implies something when it is 0 and when it is 1, a fact that joins the two.
    fn both_ways(&self) -> Vec<Node> {
        let mut implied: Vec<Vec<&Node>> = vec![Vec::new(); 2 * self.problem.variables.len()];
        for (_, condition) in &self.conditions {
            for part in condition.conjuncts() {
                let Node::Any(cases) = part else { continue };
                if let [Node::Literal(unless), then] | [then, Node::Literal(unless)] = &cases[..] {
                    implied[unless.opposite().slot()].extend(then.conjuncts());
                }
            }
        }
        let mut facts = Vec::new();
        for (column, pair) in implied.chunks(2).enumerate() {
            let case = |value: bool| {
                let mut parts = vec![Node::Literal(Literal { column, value })];
                for &part in pair[usize::from(value)].iter() {
                    parts.push(part.clone());
                }
                Node::All(parts)
            };
            if !pair[0].is_empty() && !pair[1].is_empty() {
                facts.push(Node::Any(vec![case(false), case(true)]));
            }
        }
        facts
    }
}
