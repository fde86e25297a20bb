//! The flags of `exact-lp convert` that choose another form of the model.

use clap::{Args, ValueEnum};
use lp_core::__private::Presentation;
use lp_core::{Form, Model};

use crate::arrange::Arrange;
use crate::conventions::Artificials;
use crate::failure::{Exit, Failure};
use crate::input::require_continuous;

#[derive(Args)]
pub struct FormChoice {
    /// Write this form of the model
    #[arg(long)]
    form: Option<FormName>,

    /// With `--form dual`: number the variables after this letter, as y1, y2, ...
    #[arg(long, value_name = "LETTER", help_heading = "Conventions")]
    dual_names: Option<char>,

    /// With `--form phase-one`: which rows get an artificial variable [default: needed]
    #[arg(long, help_heading = "Conventions")]
    artificials: Option<Artificials>,

    #[command(flatten)]
    arrange: Arrange,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum FormName {
    /// min, A x = b, x >= 0 and b >= 0
    Standard,
    /// x >= 0, and max with <= rows or min with >= rows
    Canonical,
    /// A variable for each row, and a row for each variable
    Dual,
    /// max, <= rows and x >= 0
    MaxInequality,
    /// min, >= rows and x >= 0
    MinInequality,
    /// A x = b and x >= 0, keeping the sense and the signs of b
    Equality,
    /// The auxiliary problem
    PhaseOne,
}

impl FormChoice {
    /// Whether no flag asks for a change.
    pub fn keeps_model(&self) -> bool {
        self.form.is_none() && self.arrange == Arrange::default()
    }

    /// The model as it is set out, and its form if one is asked for. Only a form takes the
    /// notation's defaults, so that a plain conversion loses no row.
    pub fn of(&self, model: &Model, usual: Presentation) -> Result<(Model, Option<Form>), Failure> {
        let misplaced =
            |flag, form| Err(Failure::new(Exit::BadUsage, format!("{flag} needs --form {form}")));
        if self.dual_names.is_some() && self.form != Some(FormName::Dual) {
            return misplaced("--dual-names", "dual");
        }
        if self.artificials.is_some() && self.form != Some(FormName::PhaseOne) {
            return misplaced("--artificials", "phase-one");
        }
        let usual = if self.form.is_some() { usual } else { Presentation::default() };
        let model = self.arrange.over(usual).apply(model);
        let Some(name) = self.form else { return Ok((model, None)) };
        let form = match name {
            FormName::Standard => model.standard_form()?,
            FormName::Canonical => model.canonical_form()?,
            FormName::MaxInequality => model.max_inequality_form()?,
            FormName::MinInequality => model.min_inequality_form()?,
            FormName::Equality => model.equality_form()?,
            FormName::Dual => {
                require_continuous(&model, "dual")?;
                self.dual_names
                    .map_or_else(|| model.dual_form(), |letter| model.numbered_dual_form(letter))?
            }
            FormName::PhaseOne => {
                require_continuous(&model, "Phase I")?;
                model.phase_one_form(self.artificials.unwrap_or(Artificials::Needed).into())?
            }
        };
        Ok((model, Some(form)))
    }

    /// Whether the optimum of this form is minus that of the model.
    pub fn negates(&self, model: &Model, form: &Form) -> bool {
        let has_own_objective = matches!(self.form, Some(FormName::Dual | FormName::PhaseOne));
        form.model().sense() != model.sense() && !has_own_objective
    }
}
