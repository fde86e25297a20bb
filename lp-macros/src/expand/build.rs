//! The statements that build a model: tables for what is literal, and calls for the rest.

use std::mem;

use lp_core::__private::{Builder, Relation, TableName, TableWriter};
use lp_core::{Model, Rational, Sense};
use lp_syntax::ast::{self, Generator};
use lp_syntax::ir::{Atom, Field, Limits, Linear, Program, Row, Statement};
use lp_syntax::token::{Token, snippet};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::generator::loops;
use super::hygiene::{local, mixed_site_at};
use super::index::lookup;
use super::key::{KeyTypes, Keys, member_key};
use super::value::{atom_value, literal, multiple, product, value};
use crate::source_map::SourceMap;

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
    let [variables, rows] =
        [program.variables.len(), program.rows().count()].map(Literal::usize_unsuffixed);
    let import = (!families.is_empty()).then(|| {
        quote!(
            use ::core::clone::Clone as _;
        )
    });
    let mutable = (!code.is_empty()).then(|| quote!(mut));
    let statements = quote! {
        use #library::__private as __lp;
        #import
        let #mutable #builder = __lp::Builder::new(#variables, #rows);
        #code
    };
    (statements, quote!(#(#families.finish(),)*))
}

/// The model of a program that needs no Rust, built from the very table that it expands to.
pub fn literal_model(map: &SourceMap, program: &Program) -> Model {
    let mut emitter = Emitter::new(map, program, None);
    emitter.program(program);
    let mut builder = Builder::new(0, 0);
    builder.table(&emitter.table.0);
    builder.finish()
}

struct Emitter<'a> {
    map: &'a SourceMap,
    key_types: Option<&'a KeyTypes<'a>>,
    builder: Ident,
    code: TokenStream,
    /// The instructions that come after `code`.
    table: TableWriter,
    /// For each variable, how many before it are in no family.
    scalars: Vec<usize>,
    families: Vec<Ident>,
}

fn family_of(variable: usize) -> Ident {
    local(&format!("variables_{variable}"))
}

fn core_sense(sense: ast::Sense) -> Sense {
    match sense {
        ast::Sense::Minimize => Sense::Minimize,
        ast::Sense::Maximize => Sense::Maximize,
    }
}

fn core_relation(relation: ast::Relation) -> Relation {
    match relation {
        ast::Relation::AtMost => Relation::AtMost,
        ast::Relation::AtLeast => Relation::AtLeast,
        ast::Relation::Equal => Relation::Equal,
        ast::Relation::Between => Relation::Between,
    }
}

impl<'a> Emitter<'a> {
    fn new(map: &'a SourceMap, program: &Program, key_types: Option<&'a KeyTypes<'a>>) -> Self {
        let mut count = 0;
        let scalars = program.variables.iter().map(|variable| {
            let before = count;
            count += usize::from(variable.field.generators.is_empty());
            before
        });
        let (builder, scalars) = (local("builder"), scalars.collect());
        Self {
            map,
            key_types,
            builder,
            code: TokenStream::new(),
            table: TableWriter::default(),
            scalars,
            families: Vec::new(),
        }
    }

    fn flush(&mut self) {
        if !self.table.0.is_empty() {
            let (builder, table) = (&self.builder, mem::take(&mut self.table.0));
            self.code.extend(quote!(#builder.table(#table);));
        }
    }

    fn emit(&mut self, statement: TokenStream) {
        self.flush();
        self.code.extend(statement);
    }

    /// Calls a method of the builder.
    fn call(&mut self, call: TokenStream) {
        let builder = &self.builder;
        self.emit(quote!(#builder.#call;));
    }

    /// Writes `body` inside the generators' loops.
    fn repeat(&mut self, generators: &[Generator], body: &mut dyn FnMut(&mut Self)) {
        if generators.is_empty() {
            return body(self);
        }
        self.flush();
        let outer = mem::take(&mut self.code);
        body(self);
        self.flush();
        let body = mem::replace(&mut self.code, outer);
        self.code.extend(loops(self.map, generators, body));
    }

    fn program(&mut self, program: &Program) {
        for (position, variable) in program.variables.iter().enumerate() {
            let field = &variable.field;
            if field.generators.is_empty() && !variable.is_literal() {
                self.begin_statement(&field.name, field.source);
            }
            self.field(
                field,
                TableName::Given(&field.name),
                family_of(position),
                Keys::Distinct,
                &mut |emitter, name| {
                    emitter.limits(&variable.bounds);
                    if variable.is_binary {
                        emitter.table.binary();
                    }
                    emitter.table.variable(name, variable.is_integer);
                },
            );
        }
        let mut follows_family = false;
        for (position, statement) in program.statements.iter().enumerate() {
            match statement {
                Statement::Objective { sense, expression, source } => {
                    if !statement.is_literal() {
                        self.begin_statement("", source);
                    }
                    self.terms(expression, None);
                    self.table.objective(core_sense(*sense));
                }
                Statement::NonNegative { variable, generators, source } => {
                    if !statement.is_literal() {
                        self.begin_statement("", source);
                    }
                    self.repeat(generators, &mut |emitter| {
                        emitter.terms(variable, None);
                        emitter.table.non_negative();
                    });
                }
                Statement::Row(Row { field, is_labelled, inequality }) => {
                    if field.generators.is_empty() && !statement.is_literal() {
                        self.begin_statement(&field.name, field.source);
                    }
                    // A family counts as one in `c1`, `c2`, …, which the model would not know.
                    let name = if *is_labelled || follows_family {
                        TableName::Given(&field.name)
                    } else {
                        TableName::Numbered
                    };
                    let keys = if *is_labelled { Keys::Distinct } else { Keys::Any };
                    follows_family |= !field.generators.is_empty();
                    self.field(
                        field,
                        name,
                        local(&format!("rows_{position}")),
                        keys,
                        &mut |emitter, name| {
                            emitter.terms(&inequality.expression, None);
                            emitter.limits(&inequality.limits);
                            emitter.table.row(name, core_relation(inequality.relation));
                        },
                    );
                }
            }
        }
    }

    /// Tells the builder which statement to blame for bad data.
    fn begin_statement(&mut self, name: &str, source: &[Token]) {
        let source = snippet(source);
        self.call(quote!(statement(#name, #source)));
    }

    /// Builds a variable or a row, or each member of a family.
    fn field(
        &mut self,
        field: &Field,
        name: TableName,
        family: Ident,
        keys: Keys,
        member: &mut dyn FnMut(&mut Self, TableName),
    ) {
        let [first, ..] = field.generators else { return member(self, name) };
        let (builder, name, source) = (self.builder.clone(), &field.name, snippet(field.source));
        self.emit(quote!(let mut #family = #builder.family(#name, #source);));
        let span = mixed_site_at(self.map.span(&first.pattern[0]));
        let key = member_key(self.map, field, keys, &family, self.key_types);
        self.repeat(field.generators, &mut |emitter| {
            emitter.emit(key.clone());
            member(emitter, TableName::Member);
        });
        let mut located = family.clone();
        located.set_span(span);
        self.emit(match keys {
            Keys::Distinct => quote_spanned!(span=> #builder.end_family(&#located);),
            Keys::Any => quote!(#builder.end_unlabelled_family(&#family);),
        });
        self.families.push(family);
    }

    fn limits(&mut self, limits: &Limits) {
        let (lower, upper) = limits.ends();
        if let (Limits::Exactly(exact), false) = (limits, limits.is_literal()) {
            let value = value(self.map, exact);
            return self.call(quote!(exactly(#value)));
        }
        let mut limit = |limit: Option<&Linear>,
                         method: &str,
                         write: fn(&mut TableWriter, &Rational)| match limit
        {
            None => {}
            Some(limit) if let Some(number) = limit.as_number() => write(&mut self.table, number),
            Some(limit) => {
                let (method, value) = (local(method), value(self.map, limit));
                self.call(quote!(#method(#value)));
            }
        };
        limit(lower, "lower", TableWriter::lower);
        limit(upper, "upper", TableWriter::upper);
    }

    /// Adds an expression's terms, each times the `Value` of `scale` if there is one.
    fn terms(&mut self, linear: &Linear, scale: Option<&TokenStream>) {
        if let Some(scale) = scale.filter(|_| !linear.constant.is_zero()) {
            let constant = multiple(&linear.constant, scale.clone());
            self.call(quote!(constant(&#constant)));
        } else if !linear.constant.is_zero() {
            self.table.constant(&linear.constant);
        }
        for (coefficient, atom) in &linear.terms {
            match (atom, scale) {
                (Atom::Variable(variable), None) => {
                    self.table.term(self.scalars[*variable], coefficient)
                }
                (_, Some(scale)) => self.atom(atom, Some(multiple(coefficient, scale.clone()))),
                (_, None) => {
                    self.atom(atom, (*coefficient != Rational::ONE).then(|| literal(coefficient)))
                }
            }
        }
    }

    fn atom(&mut self, atom: &Atom, scale: Option<TokenStream>) {
        let scaled = |value: TokenStream| {
            scale.as_ref().map_or(value.clone(), |scale| quote!(#value.times(&#scale)))
        };
        let coefficient = || scale.clone().unwrap_or_else(|| literal(&Rational::ONE));
        match atom {
            Atom::Variable(variable) => {
                let (scalar, coefficient) =
                    (Literal::usize_unsuffixed(self.scalars[*variable]), coefficient());
                self.call(quote!(term(#scalar, &#coefficient)));
            }
            Atom::Member { family, indices, source } => {
                let span = mixed_site_at(self.map.span(&source[0]));
                let (mut family, key, coefficient) = (
                    family_of(*family),
                    lookup(self.map, indices, &source[source.len() - 1]),
                    coefficient(),
                );
                family.set_span(span);
                self.call(quote_spanned!(span=> member(&#family, #key, &#coefficient)));
            }
            Atom::Product(factors, Some(inner)) => {
                let product = scaled(product(self.map, factors));
                if let ([(_, Atom::Variable(_) | Atom::Member { .. })], true) =
                    (&inner.terms[..], inner.constant.is_zero())
                {
                    return self.terms(inner, Some(&product));
                }
                // The data is evaluated once, however many terms it multiplies.
                let (builder, factor) = (self.builder.clone(), local("factor"));
                self.flush();
                let outer =
                    mem::replace(&mut self.code, quote!(let #factor = #builder.factor(#product);));
                self.terms(inner, Some(&quote!(#factor)));
                let block = mem::replace(&mut self.code, outer);
                self.code.extend(quote!({ #block }));
            }
            Atom::Sum(generators, body) if body.has_variables() => {
                self.repeat(generators, &mut |emitter| emitter.terms(body, scale.as_ref()));
            }
            Atom::Data(_) | Atom::Product(_, None) | Atom::Sum(..) => {
                let constant = scaled(atom_value(self.map, atom));
                self.call(quote!(constant(&#constant)));
            }
        }
    }
}
