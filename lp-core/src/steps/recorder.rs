//! The observer that keeps every tableau, breaks ties and makes the caller's pivots.

use std::sync::Arc;

use super::options::Choice;
use super::step::prices_artificials;
use super::{Rule, Setting, Step, StepsError};
use crate::control::{Halt, LimitKind};
use crate::form::Layout;
use crate::number::Rational;
use crate::tableau::{Event, Move, Observer, Phase, Simplex, Tableau, Ties};

/// Enough for the Klee–Minty cube in 10 dimensions.
const MAX_STEPS: usize = 2_000;
/// For the entries of all the tableaux together.
const MAX_MEGABYTES: u64 = 64;

/// What happens once the caller's choices are used up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Then {
    FollowRule,
    Wait,
}

/// A long number has a box and two vectors of digits besides its place in the tableau.
fn bytes(number: &Rational) -> u64 {
    if number.as_small().is_some() {
        return 16;
    }
    let (numerator, denominator) = number.parts();
    128 + (numerator.bits() + denominator.bits()) / 8
}

/// How the recorder stops the simplex, to wait or to refuse.
pub(super) const INTERRUPTED: Halt = Halt::Limit(LimitKind::Cancelled);

pub(super) struct Recorder<'a> {
    setting: Arc<Setting>,
    layout: &'a Layout<'a>,
    choices: &'a [Choice],
    then: Then,
    pub steps: Vec<Step>,
    /// How many of the choices have been made.
    pub chosen: usize,
    bytes_kept: u64,
    /// How ties are broken, and the phase and rule for which that was settled.
    ties: Ties,
    ties_for: Option<(Phase, Rule)>,
    /// Both describe the next step to be recorded.
    is_by_hand: bool,
    has_cycled: bool,
    pub refusal: Option<StepsError>,
}

impl<'a> Recorder<'a> {
    pub fn new(
        setting: Arc<Setting>,
        layout: &'a Layout,
        choices: &'a [Choice],
        then: Then,
    ) -> Self {
        Self {
            setting,
            layout,
            choices,
            then,
            steps: Vec::new(),
            chosen: 0,
            bytes_kept: 0,
            ties: Ties::LowestIndex,
            ties_for: None,
            is_by_hand: false,
            has_cycled: false,
            refusal: None,
        }
    }

    /// The row and column in which `x0` enters. The caller may name this pivot, or leave it out.
    pub fn opening_pivot(
        &mut self,
        tableau: &Tableau,
    ) -> Result<Option<(usize, usize)>, StepsError> {
        let (Some(shared), Some(mut row)) = (self.setting.shared, tableau.most_negative_row())
        else {
            return Ok(None);
        };
        let (entering, leaving) = match self.choices.first() {
            Some(Choice::Pivot { entering, leaving }) => (entering, Some(leaving)),
            Some(Choice::Candidate(entering)) => (entering, None),
            None => return Ok(Some((row, shared))),
        };
        if self.setting.column(entering) == Ok(shared) {
            if let Some(leaving) = leaving {
                let basic = self.setting.column(leaving).map_err(|why| self.illegal(&why))?;
                let (least, name) = (tableau.rhs(row), &self.setting.names[tableau.basis[row]]);
                let is_legal =
                    |&row: &usize| tableau.basis[row] == basic && tableau.rhs(row) == least;
                row = (0..tableau.rows()).find(is_legal).ok_or_else(|| {
                    self.illegal(&format!(
                        "`{entering}` must replace the most negative variable, which is `{name}` = {}",
                        least.brief()
                    ))
                })?;
            }
            (self.chosen, self.is_by_hand) = (1, true);
        }
        Ok(Some((row, shared)))
    }

    /// Settles how ties are broken when a phase starts, or Bland's rule takes over.
    fn update_ties(&mut self, simplex: &Simplex) {
        let now = Some((simplex.phase, simplex.rule));
        if std::mem::replace(&mut self.ties_for, now) != now {
            self.ties = match (simplex.rule, self.setting.shared) {
                (Rule::Lexicographic, _) => Ties::lexicographic(simplex.tableau, simplex.phase),
                (_, Some(shared)) => Ties::Favour(shared),
                (_, None) => Ties::LowestIndex,
            };
        }
    }

    fn snapshot(&self, simplex: &Simplex, event: Option<Event>) -> Step {
        let tableau = simplex.tableau.clone();
        let previous = self.steps.last();
        let mut rows = previous.map_or_else(|| (0..tableau.rows()).collect(), |at| at.rows.clone());
        rows.retain(|&row| previous.is_none_or(|step| step.event != Some(Event::DropRow(row))));
        let is_shown = |&column: &usize| {
            let row = tableau.basis.iter().position(|&basic| basic == column);
            !tableau.is_artificial(column)
                || row.map_or(prices_artificials(simplex.phase), |row| rows.contains(&row))
        };
        let has_this_basis =
            |step: &Step| step.tableau.basis.iter().all(|column| tableau.basis.contains(column));
        Step {
            setting: Arc::clone(&self.setting),
            phase: simplex.phase,
            rule: simplex.rule,
            ties: self.ties.clone(),
            event,
            is_by_hand: self.is_by_hand,
            repeats: self.has_cycled.then(|| self.steps.iter().rposition(has_this_basis)).flatten(),
            columns: (0..tableau.columns).filter(is_shown).collect(),
            rows,
            point: self.layout.point(&tableau.basic_solution()),
            tableau,
        }
    }

    pub fn illegal(&self, reason: &str) -> StepsError {
        StepsError::illegal_pivot(self.chosen + 1, reason)
    }

    fn refuse(&mut self, refusal: StepsError) -> Halt {
        self.refusal = Some(refusal);
        INTERRUPTED
    }
}

impl Observer for Recorder<'_> {
    fn review(&mut self, simplex: &Simplex, proposed: Move) -> Result<Move, Halt> {
        self.update_ties(simplex);
        let proposed = self.ties.settle(simplex.tableau, simplex.phase, proposed);
        let choice = self.choices.get(self.chosen);
        if choice.is_none() && self.then == Then::FollowRule {
            return Ok(proposed);
        }
        let step = self.snapshot(simplex, None);
        let has_no_pivot = step.candidate_columns().iter().all(|&at| step.ratios(at).is_empty());
        match choice {
            _ if has_no_pivot => Ok(proposed),
            Some(choice) => {
                let chosen = step.check(choice).map_err(|why| self.refuse(self.illegal(&why)))?;
                self.chosen += 1;
                self.is_by_hand = true;
                Ok(chosen)
            }
            None => {
                self.steps.push(step);
                Err(INTERRUPTED)
            }
        }
    }

    fn notice(&mut self, simplex: &Simplex, event: Event) -> Result<(), Halt> {
        self.bytes_kept += simplex.tableau.entries.iter().map(bytes).sum::<u64>();
        if self.steps.len() == MAX_STEPS || self.bytes_kept > MAX_MEGABYTES * 1_000_000 {
            return Err(self.refuse(StepsError::limit(&format!(
                "the run has not ended after {} steps, and at most {MAX_STEPS} steps or \
                 {MAX_MEGABYTES} MB of tableaux are recorded",
                self.steps.len()
            ))));
        }
        self.steps.push(self.snapshot(simplex, Some(event)));
        (self.is_by_hand, self.has_cycled) = (false, false);
        Ok(())
    }

    fn notice_cycle(&mut self) {
        self.has_cycled = true;
    }
}
