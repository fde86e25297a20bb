//! Evaluating expressions to sums of variables and functions.

use std::rc::Rc;

use lp_closed::{Call, Diagnostic, Result, Sum};
use lp_number::{Rational, Term};

use super::evaluator::{Evaluator, cost};
use super::value::Value;
use crate::ast::{FunctionKind, Operation, Reference};
use crate::ir::{Atom, Data, Function, Linear, Named, Points};
use crate::token::{MAX_DEPTH, snippet};

impl<'a> Evaluator<'_, 'a> {
    pub fn sum(&mut self, linear: &Linear<'a>) -> Result<Sum> {
        let mut sum = Sum { terms: Vec::with_capacity(linear.terms.len()), ..Sum::default() };
        self.add(linear, None, &mut sum)?;
        Ok(sum)
    }

    /// The value of an expression without variables.
    pub fn number(&mut self, linear: &Linear<'a>) -> Result<Rational> {
        if linear.terms.is_empty() {
            self.spend_if_repeated(&linear.constant)?;
            return Ok(linear.constant.clone());
        }
        let mut sum = Sum::default();
        self.add(linear, None, &mut sum)?;
        Ok(sum.constant)
    }

    fn spend_if_repeated(&mut self, number: &Rational) -> Result<()> {
        if self.loops > 0 { self.spend_on(number) } else { Ok(()) }
    }

    /// `number` times `scale`, where `None` is 1.
    fn scaled(&mut self, number: &Rational, scale: Option<&Rational>) -> Result<Rational> {
        let Some(scale) = scale else {
            self.spend_if_repeated(number)?;
            return Ok(number.clone());
        };
        let product = number * scale;
        self.spend_on(&product)?;
        Ok(product)
    }

    fn add_constant(&mut self, constant: Rational, sum: &mut Sum) -> Result<()> {
        if sum.constant.is_zero() {
            sum.constant = constant;
            return Ok(());
        }
        sum.constant += constant;
        self.spend_on(&sum.constant)
    }

    /// Adds `linear` times `scale` to `sum`.
    fn add(&mut self, linear: &Linear<'a>, scale: Option<&Rational>, sum: &mut Sum) -> Result<()> {
        if !linear.constant.is_zero() {
            let constant = self.scaled(&linear.constant, scale)?;
            self.add_constant(constant, sum)?;
        }
        if self.loops > 0 {
            self.spend(cost::TERM * linear.terms.len() as u64)?;
        }
        for (coefficient, atom) in &linear.terms {
            let coefficient = self.scaled(coefficient, scale)?;
            let index = match atom {
                Atom::Variable(variable) => self.lookups[*variable].first,
                Atom::Member { family, indices, source } => {
                    self.variable(*family, indices, source)?
                }
                _ => {
                    self.add_atom(atom, coefficient, sum)?;
                    continue;
                }
            };
            sum.terms.push(Term { index, coefficient });
        }
        Ok(())
    }

    fn add_atom(&mut self, atom: &Atom<'a>, mut scale: Rational, sum: &mut Sum) -> Result<()> {
        let compiled = self.compiled;
        match atom {
            Atom::Variable(_) | Atom::Member { .. } => Ok(()),
            Atom::Data(Data::Reference(Reference { tokens, .. }) | Data::Rust(tokens)) => {
                let datum = self.datum(compiled.code(tokens))?;
                let constant = self.scaled(&datum, Some(&scale))?;
                self.add_constant(constant, sum)
            }
            Atom::Named(named) => self.add_named(named, &scale, sum),
            Atom::Product(factors, inner) => {
                for (operation, factor) in factors {
                    let factor = self.number(factor)?;
                    scale = match operation {
                        Operation::Multiply => scale * factor,
                        Operation::Divide => self.quotient(&scale, &factor, self.statement)?,
                    };
                    self.spend_on(&scale)?;
                }
                match inner {
                    Some(inner) => self.add(inner, Some(&scale), sum),
                    None => self.add_constant(scale, sum),
                }
            }
            Atom::Sum(generators, body) => {
                let scale = (scale != Rational::ONE).then_some(&scale);
                let least = cost::TERM * body.terms.len() as u64;
                self.repeat(generators, least, &mut |this| this.add(body, scale, sum))
            }
            Atom::Conditional(branches, otherwise) => {
                for (condition, branch) in branches {
                    if self.truth(compiled.code(condition))? {
                        return self.add(branch, Some(&scale), sum);
                    }
                }
                self.add(otherwise, Some(&scale), sum)
            }
            Atom::Function(function) => {
                let call = self.call(function)?;
                if call.arguments.iter().all(Sum::is_constant) {
                    let value = self.fold(&call, function)?;
                    return self.add_constant(value * scale, sum);
                }
                sum.calls.push((scale, Rc::new(call)));
                Ok(())
            }
        }
    }

    fn add_named(&mut self, named: &Named<'a>, scale: &Rational, sum: &mut Sum) -> Result<()> {
        let compiled = self.compiled;
        let key = &mut named.indices.iter().map(|index| compiled.code(index));
        let member = self.definition(named.definition, key, named.source)?;
        let value = self.definitions[named.definition]
            .as_ref()
            .map(|(_, sums)| sums[member].clone())
            .unwrap_or_default();
        self.spend(cost::TERM * size(&value))?;
        for Term { index, coefficient } in value.terms {
            sum.terms.push(Term { index, coefficient: self.scaled(&coefficient, Some(scale))? });
        }
        for (coefficient, call) in value.calls {
            sum.calls.push((self.scaled(&coefficient, Some(scale))?, call));
        }
        let constant = self.scaled(&value.constant, Some(scale))?;
        self.add_constant(constant, sum)
    }

    fn call(&mut self, function: &Function<'a>) -> Result<Call> {
        let mut arguments = Vec::new();
        self.repeat(function.generators, cost::TERM, &mut |this| {
            for argument in &function.arguments {
                this.spend(cost::TERM)?;
                arguments.push(this.sum(argument)?);
            }
            Ok(())
        })?;
        if arguments.is_empty() {
            let problem =
                format!("`{}` has no terms, so it has no value", snippet(function.source));
            return Err(self.error(function.source, problem, "leave this case out with `if`"));
        }
        let points = self.points(function)?;
        let (mut total, mut depth) = (points.len() as u64, 1);
        for argument in &arguments {
            total += 1 + size(argument);
            for (_, call) in &argument.calls {
                depth = depth.max(call.depth + 1);
            }
        }
        if depth > MAX_DEPTH {
            let problem =
                format!("functions are nested more than {MAX_DEPTH} deep, which is the limit");
            return Err(Diagnostic::past_limit(
                function.source,
                problem,
                "give an inner one a variable of its own",
            ));
        }
        Ok(Call { kind: function.kind, arguments, points, size: total, depth })
    }

    fn points(&mut self, function: &Function<'a>) -> Result<Vec<(Rational, Rational)>> {
        const HELP: &str = "write the points as `[(0, 0), (10, 50)]`, by rising first member";
        let place = match &function.points {
            Points::Written(points) => {
                self.spend(cost::TERM * points.len() as u64)?;
                return Ok(points.clone());
            }
            Points::Rust(place) => *place,
        };
        let value = self.value(self.compiled.code(place))?;
        let (set, mut points) = (self.set(value, place)?, Vec::<(Rational, Rational)>::new());
        for position in 0..set.len() {
            self.spend(cost::TERM)?;
            let item = set.item(position);
            let (Value::Tuple(pair) | Value::Array(pair)) = &item else {
                return Err(self.error(place, format!("`{}` is not a point", item.shown()), HELP));
            };
            match (
                pair.items.len(),
                pair.items.first().and_then(Value::number),
                pair.items.last().and_then(Value::number),
            ) {
                (2, Some(x), Some(y)) if points.last().is_none_or(|(last, _)| last < x) => {
                    points.push((x.clone(), y.clone()))
                }
                _ => {
                    return Err(self.error(
                        place,
                        format!("`{}` is not a point after those before it", item.shown()),
                        HELP,
                    ));
                }
            }
        }
        if points.is_empty() {
            Err(self.error(place, "`piecewise` has no points", HELP))
        } else {
            Ok(points)
        }
    }

    /// The value of a function of numbers.
    fn fold(&mut self, call: &Call, function: &Function) -> Result<Rational> {
        let mut value = &call.arguments[0].constant;
        for Sum { constant, .. } in &call.arguments {
            self.spend_on(constant)?;
            if (constant > value) == (call.kind == FunctionKind::Max) {
                value = constant;
            }
        }
        match (call.kind, call.points.iter().position(|(x, _)| x >= value)) {
            (FunctionKind::Abs, _) => Ok(value.abs()),
            (FunctionKind::Max | FunctionKind::Min, _) => Ok(value.clone()),
            (_, Some(next)) if call.points[next].0 == *value => Ok(call.points[next].1.clone()),
            (_, Some(next @ 1..)) => {
                let ((x0, y0), (x1, y1)) = (&call.points[next - 1], &call.points[next]);
                Ok(y0 + &self.quotient(&((y1 - y0) * (value - x0)), &(x1 - x0), function.source)?)
            }
            _ => {
                let problem = format!("{} is outside the points of `piecewise`", value.brief());
                Err(self.error(function.source, problem, "add a point that reaches it"))
            }
        }
    }
}

/// How many terms and points a sum has once its calls are written out.
fn size(sum: &Sum) -> u64 {
    sum.calls.iter().fold(sum.terms.len() as u64, |total, (_, call)| total + 1 + call.size)
}
