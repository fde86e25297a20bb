//! Evaluating a whole program: its data, its variables, its named expressions and its rows.

use std::slice;

use lp_closed::{
    Closed, Comparison, Condition, Field, Fields, Objective, Result, Row, Span, Spanned, Sum,
    Variable,
};
use lp_number::{Rational, merge_terms};

use super::evaluator::{Evaluator, cost};
use super::family::Lookup;
use crate::ir::{self, Requirement, Statement};
use crate::token::Token;

pub fn span(statement: &[Token]) -> Span {
    statement.to_span().unwrap_or(Span { start: 0, end: 0 })
}

impl<'a> Evaluator<'_, 'a> {
    pub fn model(mut self) -> Result<Closed> {
        let program = self.program;
        // A declaration may come before the data that it uses.
        let mut named = self.data()?;
        let mut variables = self.variables()?;
        let mut definitions = Fields::with_capacity(named.len());
        for position in program.definition_order().concat() {
            let mut field = named[position].take().map_or_else(|| self.define(position), Ok)?;
            field.first = definitions.items.len();
            definitions.fields.push(field);
            definitions
                .items
                .extend(self.definitions[position].iter().flat_map(|(_, sums)| sums).cloned());
        }

        let (mut rows, mut objective) = (Fields::with_capacity(program.statements.len()), None);
        let first_dual = variables.items.len() + 1;
        self.lookups.push(Lookup { first: first_dual - 1, positions: None });
        for statement in &program.statements {
            self.statement = statement.source();
            match statement {
                Statement::Objective { sense, expression, source } => {
                    objective = Some(Objective {
                        sense: *sense,
                        sum: self.sum(expression)?,
                        source: span(source),
                    });
                }
                Statement::NonNegative { variable, generators, .. } => {
                    self.repeat(generators, cost::TERM, &mut |this| {
                        for term in this.sum(variable)?.terms {
                            let lower = &mut variables.items[term.index].lower;
                            *lower = lower.take().max(Some(Rational::ZERO));
                        }
                        Ok(())
                    })?;
                }
                Statement::Row(row) => {
                    let items: &mut Vec<Row> = &mut rows.items;
                    let (field, lookup) =
                        self.field(&row.field, row.is_labelled, items.len(), &mut |this| {
                            items.push(this.row(row)?);
                            Ok(())
                        })?;
                    rows.fields.push(field);
                    self.lookups.push(Lookup { first: first_dual + lookup.first, ..lookup });
                }
            }
        }
        let assertions = self.assertions()?;
        Ok(Closed {
            variables,
            rows,
            definitions,
            objective,
            assertions,
            budget: self.budget,
            work: self.work,
            is_literal: program.definitions.is_empty()
                && program.tables.is_empty()
                && program.run_time_statement().is_none(),
        })
    }

    /// Evaluates each `let` without variables, in written order, and gives the definitions' fields.
    fn data(&mut self) -> Result<Vec<Option<Field>>> {
        let (program, mut fields) = (self.program, Vec::new());
        for (position, definition) in program.definitions.iter().enumerate() {
            self.tables_before(definition.field.span.start)?;
            fields.push(if definition.value.has_variables() {
                None
            } else {
                Some(self.define(position)?)
            });
        }
        self.tables_before(usize::MAX)?;
        Ok(fields)
    }

    fn tables_before(&mut self, end: usize) -> Result<()> {
        while let Some(table) =
            self.program.tables.get(self.tables.len()).filter(|table| table.value.span.start < end)
        {
            self.statement = table.source;
            let value = self.value(self.compiled.code(slice::from_ref(table.value)))?;
            self.tables.push(value);
        }
        Ok(())
    }

    fn define(&mut self, position: usize) -> Result<Field> {
        let (definition, mut sums) = (&self.program.definitions[position], Vec::new());
        let (field, lookup) = self.field(&definition.field, true, 0, &mut |this| {
            let mut sum = this.sum(&definition.value)?;
            // Else each `let` could double the terms of the one before.
            if !sum.is_constant() {
                merge_terms(&mut sum.terms);
            }
            sums.push(sum);
            Ok(())
        })?;
        self.definitions[position] = Some((lookup, sums));
        Ok(field)
    }

    fn variables(&mut self) -> Result<Fields<Variable>> {
        let mut variables = Fields::with_capacity(self.program.variables.len());
        for &ir::Variable { ref field, ref bounds, is_integer, is_binary } in
            &self.program.variables
        {
            let items = &mut variables.items;
            let (field, lookup) = self.field(field, true, items.len(), &mut |this| {
                let (lower, upper) = this.limits(bounds)?;
                items.push(Variable { lower, upper, is_integer, is_binary });
                Ok(())
            })?;
            variables.fields.push(field);
            self.lookups.push(lookup);
        }
        Ok(variables)
    }

    fn row(&mut self, row: &ir::Row<'a>) -> Result<Row> {
        let applies = match row.guard {
            Some(guard) => self.truth(self.compiled.code(guard))?,
            None => true,
        };
        Ok(match &row.requirement {
            Requirement::Inequality(inequality) if applies => {
                Row::Comparison(self.comparison(inequality)?)
            }
            Requirement::Condition(condition) if applies => {
                Row::Condition(self.condition(condition)?)
            }
            Requirement::Inequality(ir::Inequality { expression, relation, .. }) => {
                let sum =
                    if expression.is_plain() { self.sum(expression)? } else { Sum::default() };
                Row::Comparison(Comparison { sum, relation: *relation, lower: None, upper: None })
            }
            Requirement::Condition(_) => Row::Condition(Condition::All(Vec::new())),
        })
    }
}
