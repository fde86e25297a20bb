//! The state that the checks share: the program so far, its symbol table, and the indices in scope.

use std::collections::{HashMap, HashSet};

use lp_closed::{Result, Span};
use lp_number::Rational;

use super::definition::{Binding, Summary};
use super::infinity::is_inf_a_keyword;
use super::limits::check_nesting;
use super::literal::Literals;
use super::positions::Positions;
use super::rust_names::RustCondition;
use super::strictness::Doubt;
use super::symbol::{Signs, Symbol, Usage};
use crate::ast::{Ast, Defined, Domain, Generator, HeaderKind, Name, Statement, StatementKind};
use crate::ir::{Field, Limits, Linear, Program, RustPlace, Variable};
use crate::parse::split_attributes;
use crate::token::Token;

/// How a model tells its variables from Rust.
#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    /// Every name is a variable, and Rust goes in braces.
    Textbook,
    /// Only what `var` declares is a variable.
    Declared,
}

pub struct Checker<'a> {
    pub program: Program<'a>,
    pub notation: Notation,
    /// Whether this is what `constraint!` or `expr!` takes, in which every name is Rust.
    pub is_fragment: bool,
    /// Whether it is evaluated here, so that it can call no function of Rust.
    pub is_closed: bool,
    /// The words of logic that are written as calls.
    pub calls: &'a [Span],
    /// The position of each variable by name.
    pub positions: Positions,
    /// For each `ship` that is declared as in `var ship[north, mid]`, one such variable.
    pub keyed: HashMap<String, usize>,
    /// Parallel to the program's variables.
    pub symbols: Vec<Symbol<'a>>,
    pub usages: Vec<Usage>,
    /// The names that some statement makes `bin`.
    pub binaries: Vec<&'a str>,
    /// The names that `let` gives.
    pub bindings: HashMap<&'a str, Binding>,
    /// Parallel to the program's definitions.
    pub summaries: Vec<Summary>,
    /// Where those names stand outside Rust.
    pub uses_in_notation: HashSet<usize>,
    pub rust_conditions: Vec<RustCondition<'a>>,
    pub doubts: Vec<Doubt<'a>>,
    /// The statements that are one variable and no more.
    pub bare_statements: Vec<&'a [Token]>,
    /// The index variables in scope.
    pub indices: Vec<&'a str>,
    /// How many sets and filters they come from.
    pub loops: usize,
    pub objective_name: Option<Name<'a>>,
    pub is_inf_a_keyword: bool,
    pub literals: Literals<'a>,
    /// The position of each row by name, once assertions are being read.
    pub rows: Option<HashMap<String, usize>>,
}

/// How many index variables, and sets and filters, were in scope before some more came.
#[derive(Clone, Copy)]
pub struct Scope(usize, usize);

fn is_closed(ast: &Ast) -> bool {
    let is_constant =
        ast.header.as_ref().is_some_and(|header| matches!(header.kind, HeaderKind::Const { .. }));
    ast.is_text
        || is_constant
        || ast.statements.iter().any(|statement| match &statement.kind {
            StatementKind::Definition(definition) => matches!(definition.value, Defined::Table(_)),
            kind => matches!(kind, StatementKind::Assertion(_)),
        })
}

fn binaries<'a>(ast: &'a Ast<'a>) -> Vec<&'a str> {
    let mut names = Vec::new();
    for statement in &ast.statements {
        match &statement.kind {
            StatementKind::Domain(Domain::Binary, references) => {
                names.extend(references.iter().map(|reference| reference.name.text))
            }
            StatementKind::Declarations(all) if all.domains.contains(&Domain::Binary) => {
                names.extend(all.names.iter().map(|declared| declared.name.name.text))
            }
            _ => {}
        }
    }
    names
}

impl<'a> Checker<'a> {
    pub fn new(ast: &'a Ast<'a>) -> Self {
        let declares =
            |statement: &Statement| matches!(statement.kind, StatementKind::Declarations(_));
        let meant_to_declare = |tokens: &&[Token]| {
            split_attributes(tokens).1.first().is_some_and(|first| first.is_ident("var"))
        };
        let is_declared = ast.is_fragment
            || ast.statements.iter().any(declares)
            || ast.unparsed.iter().any(meant_to_declare);
        let objective_name = ast.statements.iter().find_map(|statement| match statement.kind {
            StatementKind::Objective { name, .. } => name,
            _ => None,
        });
        Self {
            program: Program {
                statements: Vec::with_capacity(ast.statements.len()),
                ..Program::default()
            },
            notation: if is_declared { Notation::Declared } else { Notation::Textbook },
            is_fragment: ast.is_fragment,
            is_closed: is_closed(ast),
            calls: &ast.calls,
            positions: Positions::new(),
            keyed: HashMap::new(),
            symbols: Vec::new(),
            usages: Vec::new(),
            binaries: binaries(ast),
            bindings: HashMap::new(),
            summaries: Vec::new(),
            uses_in_notation: HashSet::new(),
            rust_conditions: Vec::new(),
            doubts: Vec::new(),
            bare_statements: Vec::new(),
            indices: Vec::new(),
            loops: 0,
            objective_name,
            is_inf_a_keyword: is_inf_a_keyword(ast),
            literals: Literals::default(),
            rows: None,
        }
    }

    pub fn add_variable(&mut self, field: Field<'a>, first_mention: &'a [Token]) -> usize {
        let position = self.symbols.len();
        self.positions.push(&field.name);
        self.symbols.push(Symbol { first_mention, signs: Signs::default() });
        self.usages.push(Usage::default());
        let bounds = Limits::Between(Some(Linear::number(Rational::ZERO)), None);
        self.program.variables.push(Variable {
            field,
            bounds,
            is_integer: false,
            is_binary: false,
        });
        position
    }

    /// Brings index variables into scope.
    pub fn enter_scope(&mut self, generators: &'a [Generator<'a>]) -> Result<Scope> {
        let outer = Scope(self.indices.len(), self.loops);
        for generator in generators {
            self.loops += 1 + generator.filters.len();
            check_nesting(self.loops, "sets and filters around it", generator.set)?;
        }
        let bindings = generators.iter().flat_map(|generator| &generator.bindings);
        self.indices.extend(bindings.filter_map(|(token, _)| Some(Name::of(token)?.text)));
        for generator in generators {
            self.note_misplaced(generator.set, RustPlace::Set);
            for filter in &generator.filters {
                self.note_misplaced(filter, RustPlace::Set);
            }
        }
        Ok(outer)
    }

    pub fn leave_scope(&mut self, Scope(indices, loops): Scope) {
        self.indices.truncate(indices);
        self.loops = loops;
    }

    /// Takes all index variables out of scope.
    pub fn clear_scope(&mut self) {
        self.indices.clear();
        self.loops = 0;
    }
}
