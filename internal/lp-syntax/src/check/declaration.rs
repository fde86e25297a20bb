//! Declarations and domains.

use lp_closed::{Diagnostic, Result};
use lp_number::Rational;

use super::checker::{Checker, Notation};
use super::field::{field_identifier, full_name};
use super::limits::check_index_count;
use crate::ast::{Declarations, Declared, Domain, Reference, Relation, Statement, StatementKind};
use crate::ir::{Field, Limits, Linear};
use crate::token::{Token, snippet};

fn free_and_binary(name: &str, span: &[Token]) -> Diagnostic {
    Diagnostic::new(span, format!("`{name}` cannot be both `free` and `bin`"), "keep one of them")
}

impl<'a> Checker<'a> {
    pub(super) fn declare(&mut self, statement: &'a Statement<'a>) -> Result<()> {
        let StatementKind::Declarations(declarations) = &statement.kind else { return Ok(()) };
        let mut outcome = Ok(());
        for Declared { name: reference, indices } in &declarations.names {
            let (generators, key) = (&indices.generators, &indices.key);
            let name = full_name(reference);
            let declared = if self.positions.contains_key(&name) {
                Err(Diagnostic::new(
                    reference.tokens,
                    format!("`{name}` is declared twice"),
                    "remove one, or rename it",
                ))
            } else {
                field_identifier(reference.name, &name).and_then(|identifier| {
                    let (docs, source) = (statement.docs, statement.tokens);
                    if !reference.postfix.is_empty() {
                        self.keyed.insert(reference.name.text.into(), self.symbols.len());
                    }
                    let span = reference.name.token.span;
                    let field = Field { name, identifier, span, docs, generators, key, source };
                    self.add_variable(field, source);
                    check_index_count(key, source)
                })
            };
            outcome = outcome.and(declared);
        }
        outcome
    }

    pub(super) fn declared_bounds(&mut self, statement: &'a Statement<'a>) -> Result<()> {
        let StatementKind::Declarations(declarations) = &statement.kind else { return Ok(()) };
        let Declarations { names, domains, bounds } = declarations;
        for Declared { name, indices } in names {
            let name = full_name(name);
            let Some(&variable) = self.positions.get(&name) else { continue };
            self.clear_scope();
            self.enter_scope(&indices.generators)?;
            let (is_free, is_binary) =
                (domains.contains(&Domain::Free), domains.contains(&Domain::Binary));
            if is_free && is_binary {
                return Err(free_and_binary(&name, statement.tokens));
            }
            let mut lower = (!is_free).then(|| Linear::number(Rational::ZERO));
            let (mut upper, mut value) = (None, None);
            for (relation, bound) in bounds {
                let limit = self.limit(bound, *relation)?;
                if limit.as_ref().is_some_and(Linear::has_variables) {
                    let help =
                        "a declared bound is a number or data; write this one as a constraint";
                    return Err(Diagnostic::new(
                        bound.tokens,
                        format!("`{}` holds a variable", snippet(bound.tokens)),
                        help,
                    ));
                }
                match relation {
                    Relation::AtMost => upper = limit,
                    Relation::AtLeast => lower = limit,
                    _ => value = limit,
                }
            }
            self.symbols[variable].signs.has_lower_bound =
                is_free || bounds.iter().any(|bound| bound.0 != Relation::AtMost);
            let variable = &mut self.program.variables[variable];
            variable.bounds = value.map_or(Limits::Between(lower, upper), Limits::Exactly);
            variable.is_integer = is_binary || domains.contains(&Domain::Integer);
            variable.is_binary = is_binary;
        }
        Ok(())
    }

    /// `free x`, `int x` or `bin x`
    pub(super) fn domain(&mut self, domain: Domain, reference: &'a Reference<'a>) -> Result<()> {
        let Reference { name, tokens, .. } = *reference;
        let keyword = ["free", "int", "bin"][domain as usize];
        if self.bindings.contains_key(name.text) {
            let problem = format!("`{}` is the name of a `let`, which has no domain", name.text);
            let help = format!("to make it a variable, write `{} = …;` without `let`", name.text);
            return Err(Diagnostic::new(tokens, problem, help));
        } else if self.notation == Notation::Declared {
            let problem = format!(
                "in a model with `var`, the declaration says whether a variable is `{keyword}`"
            );
            let indices = match self.positions.get(name.text) {
                Some(&variable)
                    if !self.program.variables[variable].field.generators.is_empty() =>
                {
                    "[…]"
                }
                _ => "",
            };
            return Err(Diagnostic::new(
                tokens,
                problem,
                format!("write `var {}{indices} {keyword};`", name.text),
            ));
        }
        let mention = Linear::of(self.resolve(reference)?);
        let variable = self.textbook_variable(reference)?;
        self.note_domain(&mention);
        let signs = &mut self.symbols[variable].signs;
        signs.is_free |= domain == Domain::Free;
        let variable = &mut self.program.variables[variable];
        variable.is_binary |= domain == Domain::Binary;
        variable.is_integer |= domain != Domain::Free;
        if signs.is_free && variable.is_binary {
            Err(free_and_binary(name.text, tokens))
        } else {
            Ok(())
        }
    }
}
