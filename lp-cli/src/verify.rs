//! `exact-lp verify`: checks a saved answer or a certificate against a model, without solving it.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args, ValueHint};
use lp_core::{Condition, Model};

use crate::answer;
use crate::certificate::{self, Evidence, is_named_vipr};
use crate::failure::{Exit, Failure};
use crate::input::{Input, display_name};
use crate::output::{self, is_standard_stream};

const EXAMPLES: &str = "\
The exit status is 0 only if the verdict of the answer, or the claim of the certificate, is proved.
The answer to an integer search or at a limit holds no proof: its point is checked, but the exit
status is 1. If FILE is itself a VIPR certificate, it is checked for the problem that it states.

Examples:
  exact-lp verify diet.lp answer.json
  exact-lp solve diet.lp --json | exact-lp verify diet.lp -
  exact-lp verify roster.mps proof.vipr.gz
  exact-lp verify proof.vipr";

/// Check a saved answer or a VIPR certificate against a model, without solving it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(group = ArgGroup::new("about_the_model")
    .args(["relax", "from", "snap"])
    .multiple(true)
    .requires("evidence"))]
pub struct Verify {
    #[command(flatten)]
    input: Input,

    /// The JSON that `solve --json` printed, a VIPR certificate, or `-` for standard input
    #[arg(value_name = "ANSWER.json|PROOF.vipr", value_hint = ValueHint::FilePath)]
    evidence: Option<PathBuf>,

    /// Check against the model as `solve --snap` reads it, even if the answer does not say so
    #[arg(long)]
    snap: bool,
}

impl Verify {
    pub fn run(&self) -> Result<(), Failure> {
        let Some(path) = &self.evidence else { return self.check_certificate_alone() };
        if is_standard_stream(&self.input.file) && is_standard_stream(path) {
            let message = "the model and the answer cannot both be standard input";
            return Err(Failure::new(Exit::BadUsage, message));
        }
        let model = self.input.read_as_written()?;
        match open(path, if is_named_vipr(path) { "certificate" } else { "answer" })? {
            evidence if evidence.is_certificate => self.check_certificate(model, evidence),
            evidence => self.check_answer(model, evidence),
        }
    }

    fn check_certificate_alone(&self) -> Result<(), Failure> {
        let evidence = open(&self.input.file, "certificate")?;
        if !evidence.is_certificate {
            let message = format!(
                "{} is not a VIPR certificate; if it is a model, give its answer or certificate \
                 after it",
                evidence.name
            );
            return Err(Failure::new(Exit::BadUsage, message));
        }
        certificate::report(&evidence.check(None, self.input.size_limit())?)
    }

    fn check_certificate(&self, model: Model, evidence: Evidence) -> Result<(), Failure> {
        let is_relaxed = self.input.relax && (model.has_integers() || !model.is_convex());
        let mut model = if is_relaxed { model.relaxation() } else { model };
        let is_snapped = self.snap && model.snap() > 0;
        let certified = evidence.check(Some(&model), self.input.size_limit())?;
        certificate::report(&certified.about(is_relaxed, is_snapped))
    }

    fn check_answer(&self, model: Model, evidence: Evidence) -> Result<(), Failure> {
        let answer = answer::read(evidence, self.input.size_limit())?;
        if answer.is_relaxed() && (model.has_integers() || !model.is_convex()) && !self.input.relax
        {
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

fn open(path: &Path, what: &str) -> Result<Evidence, Failure> {
    Evidence::open(path).map_err(|error| {
        Failure::bad_input(format!("cannot read the {what} {}: {error}", display_name(path)))
    })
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
