//! The state of an evaluation, its count of work, and errors that name the indices at hand.

use std::fmt::Display;

use lp_closed::{Diagnostic, Result, Sum, grouped};
use lp_number::Rational;
use lp_vec::CollectVec;

use super::DEFAULT_BUDGET;
use super::code::Compiled;
use super::family::Lookup;
use super::value::Value;
use crate::ir::Program;
use crate::token::Token;

/// The most work that evaluating may take under any budget, which bounds its memory.
const MAX_WORK: u64 = 500_000_000;

/// The work of each part of an evaluation. They are set so that an unoptimised macro spends the
/// default budget, and builds what that bought, in about a second. None may ever rise.
pub mod cost {
    /// One item of a set.
    pub const STEP: u64 = 4;
    /// One name, number or operator in data, an index or a filter.
    pub const OPERATION: u64 = 2;
    /// One term of an expression.
    pub const TERM: u64 = 16;
    /// One member of a family, or one case of an assertion.
    pub const MEMBER: u64 = 80;
}

pub struct Evaluator<'e, 'a> {
    pub program: &'e Program<'a>,
    pub compiled: &'e Compiled<'a>,
    /// The index variables in scope, and their values.
    pub indices: Vec<(&'a str, Value)>,
    /// The positions in `indices` that have been negative in this statement, filtered out or not.
    pub signed: Vec<usize>,
    /// How many generators are running.
    pub loops: usize,
    /// Those that have been evaluated so far.
    pub tables: Vec<Value>,
    /// `None` until evaluated.
    pub definitions: Vec<Option<(Lookup, Vec<Sum>)>>,
    /// For each of the program's variables and then, in assertions, for the objective and each row.
    pub lookups: Vec<Lookup>,
    /// A division in the arithmetic at hand that dropped a remainder.
    pub truncation: Option<&'a [Token]>,
    /// Room for the key at hand.
    pub words: Vec<i128>,
    pub statement: &'a [Token],
    pub work: u64,
    pub budget: u64,
    allowance: u64,
}

impl<'e, 'a> Evaluator<'e, 'a> {
    pub fn new(program: &'e Program<'a>, compiled: &'e Compiled<'a>) -> Self {
        let budget = program.budget.map_or(DEFAULT_BUDGET, |stated| stated.max(DEFAULT_BUDGET));
        Self {
            program,
            compiled,
            indices: Vec::new(),
            signed: Vec::new(),
            loops: 0,
            tables: Vec::new(),
            definitions: program.definitions.iter().map(|_| None).collect_vec(),
            lookups: Vec::with_capacity(program.variables.len()),
            truncation: None,
            words: Vec::new(),
            statement: &[],
            work: 0,
            budget,
            allowance: budget.min(MAX_WORK),
        }
    }

    pub fn spend(&mut self, work: u64) -> Result<()> {
        self.work = self.work.saturating_add(work);
        if self.work <= self.allowance { Ok(()) } else { self.foresee(0, self.statement) }
    }

    /// Counts the arithmetic that gave `result`, if that is long.
    pub fn spend_on(&mut self, result: &Rational) -> Result<()> {
        if result.as_small().is_some() { Ok(()) } else { self.spend(result.work()) }
    }

    /// Refuses `place` now if it is sure to take more work than is left.
    pub fn foresee(&self, work: u64, place: &[Token]) -> Result<()> {
        let total = self.work.saturating_add(work);
        if total <= self.allowance {
            return Ok(());
        }
        let limit = match self.budget {
            ..MAX_WORK => format!("the budget of {} units of work", grouped(self.budget)),
            _ => {
                format!("{} units of work, which is the limit under any budget", grouped(MAX_WORK))
            }
        };
        let raised = self.budget.saturating_mul(10).max(total).min(MAX_WORK);
        let help = match total {
            ..=MAX_WORK => {
                format!("use smaller sets, or raise it with `budget {};`", grouped(raised))
            }
            _ => "use smaller sets".into(),
        };
        Err(Diagnostic::past_limit(
            place,
            format!("working this out takes more than {limit}"),
            help,
        ))
    }

    /// Such as `i = 2, j = 0`, or nothing.
    pub fn shown_indices(&self) -> String {
        let mut shown = String::new();
        for (name, value) in self.indices.iter().filter(|(name, _)| !name.is_empty()) {
            shown +=
                &format!("{}{name} = {}", if shown.is_empty() { "" } else { ", " }, value.shown());
        }
        shown
    }

    /// An error that names the indices at hand.
    pub fn error(&self, place: &[Token], problem: impl Display, help: impl Display) -> Diagnostic {
        match &*self.shown_indices() {
            "" => Diagnostic::new(place, problem, help),
            indices => Diagnostic::new(place, format!("for {indices}: {problem}"), help),
        }
    }

    /// Says that `place` has a value which is not the `wanted` kind.
    pub fn mismatch(&self, place: &[Token], value: &Value, wanted: &str, help: &str) -> Diagnostic {
        let (written, shown) = (crate::token::snippet(place), value.shown());
        let found = if written == shown {
            value.kind().into()
        } else {
            format!("{}, `{shown}`", value.kind())
        };
        self.error(place, format!("expected {wanted}, but `{written}` is {found}"), help)
    }
}
