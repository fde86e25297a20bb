//! The diagnostics for a model that could not be solved.

use lp_closed::{Diagnostic, Span, grouped};

use super::proof::Proof;
use crate::answer::SolveError;

/// The message lists every row of a conflict, but only this many statements get an error of their own.
const MAX_CONFLICT_ROWS: usize = 8;

impl Proof<'_> {
    /// Reports that the model has no optimum, or that the budget is spent.
    pub(super) fn explain(
        &mut self,
        error: &SolveError,
        lead: &str,
        span: Span,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        if let SolveError::Infeasible(_) = error
            && let Some((conflict, mut positions)) = self.prover.conflict()
        {
            diagnostics.push(Diagnostic::without_help(
                span,
                format!("{lead}: the model is infeasible, by {conflict}"),
            ));
            let rows = &self.closed.rows;
            positions.dedup_by_key(|position| rows.field_of(*position).first);
            for &position in positions.iter().take(MAX_CONFLICT_ROWS) {
                let message = format!(
                    "row `{}` is part of the conflict that makes the model infeasible",
                    self.model.row_names.get(position)
                );
                diagnostics.push(Diagnostic::without_help(rows.field_of(position).source, message));
            }
            return;
        }
        let SolveError::Limit(_) = error else {
            return diagnostics.push(Diagnostic::without_help(span, format!("{lead}: {error}")));
        };
        let budget = format!("the budget of {} units of work", grouped(self.closed.budget));
        let raise =
            format!("raise it with `budget {};`", grouped(self.closed.budget.saturating_mul(10)));
        let refusal = Diagnostic::past_limit(
            span,
            format!("solving this while compiling takes more than {budget}"),
            format!("{raise}, or solve at run time and check with `assert_eq!`"),
        );
        let problem = format!("proving this takes more than {budget}");
        diagnostics
            .push(refusal.reworded_in_text(problem, format!("{raise}, or remove the assertion")));
    }
}
