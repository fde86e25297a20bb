//! Assertions, which speak of a model's names and never add one.

use proc_macro2::Delimiter;

use super::constraint::Reading;
use super::names::full_name;
use super::{Checker, needs_rust};
use crate::mistake::{Mistake, Result};
use crate::program::{Claim, ClaimKind, Part, Quantity};
use crate::syntax::{Assertion, Expression, Reference, Source, StatementKind};
use crate::token::{Token, quote, text};

impl<'a> Checker<'a> {
    /// Reads the assertions, unless a name that they use may be in a statement that failed.
    pub(super) fn check_claims(
        &mut self,
        source: &'a Source<'a>,
        is_complete: bool,
        mistakes: &mut Vec<Mistake>,
    ) {
        let assertions = source.statements.iter().filter_map(|statement| match &statement.kind {
            StatementKind::Assertion(assertion) if is_complete => {
                Some((assertion, statement.tokens))
            }
            _ => None,
        });
        for (assertion, source) in assertions {
            if self.rows.is_none() {
                if let Some(statement) = self.program.run_time_statement() {
                    let problem = needs_rust("an assertion is proved", statement);
                    mistakes.push(Mistake::new(
                        source,
                        problem,
                        "write the numbers out, or check the solution with `assert_eq!`",
                    ));
                    return;
                }
                self.rows =
                    Some(self.program.rows().map(|row| row.field.name.clone()).zip(0..).collect());
            }
            match self.claim(assertion) {
                Ok(kind) => self.program.claims.push(Claim { kind, source }),
                Err(mistake) => mistakes.push(mistake),
            }
        }
    }

    fn claim(&mut self, assertion: &'a Assertion<'a>) -> Result<ClaimKind<'a>> {
        Ok(match assertion {
            Assertion::Verdict(verdict) => ClaimKind::Verdict(*verdict),
            Assertion::Holds(comparison) => {
                let describe = |Reading { inequality, side, subtracted }| {
                    let side = quote(side.tokens);
                    let subject = match subtracted {
                        None => side,
                        Some(other) if other.bare().is_some() => {
                            format!("{side} - {}", quote(other.tokens))
                        }
                        Some(other) => format!("{side} - ({})", quote(other.tokens)),
                    };
                    (subject, inequality)
                };
                ClaimKind::Holds(self.readings(comparison)?.into_iter().map(describe).collect())
            }
            Assertion::Optimal(pairs) => {
                let mut values = Vec::new();
                for (name, value) in pairs {
                    values.push((
                        self.asserted_variable(name)?,
                        self.linear(value)?.as_number().cloned().ok_or_else(|| {
                            Mistake::new(
                                value.tokens,
                                "expected a number",
                                "write `assert optimal(x = 3, y = 1/2);`",
                            )
                        })?,
                    ));
                }
                ClaimKind::Optimal(values)
            }
        })
    }

    fn asserted_variable(&mut self, name: &'a Expression<'a>) -> Result<usize> {
        match self.linear(name)?.terms[..] {
            [(_, Part::Variable(variable))] if variable < self.program.variables.len() => {
                Ok(variable)
            }
            _ => Err(Mistake::new(
                name.tokens,
                format!(
                    "`optimal` takes values of variables, and `{}` is not one",
                    quote(name.tokens)
                ),
                format!("assert it on its own: `assert {} == …;`", quote(name.tokens)),
            )),
        }
    }

    /// The number of what an assertion names.
    pub(super) fn quantity(&self, reference: &Reference) -> Result<usize> {
        let Reference { name, tail, tokens } = *reference;
        let is_objective = name.is_keyword("objective")
            || self.objective_name.is_some_and(|given| given.text == name.text);
        let quantity = match tail {
            [] if is_objective => Quantity::Objective,
            [call]
                if name.is_keyword("dual")
                    && let Some(row) = call.inside(Delimiter::Parenthesis) =>
            {
                Quantity::Dual(self.dual_row(row, tokens)?)
            }
            _ => {
                Quantity::Variable(*self.positions.get(&full_name(reference)).ok_or_else(|| {
                    let written = full_name(reference);
                    let help = if self.rows.as_ref().is_some_and(|rows| rows.contains_key(&written))
                    {
                        format!("that is a row: write `dual({written})`, or repeat its terms")
                    } else {
                        let names =
                            self.program.variables.iter().map(|variable| &*variable.field.name);
                        format!(
                            "an assertion can use `objective`, `dual(row)` and the variables: {}",
                            listed(names)
                        )
                    };
                    Mistake::new(tokens, format!("the model has no variable `{written}`"), help)
                })?)
            }
        };
        Ok(self.program.number(quantity))
    }

    fn dual_row(&self, name: &[Token], place: &[Token]) -> Result<usize> {
        if self.program.has_integers() {
            let help = "assert this of a copy without `int` and `bin`";
            return Err(Mistake::new(
                place,
                "a model with `int` or `bin` variables has no duals",
                help,
            ));
        }
        let name = text(name);
        let row = self.rows.as_ref().and_then(|rows| rows.get(name.trim_start_matches("r#")));
        row.copied().ok_or_else(|| {
            let names = listed(self.program.rows().map(|row| &*row.field.name));
            let help =
                format!("label it, as in `wood: 2x + 4y <= 10;`, or use one of its rows: {names}");
            Mistake::new(place, format!("the model has no row `{name}`"), help)
        })
    }
}

/// The first few names.
fn listed<'n>(mut names: impl Iterator<Item = &'n str>) -> String {
    let mut list: Vec<_> = names.by_ref().take(8).map(|name| format!("`{name}`")).collect();
    list.extend(names.next().map(|_| "…".into()));
    if list.is_empty() { "it has none".into() } else { list.join(", ") }
}
