//! Noticing when rounds of cuts have stopped paying.

use crate::context::{Context, Role};
use crate::relaxation::Relaxation;

/// The last so many rounds must together bring this share of what all have brought.
const WINDOW: usize = 3;
const LEAST_SHARE: f64 = 0.01;

/// A degenerate relaxation keeps its value until the last of its many optima is cut off. So for this
/// many rounds it also counts as progress if the cuts that stay grow by this share of the rows.
const PATIENT_ROUNDS: usize = 20;
const LEAST_GROWTH: f64 = 0.15;

pub(crate) struct Stall {
    /// The relaxation's value and its number of rows before each round.
    rounds: Vec<(f64, usize)>,
    most_rounds: usize,
}

impl Stall {
    pub fn new(context: &Context) -> Self {
        Self {
            rounds: Vec::new(),
            most_rounds: if context.role == Role::Heuristic { WINDOW } else { 100 },
        }
    }

    /// Notes the relaxation's state, and says whether to stop.
    pub fn observe(&mut self, relaxation: &Relaxation) -> bool {
        let (objective, rows) = (relaxation.objective(), relaxation.rows().len());
        self.rounds.push((objective, rows));
        let Some(&(earlier, earlier_rows)) = self.rounds.iter().rev().nth(WINDOW) else {
            return false;
        };
        let (first, first_rows) = self.rounds[0];
        let has_risen =
            objective - earlier > LEAST_SHARE * (objective - first) + 1e-9 * objective.abs();
        let has_grown =
            rows.saturating_sub(earlier_rows) as f64 > LEAST_GROWTH * (100 + first_rows) as f64;
        !(has_risen || (has_grown && self.rounds.len() < PATIENT_ROUNDS))
            || self.rounds.len() > self.most_rounds
    }
}
