//! Lowering the objective, the constraints and the other statements that add to a program.

use lp_closed::{Diagnostic, Result};

use super::checker::{Checker, Notation};
use crate::ast::{self, StatementKind};
use crate::ir::Statement;

impl<'a> Checker<'a> {
    pub(super) fn statement(&mut self, statement: &'a ast::Statement<'a>) -> Result<()> {
        let source = statement.tokens;
        match &statement.kind {
            StatementKind::Objective { sense, expression, .. } => {
                if self
                    .program
                    .statements
                    .iter()
                    .any(|statement| matches!(statement, Statement::Objective { .. }))
                {
                    let help = "remove one, or add them up with weights";
                    return Err(Diagnostic::new(
                        source,
                        "a model has one objective, and this is its second",
                        help,
                    ));
                }
                let expression = self.linear(expression)?;
                self.note_objective(&expression);
                self.program.statements.push(Statement::Objective {
                    sense: *sense,
                    expression,
                    source,
                });
            }
            StatementKind::Constraint(constraint) => self.constraint(constraint, statement)?,
            StatementKind::Domain(domain, references) => {
                references.iter().try_for_each(|reference| self.domain(*domain, reference))?;
            }
            StatementKind::Budget(units) => {
                if self.program.budget.replace(*units).is_some() {
                    return Err(Diagnostic::new(
                        source,
                        "the budget is stated twice",
                        "keep the larger one",
                    ));
                }
            }
            StatementKind::Definition(_) if self.notation == Notation::Textbook => {
                self.define(statement)?
            }
            StatementKind::Declarations(_)
            | StatementKind::Definition(_)
            | StatementKind::Assertion(_) => {}
        }
        Ok(())
    }
}
