//! The statements that build a model: tables for what is literal, and calls for the rest.

use std::mem;

use lp_core::__private::{Builder, TableName, TableWriter};
use lp_core::{Model, Rational};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::generator::{KeyTypes, Keys, loops, member_key};
use super::index::lookup;
use super::value::{literal, multiple, part_value, product, value};
use super::{local, ours_at};
use crate::program::{Field, Limits, Linear, Part, Program, Row, Step};
use crate::syntax::Generator;
use crate::token::{self, Token};

/// The statements, which leave a `builder`, and the keys of each family with a comma after each.
pub fn statements(
    program: &Program,
    library: &TokenStream,
    key_types: Option<&KeyTypes>,
) -> (TokenStream, TokenStream) {
    let mut writer = Writer::new(program, key_types);
    writer.program(program);
    writer.flush();
    let Writer { code, families, builder, .. } = writer;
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
pub fn literal_model(program: &Program) -> Model {
    let mut writer = Writer::new(program, None);
    writer.program(program);
    let mut builder = Builder::new(0, 0);
    builder.temporary_table(&writer.table.0);
    builder.finish()
}

struct Writer<'a> {
    key_types: Option<&'a KeyTypes<'a>>,
    builder: Ident,
    code: TokenStream,
    /// The instructions that come after `code`.
    table: TableWriter,
    /// For each variable, how many before it are in no family.
    singles: Vec<usize>,
    families: Vec<Ident>,
}

fn family_of(variable: usize) -> Ident {
    local(&format!("variables_{variable}"))
}

impl<'a> Writer<'a> {
    fn new(program: &Program, key_types: Option<&'a KeyTypes<'a>>) -> Self {
        let mut count = 0;
        let singles = program.variables.iter().map(|variable| {
            let before = count;
            count += usize::from(variable.field.generators.is_empty());
            before
        });
        let (builder, singles) = (local("builder"), singles.collect());
        Self {
            key_types,
            builder,
            code: TokenStream::new(),
            table: TableWriter::default(),
            singles,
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
        self.code.extend(loops(generators, body));
    }

    fn program(&mut self, program: &Program) {
        for (position, variable) in program.variables.iter().enumerate() {
            let field = &variable.field;
            if field.generators.is_empty() && !variable.is_literal() {
                self.announce(&field.name, field.source);
            }
            self.field(
                field,
                TableName::Given(&field.name),
                family_of(position),
                Keys::Distinct,
                &mut |writer, name| {
                    writer.limits(&variable.bounds);
                    if variable.is_binary {
                        writer.table.binary();
                    }
                    writer.table.variable(name, variable.is_integer);
                },
            );
        }
        let mut follows_family = false;
        for (position, step) in program.steps.iter().enumerate() {
            match step {
                Step::Objective { sense, expression, source } => {
                    if !step.is_literal() {
                        self.announce("", source);
                    }
                    self.terms(expression, None);
                    self.table.objective(*sense);
                }
                Step::NonNegative { variable, generators, source } => {
                    if !step.is_literal() {
                        self.announce("", source);
                    }
                    self.repeat(generators, &mut |writer| {
                        writer.terms(variable, None);
                        writer.table.non_negative();
                    });
                }
                Step::Row(Row { field, is_labelled, inequality }) => {
                    if field.generators.is_empty() && !step.is_literal() {
                        self.announce(&field.name, field.source);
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
                        &mut |writer, name| {
                            writer.terms(&inequality.expression, None);
                            writer.limits(&inequality.limits);
                            writer.table.row(name, inequality.relation);
                        },
                    );
                }
            }
        }
    }

    /// Tells the builder which statement to blame for bad data.
    fn announce(&mut self, name: &str, source: &[Token]) {
        let source = token::quote(source);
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
        let (builder, name, source) =
            (self.builder.clone(), &field.name, token::quote(field.source));
        self.emit(quote!(let mut #family = #builder.family(#name, #source);));
        let span = ours_at(first.pattern[0].span());
        let key = member_key(field, keys, &family, self.key_types);
        self.repeat(field.generators, &mut |writer| {
            writer.emit(key.clone());
            member(writer, TableName::Member);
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
            let value = value(exact);
            return self.call(quote!(exactly(#value)));
        }
        let mut limit = |limit: Option<&Linear>,
                         method: &str,
                         write: fn(&mut TableWriter, &Rational)| match limit
        {
            None => {}
            Some(limit) if let Some(number) = limit.as_number() => write(&mut self.table, number),
            Some(limit) => {
                let (method, value) = (local(method), value(limit));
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
        for (coefficient, part) in &linear.terms {
            match (part, scale) {
                (Part::Variable(variable), None) => {
                    self.table.term(self.singles[*variable], coefficient)
                }
                (_, Some(scale)) => self.part(part, Some(multiple(coefficient, scale.clone()))),
                (_, None) => {
                    self.part(part, (*coefficient != Rational::ONE).then(|| literal(coefficient)))
                }
            }
        }
    }

    fn part(&mut self, part: &Part, scale: Option<TokenStream>) {
        let scaled = |value: TokenStream| {
            scale.as_ref().map_or(value.clone(), |scale| quote!(#value.times(&#scale)))
        };
        let coefficient = || scale.clone().unwrap_or_else(|| literal(&Rational::ONE));
        match part {
            Part::Variable(variable) => {
                let (single, coefficient) =
                    (Literal::usize_unsuffixed(self.singles[*variable]), coefficient());
                self.call(quote!(term(#single, &#coefficient)));
            }
            Part::Member { family, indices, source } => {
                let span = ours_at(source[0].span());
                let (mut family, key, coefficient) =
                    (family_of(*family), lookup(indices, &source[source.len() - 1]), coefficient());
                family.set_span(span);
                self.call(quote_spanned!(span=> member(&#family, #key, &#coefficient)));
            }
            Part::Product(factors, Some(inner)) => {
                let product = scaled(product(factors));
                if let ([(_, Part::Variable(_) | Part::Member { .. })], true) =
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
            Part::Sum(generators, body) if body.has_variables() => {
                self.repeat(generators, &mut |writer| writer.terms(body, scale.as_ref()));
            }
            Part::Data(_) | Part::Product(_, None) | Part::Sum(..) => {
                let constant = scaled(part_value(part));
                self.call(quote!(constant(&#constant)));
            }
        }
    }
}
