//! From expressions to linear forms, folding what is literal.

use lp_number::Rational;

use super::ambiguity::ambiguous_exponent;
use super::checker::{Checker, Notation};
use super::limits::check_nesting;
use crate::ast::{Expression, Factor, Operation, Term};
use crate::diagnostic::{Diagnostic, Result};
use crate::ir::{Atom, Data, Linear};
use crate::token::{Token, snippet};

impl<'a> Checker<'a> {
    pub(super) fn linear(&mut self, expression: &'a Expression<'a>) -> Result<Linear<'a>> {
        let mut sum = Linear::default();
        for term in &expression.terms {
            let term = self.term(term)?;
            self.add(&mut sum, term, expression.tokens)?;
        }
        // In `3e1 + 2x`, a variable `e1` is as likely as the constant 30.
        for term in &expression.terms {
            if let [(_, Factor::Number(number))] = &term.factors[..]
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
        sum.terms.append(&mut more.terms);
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
                *number *= factor;
                self.literals.charge(number, span)?;
            }
        }
        Ok(())
    }

    fn term(&mut self, term: &'a Term<'a>) -> Result<Linear<'a>> {
        let mut literal = if term.is_negative { -Rational::ONE } else { Rational::ONE };
        let mut data = Vec::new();
        let mut variables: Option<(Linear, &Factor)> = None;
        for (operation, factor) in &term.factors {
            let value = self.factor(factor, term)?;
            if let Some(number) = value.as_number() {
                literal = match operation {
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
                check_nesting(data.len(), "Rust values as factors", term.tokens)?;
            } else if *operation == Operation::Divide {
                return Err(self.nonlinear(term, "divides by a variable", factor));
            } else if let Some((_, first)) = variables.replace((value, factor)) {
                return Err(self.nonlinear(term, "multiplies two variables", first));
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

    fn nonlinear(&self, term: &Term, problem: &str, suspect: &Factor) -> Diagnostic {
        let source = snippet(term.tokens);
        let help = match suspect {
            Factor::Reference(reference) if self.notation == Notation::Textbook => {
                let name = format!("{}{}", reference.name.text, snippet(reference.postfix));
                let fixed = match reference.name.token.ident() {
                    Some(_) => term
                        .tokens
                        .iter()
                        .position(|token| std::ptr::eq(token, reference.name.token)),
                    None => None,
                };
                let fixed = fixed.map_or(format!("{{{name}}}"), |at| {
                    let (before, after) = (
                        snippet(&term.tokens[..at]),
                        snippet(&term.tokens[at + reference.tokens.len()..]),
                    );
                    let after = after
                        .strip_prefix('*')
                        .map_or(after.clone(), |rest| format!("* {}", rest.trim_start()));
                    format!("{before} {{{name}}} {after}").trim().to_owned()
                });
                format!("if `{name}` is a Rust value, write `{fixed}`")
            }
            _ => "multiply and divide variables by numbers and data only".into(),
        };
        Diagnostic::new(term.tokens, format!("`{source}` {problem}, which is not linear"), help)
    }

    fn factor(&mut self, factor: &'a Factor<'a>, term: &Term) -> Result<Linear<'a>> {
        match factor {
            Factor::Number(number) => self.literals.value(number).map(Linear::number),
            Factor::Reference(reference) => self.resolve(reference).map(Linear::of),
            Factor::Parentheses(inner) => self.linear(inner),
            Factor::Rust(_) | Factor::Sum(..) if self.rows.is_some() => Err(Diagnostic::new(
                term.tokens,
                "an assertion is proved while compiling, so it cannot use Rust values",
                "write the number out, or check the solution with `assert_eq!`",
            )),
            Factor::Rust(tokens) => Ok(Linear::of(Atom::Data(Data::Rust(tokens)))),
            Factor::Sum(body, generators) => {
                let (outer_indices, outer_loops) = (self.indices.len(), self.loops);
                self.enter_scope(generators)?;
                let body = self.linear(body)?;
                self.indices.truncate(outer_indices);
                self.loops = outer_loops;
                Ok(Linear::of(Atom::Sum(generators, body)))
            }
        }
    }
}
