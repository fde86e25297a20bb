//! Assertions. Whether their model is closed shows only when it is evaluated.

use lp_closed::{Diagnostic, Result};
use lp_vec::CollectVec;

use super::checker::Checker;
use super::comparison::Normalized;
use super::condition::Reading;
use crate::ast::{self, Ast, Expression, StatementKind};
use crate::ir::{Assertion, AssertionKind, Atom, Linear};
use crate::token::snippet;

impl<'a> Checker<'a> {
    /// Reads the assertions, unless a name that they use may be in a statement that failed.
    pub(super) fn check_assertions(
        &mut self,
        ast: &'a Ast<'a>,
        is_complete: bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let assertions = ast.statements.iter().filter_map(|statement| match &statement.kind {
            StatementKind::Assertion(assertion) if is_complete => {
                Some((assertion, statement.tokens))
            }
            _ => None,
        });
        for (assertion, source) in assertions {
            if self.rows.is_none() {
                self.rows =
                    Some(self.program.rows().map(|row| row.field.name.clone()).zip(0..).collect());
            }
            self.clear_scope();
            let generators = match assertion {
                ast::Assertion::Holds(_, generators) | ast::Assertion::Optimal(_, generators) => {
                    &generators[..]
                }
                _ => &[],
            };
            match self.enter_scope(generators).and_then(|_| self.assertion(assertion)) {
                Ok(kind) => self.program.assertions.push(Assertion { kind, generators, source }),
                Err(diagnostic) => diagnostics.push(diagnostic),
            }
        }
    }

    fn assertion(&mut self, assertion: &'a ast::Assertion<'a>) -> Result<AssertionKind<'a>> {
        Ok(match assertion {
            ast::Assertion::Property(property) => AssertionKind::Property(*property),
            ast::Assertion::Holds(requirement, _) => {
                let comparison = match self.reading(requirement) {
                    Reading::Comparison(comparison) => comparison,
                    Reading::Condition(condition) => {
                        return self.condition(condition, false).map(AssertionKind::Satisfied);
                    }
                };
                let describe = |Normalized { inequality, side, subtracted, .. }| {
                    let side = snippet(side.tokens);
                    let subject = match subtracted {
                        None => side,
                        Some(other) if other.bare().is_some() => {
                            format!("{side} - {}", snippet(other.tokens))
                        }
                        Some(other) => format!("{side} - ({})", snippet(other.tokens)),
                    };
                    (subject, inequality)
                };
                AssertionKind::Holds(
                    self.normalize(comparison)?.into_iter().map(describe).collect_vec(),
                )
            }
            ast::Assertion::Optimal(pairs, _) => {
                let mut values = Vec::new();
                for (name, written) in pairs {
                    let (variable, value) = (self.asserted_variable(name)?, self.linear(written)?);
                    if value.has_variables() {
                        let help = "write `assert optimal(x = 3, y = 1/2);`";
                        return Err(Diagnostic::new(written.tokens, "expected a number", help));
                    }
                    values.push([variable, value]);
                }
                AssertionKind::Optimal(values)
            }
        })
    }

    fn asserted_variable(&mut self, name: &'a Expression<'a>) -> Result<Linear<'a>> {
        let linear = self.linear(name)?;
        match linear.as_atom() {
            Some(&(Atom::Variable(variable) | Atom::Member { family: variable, .. }))
                if variable < self.program.variables.len() =>
            {
                Ok(linear)
            }
            _ => Err(Diagnostic::new(
                name.tokens,
                format!(
                    "`optimal` takes values of variables, and `{}` is not one",
                    snippet(name.tokens)
                ),
                format!("assert it on its own: `assert {} == …;`", snippet(name.tokens)),
            )),
        }
    }
}
