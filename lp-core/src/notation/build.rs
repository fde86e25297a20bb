//! A closed model as one table for the builder. The `Model` that is proved is made from the very
//! table that `lp!` expands to.

use std::collections::HashMap;

use lp_closed::{Closed, Condition, Diagnostic, Field, FunctionKind, Row, Span, Sum};

use crate::model::Model;
use crate::number::Rational;
use crate::typed::member_name;
use crate::typed::plumbing::{Builder, Connective, Function, TableName, TableWriter};

/// A closed model, built.
#[derive(Debug)]
pub struct Built {
    /// The model.
    pub model: Model,
    /// What builds it again, if that was asked for.
    pub table: String,
}

/// Builds the model, or points at the first statement that the library refuses.
pub fn build(closed: &Closed, keeps_table: bool) -> Result<Built, Diagnostic> {
    let builder = Builder::new(closed.variables.items.len(), closed.rows.items.len());
    let mut scribe = Scribe { builder, table: TableWriter::default(), keeps_table, followed: 0 };
    for field in &closed.variables.fields {
        scribe.each(field, &mut |scribe, position, name| {
            let (variable, table) = (&closed.variables.items[position], &mut scribe.table);
            limits(table, &variable.lower, &variable.upper);
            if variable.is_binary {
                table.binary();
            }
            table.variable(TableName::Given(name), variable.is_integer);
        })?;
    }
    // Only a typed model has fields for these.
    for field in closed.definitions.fields.iter().filter(|_| keeps_table) {
        scribe.each(field, &mut |scribe, position, _| {
            scribe.whole_sum(&closed.definitions.items[position]);
            scribe.table.definition(None);
        })?;
    }
    if let Some(objective) = &closed.objective {
        scribe.whole_sum(&objective.sum);
        scribe.table.objective(objective.sense);
        scribe.follow(objective.source, None)?;
    }
    let mut follows_family = false;
    for field in &closed.rows.fields {
        // A family counts as one in `c1`, `c2`, …, which the model would not know.
        follows_family |= field.members.is_some();
        scribe.each(field, &mut |scribe, position, name| {
            let is_given = field.is_labelled || follows_family;
            let name = if is_given { TableName::Given(name) } else { TableName::Numbered };
            match &closed.rows.items[position] {
                Row::Comparison(row) => {
                    scribe.whole_sum(&row.sum);
                    limits(&mut scribe.table, &row.lower, &row.upper);
                    scribe.table.row(name, row.relation);
                }
                Row::Condition(whole) => {
                    condition(&mut scribe.table, whole);
                    scribe.table.condition_row(name);
                }
            }
        })?;
    }
    Ok(Built { model: scribe.builder.into_parts().0, table: scribe.table.0 })
}

/// Writes the table, and has the builder follow it one variable or row at a time.
struct Scribe {
    builder: Builder,
    table: TableWriter,
    keeps_table: bool,
    /// How much of the table the builder has followed.
    followed: usize,
}

impl Scribe {
    /// Has `write` write each item of a field, given its position and its name.
    fn each(
        &mut self,
        field: &Field,
        write: &mut dyn FnMut(&mut Self, usize, &str),
    ) -> Result<(), Diagnostic> {
        let Some(members) = &field.members else {
            write(self, field.first, &field.name);
            return self.follow(field.source, None);
        };
        let mut taken = HashMap::new();
        for (at, key) in members.keys.iter().enumerate() {
            let mut name = member_name(&field.name, key);
            // As in the builder, a repeated name gets a suffix.
            if members.may_repeat && taken.insert(name.clone(), at).is_some() {
                name = format!("{name}_{}", at + 1);
            }
            write(self, field.first + at, &name);
            self.follow(field.source, Some(&name))?;
        }
        Ok(())
    }

    /// Starts a statement with this sum. If no table is wanted, its terms need not pass through one.
    fn whole_sum(&mut self, sum: &Sum) {
        if self.keeps_table {
            return terms(&mut self.table, sum);
        }
        self.builder.add_terms(&sum.terms);
        constant_and_calls(&mut self.table, sum);
    }

    fn follow(&mut self, source: Span, member: Option<&str>) -> Result<(), Diagnostic> {
        self.builder.table(&self.table.0[self.followed..]);
        if !self.keeps_table {
            self.table.0.clear();
        }
        self.followed = self.table.0.len();
        let Some(fault) = self.builder.take_fault() else { return Ok(()) };
        let place = member.map_or(String::new(), |name| format!("in `{name}`: "));
        Err(Diagnostic::without_help(source, format!("{place}{fault}")))
    }
}

fn limits(table: &mut TableWriter, lower: &Option<Rational>, upper: &Option<Rational>) {
    if let Some(lower) = lower {
        table.lower(lower);
    }
    if let Some(upper) = upper {
        table.upper(upper);
    }
}

fn terms(table: &mut TableWriter, sum: &Sum) {
    for term in &sum.terms {
        table.term(term.index, &term.coefficient);
    }
    constant_and_calls(table, sum);
}

fn constant_and_calls(table: &mut TableWriter, sum: &Sum) {
    if !sum.constant.is_zero() {
        table.constant(&sum.constant);
    }
    for (coefficient, call) in &sum.calls {
        table.begin_function();
        for argument in &call.arguments {
            terms(table, argument);
            table.argument();
        }
        let function = match call.kind {
            FunctionKind::Abs => Function::Abs,
            FunctionKind::Max => Function::Max,
            FunctionKind::Min => Function::Min,
            FunctionKind::Piecewise => Function::Piecewise(Ok(call.points.clone())),
        };
        table.function(&function, coefficient);
    }
}

fn condition(table: &mut TableWriter, whole: &Condition) {
    let (parts, connective) = match whole {
        Condition::Term(term) => {
            terms(table, term);
            return table.truth();
        }
        Condition::Comparison(comparison, is_strict) => {
            terms(table, &comparison.sum);
            limits(table, &comparison.lower, &comparison.upper);
            return table.comparison(comparison.relation, *is_strict);
        }
        Condition::Not(inner) => (std::slice::from_ref(&**inner), Connective::Not),
        Condition::Implies(parts) => (&parts[..], Connective::Implies),
        Condition::All(parts) => (&parts[..], Connective::All),
        Condition::Any(parts) => (&parts[..], Connective::Any),
    };
    if matches!(connective, Connective::All | Connective::Any) {
        table.begin_group();
    }
    for part in parts {
        condition(table, part);
    }
    table.connect(connective);
}
