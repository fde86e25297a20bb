//! The code so far: calls of the builder, with a table for each run of literal instructions.

use std::mem;

use lp_core::__private::TableWriter;
use lp_syntax::ast::Generator;
use lp_syntax::ir::Program;
use lp_syntax::token::{Token, snippet};
use lp_vec::CollectVec;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::generator::loops;
use super::hygiene::local;
use super::key::KeyTypes;
use crate::source_map::SourceMap;

pub struct Emitter<'a> {
    pub map: &'a SourceMap,
    pub key_types: Option<&'a KeyTypes<'a>>,
    pub builder: Ident,
    pub code: TokenStream,
    /// The instructions that come after `code`.
    pub table: TableWriter,
    /// For each variable, how many before it are in no family.
    pub scalars: Vec<usize>,
    /// The locals that hold the keys of the families of variables, of rows and of `let`s.
    pub families: [Vec<Ident>; 3],
}

impl<'a> Emitter<'a> {
    pub fn new(map: &'a SourceMap, program: &Program, key_types: Option<&'a KeyTypes<'a>>) -> Self {
        let mut count = 0;
        let scalars = program.variables.iter().map(|variable| {
            let before = count;
            count += usize::from(variable.field.generators.is_empty());
            before
        });
        Self {
            map,
            key_types,
            builder: local("builder"),
            code: TokenStream::new(),
            table: TableWriter::default(),
            scalars: scalars.collect_vec(),
            families: Default::default(),
        }
    }

    pub fn flush(&mut self) {
        if !self.table.0.is_empty() {
            let (builder, table) = (&self.builder, mem::take(&mut self.table.0));
            self.code.extend(quote!(#builder.table(#table);));
        }
    }

    pub fn emit(&mut self, statement: TokenStream) {
        self.flush();
        self.code.extend(statement);
    }

    /// Calls a method of the builder.
    pub fn call(&mut self, call: TokenStream) {
        let builder = &self.builder;
        self.emit(quote!(#builder.#call;));
    }

    /// The code that `body` writes, which is kept out of the code so far.
    pub fn block(&mut self, body: &mut dyn FnMut(&mut Self)) -> TokenStream {
        self.flush();
        let outer = mem::take(&mut self.code);
        body(self);
        self.flush();
        mem::replace(&mut self.code, outer)
    }

    /// Writes `body` inside the generators' loops.
    pub fn repeat(&mut self, generators: &[Generator], body: &mut dyn FnMut(&mut Self)) {
        if generators.is_empty() {
            return body(self);
        }
        let body = self.block(body);
        self.code.extend(loops(self.map, generators, body));
    }

    /// Tells the builder which statement to blame for bad data.
    pub fn begin_statement(&mut self, name: &str, source: &[Token], is_literal: bool) {
        let source = snippet(source);
        if is_literal {
            self.table.place(&source);
        } else {
            self.call(quote!(statement(#name, #source)));
        }
    }
}
