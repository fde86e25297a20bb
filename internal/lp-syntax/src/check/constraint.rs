//! From constraints to rows, with their names.

use lp_closed::Result;
use lp_number::Rational;

use super::checker::Checker;
use super::comparison::Normalized;
use super::condition::Reading;
use super::field::{field_identifier, full_name};
use super::limits::check_index_count;
use crate::ast::{self, Constraint, Reference, Relation};
use crate::help::not_compared;
use crate::ir::{Condition, Field, Requirement, Row, Statement};
use crate::token::{Token, source_text};

impl<'a> Checker<'a> {
    pub(super) fn constraint(
        &mut self,
        constraint: &'a Constraint<'a>,
        statement: &'a ast::Statement<'a>,
    ) -> Result<()> {
        let Constraint { label, requirement, guard, indices } = constraint;
        let (source, generators) = (statement.tokens, &indices.generators);
        self.enter_scope(generators)?;
        check_index_count(&indices.key, source)?;
        if let Some(guard) = guard {
            self.note_rust_condition(guard, Some(guarded_row(constraint, source, guard)));
        }
        let name = |ending: Option<String>| {
            let Some(label) = label else { return String::new() };
            let label =
                if generators.is_empty() { full_name(label) } else { label.name.text.into() };
            ending.map_or(label.clone(), |ending| format!("{label}_{ending}"))
        };
        let comparison = match self.reading(requirement) {
            Reading::Comparison(comparison) => comparison,
            Reading::Condition(condition) => {
                let condition = self.condition(condition, false)?;
                if let (Condition::Term(term, tokens), false) = (&condition, self.is_fragment) {
                    if !term.has_variables() {
                        return Err(not_compared(tokens));
                    }
                    self.bare_statements.push(tokens);
                }
                return self.add_row(
                    constraint,
                    statement,
                    name(None),
                    Requirement::Condition(condition),
                );
            }
        };
        let is_list = comparison.sides.iter().any(|side| side.len() > 1);
        for Normalized { inequality, side, subtracted, half, .. } in self.normalize(comparison)? {
            let is_bare = subtracted.is_none()
                && inequality.expression.has_variables()
                && side.bare().is_some_and(|bare| !self.bindings.contains_key(bare.name.text));
            match guard {
                Some(_) => self.note_possible_sign(&inequality, source),
                None => self.note_sign(&inequality, is_bare, source)?,
            }
            let is_bound = is_bare
                && (label.is_none() && guard.is_none() && half.is_none())
                && inequality.relation == Relation::AtLeast
                && inequality.limits.literals().0.is_some_and(Rational::is_zero);
            if is_bound {
                let variable = inequality.expression;
                self.program.statements.push(Statement::NonNegative {
                    variable,
                    generators,
                    source,
                });
                continue;
            }
            // `cap: x, y <= 5` makes `cap_x` and `cap_y`, and a chain `cap_lower` and `cap_upper`.
            let name = match (label, half) {
                (Some(Reference { name, postfix, .. }), Some(half)) if generators.is_empty() => {
                    format!("{}_{half}{}", name.text, source_text(postfix))
                }
                (_, Some(half)) => name(Some(half.into())),
                (_, None) => name(side.bare().filter(|_| is_list).map(|item| {
                    if generators.is_empty() { full_name(item) } else { item.name.text.into() }
                })),
            };
            self.add_row(constraint, statement, name, Requirement::Inequality(inequality))?;
        }
        Ok(())
    }

    fn add_row(
        &mut self,
        Constraint { label, guard, indices, .. }: &'a Constraint<'a>,
        statement: &'a ast::Statement<'a>,
        name: String,
        requirement: Requirement<'a>,
    ) -> Result<()> {
        let (source, docs) = (statement.tokens, statement.docs);
        let (identifier, span) = match label {
            Some(label) => (field_identifier(label.name, &name)?, label.name.token.span),
            None => (String::new(), source[0].span),
        };
        let (generators, key) = (&indices.generators, &indices.key);
        let field = Field { name, identifier, span, docs, generators, key, source };
        let row = Row { field, is_labelled: label.is_some(), requirement, guard: *guard };
        self.program.statements.push(Statement::Row(row));
        Ok(())
    }
}

/// What stands between a statement's label and the `if` of its guard.
fn guarded_row<'a>(constraint: &Constraint, source: &'a [Token], guard: &[Token]) -> &'a [Token] {
    let start = constraint.label.as_ref().map_or(0, |label| label.tokens.len() + 1);
    let end = source.iter().position(|token| std::ptr::eq(token, &guard[0]));
    &source[start..end.map_or(source.len(), |end| end - 1)]
}
