//! Sets, and repeating something for each combination that generators yield.

use std::rc::Rc;

use lp_closed::Result;

use super::code::{Loop, Pattern};
use super::evaluator::{Evaluator, cost};
use super::value::{List, Value};
use crate::ast::Generator;
use crate::token::Token;

pub enum Set {
    Range(i64, i64),
    Items(Rc<List>),
}

impl Set {
    pub fn len(&self) -> u64 {
        match self {
            Self::Range(start, end) => end.abs_diff(*start),
            Self::Items(list) => list.items.len() as u64,
        }
    }

    pub fn item(&self, position: u64) -> Value {
        match self {
            Self::Range(start, _) => Value::whole(start.wrapping_add_unsigned(position)),
            Self::Items(list) => list.items[position as usize].clone(),
        }
    }
}

type Body<'b, 'e, 'a> = &'b mut dyn FnMut(&mut Evaluator<'e, 'a>) -> Result<()>;

impl<'e, 'a> Evaluator<'e, 'a> {
    pub fn set(&self, value: Value, place: &[Token]) -> Result<Set> {
        match value {
            Value::Range(start, end) => Ok(Set::Range(start, end)),
            Value::Array(list) => Ok(Set::Items(list)),
            Value::Map(map) => Ok(Set::Items(Rc::clone(&map.keys))),
            _ => Err(self.mismatch(
                place,
                &value,
                "a set",
                "write a range such as `0..n`, an array, or a map for its keys",
            )),
        }
    }

    fn set_of(&mut self, generator: &Loop<'a>) -> Result<Set> {
        let value = self.value(&generator.set)?;
        self.set(value, generator.set.tokens)
    }

    /// Runs `body`, which takes at least `least` work each time.
    pub fn repeat(
        &mut self,
        generators: &[Generator],
        least: u64,
        body: Body<'_, 'e, 'a>,
    ) -> Result<()> {
        let [first, others @ ..] = generators else { return body(self) };
        let (generator, outer) = (self.compiled.loop_of(first), self.indices.len());
        let set = self.set_of(generator)?;
        self.foresee_product(set.len(), generators, least)?;
        self.loops += 1;
        'items: for position in 0..set.len() {
            self.indices.truncate(outer);
            self.spend(cost::STEP)?;
            self.bind(&generator.pattern, set.item(position), first)?;
            for filter in &generator.filters {
                if !self.truth(filter)? {
                    continue 'items;
                }
            }
            self.repeat(others, least, body)?;
        }
        self.indices.truncate(outer);
        self.loops -= 1;
        Ok(())
    }

    /// Refuses sets that are too large before going through them. The first has `count` items.
    fn foresee_product(
        &mut self,
        mut count: u64,
        generators: &[Generator],
        least: u64,
    ) -> Result<()> {
        /// Looking ahead at fewer items would cost more than it can save.
        const FEW: u64 = 8;
        for (position, generator) in generators.iter().enumerate() {
            let compiled = self.compiled.loop_of(generator);
            if position > 0 {
                if count < FEW || compiled.indices_used > self.indices.len() {
                    return Ok(());
                }
                count = count.saturating_mul(self.set_of(compiled)?.len());
            }
            let is_last = position + 1 == generators.len() && compiled.filters.is_empty();
            self.foresee(
                count.saturating_mul(cost::STEP + if is_last { least } else { 0 }),
                generator.set,
            )?;
            if !compiled.filters.is_empty() {
                break;
            }
        }
        Ok(())
    }

    fn bind(&mut self, pattern: &Pattern<'a>, value: Value, generator: &Generator) -> Result<()> {
        match (pattern, &value) {
            (Pattern::Ignored, _) => {}
            (Pattern::Name(name), _) => {
                let position = self.indices.len();
                if matches!(&value, Value::Whole(number) if number.is_negative())
                    && !self.signed.contains(&position)
                {
                    self.signed.push(position);
                }
                self.indices.push((name, value));
            }
            (Pattern::Tuple(parts), Value::Tuple(list) | Value::Array(list))
                if parts.len() == list.items.len() =>
            {
                self.spend(cost::STEP * parts.len() as u64)?;
                for (part, item) in parts.iter().zip(&list.items) {
                    self.bind(part, item.clone(), generator)?;
                }
            }
            (Pattern::Tuple(parts), _) => {
                let problem = format!(
                    "expected a tuple of {} parts, but the set has `{}`",
                    parts.len(),
                    value.shown()
                );
                let help = "name each part, or write `_` for it; a map gives its keys, and pairs with `.iter()`";
                return Err(self.error(generator.pattern, problem, help));
            }
        }
        Ok(())
    }
}
