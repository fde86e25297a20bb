//! Solving while compiling, for assertions and for the `const` header.

mod claim;
mod describe;

use lp_core::__private::Prover;
use lp_core::{Rational, SolveError};

use crate::expand::literal_model;
use crate::mistake::Mistake;
use crate::program::Program;
use crate::syntax::{Header, HeaderKind};
use crate::token::Token;

/// The work that one model may take, in operations on small fractions. It may rise in a later
/// release, but must never fall, or builds that pass would fail.
const DEFAULT_BUDGET: u64 = 20_000_000;

/// The message lists every row of a conflict, but only this many get an error of their own.
const MAX_CONFLICT_ROWS: usize = 8;

/// What a `const` header holds.
pub struct Optimum {
    pub objective: Rational,
    pub values: Vec<Rational>,
}

/// Why a statement fails.
enum Failure {
    /// What is true instead, and what to write.
    False(String, String),
    Unsolved(SolveError),
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        Self::Unsolved(error)
    }
}

struct Proof<'a> {
    program: &'a Program<'a>,
    prover: Prover,
    budget: u64,
}

/// Decides every assertion, and gives the optimum if there is a `const` header.
pub fn prove(
    program: &Program,
    header: Option<&Header>,
    mistakes: &mut Vec<Mistake>,
) -> Option<Optimum> {
    let constant = header.filter(|header| matches!(header.kind, HeaderKind::Const { .. }));
    if program.claims.is_empty() && constant.is_none() {
        return None;
    }
    let budget = program.budget.map_or(DEFAULT_BUDGET, |stated| stated.max(DEFAULT_BUDGET));
    let mut proof = Proof { program, prover: Prover::new(&literal_model(program), budget), budget };
    let mut is_explained = false;
    let mut report = |proof: &mut Proof, failure, lead: &str, place: &[Token]| match failure {
        Failure::False(truth, help) => {
            mistakes.push(Mistake::new(place, format!("{lead}: {truth}"), help))
        }
        // It would be the same story for every later statement.
        Failure::Unsolved(_) if is_explained => {}
        Failure::Unsolved(error) => {
            is_explained = true;
            proof.explain(&error, lead, place, mistakes);
        }
    };
    for claim in &program.claims {
        if let Err(failure) = proof.decide(&claim.kind) {
            report(&mut proof, failure, "assertion failed", claim.source);
        }
    }
    let header = constant?;
    proof
        .smallest_optimum()
        .map_err(|failure| report(&mut proof, failure, "this constant has no value", header.tokens))
        .ok()
}

impl Proof<'_> {
    fn smallest_optimum(&mut self) -> Result<Optimum, Failure> {
        let values = self.prover.smallest_optimum()?.map_err(|variable| {
            let name = &self.program.variables[variable].field.name;
            Failure::False(
                format!("it holds the lexicographically smallest optimum, and among the optima `{name}` falls without end"),
                format!("give `{name}` a lower bound"),
            )
        })?;
        Ok(Optimum { objective: self.prover.objective()?, values })
    }

    /// Reports that the model has no optimum, or that the budget is spent.
    fn explain(
        &mut self,
        error: &SolveError,
        lead: &str,
        place: &[Token],
        mistakes: &mut Vec<Mistake>,
    ) {
        if let Some((conflict, positions)) = self.prover.conflict() {
            mistakes.push(Mistake::bare(
                place,
                format!("{lead}: the model is infeasible, by {conflict}"),
            ));
            let rows: Vec<_> = self.program.rows().collect();
            for row in
                positions.iter().take(MAX_CONFLICT_ROWS).map(|&position| &rows[position].field)
            {
                let message = format!(
                    "row `{}` is part of the conflict that makes the model infeasible",
                    row.name
                );
                mistakes.push(Mistake::bare(row.source, message));
            }
            return;
        }
        let message = match error {
            SolveError::Limit(_) => format!(
                "solving this while compiling takes more than the budget of {} units of work\n\
                 help: raise it with `budget {};`, or solve at run time and check with `assert_eq!`",
                describe::grouped(self.budget),
                describe::grouped(self.budget.saturating_mul(10)),
            ),
            other => format!("{lead}: {other}"),
        };
        mistakes.push(Mistake::bare(place, message));
    }
}
