//! The values of the helpers at a point of the model.

use super::Rewriting;
use super::functions::{Definition, slope};
use super::node::{Linear, Literal, Node, activity};
use crate::number::Rational;

/// How to find the values of the next helper variables from those before them.
#[derive(Debug)]
pub(super) enum Recipe {
    /// The value of the function of the helper at this position.
    Function(usize),
    /// The positive and the negative part.
    Split(Linear),
    /// How much of each segment a piecewise function's input fills, and which bends it is past.
    Segments { helper: usize, bends: Vec<usize> },
    /// Under the guard, one case that holds.
    Choice { guard: Vec<Literal>, cases: Vec<Node>, is_shared: bool },
    /// The run of an ordered set that holds its first member other than 0.
    Run { width: usize, members: Vec<usize> },
}

/// By how much a point misses a node, so that a rounded start gets the case that it meant.
fn miss(node: &Node, values: &[Rational]) -> Rational {
    match node {
        Node::Literal(literal) => (&values[literal.column] - literal.number()).abs(),
        Node::AtMost(row) => (activity(&row.terms, values) - &row.limit).max(Rational::ZERO),
        Node::All(parts) => parts.iter().fold(Rational::ZERO, |sum, part| sum + miss(part, values)),
        Node::Any(cases) => nearest(cases, values).map_or(Rational::ONE, |nearest| nearest.0),
    }
}

fn nearest(cases: &[Node], values: &[Rational]) -> Option<(Rational, usize)> {
    cases.iter().enumerate().map(|(at, case)| (miss(case, values), at)).min()
}

fn push_flags(values: &mut Vec<Rational>, count: usize, chosen: Option<usize>) {
    for at in 0..count {
        values.push(i32::from(Some(at) == chosen).into());
    }
}

fn fill(points: &[(Rational, Rational)], segment: usize, input: &Rational) -> Rational {
    let (start, end) = (&points[segment].0, &points[segment + 1].0);
    input.clamp(start, end) - start
}

impl Definition {
    fn value(&self, values: &[Rational]) -> Rational {
        match self {
            Self::Extreme { is_max, arguments } => {
                let pick = if *is_max { Rational::max } else { Rational::min };
                arguments.iter().map(|linear| linear.value(values)).reduce(pick).unwrap_or_default()
            }
            Self::Curve { input, points } => {
                let (input, mut output) = (input.value(values), points[0].1.clone());
                for segment in 0..points.len() - 1 {
                    output += slope(points, segment) * fill(points, segment, &input);
                }
                output
            }
        }
    }
}

impl Rewriting {
    /// Extends a value for each of the model's variables. If they are feasible, so is the result.
    pub fn lift(&self, mut values: Vec<Rational>) -> Vec<Rational> {
        for recipe in &self.recipes {
            match recipe {
                Recipe::Function(at) => values.push(self.helpers[*at].definition.value(&values)),
                Recipe::Split(linear) => {
                    let value = linear.value(&values);
                    values.push(value.clone().max(Rational::ZERO));
                    values.push((-value).max(Rational::ZERO));
                }
                Recipe::Segments { helper, bends } => {
                    if let Definition::Curve { input, points } = &self.helpers[*helper].definition {
                        let input = input.value(&values);
                        for at in 0..points.len() - 1 {
                            values.push(fill(points, at, &input));
                        }
                        for &bend in bends {
                            values.push(i32::from(input > points[bend].0).into());
                        }
                    }
                }
                Recipe::Choice { guard, cases, is_shared } => {
                    let is_on = guard.iter().all(|on| values[on.column].round() == on.number());
                    let chosen = nearest(cases, &values).filter(|_| is_on).map(|best| best.1);
                    push_flags(&mut values, if *is_shared { 1 } else { cases.len() }, chosen);
                }
                Recipe::Run { width, members } => {
                    let last = members.len() - width;
                    let first = members.iter().position(|&member| !values[member].is_zero());
                    push_flags(&mut values, last + 1, first.map(|first| first.min(last)));
                }
            }
        }
        values
    }
}
