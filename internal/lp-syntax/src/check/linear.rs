//! From expressions to linear forms, folding what is literal.

use lp_closed::{Diagnostic, Result};
use lp_number::Rational;

use super::ambiguity::ambiguous_exponent;
use super::checker::Checker;
use super::limits::check_nesting;
use crate::ast::{Expression, Factor, Operation, Term};
use crate::ir::{Atom, Data, Linear, RustPlace};
use crate::token::{Token, snippet};

impl<'a> Checker<'a> {
    pub(super) fn linear(&mut self, expression: &'a Expression<'a>) -> Result<Linear<'a>> {
        let mut sum = Linear::default();
        if expression.terms.len() > 1 {
            sum.terms.reserve_exact(expression.terms.len());
        }
        for term in &expression.terms {
            let value = match term.multiple() {
                Some((size, name)) => {
                    let coefficient = if term.is_negative { -size } else { size.clone() };
                    let Some(mut value) = self.named(&name)? else {
                        sum.terms.push((coefficient, self.resolve(&name)?));
                        continue;
                    };
                    self.scale(&mut value, &coefficient, term.tokens)?;
                    value
                }
                None => self.product(term)?,
            };
            self.add(&mut sum, value, expression.tokens)?;
        }
        // In `3e1 + 2x`, a variable `e1` is as likely as the constant 30.
        for term in &expression.terms {
            if let [(_, Factor::Number(number))] = term.factors()
                && !number.exponent.is_empty()
                && !number.exponent.contains(['+', '-'])
                && sum.has_variables()
            {
                self.literals.forget(number);
                return Err(ambiguous_exponent(number, number.exponent, number.exponent));
            }
        }
        Ok(sum)
    }

    pub(super) fn add(
        &mut self,
        sum: &mut Linear<'a>,
        mut more: Linear<'a>,
        span: &[Token],
    ) -> Result<()> {
        if sum.terms.capacity() == 0 {
            sum.terms = more.terms;
        } else {
            sum.terms.append(&mut more.terms);
        }
        if !more.constant.is_zero() {
            sum.constant += more.constant;
            self.literals.charge(&sum.constant, span)?;
        }
        Ok(())
    }

    pub(super) fn scale(
        &mut self,
        linear: &mut Linear,
        factor: &Rational,
        span: &[Token],
    ) -> Result<()> {
        if *factor != Rational::ONE {
            for number in
                linear.terms.iter_mut().map(|term| &mut term.0).chain([&mut linear.constant])
            {
                if *number == Rational::ONE {
                    number.clone_from(factor);
                } else if !number.is_zero() {
                    *number *= factor;
                }
                self.literals.charge(number, span)?;
            }
        }
        Ok(())
    }

    fn product(&mut self, term: &'a Term<'a>) -> Result<Linear<'a>> {
        let mut literal = if term.is_negative { -Rational::ONE } else { Rational::ONE };
        let mut data = Vec::new();
        let mut variables: Option<(Linear, &Factor)> = None;
        for (operation, factor) in term.factors() {
            let value = self.factor(factor)?;
            if let Some(number) = value.as_number() {
                literal = match operation {
                    Operation::Multiply if literal == Rational::ONE => number.clone(),
                    Operation::Multiply => literal * number,
                    Operation::Divide => literal.checked_div(number).ok_or_else(|| {
                        Diagnostic::new(
                            term.tokens,
                            format!("`{}` divides by zero", snippet(term.tokens)),
                            "check the divisor",
                        )
                    })?,
                };
                self.literals.charge(&literal, term.tokens)?;
            } else if !value.has_variables() {
                data.push((*operation, value));
                check_nesting(data.len(), "factors of data", term.tokens)?;
            } else if *operation == Operation::Divide {
                return Err(self.nonlinear(term, factor, None));
            } else if let Some((_, first)) = variables.replace((value, factor)) {
                return Err(self.nonlinear(term, factor, Some(first)));
            }
        }
        let mut product = match (variables, &mut data[..]) {
            (None, []) => return Ok(Linear::number(literal)),
            (Some((variables, _)), []) => variables,
            (None, [(Operation::Multiply, only)]) => std::mem::take(only),
            (variables, _) => {
                Linear::of(Atom::Product(data, variables.map(|(variables, _)| variables)))
            }
        };
        self.scale(&mut product, &literal, term.tokens)?;
        Ok(product)
    }

    fn factor(&mut self, factor: &'a Factor<'a>) -> Result<Linear<'a>> {
        match factor {
            Factor::Number(number) => self.literals.value(number).map(Linear::number),
            Factor::Reference(reference) => {
                if !self.keyed.contains_key(reference.name.text) {
                    self.note_misplaced(reference.postfix, RustPlace::Index);
                }
                match self.named(reference)? {
                    Some(value) => Ok(value),
                    None => self.resolve(reference).map(Linear::of),
                }
            }
            Factor::Parentheses(inner) => self.linear(inner),
            Factor::Call(call, _) if self.is_rust_call(call) => self.resolve(call).map(Linear::of),
            Factor::Call(call, function) => {
                self.function((**function).as_ref().map_err(Clone::clone)?, call.tokens)
            }
            Factor::Rust(tokens) => Ok(Linear::of(Atom::Data(Data::Rust(tokens)))),
            Factor::Sum(body, generators) => {
                let scope = self.enter_scope(generators)?;
                let body = self.linear(body)?;
                self.leave_scope(scope);
                Ok(Linear::of(Atom::Sum(generators, body)))
            }
            Factor::Conditional(branches, otherwise) => {
                let (scope, mut lowered) = (self.enter_scope(&[])?, Vec::new());
                for (condition, branch) in branches {
                    self.loops += 1;
                    check_nesting(self.loops, "sets and conditions around it", condition)?;
                    self.note_rust_condition(condition, None);
                    lowered.push((*condition, self.linear(branch)?));
                }
                let otherwise = match otherwise {
                    Some(otherwise) => self.linear(otherwise)?,
                    None => Linear::default(),
                };
                self.leave_scope(scope);
                Ok(Linear::of(Atom::Conditional(lowered, otherwise)))
            }
        }
    }
}
