//! A report's reason and notes as fields, for a caller that sets them out and words the fixes itself.

use std::fmt;

use super::Explanation;
use super::idle::{IdleRows, idle_rows};
use crate::answer::{Infeasibility, Solution};
use crate::model::Numerals;

/// Something in the data that may not be what its author meant.
#[derive(Debug)]
pub enum Remark {
    /// Rows such as `x >= -5` on variables that are at least 0.
    IdleRows(IdleRows),
    /// The model is infeasible by no more than the rounding of its long decimals.
    NearMiss {
        /// The sentence that gives the amount.
        note: String,
        /// If snapping makes it feasible: a decimal that it changes, and the fraction.
        snapped: Option<[String; 2]>,
    },
}

/// What the report of an optimum notes.
pub fn remarks_on(solution: &Solution) -> Vec<Remark> {
    let model = solution.data();
    Vec::from_iter(
        idle_rows(model, &|| Numerals::of(model).brief(), &|_| true).map(Remark::IdleRows),
    )
}

/// What the proof prints before its notes, and those.
pub fn reason_and_remarks(proof: &Infeasibility) -> (String, Vec<Remark>) {
    let explanation = Explanation::quick(proof);
    let near_miss = explanation.near_miss.as_ref().map(|miss| Remark::NearMiss {
        note: fmt::from_fn(|f| miss.write_note(f)).to_string(),
        snapped: miss.snapped.as_ref().map(|[decimal, fraction]| {
            [Numerals::of_number(decimal).write(decimal), fraction.to_string()]
        }),
    });
    let idle = explanation.idle_rows(&|| Numerals::of(proof.model.data()).brief());
    let reason = fmt::from_fn(|f| explanation.write_reason(f)).to_string();
    (reason, near_miss.into_iter().chain(idle.map(Remark::IdleRows)).collect())
}
