//! `exact-lp verify`: checks a saved answer against a model, without solving it.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use lp_core::Condition;

use crate::answer;
use crate::failure::{Exit, Failure};
use crate::input::Input;
use crate::output::{self, is_standard_stream};

const EXAMPLES: &str = "\
The exit status is 0 only if the answer's verdict is proved. An integer search and a limit leave no
certificate: their point is checked, but the exit status is 1.

Examples:
  exact-lp verify diet.lp answer.json
  exact-lp solve diet.lp --json | exact-lp verify diet.lp -";

/// Check a saved answer against a model, without solving it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Verify {
    #[command(flatten)]
    input: Input,

    /// The JSON that `solve --json` printed, or `-` for standard input
    #[arg(value_name = "ANSWER.json", value_hint = ValueHint::FilePath)]
    answer: PathBuf,

    /// Check it against the model as `solve --snap` reads it, even if the answer does not say so
    #[arg(long)]
    snap: bool,
}

impl Verify {
    pub fn run(&self) -> Result<(), Failure> {
        if is_standard_stream(&self.input.file) && is_standard_stream(&self.answer) {
            let message = "the model and the answer cannot both be standard input";
            return Err(Failure::new(Exit::BadUsage, message));
        }
        let model = self.input.read_as_written()?;
        let answer = answer::read(&self.answer, self.input.size_limit())?;
        if answer.is_relaxed() && model.has_integers() && !self.input.relax {
            output::warn("the answer is for the linear relaxation, not for the integer model");
        }
        if answer.is_snapped() && !self.snap && model.clone().snap() > 0 {
            output::warn("the answer is for the snapped model, not for the decimals as written");
        }
        let answer = if self.snap { answer.snapped() } else { answer };
        let answer = if self.input.relax { answer.relaxed() } else { answer };
        match answer.verify(&model) {
            Ok(verified) => Ok(output::print(verified)?),
            Err(error) => {
                Err(Failure::bad_input(format!("{}: {error}", heading(error.condition()))))
            }
        }
    }
}

fn heading(condition: Condition) -> &'static str {
    match condition {
        Condition::Format => "the answer does not fit the model",
        Condition::Feasibility => "the answer fails primal feasibility",
        Condition::Integrality => "the answer fails integrality",
        Condition::DualFeasibility => "the answer fails dual feasibility",
        Condition::ComplementarySlackness => "the answer fails complementary slackness",
        Condition::Contradiction => "the proof of infeasibility fails",
        Condition::Ray => "the proof of unboundedness fails",
        Condition::Consistency => "the answer states a wrong figure",
        _ => "the answer is not proved",
    }
}
