//! Arithmetic, comparisons and logic on data.

use std::cmp::Ordering;

use lp_closed::Result;
use lp_number::Rational;

use super::code::{Code, Operator};
use super::evaluator::{Evaluator, cost};
use super::value::Value;
use crate::token::{Token, snippet};

impl<'a> Evaluator<'_, 'a> {
    pub fn chain(
        &mut self,
        first: &Code<'a>,
        others: &[(Operator, Code<'a>)],
        place: &'a [Token],
    ) -> Result<Value> {
        if let [(operator @ (Operator::Or | Operator::And), _), ..] = others {
            let decisive = *operator == Operator::Or;
            let mut truth = self.truth(first)?;
            for (_, operand) in others {
                if truth == decisive {
                    break;
                }
                truth = self.truth(operand)?;
            }
            return Ok(Value::Bool(truth));
        }
        let mut left = self.run(first)?;
        for (operator, operand) in others {
            let right = self.run(operand)?;
            if let Some(division) = self.truncation
                && (matches!(left, Value::Fraction(_)) || matches!(right, Value::Fraction(_)))
            {
                let problem = format!(
                    "`{}` drops a remainder, which may not be meant among fractions",
                    snippet(division)
                );
                let help = "in an index, a filter or braces, `/` rounds whole numbers down; write `1.0 / 2` for a half";
                return Err(self.error(division, problem, help));
            }
            left = match operator {
                Operator::Equal => Value::Bool(self.compare(&left, &right, place)?.is_eq()),
                Operator::Unequal => Value::Bool(self.compare(&left, &right, place)?.is_ne()),
                Operator::Less => Value::Bool(self.compare(&left, &right, place)?.is_lt()),
                Operator::AtMost => Value::Bool(self.compare(&left, &right, place)?.is_le()),
                Operator::Greater => Value::Bool(self.compare(&left, &right, place)?.is_gt()),
                Operator::AtLeast => Value::Bool(self.compare(&left, &right, place)?.is_ge()),
                _ => self.arithmetic([(&left, first), (&right, operand)], *operator, place)?,
            };
        }
        Ok(left)
    }

    fn arithmetic(
        &mut self,
        sides: [(&Value, &Code); 2],
        operator: Operator,
        place: &'a [Token],
    ) -> Result<Value> {
        let [(left, _), (right, _)] = sides;
        let (Some(a), Some(b)) = (left.number(), right.number()) else {
            let (value, code) = sides[usize::from(left.number().is_some())];
            return Err(self.mismatch(
                code.tokens,
                value,
                "a number",
                "`+ - * / %` are for numbers only",
            ));
        };
        let mut is_whole = matches!((left, right), (Value::Whole(_), Value::Whole(_)));
        let result = match operator {
            Operator::Plus => a + b,
            Operator::Minus => a - b,
            Operator::Times => a * b,
            _ => {
                let exact = self.quotient(a, b, place)?;
                let rounded = || if exact.is_negative() { exact.ceil() } else { exact.floor() };
                match operator {
                    Operator::Remainder => a - &(rounded() * b),
                    Operator::Quotient if is_whole && !exact.is_integer() => {
                        self.truncation = Some(place);
                        rounded()
                    }
                    _ => {
                        is_whole &= exact.is_integer();
                        exact
                    }
                }
            }
        };
        self.spend_on(a)?;
        self.spend_on(&result)?;
        self.spend(if self.loops > 0 { cost::STEP } else { 0 })?;
        Ok(if is_whole { Value::Whole(result) } else { Value::Fraction(result) })
    }

    pub fn quotient(&self, a: &Rational, b: &Rational, place: &[Token]) -> Result<Rational> {
        a.checked_div(b).ok_or_else(|| {
            let help = "check the divisor, or leave this case out with `if`";
            self.error(place, format!("`{}` divides by zero", snippet(place)), help)
        })
    }

    /// Strings, tuples and arrays are in Rust's order.
    pub fn compare(&mut self, left: &Value, right: &Value, place: &[Token]) -> Result<Ordering> {
        self.spend(cost::OPERATION)?;
        Ok(match (left, right) {
            _ if let (Some(a), Some(b)) = (left.number(), right.number()) => {
                self.spend_on(a)?;
                self.spend_on(b)?;
                a.cmp(b)
            }
            (Value::Text(a, _), Value::Text(b, _)) if a == b => Ordering::Equal,
            (Value::Text(_, a), Value::Text(_, b)) => {
                self.spend(a.len().min(b.len()) as u64 / 256)?;
                a.cmp(b)
            }
            (Value::Bool(a), Value::Bool(b)) => a.cmp(b),
            (Value::Tuple(a), Value::Tuple(b)) | (Value::Array(a), Value::Array(b))
                if a.items.len() == b.items.len() || matches!(left, Value::Array(_)) =>
            {
                for (a, b) in a.items.iter().zip(&b.items) {
                    let order = self.compare(a, b, place)?;
                    if order.is_ne() {
                        return Ok(order);
                    }
                }
                a.items.len().cmp(&b.items.len())
            }
            _ => {
                let problem =
                    format!("`{}` cannot be compared with `{}`", left.shown(), right.shown());
                return Err(self.error(
                    place,
                    problem,
                    "compare numbers with numbers, and strings with strings",
                ));
            }
        })
    }
}
