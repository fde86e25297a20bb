//! A run of any method as a document, and the simplex method with pivots chosen by hand.

use lp_core::Model;
use lp_core::formats::{self, ModelFile};
use lp_core::methods;
use lp_core::steps::{self, Format, Manual, Notation, Options, Order, Step};
use lp_core::steps::{StepsError, StepsErrorKind};

use crate::analysis::{continuous, plain};
use crate::reply::{Board, Outcome, Refusal, Reply};
use crate::request::{Method, Move, NodeOrder, OrderName, Settings, SignRows};

/// A model that is ready for its method.
pub struct Lesson<'a> {
    model: Model,
    method: Method,
    settings: &'a Settings,
    options: Options,
    notes: Vec<&'static str>,
}

pub fn run(file: &ModelFile, settings: &Settings) -> Reply {
    let lesson = match Lesson::new(file, settings) {
        Ok(lesson) => lesson,
        Err(refusal) => return refusal.into(),
    };
    let outcome = lesson.page().unwrap_or_else(|error| {
        let message = error.to_string();
        match (error.kind(), message.split_once(" is refused: ")) {
            (StepsErrorKind::IllegalPivot, Some((_, reason))) => {
                Outcome::IllegalMove { message: reason.into() }
            }
            _ => Outcome::Refused { message },
        }
    });
    let rows = lesson.model.constraints().take(methods::MAX_ROWS);
    let rows = rows.map(|row| row.name().into_owned()).collect();
    Reply::Run { method: lesson.method, rows, notes: lesson.notes, outcome }
}

impl<'a> Lesson<'a> {
    pub fn new(file: &ModelFile, settings: &'a Settings) -> Result<Self, Refusal> {
        let mut notes = Vec::new();
        let mut model = plain(&file.model, &mut notes)?;
        let suited = if model.has_integers() { Method::BranchAndBound } else { Method::TwoPhase };
        let method = settings.method.unwrap_or(suited);
        if !matches!(method, Method::BranchAndBound | Method::Gomory | Method::Lagrangian) {
            model = continuous(&model, &mut notes);
        }

        let is_notation = file.format == formats::Format::Notation;
        let usual = if is_notation { Order::Natural } else { Order::Written };
        let order = settings.order.map_or(usual, |OrderName(order)| order);
        if order == Order::Natural {
            model = model.in_natural_order();
        }
        let mut options = Options::new()
            .rule(settings.rule)
            .objective_row(settings.objective_row)
            .artificials(settings.artificials)
            .slack_names(settings.slacks)
            .drop_sign_rows(settings.sign_rows.map_or(is_notation, |rows| rows == SignRows::Drop))
            .objective_columns(settings.objective_columns)
            .row_operations(settings.row_operations)
            .factors(settings.factors);
        if !settings.basis.is_empty() {
            options = options.basis(&settings.basis);
        }
        Ok(Self { model, method, settings, options, notes })
    }

    fn page(&self) -> Result<Outcome, StepsError> {
        let notation = self.settings.notation;
        let boards = |steps: &[Step]| steps.iter().map(|step| board(step, notation)).collect();
        let (html, boards) = match (self.simplex(), &self.settings.moves) {
            (Some(options), Some(_)) => {
                let run = self.by_hand(&options)?;
                (run.to_html(notation)?, boards(run.steps()))
            }
            (Some(options), None) => {
                let run = self.model.steps_with(&options)?;
                (run.render(notation, Format::Html), boards(run.as_slice()))
            }
            (None, _) => (self.render(Format::Html)?, Vec::new()),
        };
        Ok(Outcome::Page { html, boards })
    }

    /// The whole run. After any moves that were chosen, the rule makes the rest.
    pub fn render(&self, format: Format) -> Result<String, StepsError> {
        let Self { model, settings, .. } = self;
        if let Some(options) = self.simplex() {
            return Ok(self.by_hand(&options)?.finish()?.render(settings.notation, format));
        }
        Ok(match self.method {
            Method::Gomory => model.gomory(&self.options)?.render(settings.notation, format),
            Method::Barrier => model.barrier()?.render(format),
            Method::Ellipsoid => model.ellipsoid()?.render(format),
            Method::Lagrangian if settings.dualise.is_empty() => model
                .lagrangian(model.constraints().take(1).map(|row| row.handle()))?
                .render(format),
            Method::Lagrangian => {
                model.lagrangian(settings.dualise.iter().map(String::as_str))?.render(format)
            }
            _ => {
                let order = match settings.node_order {
                    NodeOrder::DepthFirst => methods::NodeOrder::DepthFirst,
                    NodeOrder::BestBound => methods::NodeOrder::BestBound,
                };
                model.branch_and_bound(order)?.render(format)
            }
        })
    }

    /// The options for the simplex method, unless another was chosen.
    fn simplex(&self) -> Option<Options> {
        Some(self.options.clone().method(match self.method {
            Method::TwoPhase => steps::Method::TwoPhase,
            Method::BigM => steps::Method::BigM,
            Method::Dual => steps::Method::Dual,
            _ => return None,
        }))
    }

    fn by_hand(&self, options: &Options) -> Result<Manual, StepsError> {
        let mut run = self.model.steps_by_hand(options)?;
        for chosen in self.settings.moves.iter().flatten() {
            match chosen {
                Move::Pivot(entering, leaving) => run.pivot(entering, leaving)?,
                Move::Candidate([candidate]) => run.choose(candidate)?,
            }
        }
        Ok(run)
    }
}

fn board(step: &Step, notation: Notation) -> Board {
    let owned = |names: Vec<&str>| names.into_iter().map(String::from).collect();
    Board {
        first_entry: step.first_entry(notation),
        basis: owned(step.basis()),
        columns: owned(step.columns()),
        pivot: step.pivot().map(|pivot| [pivot.entering().into(), pivot.leaving().into()]),
    }
}
