//! The helper variable of a function, and the rows that tie it to the function's value.
//!
//! Where only a larger value would do harm, it is enough that the helper is at least the function,
//! and likewise for a smaller. For a convex function the first takes no integer variable.

use std::sync::Arc;

use lp_vec::CollectVec;

use super::lift::Recipe;
use super::node::{Linear, Node};
use super::{Draft, Owner};
use crate::logic::Function;
use crate::model::Interval;
use crate::number::{Rational, Term, rational_gcd};

/// Arguments are compared in pairs only if there are so few.
const MOST_COMPARED: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Definition {
    Extreme { is_max: bool, arguments: Vec<Linear> },
    Curve { input: Linear, points: Vec<(Rational, Rational)> },
}

#[derive(Clone, Debug)]
pub(super) struct Helper {
    owner: Owner,
    pub column: usize,
    pub definition: Definition,
    /// The function's values are multiples of this, if its variables are integers.
    step: Option<Rational>,
    /// Whether it must be at least the function's value, and whether at most.
    at_least: bool,
    at_most: bool,
}

pub(super) fn slope(points: &[(Rational, Rational)], segment: usize) -> Rational {
    let ((x0, y0), (x1, y1)) = (&points[segment], &points[segment + 1]);
    (y1 - y0) / (x1 - x0)
}

impl Helper {
    pub fn is_convex(&self) -> bool {
        match &self.definition {
            Definition::Extreme { is_max, .. } => !self.must_be_attained(*is_max),
            Definition::Curve { points, .. } => self.bends(points).is_empty(),
        }
    }

    /// Whether a maximum must be at most one of its arguments, or a minimum at least one.
    fn must_be_attained(&self, is_max: bool) -> bool {
        if is_max { self.at_most } else { self.at_least }
    }

    /// The points after which a segment would be used before the one ahead of it, if it could.
    fn bends(&self, points: &[(Rational, Rational)]) -> Vec<usize> {
        let is_bend = |&at: &usize| {
            let turn = slope(points, at).cmp(&slope(points, at - 1));
            self.at_least && turn.is_lt() || self.at_most && turn.is_gt()
        };
        (1..points.len() - 1).filter(is_bend).collect_vec()
    }

    /// How far an argument passes the helper, which is never above 0 and is 0 for one of them.
    fn lead(&self, is_max: bool, argument: &Linear) -> Linear {
        let own = Linear::of_column(self.column);
        if is_max { argument.minus(&own) } else { own.minus(argument) }
    }

    /// What is true of the helper when it has the function's value.
    pub fn facts(&self) -> Vec<Node> {
        let minus_one = -Rational::ONE;
        let mut facts = Vec::new();
        match &self.definition {
            Definition::Extreme { is_max, arguments } => {
                let mut attained = Vec::new();
                for argument in arguments {
                    let lead = self.lead(*is_max, argument);
                    attained.push(Node::at_most_zero(lead.times(&minus_one)));
                    facts.push(Node::at_most_zero(lead));
                }
                facts.push(Node::Any(attained));
            }
            Definition::Curve { input, points } => {
                let (mut least, mut most) = (&points[0].1, &points[0].1);
                for (_, y) in points {
                    (least, most) = (least.min(y), most.max(y));
                }
                let (first, last) = (&points[0].0, &points[points.len() - 1].0);
                let own = Linear::of_column(self.column);
                for (linear, lower, upper) in [(input, first, last), (&own, least, most)] {
                    let end = |end: &Rational| Linear { terms: Vec::new(), constant: end.clone() };
                    facts.push(Node::at_most_zero(end(lower).minus(linear)));
                    facts.push(Node::at_most_zero(linear.minus(&end(upper))));
                }
            }
        }
        facts
    }
}

impl Draft<'_> {
    pub(super) fn helper_at(&self, column: usize) -> Option<usize> {
        self.columns[column.checked_sub(self.model.variables.len())?].helper
    }

    /// The arguments of `abs`, `max` or `min`, or the input of `piecewise`.
    pub(super) fn arguments(&mut self, function: &Function) -> Vec<Linear> {
        let sums = match function {
            Function::Abs(sum) | Function::Piecewise(sum, _) => std::slice::from_ref(sum),
            Function::Max(sums) | Function::Min(sums) => sums,
        };
        let mut arguments = Vec::with_capacity(sums.len());
        for sum in sums {
            arguments.push(self.linear(sum));
        }
        if let Function::Abs(_) = function {
            arguments.push(arguments[0].times(&-Rational::ONE));
        }
        arguments
    }

    /// The function's helper variable, which equal functions share.
    pub(super) fn column_of(&mut self, function: &Arc<Function>) -> usize {
        let address = Arc::as_ptr(function).addr();
        if let Some(&column) = self.by_address.get(&address) {
            return column;
        }
        let mut arguments = self.arguments(function);
        let (kind, definition) = match &**function {
            Function::Abs(_) => ("abs", Definition::Extreme { is_max: true, arguments }),
            Function::Max(_) => ("max", Definition::Extreme { is_max: true, arguments }),
            Function::Min(_) => ("min", Definition::Extreme { is_max: false, arguments }),
            Function::Piecewise(_, points) => {
                let input = arguments.remove(0);
                ("piecewise", Definition::Curve { input, points: points.clone() })
            }
        };
        let column = match self.by_definition.get(&definition) {
            Some(&column) => column,
            None => self.push_helper(kind, definition),
        };
        self.by_address.insert(address, column);
        column
    }

    fn push_helper(&mut self, kind: &'static str, definition: Definition) -> usize {
        let mut bounds = if kind == "abs" { Interval::NON_NEGATIVE } else { Interval::FREE };
        let mut step = Some(Rational::ZERO);
        let mut include = |linear: &Linear| {
            let own = self.step(&linear.terms).map(|own| rational_gcd(&own, &linear.constant));
            step = step.take().zip(own).map(|(step, own)| rational_gcd(&step, &own));
        };
        match &definition {
            Definition::Extreme { is_max, arguments } => {
                arguments.iter().for_each(include);
                // A constant argument is a bound, and needs no row.
                for number in arguments.iter().filter(|argument| argument.terms.is_empty()) {
                    let end = if *is_max { &mut bounds.lower } else { &mut bounds.upper };
                    if end.as_ref().is_none_or(|end| (*end < number.constant) == *is_max) {
                        *end = Some(number.constant.clone());
                    }
                }
            }
            Definition::Curve { input, points } => {
                for (at, (x, y)) in points.iter().enumerate() {
                    let slope = if at + 1 < points.len() { slope(points, at) } else { 0.into() };
                    let mut line = input.times(&slope);
                    line.constant += y - x * slope;
                    include(&line);
                }
            }
        }
        let (owner, at) = (self.owner, self.helpers.len());
        let column = self.push_column(kind, bounds, false);
        self.columns[column - self.model.variables.len()].helper = Some(at);
        self.recipes.push(Recipe::Function(at));
        self.by_definition.insert(definition.clone(), column);
        self.helpers.push(Helper {
            owner,
            column,
            definition,
            step,
            at_least: false,
            at_most: false,
        });
        column
    }

    /// A number of which the terms' value is always a multiple, if they are of integers alone.
    pub(super) fn step(&self, terms: &[Term]) -> Option<Rational> {
        let mut step = Rational::ZERO;
        for Term { index, coefficient } in terms {
            let own = match self.helper_at(*index) {
                Some(at) => coefficient * self.helpers[at].step.as_ref()?,
                None if self.problem.variables[*index].is_integer => coefficient.clone(),
                None => return None,
            };
            step = rational_gcd(&step, &own);
        }
        Some(step)
    }

    /// Notes that the terms are limited from above, or from below.
    pub(super) fn need(&mut self, terms: &[Term], is_above: bool) {
        for term in terms {
            if let Some(at) = self.helper_at(term.index) {
                match term.coefficient.is_positive() == is_above {
                    true => self.helpers[at].at_least = true,
                    false => self.helpers[at].at_most = true,
                }
            }
        }
    }

    /// Hands each function's needs to those within it, which came before it.
    pub(super) fn spread_needs(&mut self) {
        for at in (0..self.helpers.len()).rev() {
            let Helper { definition, at_least, at_most, .. } = self.helpers[at].clone();
            let (inner, needs) = match definition {
                Definition::Extreme { arguments, .. } => (arguments, [at_most, at_least]),
                Definition::Curve { input, .. } => (vec![input], [true, true]),
            };
            for linear in &inner {
                for is_above in [false, true] {
                    if needs[usize::from(is_above)] {
                        self.need(&linear.terms, is_above);
                    }
                }
            }
        }
    }

    /// Writes the rows that a helper needs.
    pub(super) fn define(&mut self, at: usize) {
        let helper = self.helpers[at].clone();
        self.owner = helper.owner;
        match &helper.definition {
            Definition::Extreme { is_max, arguments } => self.extreme(&helper, *is_max, arguments),
            Definition::Curve { input, points } => {
                let bends = helper.bends(points);
                self.curve(helper.column, input, points, &bends);
                self.recipes.push(Recipe::Segments { helper: at, bends });
            }
        }
    }

    fn extreme(&mut self, helper: &Helper, is_max: bool, arguments: &[Linear]) {
        if helper.must_be_attained(!is_max) {
            for argument in arguments.iter().filter(|argument| !argument.terms.is_empty()) {
                let row = helper.lead(is_max, argument).at_most_zero();
                self.push_row(row.terms, Interval::at_most(row.limit));
            }
        }
        if !helper.must_be_attained(is_max) {
            return;
        }
        let mut leads: Vec<Linear> = arguments.iter().map(|a| helper.lead(is_max, a)).collect_vec();
        // An argument that never leads another need not be a case.
        for at in (0..leads.len()).rev().filter(|_| arguments.len() <= MOST_COMPARED) {
            let lead = leads.remove(at);
            let is_behind =
                |other: &Linear| self.bounds.is_certain(&Node::at_most_zero(lead.minus(other)));
            if !leads.iter().any(is_behind) {
                leads.insert(at, lead);
            }
        }
        let attained = |lead: &Linear| Node::at_most_zero(lead.times(&-Rational::ONE));
        self.emit(Node::Any(leads.iter().map(attained).collect_vec()), &[]);
    }

    /// The incremental form: the input fills the segments, and past a bend only once those before
    /// it are full. Between bends the objective or the rows see to the order.
    fn curve(
        &mut self,
        column: usize,
        input: &Linear,
        points: &[(Rational, Rational)],
        bends: &[usize],
    ) {
        let minus_one = -Rational::ONE;
        let length = |segment: usize| &points[segment + 1].0 - &points[segment].0;
        let (mut input, mut output) = (input.clone(), Linear::of_column(column));
        input.constant -= &points[0].0;
        output.constant -= &points[0].1;
        let first = self.problem.variables.len();
        // With its cost on the segments, a helper that no row uses falls to the first presolve rule.
        let cost = std::mem::take(&mut self.problem.variables[column].cost);
        self.problem.constant += &cost * &points[0].1;
        for segment in 0..points.len() - 1 {
            let range = Interval { lower: Some(Rational::ZERO), upper: Some(length(segment)) };
            let fill = Linear::of_column(self.push_column("part", range, false));
            self.problem.variables[first + segment].cost = &cost * slope(points, segment);
            input.add(&fill, &minus_one);
            output.add(&fill, &-slope(points, segment));
        }
        for link in [input, output] {
            let row = link.at_most_zero();
            self.push_row(row.terms, Interval::exactly(row.limit));
        }
        for (at, &bend) in bends.iter().enumerate() {
            let is_past = self.push_binary();
            let start = at.checked_sub(1).map_or(0, |before| bends[before]);
            for segment in start..bends.get(at + 1).copied().unwrap_or(points.len() - 1) {
                let mut surplus = Linear::of_column(first + segment);
                surplus.add_literal(is_past, &-length(segment));
                let sides = match segment < bend {
                    true => Interval::NON_NEGATIVE,
                    false => Interval::at_most(Rational::ZERO),
                };
                self.push_row(surplus.terms, sides);
            }
        }
    }
}
