//! Compiling all the Rust in a program, which shows whether the model is closed.

use std::slice;

use lp_closed::{Diagnostic, Result};

use super::code::{Code, Compiled, Kind, Loop};
use super::compile::{Compiler, pattern};
use crate::ast::{Generator, KeyKind, Name, Reference};
use crate::ir::{
    AssertionKind, Atom, Condition, Data, Field, Inequality, Limits, Linear, Points, Program,
    Requirement, Statement,
};
use crate::token::Token;

/// The code, or else an error at the first Rust value, for which `reason` has the wording.
pub fn resolve<'a>(program: &Program<'a>, (reason, instead): (&str, &str)) -> Result<Compiled<'a>> {
    let mut resolver =
        Resolver { compiler: Compiler::new(program), compiled: Compiled::default(), error: None };
    resolver.program(program);
    if let Some(Name { text: name, token }) = resolver.compiler.unknown {
        let text_help = match name {
            "inf" => "write `+inf` or `-inf`, as a whole side".into(),
            "abs" | "min" | "max" => {
                "in a set, an index or a filter, write `(i - j).abs()` or `i.min(j)`".into()
            }
            _ => format!(
                "declare a variable with `var {name}`, give data with `let {name} = …`, or put a key in quotes"
            ),
        };
        let error = Diagnostic::new(
            token,
            format!("{reason}, so the model must be closed, but `{name}` is a Rust value"),
            format!("write the data in the model, as in `let {name} = …;`, or {instead}"),
        );
        return Err(error.reworded_in_text(format!("the model has no `{name}`"), text_help));
    }
    resolver.error.map_or(Ok(resolver.compiled), Err)
}

struct Resolver<'p, 'a> {
    compiler: Compiler<'p, 'a>,
    compiled: Compiled<'a>,
    /// The first one. The walk goes on, since a Rust value is the likelier cause.
    error: Option<Diagnostic>,
}

impl<'a> Resolver<'_, 'a> {
    fn program(&mut self, program: &Program<'a>) {
        self.compiler.is_exact = true;
        for table in &program.tables {
            self.rust(slice::from_ref(table.value));
        }
        self.compiler.is_exact = false;
        for variable in &program.variables {
            self.field(&variable.field);
            self.limits(&variable.bounds);
        }
        for definition in &program.definitions {
            self.field(&definition.field);
            self.linear(&definition.value);
        }
        for statement in &program.statements {
            self.compiler.indices.clear();
            match statement {
                Statement::Objective { expression, .. } => self.linear(expression),
                Statement::NonNegative { variable, generators, .. } => {
                    self.enter(generators);
                    self.linear(variable);
                }
                Statement::Row(row) => {
                    self.field(&row.field);
                    if let Some(guard) = row.guard {
                        self.rust(guard);
                    }
                    match &row.requirement {
                        Requirement::Inequality(inequality) => self.inequality(inequality),
                        Requirement::Condition(condition) => self.condition(condition),
                    }
                }
            }
        }
        for assertion in &program.assertions {
            self.compiler.indices.clear();
            self.enter(assertion.generators);
            match &assertion.kind {
                AssertionKind::Holds(parts) => {
                    parts.iter().for_each(|part| self.inequality(&part.1))
                }
                AssertionKind::Satisfied(condition) => self.condition(condition),
                AssertionKind::Optimal(pairs) => {
                    pairs.iter().flatten().for_each(|side| self.linear(side))
                }
                AssertionKind::Property(_) => {}
            }
        }
    }

    fn keep(&mut self, tokens: &[Token], code: Result<Code<'a>>) {
        match code {
            Ok(code) => self.compiled.add_code(tokens, code),
            Err(error) => _ = self.error.get_or_insert(error),
        }
    }

    fn rust(&mut self, tokens: &'a [Token]) {
        let code = self.compiler.whole(tokens, tokens);
        self.keep(tokens, code);
    }

    /// The name of a reference may end a literal, as in `2n`.
    fn reference(&mut self, &Reference { name, postfix, tokens }: &Reference<'a>) {
        if name.token.ident().is_some() {
            return self.rust(tokens);
        }
        let mut rest = postfix;
        let first = self.compiler.name(name, &mut rest);
        let code =
            first.and_then(|kind| self.compiler.postfix(Code { kind, tokens }, tokens, &mut rest));
        let code = code.and_then(|code| match rest {
            [] => Ok(code),
            _ => Err(Diagnostic::new(
                rest,
                format!("`{}` is data, which cannot be called", name.text),
                "write a product with `*`",
            )),
        });
        self.keep(tokens, code);
    }

    /// Starts a statement with a field's indices in scope.
    fn field(&mut self, field: &Field<'a>) {
        self.compiler.indices.clear();
        let mut ranges = Vec::new();
        for generator in field.generators {
            if generator.pattern.is_empty() {
                ranges.push(self.compiler.indices.len());
            }
            self.enter(slice::from_ref(generator));
        }
        let mut ranges = ranges.into_iter();
        for part in field.key {
            if part.kind == KeyKind::Range
                && let Some(index) = ranges.next()
            {
                self.keep(part.tokens, Ok(Code { kind: Kind::Index(index), tokens: part.tokens }));
            } else {
                self.rust(part.tokens);
            }
        }
    }

    /// Brings index variables into scope.
    fn enter(&mut self, generators: &'a [Generator<'a>]) {
        for generator in generators {
            self.compiler.indices_used = 0;
            let set = self.compiler.whole(generator.set, generator.set);
            let indices_used = self.compiler.indices_used;
            if generator.pattern.is_empty() {
                self.compiler.indices.push("");
            }
            for (name, _) in &generator.bindings {
                self.compiler.indices.push(Name::of(name).map_or("", |name| name.text));
            }
            let mut compiled = pattern(generator.pattern).and_then(|pattern| {
                Ok(Loop { pattern, set: set?, indices_used, filters: Vec::new() })
            });
            for filter in &generator.filters {
                match (&mut compiled, self.compiler.whole(filter, filter)) {
                    (Ok(compiled), Ok(filter)) => compiled.filters.push(filter),
                    (Ok(_), Err(error)) => compiled = Err(error),
                    (Err(_), _) => {}
                }
            }
            match compiled {
                Ok(compiled) => self.compiled.add_loop(generator, compiled),
                Err(error) => _ = self.error.get_or_insert(error),
            }
        }
    }

    fn limits(&mut self, limits: &Limits<'a>) {
        match limits {
            Limits::Exactly(value) => self.linear(value),
            Limits::Between(lower, upper) => {
                lower.iter().chain(upper).for_each(|end| self.linear(end))
            }
        }
    }

    fn inequality(&mut self, inequality: &Inequality<'a>) {
        self.linear(&inequality.expression);
        self.limits(&inequality.limits);
    }

    fn condition(&mut self, condition: &Condition<'a>) {
        let outer = self.compiler.indices.len();
        let parts = match condition {
            Condition::Term(term, _) => return self.linear(term),
            Condition::Comparison { inequality, .. } => return self.inequality(inequality),
            Condition::Not(inner) => slice::from_ref(&**inner),
            Condition::Implies(parts) => &parts[..],
            Condition::All(parts, generators) | Condition::Any(parts, generators) => {
                self.enter(generators);
                parts
            }
        };
        for part in parts {
            self.condition(part);
        }
        self.compiler.indices.truncate(outer);
    }

    fn linear(&mut self, linear: &Linear<'a>) {
        for (_, atom) in &linear.terms {
            if !matches!(atom, Atom::Variable(_)) {
                let outer = self.compiler.indices.len();
                self.atom(atom);
                self.compiler.indices.truncate(outer);
            }
        }
    }

    fn atom(&mut self, atom: &Atom<'a>) {
        match atom {
            Atom::Variable(_) => {}
            Atom::Member { indices, .. } | Atom::Named(crate::ir::Named { indices, .. }) => {
                for index in indices {
                    self.rust(index);
                }
            }
            Atom::Data(Data::Reference(reference)) => self.reference(reference),
            Atom::Data(Data::Rust(tokens)) => self.rust(tokens),
            Atom::Product(factors, inner) => {
                for (_, factor) in factors {
                    self.linear(factor);
                }
                if let Some(inner) = inner {
                    self.linear(inner);
                }
            }
            Atom::Sum(generators, body) => {
                self.enter(generators);
                self.linear(body);
            }
            Atom::Conditional(branches, otherwise) => {
                for (condition, branch) in branches {
                    self.rust(condition);
                    self.linear(branch);
                }
                self.linear(otherwise);
            }
            Atom::Function(function) => {
                if let Points::Rust(points) = function.points {
                    self.rust(points);
                }
                self.enter(function.generators);
                for argument in &function.arguments {
                    self.linear(argument);
                }
            }
        }
    }
}
