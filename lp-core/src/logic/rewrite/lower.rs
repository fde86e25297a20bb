//! Lowering: functions become helper variables, `not` goes inward, and strict comparisons of
//! integers become plain ones.

use super::Draft;
use super::lift::Recipe;
use super::node::{Linear, Literal, Node};
use crate::logic::ordered_set::is_zero;
use crate::logic::rules::is_binary;
use crate::logic::{Call, Formula, Function, Sum, Test, spelled_out};
use crate::model::{Interval, Sense, merge_terms};
use crate::number::{Rational, Term};

/// A comparison is repeated for each argument of its function only if that copies so few terms.
const MOST_COPIED_TERMS: usize = 64;

impl Draft<'_> {
    pub(super) fn lower_objective(&mut self) {
        let is_minimised = self.model.sense == Sense::Minimize;
        let mut terms = self.call_terms(&self.model.logic.objective, Some(is_minimised));
        merge_terms(&mut terms);
        self.need(&terms, is_minimised);
        for Term { index, coefficient } in terms {
            self.problem.variables[index].cost = coefficient;
        }
    }

    /// A row keeps its place and its sides, and so its dual. The exception is one such as
    /// `abs(x) >= 3`, which is a plain choice between two rows.
    pub(super) fn lower_row(&mut self, at: usize, calls: &[Call]) {
        let row = &self.model.rows[at];
        let sum = Sum { terms: row.terms.to_vec(), calls: calls.to_vec(), ..Sum::default() };
        let (has_lower, has_upper) = (row.sides.lower.is_some(), row.sides.upper.is_some());
        if has_lower != has_upper && lone_extreme(&sum) == Some(has_lower) {
            self.problem.rows[at].terms = Default::default();
            self.problem.rows[at].sides = Interval::FREE.into();
            let node = self.within(&sum, &row.sides, true);
            return self.push_condition(node);
        }
        let mut terms = sum.terms;
        terms.extend(self.call_terms(calls, (has_lower != has_upper).then_some(has_upper)));
        merge_terms(&mut terms);
        for (is_limited, is_above) in [(has_upper, true), (has_lower, false)] {
            if is_limited {
                self.need(&terms, is_above);
            }
        }
        self.problem.rows[at].terms = terms.into();
    }

    pub(super) fn push_condition(&mut self, node: Node) {
        node.leaves(&mut |leaf| {
            if let Node::AtMost(inequality) = leaf {
                self.need(&inequality.terms, true);
            }
        });
        self.conditions.push((self.owner, node));
    }

    /// `is_above` says from which side the terms are limited, if it is known to be just one.
    fn call_terms(&mut self, calls: &[Call], is_above: Option<bool>) -> Vec<Term> {
        // An `abs` that is not used convexly may cancel against an equal one, through their helper.
        let splits = calls.iter().all(|call| {
            !matches!(*call.function, Function::Abs(_))
                || Some(call.coefficient.is_positive()) == is_above
        });
        let mut terms = Vec::with_capacity(calls.len());
        for Call { coefficient, function } in calls {
            let term = |index| Term { index, coefficient: coefficient.clone() };
            match &**function {
                Function::Abs(sum) if splits && sum.calls.is_empty() => {
                    terms.extend(self.split(sum).map(term));
                }
                _ => terms.push(term(self.column_of(function))),
            }
        }
        terms
    }

    /// The columns `p` and `n` of `sum = p - n`, so that `p + n >= abs(sum)`. The simplex is much
    /// quicker on this one row than on two that bound a helper.
    fn split(&mut self, sum: &Sum) -> [usize; 2] {
        let address = std::ptr::from_ref(sum).addr();
        if let Some(&plus) = self.splits.get(&address) {
            return [plus, plus + 1];
        }
        let columns =
            ["plus", "minus"].map(|kind| self.push_column(kind, Interval::NON_NEGATIVE, false));
        let mut terms = sum.terms.clone();
        terms.push(Term { index: columns[0], coefficient: -Rational::ONE });
        terms.push(Term { index: columns[1], coefficient: Rational::ONE });
        self.push_row(terms, Interval::exactly(-&sum.constant));
        self.recipes.push(Recipe::Split(Linear {
            terms: sum.terms.clone(),
            constant: sum.constant.clone(),
        }));
        self.splits.insert(address, columns[0]);
        columns
    }

    pub(super) fn linear(&mut self, sum: &Sum) -> Linear {
        let mut terms = sum.terms.clone();
        terms.extend(self.call_terms(&sum.calls, None));
        Linear { terms, constant: sum.constant.clone() }.merged()
    }

    /// The node that holds just where the formula has this `truth`.
    pub(super) fn lower(&mut self, formula: &Formula, truth: bool) -> Node {
        match formula {
            Formula::Binary(column) => Node::Literal(Literal { column: *column, value: truth }),
            Formula::Compare(comparison) => self.comparison(&comparison.0, &comparison.1, truth),
            Formula::Not(inner) => self.lower(inner, !truth),
            Formula::All(parts) | Formula::Any(parts) => {
                let mut nodes = Vec::with_capacity(parts.len());
                for part in parts {
                    nodes.push(self.lower(part, truth));
                }
                Node::join(matches!(formula, Formula::All(_)) == truth, nodes)
            }
            Formula::Implies(parts) => Node::join(
                !truth,
                vec![self.lower(&parts[0], !truth), self.lower(&parts[1], truth)],
            ),
            Formula::OrderedSet { width, members } if truth && members.len() > width + 1 => {
                self.ordered_set(*width, members)
            }
            Formula::OrderedSet { width, members } => {
                self.lower(&spelled_out(*width, members), truth)
            }
        }
    }

    fn comparison(&mut self, sum: &Sum, test: &Test, truth: bool) -> Node {
        let opposite = match test.clone() {
            Test::Within(limits) => return self.within(sum, &limits, truth),
            Test::Below(limit) => Interval::at_least(limit),
            Test::Above(limit) => Interval::at_most(limit),
            Test::Differs(value) => Interval::exactly(value),
        };
        self.within(sum, &opposite, !truth)
    }

    fn within(&mut self, sum: &Sum, limits: &Interval, truth: bool) -> Node {
        if *limits == Interval::FREE {
            // A piecewise function limits its input even here.
            self.linear(sum);
        }
        let mut sides = Vec::new();
        for (limit, is_upper) in [(&limits.lower, false), (&limits.upper, true)] {
            if let Some(limit) = limit {
                sides.push(self.side(sum, limit, is_upper == truth, !truth));
            }
        }
        Node::join(truth, sides)
    }

    /// `sum <= limit` if `is_upper`, and else `sum >= limit`.
    fn side(&mut self, sum: &Sum, limit: &Rational, is_upper: bool, is_strict: bool) -> Node {
        let sign = Rational::from(if is_upper { 1 } else { -1 });
        let excess = |mut linear: Linear| {
            linear.constant -= limit;
            linear.times(&sign)
        };
        let Some(is_greatest) = lone_extreme(sum) else {
            let linear = self.linear(sum);
            return self.atom(excess(linear), is_strict);
        };
        // The greatest is below a limit if all are, and above it if any is.
        let mut nodes = Vec::new();
        for argument in self.arguments(&sum.calls[0].function) {
            let mut linear = Linear { terms: sum.terms.clone(), constant: sum.constant.clone() };
            linear.add(&argument, &sum.calls[0].coefficient);
            nodes.push(self.atom(excess(linear), is_strict));
        }
        Node::join(is_greatest == is_upper, nodes)
    }

    /// `linear <= 0`, or `linear < 0`, which the rules allow only of integers.
    fn atom(&self, linear: Linear, is_strict: bool) -> Node {
        let mut inequality = linear.at_most_zero();
        let limit = &mut inequality.limit;
        match self.step(&inequality.terms) {
            Some(step) if step.is_zero() => {
                return Node::constant(if is_strict { *limit > 0 } else { *limit >= 0 });
            }
            Some(step) if is_strict => *limit = ((&*limit / &step).ceil() - 1) * step,
            Some(step) => *limit = (&*limit / &step).floor() * step,
            None => {}
        }
        match &inequality.terms[..] {
            [term] if is_binary(&self.problem.variables[term.index]) => {
                match (*limit >= 0, *limit >= term.coefficient) {
                    (at_zero, at_one) if at_zero == at_one => Node::constant(at_one),
                    (_, value) => Node::Literal(Literal { column: term.index, value }),
                }
            }
            _ => Node::AtMost(inequality),
        }
    }

    /// One binary for each run of `width` members. One of them is 1, and the members outside its run are 0.
    fn ordered_set(&mut self, width: usize, members: &[usize]) -> Node {
        let mut count = Linear { terms: Vec::new(), constant: -Rational::ONE };
        if width == 1 && members.iter().all(|&at| is_binary(&self.model.variables[at])) {
            for &at in members {
                count.add(&Linear::of_column(at), &Rational::ONE);
            }
            return Node::at_most_zero(count);
        }
        self.recipes.push(Recipe::Run { width, members: members.to_vec() });
        let mut runs = Vec::new();
        for at in 0..=members.len() - width {
            runs.push(self.push_binary());
            count.add_literal(runs[at], &Rational::ONE);
        }
        let mut parts = vec![Node::at_most_zero(count)];
        for (at, &member) in members.iter().enumerate() {
            let mut cases = vec![self.lower(&is_zero(member), true)];
            for &run in &runs[(at + 1).saturating_sub(width)..runs.len().min(at + 1)] {
                cases.push(Node::Literal(run));
            }
            parts.push(Node::join(false, cases));
        }
        Node::join(true, parts)
    }
}

/// If a short sum's only function is `abs`, `max` or `min`: whether the sum is the greatest, rather
/// than the least, of what its arguments would make it.
fn lone_extreme(sum: &Sum) -> Option<bool> {
    let [call] = &sum.calls[..] else { return None };
    let (is_max, count) = match &*call.function {
        Function::Abs(_) => (true, 2),
        Function::Max(sums) => (true, sums.len()),
        Function::Min(sums) => (false, sums.len()),
        Function::Piecewise(..) => return None,
    };
    (sum.terms.len() <= 1 || count * sum.terms.len() <= MOST_COPIED_TERMS)
        .then_some(is_max == call.coefficient.is_positive())
}
