//! A run of any method as a document, and the simplex method with pivots chosen by hand.

use lp_core::__private::{AnyMethod, Presentation};
use lp_core::formats::ModelFile;
use lp_core::steps::{Format, Manual, Notation, Options, Step, StepsError, StepsErrorKind};
use lp_core::{Model, methods};

use crate::analysis::{continuous, plain};
use crate::reply::{Board, Outcome, Refusal, Reply};
use crate::request::{MethodName, Move, OrderName, Settings, SignRows};

/// A model that is ready for its method.
pub struct Lesson<'a> {
    model: Model,
    method: AnyMethod,
    settings: &'a Settings,
    options: Options,
    notes: Vec<&'static str>,
}

pub fn run(file: &ModelFile, settings: &Settings) -> Reply {
    let lesson = match Lesson::new(file, settings) {
        Ok(lesson) => lesson,
        Err(refusal) => return refusal.into(),
    };
    let outcome = lesson.page().unwrap_or_else(|error| match error.kind() {
        StepsErrorKind::IllegalPivot => Outcome::IllegalMove { message: error.reason().into() },
        _ => Outcome::Refused { message: error.to_string() },
    });
    let rows = lesson.model.constraints().take(methods::MAX_ROWS);
    let rows = rows.map(|row| row.name().into_owned()).collect();
    Reply::Run { method: lesson.method.name(), rows, notes: lesson.notes, outcome }
}

impl<'a> Lesson<'a> {
    pub fn new(file: &ModelFile, settings: &'a Settings) -> Result<Self, Refusal> {
        let mut notes = Vec::new();
        let mut model = plain(&file.model, &mut notes)?;
        let suited =
            if model.has_integers() { AnyMethod::BranchAndBound } else { AnyMethod::TwoPhase };
        let method = settings.method.map_or(suited, |MethodName(method)| method);
        if !method.takes_integers() {
            model = continuous(&model, &mut notes);
        }

        let presentation = Presentation::usual_for(file.format).unless(
            settings.order.map(|OrderName(order)| order),
            settings.sign_rows.map(|rows| rows == SignRows::Drop),
        );
        let mut options = presentation
            .options()
            .sign_rows_switch("a choice under Conventions")
            .rule(settings.rule)
            .objective_row(settings.objective_row)
            .artificials(settings.artificials)
            .slack_names(settings.slacks)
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
        let first_row = model.constraints().next().map(|row| row.name());
        let dualised: Vec<&str> = match settings.dualise.is_empty() {
            true => first_row.as_deref().into_iter().collect(),
            false => settings.dualise.iter().map(String::as_str).collect(),
        };
        let run = self.method.run(model, &self.options, settings.node_order, &dualised)?;
        Ok(run.render(settings.notation, format))
    }

    /// The options for the simplex method, unless another was chosen.
    fn simplex(&self) -> Option<Options> {
        Some(self.options.clone().method(self.method.simplex()?))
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
