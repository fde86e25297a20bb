//! Writing a lowered statement as rows, with as few binary helpers as its structure allows.

use super::bounds::greatest_multiple;
use super::lift::Recipe;
use super::node::{Inequality, Linear, Literal, Node};
use super::{Draft, Owner};
use crate::model::Interval;
use crate::number::{Rational, Term};

/// A part is written once for each of several literals only if that makes so few rows.
const MOST_COPIES: usize = 64;

/// A guard of so few literals is repeated in any number of rows.
const SHORT_GUARD: usize = 4;

/// Cases are searched for common terms only if the first has so few parts.
const MOST_MATCHED: usize = 32;

/// An inequality that must hold where each literal of its guard is true.
pub(super) struct Guarded {
    pub owner: Owner,
    pub guard: Vec<Literal>,
    pub inequality: Inequality,
    /// The most that its terms can be where the guard is off, once that is known.
    pub ceiling: Option<Rational>,
}

impl Guarded {
    /// The row `terms <= limit + M · (the number of false literals)`, where `M = ceiling - limit`.
    pub fn with_ceiling(&self, ceiling: &Rational) -> (Vec<Term>, Rational) {
        let Inequality { terms, limit } = &self.inequality;
        let mut row = Linear { terms: terms.clone(), constant: -limit };
        if ceiling > limit {
            let minus_m = limit - ceiling;
            for literal in &self.guard {
                row.add_literal(literal.opposite(), &minus_m);
            }
        }
        crate::model::merge_terms(&mut row.terms);
        (row.terms, -row.constant)
    }
}

impl Draft<'_> {
    /// Writes rows by which the node holds wherever each literal of `guard` is true.
    pub(super) fn emit(&mut self, node: Node, guard: &[Literal]) {
        match node {
            Node::Literal(literal) => self.clause(guard, &[literal], false),
            Node::AtMost(inequality) => self.guarded(inequality, guard),
            Node::All(parts) => parts.into_iter().for_each(|part| self.emit(part, guard)),
            Node::Any(cases) => self.disjunction(cases, guard),
        }
    }

    /// Under the guard, one of the literals is true. If `is_exact`, just one is, and else none.
    fn clause(&mut self, guard: &[Literal], literals: &[Literal], is_exact: bool) {
        let mut count = Linear { terms: Vec::new(), constant: -Rational::ONE };
        for &literal in literals {
            count.add_literal(literal, &Rational::ONE);
        }
        for literal in guard {
            count.add_literal(literal.opposite(), &Rational::ONE);
        }
        let Inequality { terms, limit } = count.at_most_zero();
        let upper = is_exact.then(|| limit.clone());
        self.push_row(terms, Interval { lower: Some(limit), upper });
    }

    fn guarded(&mut self, inequality: Inequality, guard: &[Literal]) {
        // Derived bounds may rest on this very inequality, so only declared ones can replace it.
        let declared = inequality.terms.iter().try_fold(Rational::ZERO, |sum, term| {
            let bounds = &self.problem.variables[term.index].bounds;
            Some(sum + greatest_multiple(&term.coefficient, bounds)?)
        });
        if declared.is_some_and(|most| most <= inequality.limit) {
            return;
        }
        let ceiling = self.bounds.greatest(&inequality.terms);
        if guard.is_empty() || ceiling.as_ref().is_some_and(|most| *most <= inequality.limit) {
            self.push_row(inequality.terms, Interval::at_most(inequality.limit));
        } else {
            let (owner, guard) = (self.owner, guard.to_vec());
            self.guarded.push(Guarded { owner, guard, inequality, ceiling });
        }
    }

    /// A literal among the cases needs no helper: the others must hold where it is false.
    fn disjunction(&mut self, cases: Vec<Node>, guard: &[Literal]) {
        let (mut wider, mut rest) = (guard.to_vec(), Vec::new());
        for case in cases {
            match case {
                case if self.bounds.is_certain(&case) => return self.emit(case, guard),
                case if !self.bounds.is_possible(&case) => {}
                Node::Literal(literal) => wider.push(literal.opposite()),
                case => rest.push(case),
            }
        }
        if rest.len() <= 1 {
            return match rest.pop() {
                // One helper can stand for a long guard in many rows.
                Some(only)
                    if wider.len() > SHORT_GUARD
                        && wider.len() * count_leaves(&only) > MOST_COPIES.max(wider.len()) =>
                {
                    self.choose(vec![only], &wider);
                }
                Some(only) => self.emit(only, &wider),
                None => self.clause(&wider, &[], false),
            };
        }
        match distribution(&rest).filter(|_| wider.len() <= SHORT_GUARD) {
            Some((literals, other)) => {
                for literal in literals {
                    self.emit(other.clone(), &[&wider[..], &[literal.opposite()]].concat());
                }
            }
            None => self.choose(rest, &wider),
        }
    }

    /// Gives each case a literal that enforces it. Two cases that are all there is share a binary.
    fn choose(&mut self, mut cases: Vec<Node>, guard: &[Literal]) {
        let is_shared = guard.is_empty() && cases.len() == 2;
        self.recipes.push(Recipe::Choice {
            guard: guard.to_vec(),
            cases: cases.clone(),
            is_shared,
        });
        let mut chosen = vec![self.push_binary()];
        if is_shared {
            chosen.push(chosen[0].opposite());
        } else {
            for _ in 1..cases.len() {
                chosen.push(self.push_binary());
            }
            self.clause(guard, &chosen, guard.len() <= 1);
        }
        if guard.is_empty() {
            self.merge_common(&mut cases, &chosen);
        }
        for (case, &literal) in cases.into_iter().zip(&chosen) {
            self.emit(case, &[literal]);
        }
        if guard.is_empty() && !is_shared {
            self.choices.push(chosen);
        }
    }

    /// Terms that every case limits get the one row `terms <= Σ limitₖ · chosenₖ`, which needs no M.
    fn merge_common(&mut self, cases: &mut [Node], chosen: &[Literal]) {
        if cases[0].conjuncts().len() > MOST_MATCHED {
            return;
        }
        for first in cases[0].conjuncts().to_vec() {
            let Node::AtMost(Inequality { terms, .. }) = first else { continue };
            let is_match = |part: &Node| matches!(part, Node::AtMost(row) if row.terms == terms);
            if !cases.iter().all(|case| case.conjuncts().iter().any(is_match)) {
                continue;
            }
            let most = self.bounds.greatest(&terms);
            let mut row = Linear { terms: terms.clone(), constant: Rational::ZERO };
            for (case, &literal) in cases.iter_mut().zip(chosen) {
                let (mut least, mut others) = (most.clone(), Vec::new());
                for part in case.conjuncts() {
                    match part {
                        Node::AtMost(Inequality { limit, .. }) if is_match(part) => {
                            least.take_if(|least| *least > *limit);
                            least.get_or_insert_with(|| limit.clone());
                        }
                        _ => others.push(part.clone()),
                    }
                }
                row.add_literal(literal, &-least.unwrap_or_default());
                *case = Node::All(others);
            }
            self.guarded(row.at_most_zero(), &[]);
        }
    }
}

fn count_leaves(node: &Node) -> usize {
    let mut count = 0;
    node.leaves(&mut |_| count += 1);
    count
}

/// `(a and b) or c` is `(a or c) and (b or c)`, which needs no helper if `a` and `b` are literals
/// and `c` has no `or` within it.
fn distribution(cases: &[Node]) -> Option<(Vec<Literal>, &Node)> {
    let [first, second] = cases else { return None };
    [(first, second), (second, first)].into_iter().find_map(|(plain, other)| {
        let (parts, copied) = (plain.conjuncts(), other.conjuncts());
        let is_flat = !copied.iter().any(|part| matches!(part, Node::Any(_)));
        let mut literals = Vec::new();
        for part in parts {
            let Node::Literal(literal) = part else { return None };
            literals.push(*literal);
        }
        let is_small = copied.len() == 1 || parts.len() * copied.len() <= MOST_COPIES;
        (is_flat && is_small).then_some((literals, other))
    })
}
