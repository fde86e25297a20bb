//! The diagnostics for a model that could not be solved.

use lp_core::SolveError;
use lp_syntax::Diagnostic;
use lp_syntax::token::Token;

use super::describe::grouped;
use super::proof::Proof;

/// The message lists every row of a conflict, but only this many get an error of their own.
const MAX_CONFLICT_ROWS: usize = 8;

impl Proof<'_> {
    /// Reports that the model has no optimum, or that the budget is spent.
    pub(super) fn explain(
        &mut self,
        error: &SolveError,
        lead: &str,
        span: &[Token],
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        if let SolveError::Infeasible(_) = error
            && let Some((conflict, positions)) = self.prover.conflict()
        {
            diagnostics.push(Diagnostic::without_help(
                span,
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
                diagnostics.push(Diagnostic::without_help(row.source, message));
            }
            return;
        }
        diagnostics.push(match error {
            SolveError::Limit(_) => Diagnostic::new(
                span,
                format!(
                    "solving this while compiling takes more than the budget of {} units of work",
                    grouped(self.budget)
                ),
                format!(
                    "raise it with `budget {};`, or solve at run time and check with `assert_eq!`",
                    grouped(self.budget.saturating_mul(10))
                ),
            ),
            other => Diagnostic::without_help(span, format!("{lead}: {other}")),
        });
    }
}
