//! Name resolution in assertions, which speak of a model's names and never add one.

use lp_closed::{Diagnostic, Result};
use lp_vec::CollectVec;

use super::checker::{Checker, Notation};
use super::field::full_name;
use super::resolve::member_indices;
use crate::ast::{Name, Reference};
use crate::ir::{Atom, Data, Quantity};
use crate::token::{Delimiter, Token, source_text, unraw};

impl<'a> Checker<'a> {
    /// What an assertion names, other than an index or a `let`.
    pub(super) fn quantity(&self, reference: &Reference<'a>) -> Result<Atom<'a>> {
        let Reference { name, postfix, tokens } = *reference;
        let is_objective = name.is_keyword("objective")
            || self.objective_name.is_some_and(|given| given.text == name.text);
        match postfix {
            [] if is_objective => {
                return Ok(Atom::Variable(self.program.number(Quantity::Objective)));
            }
            [call]
                if name.is_keyword("dual")
                    && let Some(row) = call.inside(Delimiter::Parenthesis) =>
            {
                return self.dual(row, tokens);
            }
            _ => {}
        }
        let written = full_name(reference);
        match (self.positions.get(&written), self.positions.get(name.text)) {
            (Some(&variable), _) if !postfix.is_empty() => return Ok(Atom::Variable(variable)),
            (_, Some(&variable)) if postfix.is_empty() || self.notation == Notation::Declared => {
                return self.declared_variable(variable, reference);
            }
            _ => {}
        }
        let is_row = |name: &str| self.rows.as_ref().is_some_and(|rows| rows.contains_key(name));
        let help = if is_row(&written) || is_row(name.text) {
            format!("that is a row: write `dual({written})`, or repeat its terms")
        } else if self.notation == Notation::Declared && self.program.run_time_statement().is_some()
        {
            // The evaluator points at the first name that the model lacks, which may be earlier.
            return Ok(Atom::Data(Data::Reference(*reference)));
        } else {
            let names = listed(self.program.variables.iter().map(|variable| &*variable.field.name));
            format!("an assertion can use `objective`, `dual(row)` and the variables: {names}")
        };
        Err(Diagnostic::new(tokens, format!("the model has no variable `{written}`"), help))
    }

    fn dual(&self, row: &'a [Token], span: &[Token]) -> Result<Atom<'a>> {
        if self.program.has_integers() {
            let help = "assert this of a copy without `int` and `bin`";
            return Err(Diagnostic::new(
                span,
                "a model with `int` or `bin` variables has no duals",
                help,
            ));
        }
        if !self.is_continuous() {
            let problem = "a model with conditions, or with a function that is not used convexly, has no duals";
            return Err(Diagnostic::new(span, problem, "assert this of a copy without them"));
        }
        let find = |name: &str| self.rows.as_ref()?.get(unraw(name)).copied();
        let written = source_text(row);
        let name = row.first().and_then(Name::of);
        let (position, postfix) = match (find(&written), name.and_then(|name| find(name.text))) {
            (Some(position), _) => (position, &row[..0]),
            (None, Some(position)) => (position, &row[1..]),
            (None, None) => {
                let names = listed(self.program.rows().map(|row| &*row.field.name));
                let help = format!(
                    "label it, as in `wood: 2x + 4y <= 10;`, or use one of its rows: {names}"
                );
                return Err(Diagnostic::new(
                    span,
                    format!("the model has no row `{written}`"),
                    help,
                ));
            }
        };
        let family = self.program.number(Quantity::Dual(position));
        let field = self.program.rows().nth(position).map(|row| &row.field);
        match (field, name) {
            (Some(field), Some(name)) if !field.generators.is_empty() => {
                let indices =
                    member_indices(field, "var", &Reference { name, postfix, tokens: row })?;
                Ok(Atom::Member { family, indices, source: row })
            }
            _ if postfix.is_empty() => Ok(Atom::Variable(family)),
            _ => Err(Diagnostic::new(
                span,
                format!("the model has no row `{written}`"),
                "remove what follows its name",
            )),
        }
    }
}

/// The first few names.
fn listed<'n>(mut names: impl Iterator<Item = &'n str>) -> String {
    let mut list = names.by_ref().take(8).map(|name| format!("`{name}`")).collect_vec();
    list.extend(names.next().map(|_| "…".into()));
    if list.is_empty() { "it has none".into() } else { list.join(", ") }
}
