//! Running code.

use std::rc::Rc;

use lp_closed::{Diagnostic, Result};
use lp_number::Rational;

use super::code::{Access, Code, Kind};
use super::evaluator::{Evaluator, cost};
use super::table::Table;
use super::value::{List, MAX_DEPTH, MAX_KEY_PARTS, Map, Value};
use crate::token::{Token, snippet};

impl<'a> Evaluator<'_, 'a> {
    /// The value of a whole index, filter or piece of data.
    pub fn value(&mut self, code: &Code<'a>) -> Result<Value> {
        let outer = self.truncation.take();
        let value = self.run(code);
        self.truncation = outer;
        value
    }

    pub fn truth(&mut self, code: &Code<'a>) -> Result<bool> {
        match self.value(code)? {
            Value::Bool(truth) => Ok(truth),
            other => {
                Err(self.mismatch(code.tokens, &other, "a condition", "compare it, as in `i != 0`"))
            }
        }
    }

    /// A piece of data as a number, where a truth value is 0 or 1.
    pub fn datum(&mut self, code: &Code<'a>) -> Result<Rational> {
        match self.value(code)? {
            Value::Whole(number) | Value::Fraction(number) => Ok(number),
            Value::Bool(truth) => Ok(if truth { Rational::ONE } else { Rational::ZERO }),
            other => Err(self.mismatch(
                code.tokens,
                &other,
                "a number",
                "pick one from data with `[…]`, or from a tuple with `.0`",
            )),
        }
    }

    pub fn whole(&mut self, code: &Code<'a>) -> Result<i64> {
        let value = self.value(code)?;
        value.to_i64().ok_or_else(|| {
            self.mismatch(code.tokens, &value, "a whole number", "write one between -2^63 and 2^63")
        })
    }

    pub fn run(&mut self, code: &Code<'a>) -> Result<Value> {
        // What is written once is bounded by the length of the model.
        if self.loops > 0 {
            self.spend(cost::OPERATION)?;
        }
        match &code.kind {
            Kind::Constant(value) => Ok(value.clone()),
            Kind::Index(position) => Ok(self.indices[*position].1.clone()),
            Kind::Postfix(first, accesses) => self.accesses(first, accesses),
            Kind::Chain(first, others) => self.chain(first, others, code.tokens),
            Kind::Table(position) => {
                self.tables.get(*position).cloned().ok_or_else(|| too_early(code.tokens))
            }
            _ => self.run_other(code),
        }
    }

    /// The rarer kinds, whose locals would slow every call of `run` in an unoptimised build.
    fn run_other(&mut self, code: &Code<'a>) -> Result<Value> {
        Ok(match &code.kind {
            Kind::Definition(position, key) => {
                let member = self.definition(*position, &mut key.iter(), code.tokens)?;
                let number = self.definitions[*position]
                    .as_ref()
                    .map(|(_, sums)| sums[member].constant.clone())
                    .unwrap_or_default();
                if number.is_integer() { Value::Whole(number) } else { Value::Fraction(number) }
            }
            Kind::Tuple(items) => Value::Tuple(self.list(items, false, code.tokens)?),
            Kind::Array(items) => Value::Array(self.list(items, true, code.tokens)?),
            Kind::Map(keys, values) => self.map(keys, values, code.tokens)?,
            Kind::Range(ends, is_inclusive) => {
                let (start, end) = (self.whole(&ends[0])?, self.whole(&ends[1])?);
                Value::Range(start, end.saturating_add(i64::from(*is_inclusive)).max(start))
            }
            Kind::Negative(operand) => match self.run(operand)? {
                Value::Whole(number) => Value::Whole(-number),
                Value::Fraction(number) => Value::Fraction(-number),
                other => {
                    return Err(self.mismatch(
                        operand.tokens,
                        &other,
                        "a number",
                        "remove the `-`",
                    ));
                }
            },
            Kind::Not(operand) => Value::Bool(!self.truth(operand)?),
            Kind::If(parts) => {
                let mut rest = &parts[..];
                while let [condition, _, others @ ..] = rest {
                    if self.truth(condition)? {
                        return self.run(&rest[1]);
                    }
                    rest = others;
                }
                self.run(&rest[0])?
            }
            _ => self.run(code)?,
        })
    }

    /// With `is_uniform`, one fraction makes all the numbers fractions, so that `/` treats them alike.
    fn list(&mut self, codes: &[Code<'a>], is_uniform: bool, place: &[Token]) -> Result<Rc<List>> {
        let mut items = Vec::with_capacity(codes.len());
        for code in codes {
            items.push(self.value(code)?);
        }
        if is_uniform && items.iter().any(|item| matches!(item, Value::Fraction(_))) {
            for item in &mut items {
                if let Value::Whole(number) = item {
                    *item = Value::Fraction(number.clone());
                }
            }
        }
        self.nested(items, place)
    }

    /// A list, within the limit on depth.
    pub fn nested(&self, items: Vec<Value>, place: &[Token]) -> Result<Rc<List>> {
        let list = List::new(items);
        if list.depth > MAX_DEPTH {
            let problem =
                format!("this data is nested more than {MAX_DEPTH} deep, which is the limit");
            return Err(Diagnostic::past_limit(place, problem, "use one map, with tuples as keys"));
        }
        Ok(list)
    }

    fn map(&mut self, keys: &[Code<'a>], values: &[Code<'a>], place: &[Token]) -> Result<Value> {
        let (key_list, mut positions) = (self.list(keys, false, place)?, Table::default());
        for (code, key) in keys.iter().zip(&key_list.items) {
            self.words.clear();
            if !key.flatten(&mut self.words) {
                return Err(self.no_key(code.tokens, key, "write it as a string, in quotes"));
            } else if !positions.push(&self.words) {
                let problem = format!("this map has the key `{}` twice", key.shown());
                return Err(self.error(code.tokens, problem, "remove one"));
            }
        }
        Ok(Value::Map(Rc::new(Map {
            keys: key_list,
            values: self.list(values, true, place)?,
            positions,
        })))
    }

    pub fn no_key(&self, place: &[Token], value: &Value, help: &str) -> Diagnostic {
        let wanted = match value {
            Value::Tuple(_) => {
                format!("a key of at most {MAX_KEY_PARTS} whole numbers and strings, 8 to a tuple")
            }
            _ => "a key (a whole number, a string, or a tuple of those)".into(),
        };
        self.mismatch(place, value, &wanted, help)
    }

    fn accesses(
        &mut self,
        first: &Code<'a>,
        accesses: &[(Access<'a>, &'a [Token])],
    ) -> Result<Value> {
        let mut value = self.run(first)?;
        for (access, subject) in accesses {
            value = match access {
                Access::Item(key) => self.item(&value, key, subject)?,
                Access::Part(position) => match &value {
                    Value::Tuple(list) if *position < list.items.len() => {
                        list.items[*position].clone()
                    }
                    _ => {
                        let wanted = format!("a tuple with a part `.{position}`");
                        return Err(self.mismatch(
                            subject,
                            &value,
                            &wanted,
                            "the parts of a tuple count from `.0`",
                        ));
                    }
                },
                Access::Method(method, argument) => {
                    self.method(value, *method, argument.as_ref(), subject)?
                }
            };
        }
        Ok(value)
    }

    fn item(&mut self, data: &Value, code: &Code<'a>, subject: &[Token]) -> Result<Value> {
        let key = self.value(code)?;
        self.spend(if self.loops > 0 { cost::STEP } else { 0 })?;
        let item = match data {
            Value::Array(list) => {
                key.to_i64().and_then(|at| list.items.get(usize::try_from(at).ok()?))
            }
            Value::Map(map) => {
                self.words.clear();
                let position = if key.flatten(&mut self.words) {
                    map.positions.find(&self.words)
                } else {
                    None
                };
                position.map(|position| &map.values.items[position])
            }
            _ => None,
        };
        item.cloned().ok_or_else(|| self.no_item(data, &key, code.tokens, subject))
    }

    fn no_item(&self, data: &Value, key: &Value, place: &[Token], subject: &[Token]) -> Diagnostic {
        let name = snippet(subject);
        let help = match (data, key) {
            (Value::Map(map), Value::Tuple(_))
                if !matches!(map.keys.items.first(), Some(Value::Tuple(_))) =>
            {
                format!("index nested data one level at a time: `{name}[i][j]`")
            }
            (Value::Array(_), Value::Tuple(_)) => {
                format!("index nested data one level at a time: `{name}[i][j]`")
            }
            (Value::Array(list), _) => format!("its {} items count from 0", list.items.len()),
            (Value::Map(map), _) => {
                format!("its keys are `{}`", Value::Array(Rc::clone(&map.keys)).shown())
            }
            _ => {
                return self.mismatch(
                    subject,
                    data,
                    "an array or a map",
                    "remove the index; a tuple's parts are `.0`, `.1` and so on",
                );
            }
        };
        self.error(place, format!("`{name}` has nothing at `{}`", key.shown()), help)
    }
}

pub fn too_early(name: &[Token]) -> Diagnostic {
    let problem = format!("`{}` is used before its `let`", snippet(name));
    Diagnostic::new(name, problem, "move that `let` up")
}
