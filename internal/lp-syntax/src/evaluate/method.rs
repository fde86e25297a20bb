//! The methods of data.

use lp_closed::Result;

use super::code::{Code, Method};
use super::evaluator::{Evaluator, cost};
use super::value::{List, Value};
use crate::token::Token;

fn pair(first: Value, second: Value) -> Value {
    Value::Tuple(List::new(vec![first, second]))
}

impl<'a> Evaluator<'_, 'a> {
    pub fn method(
        &mut self,
        value: Value,
        method: Method,
        argument: Option<&Code<'a>>,
        subject: &'a [Token],
    ) -> Result<Value> {
        match (method, argument, &value) {
            (Method::Abs, _, Value::Whole(number)) => Ok(Value::Whole(number.abs())),
            (Method::Abs, _, Value::Fraction(number)) => Ok(Value::Fraction(number.abs())),
            (Method::Abs, ..) => Err(self.mismatch(subject, &value, "a number", "remove `.abs()`")),
            (Method::Min | Method::Max, Some(argument), _) => {
                let other = self.run(argument)?;
                let is_less = self.compare(&value, &other, subject)?.is_lt();
                Ok(if is_less == (method == Method::Min) { value } else { other })
            }
            (Method::Len, _, Value::Text(_, text)) => Ok(Value::whole(text.len() as i64)),
            (Method::Len, ..) => Ok(Value::Whole(self.set(value, subject)?.len().into())),
            (Method::Contains, Some(argument), _) => {
                let wanted = self.value(argument)?;
                self.contains(value, &wanted, subject).map(Value::Bool)
            }
            (Method::Iter, _, Value::Array(_) | Value::Range(..)) => Ok(value),
            _ => self.rearranged(value, method, argument, subject),
        }
    }

    fn contains(&mut self, value: Value, wanted: &Value, subject: &'a [Token]) -> Result<bool> {
        self.words.clear();
        if let (Value::Range(start, end), Some(number)) = (&value, wanted.to_i64()) {
            return Ok(*start <= number && number < *end);
        } else if let Value::Map(map) = &value
            && wanted.flatten(&mut self.words)
        {
            return Ok(map.positions.find(&self.words).is_some());
        }
        let set = self.set(value, subject)?;
        for position in 0..set.len() {
            if self.compare(&set.item(position), wanted, subject)?.is_eq() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `iter` of a map, `enumerate`, `rev` and `step_by`, as an array.
    fn rearranged(
        &mut self,
        value: Value,
        method: Method,
        argument: Option<&Code<'a>>,
        subject: &'a [Token],
    ) -> Result<Value> {
        let set = self.set(value.clone(), subject)?;
        let mut step = 1;
        if let Some(argument) = argument {
            step = u64::try_from(self.whole(argument)?).unwrap_or(0);
            if step == 0 {
                return Err(self.error(
                    argument.tokens,
                    "a step must be at least 1",
                    "to count down, write `.rev()`",
                ));
            }
        }
        let count = set.len().div_ceil(step);
        self.foresee(count.saturating_mul(cost::TERM), subject)?;
        self.spend(count * cost::TERM)?;
        let mut items = Vec::new();
        for position in 0..count {
            items.push(match (method, &value) {
                (Method::Iter, Value::Map(map)) => {
                    pair(set.item(position), map.values.items[position as usize].clone())
                }
                (Method::Enumerate, _) => pair(Value::whole(position as i64), set.item(position)),
                (Method::Rev, _) => set.item(count - 1 - position),
                _ => set.item(position * step),
            });
        }
        self.nested(items, subject).map(Value::Array)
    }
}
