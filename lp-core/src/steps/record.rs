//! Running the tableau simplex with an observer that keeps every tableau.

use std::sync::Arc;

use lp_revised::Basis;

use super::options::Choice;
use super::step::prices_artificials;
use super::{Method, Options, Setting, Step, Steps, StepsError, StepsErrorKind, setting};
use crate::control::{self, Halt, LimitKind, Monitor};
use crate::form::Layout;
use crate::linear::Outcome;
use crate::model::Model;
use crate::number::Rational;
use crate::tableau::{BasisFault, Ending, Event, Move, Objective, Observer, Simplex, Tableau};
use crate::verify::{Certificate, verify};

/// Enough for the Klee–Minty cube in 10 dimensions.
const MAX_STEPS: usize = 2_000;
/// For the entries of all the tableaux together.
const MAX_MEGABYTES: u64 = 64;
/// About a second of arithmetic. It stops pivots on enormous numbers before they fill the memory.
const MAX_WORK: u64 = 100_000_000;

/// What happens once the caller's choices are used up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Then {
    FollowRule,
    Wait,
}

/// The steps so far, and the verdict unless the run waits for a choice.
pub(super) struct Recording {
    pub steps: Vec<Step>,
    pub outcome: Option<Outcome>,
}

pub(super) fn to_the_end(model: &Model, options: &Options) -> Result<Steps, StepsError> {
    let Recording { steps, outcome } = record(model, options, Then::FollowRule)?;
    Ok(Steps { steps, outcome: outcome.expect("a run that follows the rule never waits") })
}

pub(super) fn record(
    model: &Model,
    options: &Options,
    then: Then,
) -> Result<Recording, StepsError> {
    let layout = setting::layout(model)?;
    let limits = control::Options { work_limit: Some(MAX_WORK), ..control::Options::new() };
    let monitor = &mut Monitor::new(&limits);
    let mut tableau = Tableau::start(&layout, monitor).map_err(StepsError::halted)?;
    let setting = Arc::new(Setting::new(model, &layout, tableau.clone(), options));
    install_start(&mut tableau, &layout, &setting, options, monitor)?;

    let mut recorder = Recorder::new(setting, &layout, &options.choices, then);
    let mut simplex = Simplex::new(&mut tableau, options.rule, monitor, Some(&mut recorder));
    let ending = match options.method {
        Method::Dual => simplex.dual(),
        _ if options.basis.is_some() => simplex.phase_two(),
        Method::TwoPhase => simplex.two_phases(),
        Method::BigM => simplex.big_m(),
    };
    let outcome = match (ending, recorder.refusal.take()) {
        (_, Some(refusal)) => return Err(refusal),
        (Ok(_), _) if recorder.chosen < options.choices.len() => {
            return Err(recorder.illegal("the run has ended, so no pivot can follow"));
        }
        (Ok(ending), _) => Some(prove(&tableau, &layout, ending).map_err(StepsError::halted)?),
        (Err(INTERRUPTED), _) => None,
        (Err(halt), _) => return Err(StepsError::halted(halt)),
    };
    Ok(Recording { steps: recorder.steps, outcome })
}

/// Pivots to the given basis or the dual method's own, and checks that the method can start there.
fn install_start(
    tableau: &mut Tableau,
    layout: &Layout,
    setting: &Setting,
    options: &Options,
    monitor: &mut Monitor,
) -> Result<(), StepsError> {
    let refuse = |message| StepsError::new(StepsErrorKind::Basis, message);
    let names = &setting.names;
    if let Some(basis) = &options.basis {
        let mut columns = Vec::new();
        for name in basis {
            columns.push(match setting.column(name).map_err(refuse)? {
                column if tableau.is_artificial(column) => {
                    return Err(refuse(format!(
                        "`{name}` is artificial; leave it out of the basis"
                    )));
                }
                column if columns.contains(&column) => {
                    return Err(refuse(format!("`{name}` is in the basis twice; list it once")));
                }
                column => column,
            });
        }
        let counts = format!("{} given for {} rows", basis.len(), tableau.rows());
        tableau.install_basis(&columns, monitor).map_err(|fault| match fault {
            BasisFault::Dependent(column) => refuse(format!(
                "these columns are no basis ({counts}): `{}` is a combination of those before it; \
                 replace it or leave it out",
                names[column]
            )),
            BasisFault::Incomplete(column) => refuse(format!(
                "these columns are too few for a basis ({counts}); `{}` could be added",
                names[column]
            )),
            BasisFault::Halted(halt) => StepsError::halted(halt),
        })?;
    } else if options.method == Method::Dual {
        tableau.install_slack_basis(layout, monitor).map_err(StepsError::halted)?;
    }

    let costs = &tableau.reduced_costs(Objective::Real)[..tableau.first_artificial];
    let improving = costs.iter().position(|cost| cost.is_negative());
    let negative = (0..tableau.rows())
        .find(|&row| tableau.rhs(row).is_negative() && !tableau.is_artificial(tableau.basis[row]));
    match (options.method, improving, negative) {
        (Method::Dual, Some(column), _) => Err(refuse(format!(
            "the dual simplex method needs a dual-feasible start, but in the {} basis `{}` would \
             still improve the objective; use the two-phase method, or give a dual-feasible basis",
            if options.basis.is_some() { "given" } else { "slack" },
            names[column]
        ))),
        (Method::TwoPhase | Method::BigM, _, Some(row)) => Err(refuse(format!(
            "the given basis is not feasible, since it makes `{}` = {}; {}",
            names[tableau.basis[row]],
            tableau.rhs(row).brief(),
            match improving {
                Some(_) => "give another, or none so that the method finds one",
                None => "it is dual feasible, so the dual simplex method can start from it",
            }
        ))),
        _ => Ok(()),
    }
}

fn prove(tableau: &Tableau, layout: &Layout, ending: Ending) -> Result<Outcome, Halt> {
    let certificate = match layout.model.crossed_limits() {
        Some(refutation) => Certificate::Infeasible(refutation),
        None => tableau.certificate(layout, ending),
    };
    let basis = if ending == Ending::Optimal { optimal_basis(tableau, layout) } else { None };
    Ok(Outcome { verdict: verify(layout.model, certificate)?, basis })
}

/// The basis in the model's terms, unless Big-M left an artificial in a row that matters.
fn optimal_basis(tableau: &Tableau, layout: &Layout) -> Option<Basis> {
    let mut columns = tableau.basis.clone();
    for (equation, unit) in tableau.units.iter().enumerate() {
        let find = |basis: &[usize]| basis.iter().position(|&column| column == unit.column);
        if let (true, Some(row)) = (tableau.is_artificial(unit.column), find(&tableau.basis)) {
            if tableau.first_non_zero(row).is_some() {
                return None;
            }
            // A given basis reorders the rows, and the layout expects each artificial in its own.
            let place = find(&columns)?;
            columns.swap(place, equation);
        }
    }
    Some(layout.basis(&columns))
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
const INTERRUPTED: Halt = Halt::Limit(LimitKind::Cancelled);

struct Recorder<'a> {
    setting: Arc<Setting>,
    layout: &'a Layout<'a>,
    choices: &'a [Choice],
    then: Then,
    steps: Vec<Step>,
    /// How many of the choices have been made.
    chosen: usize,
    bytes_kept: u64,
    /// Both describe the next step to be recorded.
    is_by_hand: bool,
    has_cycled: bool,
    refusal: Option<StepsError>,
}

impl<'a> Recorder<'a> {
    fn new(setting: Arc<Setting>, layout: &'a Layout, choices: &'a [Choice], then: Then) -> Self {
        Self {
            setting,
            layout,
            choices,
            then,
            steps: Vec::new(),
            chosen: 0,
            bytes_kept: 0,
            is_by_hand: false,
            has_cycled: false,
            refusal: None,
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
            event,
            is_by_hand: self.is_by_hand,
            repeats: self.has_cycled.then(|| self.steps.iter().rposition(has_this_basis)).flatten(),
            columns: (0..tableau.columns).filter(is_shown).collect(),
            rows,
            point: self.layout.point(&tableau.basic_solution()),
            tableau,
        }
    }

    fn illegal(&self, reason: &str) -> StepsError {
        let message = format!("pivot {} is refused: {reason}", self.chosen + 1);
        StepsError::new(StepsErrorKind::IllegalPivot, message)
    }

    fn refuse(&mut self, refusal: StepsError) -> Halt {
        self.refusal = Some(refusal);
        INTERRUPTED
    }
}

impl Observer for Recorder<'_> {
    fn review(&mut self, simplex: &Simplex, proposed: Move) -> Result<Move, Halt> {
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
