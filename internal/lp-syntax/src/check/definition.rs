//! `let`: naming an expression, and what the name stands for where it is used.

use lp_closed::{Diagnostic, Result, Span, Spanned};

use super::checker::{Checker, Notation};
use super::curvature::Curvature;
use super::field::field_identifier;
use super::limits::check_index_count;
use super::resolve::member_indices;
use crate::ast::{self, Declared, Defined, Name, Reference, StatementKind};
use crate::ir::{Atom, Data, Definition, Field, Linear, Named, Table};
use crate::parse::split_attributes;
use crate::token::{Delimiter, Token, snippet};

/// A plain `let` of up to this many terms is written out where it is used, so that the checks see
/// through it. A limit keeps a chain of them from growing without end.
const MAX_WRITTEN_OUT: usize = 16;

/// A name that a `let` gives.
#[derive(Clone, Copy)]
pub struct Binding {
    /// The whole statement.
    pub span: Span,
    pub is_family: bool,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    /// It has not been read yet, or has been reported.
    Unknown,
    /// A position in the program's definitions.
    Expression(usize),
    Table,
}

/// What the checks ask of a definition again and again.
pub struct Summary {
    /// Those that it mentions at any depth, each once.
    pub variables: Vec<usize>,
    pub curvature: Curvature,
    pub is_literal: bool,
}

/// The error for a use that comes too early.
pub fn used_before_let(name: &str, token: &Token) -> Diagnostic {
    Diagnostic::new(
        token,
        format!("`{name}` is used before the `let` that defines it"),
        format!("move `let {name}` above this statement, or give it another name"),
    )
}

impl<'a> Checker<'a> {
    /// Notes the name of a `let`, so that a use before it is not taken for something else.
    pub(super) fn reserve(&mut self, statement: &'a ast::Statement<'a>) -> Result<()> {
        let StatementKind::Definition(definition) = &statement.kind else { return Ok(()) };
        let Declared { name: Reference { name, .. }, indices } = &definition.declared;
        let other = if self.positions.contains_key(name.text) || self.keyed.contains_key(name.text)
        {
            "a variable"
        } else if self.bindings.contains_key(name.text) {
            "another `let`"
        } else if self.objective_name.is_some_and(|objective| objective.text == name.text) {
            "the objective"
        } else {
            let span = statement.tokens.to_span().unwrap_or(name.token.span);
            let is_family = !indices.generators.is_empty();
            self.bindings.insert(name.text, Binding { span, is_family, meaning: Meaning::Unknown });
            return Ok(());
        };
        let problem = format!("`{}` is already the name of {other}", name.text);
        Err(Diagnostic::new(name.token, problem, "give this `let` another name"))
    }

    /// Notes the name of each `let` that could not be parsed, so that its uses raise no more errors.
    pub(super) fn reserve_unparsed(&mut self, statements: &[&'a [Token]]) {
        for statement in statements {
            if let [keyword, rest @ ..] = split_attributes(statement).1
                && keyword.is_ident("let")
                && let Some(name) =
                    rest.iter().find(|word| !word.is_ident("mut")).and_then(Name::of)
            {
                let binding =
                    Binding { span: keyword.span, is_family: false, meaning: Meaning::Unknown };
                self.bindings.entry(name.text).or_insert(binding);
            }
        }
    }

    pub(super) fn define(&mut self, statement: &'a ast::Statement<'a>) -> Result<()> {
        let StatementKind::Definition(definition) = &statement.kind else { return Ok(()) };
        let Declared { name: Reference { name, .. }, indices } = &definition.declared;
        let source = statement.tokens;
        if self.bindings.get(name.text).map(|binding| binding.span) != source.to_span() {
            return Ok(());
        }
        self.uses_in_notation.insert(name.token.span.start);
        let meaning = match &definition.value {
            Defined::Table(value) if indices.generators.is_empty() => {
                self.program.tables.push(Table { name: *name, value, source });
                Meaning::Table
            }
            Defined::Table(value) => {
                let help = format!(
                    "write `let {} = {};`",
                    name.text,
                    snippet(&source[source.len() - 1..])
                );
                return Err(Diagnostic::new(*value, "a member of a family is one number", help));
            }
            Defined::Expression(expression) => {
                self.enter_scope(&indices.generators)?;
                check_index_count(&indices.key, source)?;
                let value = self.linear(expression)?;
                let field = Field {
                    name: name.text.into(),
                    identifier: field_identifier(*name, name.text)?,
                    span: name.token.span,
                    docs: statement.docs,
                    generators: &indices.generators,
                    key: &indices.key,
                    source,
                };
                let mut variables = self.mentions(&value);
                variables.sort_unstable();
                variables.dedup();
                let definition = Definition { field, value, use_in_rust: None };
                let (curvature, is_literal) =
                    (self.curvature(&definition.value), definition.is_literal());
                self.summaries.push(Summary { variables, curvature, is_literal });
                self.program.definitions.push(definition);
                Meaning::Expression(self.summaries.len() - 1)
            }
        };
        if let Some(binding) = self.bindings.get_mut(name.text) {
            binding.meaning = meaning;
        }
        Ok(())
    }

    /// What a reference stands for, if a `let` gives its name.
    pub(super) fn named(&mut self, reference: &Reference<'a>) -> Result<Option<Linear<'a>>> {
        let Reference { name, postfix, tokens } = *reference;
        let Some(&Binding { span, is_family, meaning }) = self.bindings.get(name.text) else {
            return Ok(None);
        };
        self.uses_in_notation.insert(name.token.span.start);
        let (at, is_declared) = (name.token.span.start, self.notation == Notation::Declared);
        if self.indices.contains(&name.text) {
            let problem = format!("`{}` is both an index and the name of a `let`", name.text);
            return Err(Diagnostic::new(name.token, problem, "give the index another name"));
        } else if at < span.start && self.rows.is_none() {
            let is_rust =
                is_declared && meaning != Meaning::Table && is_family == postfix.is_empty();
            return if is_rust { Ok(None) } else { Err(used_before_let(name.text, name.token)) };
        } else if (span.start..span.end).contains(&at) {
            // As in Rust, `let cost = sum(cost[i] * …)` reads the name from outside.
            let is_recursive = !is_declared || (is_family && has_shifted_index(postfix));
            return if is_recursive { Err(recursive(reference)) } else { Ok(None) };
        }
        let position = match meaning {
            Meaning::Unknown => return Ok(Some(Linear::number(1.into()))),
            Meaning::Table => return Ok(Some(Linear::of(Atom::Data(Data::Reference(*reference))))),
            Meaning::Expression(position) => position,
        };
        let Definition { field, value, .. } = &self.program.definitions[position];
        let indices = member_indices(field, "let", reference)?;
        if !is_family && value.terms.len() <= MAX_WRITTEN_OUT && value.is_plain() {
            return Ok(Some(value.clone()));
        }
        let summary = &self.summaries[position];
        Ok(Some(Linear::of(Atom::Named(Named {
            definition: position,
            indices,
            source: tokens,
            has_variables: !summary.variables.is_empty(),
            is_literal: summary.is_literal,
        }))))
    }

    /// The variable or family of each mention, with those behind a `let`.
    pub(super) fn mentions(&self, linear: &Linear) -> Vec<usize> {
        let mut variables = Vec::with_capacity(linear.terms.len());
        linear.each_atom(&mut |atom| match atom {
            Atom::Variable(variable) | Atom::Member { family: variable, .. } => {
                variables.push(*variable)
            }
            Atom::Named(named) => variables.extend(&self.summaries[named.definition].variables),
            _ => {}
        });
        variables
    }
}

/// Whether these are brackets such as `[t - 1]`.
fn has_shifted_index(postfix: &[Token]) -> bool {
    let indices = postfix.first().and_then(|first| first.inside(Delimiter::Bracket));
    indices.is_some_and(|indices| indices.iter().any(|token| token.is('-') || token.is('+')))
}

fn recursive(reference: &Reference) -> Diagnostic {
    Diagnostic::new(
        reference.tokens,
        format!("`let {}` cannot use itself", reference.name.text),
        format!(
            "write a running total as `sum(… for s in 0..=t)`, and a Rust value of the same name as `{{{}}}`",
            snippet(reference.tokens)
        ),
    ).helped_in_text("write a running total as `sum(… for s in 0..=t)`")
}
