//! What `constraint!` and `expr!` add up, and compare once they know which side has variables.

use lp_vec::CollectVec;

use super::conditions::comparison;
use super::functions::{Function, faulty};
use super::operand::{Constant, Linear, Product};
use super::value::Value;
use crate::model::{Constraint, Expr, Interval, ModelError, Relation};
use crate::number::{Datum, Rational};

/// A sum of products.
#[derive(Clone, Debug, Default)]
pub struct Side {
    /// All but the data, unless there is nothing else.
    linear: Option<Expr>,
    /// Kept apart, since a limit may be infinite. A first one is kept as it is, and may be `None`.
    constant: Option<Value>,
}

impl Side {
    /// The side 0.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// The limit that every number meets.
    #[must_use]
    pub fn no_limit() -> Self {
        Self { linear: None, constant: Some(Datum::NoLimit.into()) }
    }

    /// Adds a term.
    pub fn add<Kind>(&mut self, term: Product<'_, Kind>) {
        self.add_multiple(term.scale, term.linear);
    }

    fn add_multiple(&mut self, scale: Value, linear: Option<Linear>) {
        let Some(linear) = linear else {
            self.constant =
                Some(self.constant.take().map_or(scale.clone(), |sum| sum.plus(&scale)));
            return;
        };
        let sum = self.linear.get_or_insert_default();
        match (finite(scale, "a coefficient"), linear) {
            (Err(fault), _) => *sum += faulty(fault),
            (Ok(factor), Linear::Handle(handle)) => sum.terms.push((handle, factor)),
            (Ok(factor), Linear::Borrowed(expr)) => *sum += expr.clone() * factor,
            (Ok(factor), Linear::Owned(expr)) => *sum += expr * factor,
        }
    }

    /// As an expression.
    pub fn expr(self) -> Expr {
        let linear = self.linear.unwrap_or_default();
        match finite(self.constant.unwrap_or(Value::ZERO), "the constant term") {
            Ok(constant) => linear + constant,
            Err(fault) => linear + faulty(fault),
        }
    }

    /// As a factor.
    #[must_use]
    pub fn term(self) -> Product<'static, Constant> {
        match self.linear {
            None => Product::new(self.constant.unwrap_or(Value::ZERO), None),
            Some(_) => owned(self.expr()),
        }
    }

    /// A function of these.
    #[must_use]
    pub fn function(function: Function, arguments: Vec<Self>) -> Product<'static, Constant> {
        if arguments.iter().any(|argument| argument.linear.is_some()) {
            return owned(function.apply(arguments.into_iter().map(Self::expr).collect_vec()));
        }
        let data = arguments.into_iter().map(|argument| argument.constant.unwrap_or(Value::ZERO));
        match function.of_data(data.collect_vec()) {
            Ok(value) => Product::new(value.into(), None),
            Err(fault) => owned(faulty(fault)),
        }
    }

    /// The terms stay on the side where they were written, which is the left if both have some.
    pub fn compare(self, relation: Relation, is_strict: bool, right: Self) -> Constraint {
        if self.linear.is_none() && right.linear.is_some() {
            let reversed = match relation {
                Relation::AtMost => Relation::AtLeast,
                Relation::AtLeast => Relation::AtMost,
                other => other,
            };
            return right.compare(reversed, is_strict, self);
        }
        let limit = self.across(right.constant);
        let limits = limit.and_then(|limit| match relation {
            Relation::AtMost => Ok(Interval { lower: None, upper: limit.upper_end()? }),
            Relation::AtLeast => Ok(Interval { lower: limit.lower_end()?, upper: None }),
            _ => limit.finite("the right side").map(Interval::exactly),
        });
        let terms = self.linear.unwrap_or_default() - right.linear.unwrap_or_default();
        within(terms, relation, is_strict, limits)
    }

    /// A range, or both halves of a chain with a variable at an end.
    pub fn between(self, lower: Self, upper: Self) -> Constraint {
        if lower.linear.is_some() || upper.linear.is_some() {
            let above = self.clone().compare(Relation::AtLeast, false, lower);
            return above.and(self.compare(Relation::AtMost, false, upper));
        }
        let limits = self.across(lower.constant).and_then(|lower| {
            Ok(Interval {
                lower: lower.lower_end()?,
                upper: self.across(upper.constant)?.upper_end()?,
            })
        });
        within(self.linear.unwrap_or_default(), Relation::Between, false, limits)
    }

    /// A limit, less this side's constant.
    fn across(&self, limit: Option<Value>) -> Result<Datum, ModelError> {
        match (limit.unwrap_or(Value::ZERO).datum()?, &self.constant) {
            (limit, None) => Ok(limit),
            (Datum::NoLimit, Some(constant)) => {
                finite(constant.clone(), "the constant term").map(|_| Datum::NoLimit)
            }
            (limit, Some(constant)) => {
                constant.times(&Value::fraction(-1, 1)).plus(&limit.into()).datum()
            }
        }
    }
}

fn finite(value: Value, what: &str) -> Result<Rational, ModelError> {
    value.datum()?.finite(what)
}

fn owned(expr: Expr) -> Product<'static, Constant> {
    Product::new(Value::fraction(1, 1), Some(Linear::Owned(expr)))
}

fn within(
    terms: Expr,
    relation: Relation,
    is_strict: bool,
    limits: Result<Interval, ModelError>,
) -> Constraint {
    match limits {
        Ok(limits) => comparison(terms, relation, is_strict, limits),
        Err(fault) => faulty(fault).at_most(0),
    }
}
