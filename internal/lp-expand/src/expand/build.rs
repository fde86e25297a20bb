//! The statements that build a model: tables for what is literal, and calls for the rest.

use lp_core::__private::{Relation, TableName};
use lp_syntax::ir::{Field, Program, Requirement, Row, Statement, Variable};
use lp_syntax::token::snippet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::emitter::Emitter;
use super::error::advice;
use super::generator::branches;
use super::hygiene::{local, mixed_site_at};
use super::index::declare_literal_types;
use super::key::{KeyTypes, member_key};
use crate::source_map::SourceMap;

/// What a family is made of.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Variable,
    LabelledRow,
    /// Its keys may repeat, and its index variables may be anything.
    UnlabelledRow,
    Definition,
}

/// The statements, which leave a `builder`, and the keys of each family with a comma after each.
pub fn statements(
    map: &SourceMap,
    program: &Program,
    library: &TokenStream,
    key_types: Option<&KeyTypes>,
) -> (TokenStream, TokenStream) {
    let mut emitter = Emitter::new(map, program, key_types);
    emitter.program(program);
    emitter.flush();
    let Emitter { code, families, builder, .. } = emitter;
    let families = families.concat();
    let [variables, rows] =
        [program.variables.len(), program.rows().count()].map(Literal::usize_unsuffixed);
    let import = (!families.is_empty()).then(|| {
        quote!(
            use ::core::clone::Clone as _;
        )
    });
    let mutable = (!code.is_empty()).then(|| quote!(mut));
    let advice = program.misplaced.iter().map(|misplaced| advice(map, misplaced));
    let statements = quote! {
        use #library::__private as __lp;
        #import
        #(#advice)*
        let #mutable #builder = __lp::Builder::new(#variables, #rows);
        #code
    };
    (statements, quote!(#(#families.finish(),)*))
}

/// The model of a program that needs no Rust, built from the very table that it expands to.
#[cfg(test)]
pub fn literal_model(map: &SourceMap, program: &Program) -> lp_core::Model {
    let mut emitter = Emitter::new(map, program, None);
    emitter.program(program);
    let mut builder = lp_core::__private::Builder::new(0, 0);
    builder.table(&emitter.table.0);
    builder.into_parts().0
}

pub fn family_of(variable: usize) -> Ident {
    local(&format!("variables_{variable}"))
}

impl Emitter<'_> {
    fn program(&mut self, program: &Program) {
        // Sets and bounds may use the `let`s that are data, and the other `let`s use the variables.
        let [data, expressions] = program.definition_order();
        for at in data {
            self.definition(at, &program.definitions[at]);
        }
        for (position, variable) in program.variables.iter().enumerate() {
            self.variable(position, variable);
        }
        for at in expressions {
            self.definition(at, &program.definitions[at]);
        }
        let mut follows_family = false;
        for (position, statement) in program.statements.iter().enumerate() {
            match statement {
                Statement::Objective { sense, expression, source } => {
                    if !expression.is_plain() {
                        self.begin_statement("", source, statement.is_literal());
                    }
                    self.terms(expression, None);
                    self.table.objective(*sense);
                }
                Statement::NonNegative { variable, generators, source } => {
                    if !statement.is_literal() {
                        self.begin_statement("", source, false);
                    }
                    self.repeat(generators, &mut |emitter| {
                        emitter.terms(variable, None);
                        emitter.table.non_negative();
                    });
                }
                Statement::Row(row @ Row { field, is_labelled, .. })
                    if field.generators.is_empty() =>
                {
                    let is_literal = statement.is_literal();
                    if !is_literal
                        || !matches!(&row.requirement, Requirement::Inequality(one) if one.expression.is_plain())
                    {
                        self.begin_statement(&field.name, field.source, is_literal);
                    }
                    // A family counts as one in `c1`, `c2`, …, which the model would not know.
                    let is_given = *is_labelled || follows_family;
                    self.row(
                        row,
                        if is_given { TableName::Given(&field.name) } else { TableName::Numbered },
                    );
                }
                Statement::Row(row) => {
                    let kind =
                        if row.is_labelled { Kind::LabelledRow } else { Kind::UnlabelledRow };
                    follows_family = true;
                    self.family(
                        &row.field,
                        kind,
                        local(&format!("rows_{position}")),
                        &mut |emitter| emitter.row(row, TableName::Member),
                    );
                }
            }
        }
    }

    fn variable(&mut self, position: usize, variable: &Variable) {
        let field = &variable.field;
        let one = |emitter: &mut Self, name| {
            emitter.limits(&variable.bounds);
            if variable.is_binary {
                emitter.table.binary();
            }
            emitter.table.variable(name, variable.is_integer);
        };
        if !field.generators.is_empty() {
            let family = family_of(position);
            return self.family(field, Kind::Variable, family, &mut |emitter| {
                one(emitter, TableName::Member)
            });
        } else if !variable.is_literal() {
            self.begin_statement(&field.name, field.source, false);
        }
        one(self, TableName::Given(&field.name));
    }

    fn row(&mut self, row: &Row, name: TableName) {
        let whole = |emitter: &mut Self| match &row.requirement {
            Requirement::Inequality(inequality) => {
                emitter.terms(&inequality.expression, None);
                emitter.limits(&inequality.limits);
                emitter.table.row(name, inequality.relation);
            }
            Requirement::Condition(condition) => {
                emitter.condition(condition);
                emitter.table.condition_row(name);
            }
        };
        let Some(guard) = row.guard else { return whole(self) };
        let whole = self.block(&mut { whole });
        // The guard may be all that keeps the row's Rust from panicking, so none of that runs.
        let idle = self.block(&mut |emitter| match &row.requirement {
            Requirement::Inequality(inequality) => {
                if inequality.expression.is_plain() {
                    emitter.terms(&inequality.expression, None);
                }
                emitter.table.row(name, inequality.relation);
            }
            Requirement::Condition(_) => emitter.table.row(name, Relation::AtMost),
        });
        self.emit(branches(self.map, [(guard, whole)], idle));
    }

    /// Builds each member of a family, and keeps the keys in the local `family`.
    pub(super) fn family(
        &mut self,
        field: &Field,
        kind: Kind,
        family: Ident,
        member: &mut dyn FnMut(&mut Self),
    ) {
        let (builder, name, source) = (self.builder.clone(), &field.name, snippet(field.source));
        let begin = local(if kind == Kind::Definition { "named_family" } else { "family" });
        self.emit(quote!(let mut #family = #builder.#begin(#name, #source);));
        if matches!(kind, Kind::Variable | Kind::Definition) {
            self.emit(declare_literal_types(&family));
        }
        let span = mixed_site_at(self.map.span(field.key_token()));
        let key = member_key(self.map, field, kind, &family, self.key_types);
        self.repeat(field.generators, &mut |emitter| {
            emitter.emit(key.clone());
            member(emitter);
        });
        let mut located = family.clone();
        located.set_span(span);
        let (list, end) = match kind {
            Kind::Variable => (0, quote_spanned!(span=> #builder.end_family(&#located);)),
            Kind::LabelledRow => (1, quote_spanned!(span=> #builder.end_family(&#located);)),
            Kind::UnlabelledRow => (1, quote!(#builder.end_unlabelled_family(&#family);)),
            Kind::Definition => (2, quote_spanned!(span=> #builder.end_named_family(&#located);)),
        };
        self.emit(end);
        self.families[list].push(family);
    }
}
