//! From expressions to linear forms, multiplying out what is literal.

use lp_core::Rational;

use super::Checker;
use super::literal::two_readings;
use crate::mistake::{Mistake, Result};
use crate::program::{Data, Linear, Part};
use crate::syntax::{Expression, Factor, Generator, Name, Operation, Term};
use crate::token::{Token, quote};

/// Loops, filters and operations on data nest in the expansion, and rustc recurses over them.
const MAX_NESTED: usize = 128;

/// Refuses more of `what` than rustc's stack has room for.
pub fn check_nesting(count: usize, what: &str, place: &[Token]) -> Result<()> {
    if count <= MAX_NESTED {
        return Ok(());
    }
    let problem = format!("this has more than {MAX_NESTED} {what}, which is the limit");
    Err(Mistake::new(place, problem, "work some of them out in Rust, before `lp!`"))
}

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
                return Err(two_readings(number, number.exponent, number.exponent));
            }
        }
        Ok(sum)
    }

    pub(super) fn add(
        &mut self,
        sum: &mut Linear<'a>,
        mut more: Linear<'a>,
        place: &[Token],
    ) -> Result<()> {
        sum.terms.append(&mut more.terms);
        if !more.constant.is_zero() {
            sum.constant += more.constant;
            self.literals.charge(&sum.constant, place)?;
        }
        Ok(())
    }

    pub(super) fn scale(
        &mut self,
        linear: &mut Linear,
        factor: &Rational,
        place: &[Token],
    ) -> Result<()> {
        if *factor != Rational::ONE {
            for number in
                linear.terms.iter_mut().map(|term| &mut term.0).chain([&mut linear.constant])
            {
                *number *= factor;
                self.literals.charge(number, place)?;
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
                        Mistake::new(
                            term.tokens,
                            format!("`{}` divides by zero", quote(term.tokens)),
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
                Linear::of(Part::Product(data, variables.map(|(variables, _)| variables)))
            }
        };
        self.scale(&mut product, &literal, term.tokens)?;
        Ok(product)
    }

    fn nonlinear(&self, term: &Term, problem: &str, suspect: &Factor) -> Mistake {
        let source = quote(term.tokens);
        let help = match suspect {
            Factor::Reference(reference) if self.notation == super::Notation::Textbook => {
                let name = format!("{}{}", reference.name.text, quote(reference.tail));
                let fixed = match reference.name.token.word() {
                    Some(_) => term
                        .tokens
                        .iter()
                        .position(|token| std::ptr::eq(token, reference.name.token)),
                    None => None,
                };
                let fixed = fixed.map_or(format!("{{{name}}}"), |at| {
                    let (before, after) = (
                        quote(&term.tokens[..at]),
                        quote(&term.tokens[at + reference.tokens.len()..]),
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
        Mistake::new(term.tokens, format!("`{source}` {problem}, which is not linear"), help)
    }

    fn factor(&mut self, factor: &'a Factor<'a>, term: &Term) -> Result<Linear<'a>> {
        match factor {
            Factor::Number(number) => self.literals.value(number).map(Linear::number),
            Factor::Reference(reference) => self.resolve(reference).map(Linear::of),
            Factor::Parentheses(inner) => self.linear(inner),
            Factor::Rust(_) | Factor::Sum(..) if self.rows.is_some() => Err(Mistake::new(
                term.tokens,
                "an assertion is proved while compiling, so it cannot use Rust values",
                "write the number out, or check the solution with `assert_eq!`",
            )),
            Factor::Rust(tokens) => Ok(Linear::of(Part::Data(Data::Rust(tokens)))),
            Factor::Sum(body, generators) => {
                let (outer_indices, outer_loops) = (self.indices.len(), self.loops);
                self.enter(generators)?;
                let body = self.linear(body)?;
                self.indices.truncate(outer_indices);
                self.loops = outer_loops;
                Ok(Linear::of(Part::Sum(generators, body)))
            }
        }
    }

    /// Brings index variables into scope.
    pub(super) fn enter(&mut self, generators: &'a [Generator<'a>]) -> Result<()> {
        for generator in generators {
            self.loops += 1 + generator.filters.len();
            check_nesting(self.loops, "sets and filters around it", generator.set)?;
        }
        let bindings = generators.iter().flat_map(|generator| &generator.bindings);
        self.indices.extend(bindings.filter_map(|(token, _)| Some(Name::of(token)?.text)));
        Ok(())
    }

    /// Takes all index variables out of scope.
    pub(super) fn leave(&mut self) {
        self.indices.clear();
        self.loops = 0;
    }
}
