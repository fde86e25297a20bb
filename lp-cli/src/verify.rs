//! `exact-lp verify`: checks a saved answer against a model, without solving it.

use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use lp_core::Condition;
use lp_core::formats::Answer;

use crate::failure::{Exit, Failure};
use crate::input::{Input, display_name};
use crate::output::{self, is_standard_stream};

const DEFAULT_SIZE_LIMIT: u64 = 512 << 20;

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
}

impl Verify {
    pub fn run(&self) -> Result<(), Failure> {
        if is_standard_stream(&self.input.file) && is_standard_stream(&self.answer) {
            let message = "the model and the answer cannot both be standard input";
            return Err(Failure::new(Exit::BadUsage, message));
        }
        let model = self.input.read_as_written()?;
        let answer = self.read_answer().map_err(|error| {
            Failure::bad_input(format!(
                "cannot read the answer {}: {error}",
                display_name(&self.answer)
            ))
        })?;
        let answer = if self.input.relax { answer.relaxed() } else { answer };
        match answer.verify(&model) {
            Ok(verified) => output::print(verified),
            Err(error) => {
                Err(Failure::bad_input(format!("{}: {error}", heading(error.condition()))))
            }
        }
    }

    fn read_answer(&self) -> io::Result<Answer> {
        let limit = self.input.size_limit().unwrap_or(DEFAULT_SIZE_LIMIT);
        let source: Box<dyn Read> = match is_standard_stream(&self.answer) {
            true => Box::new(io::stdin().lock()),
            false => Box::new(File::open(&self.answer)?),
        };
        let mut bytes = Vec::new();
        if source.take(limit.saturating_add(1)).read_to_end(&mut bytes)? as u64 > limit {
            let limit = limit >> 20;
            return Err(io::Error::other(format!(
                "it is past the limit of {limit} MiB (--max-size)"
            )));
        }
        let text = text_of(bytes)?;
        Ok(serde_json::from_str(text.trim_start_matches('\u{FEFF}'))?)
    }
}

/// JSON is UTF-8, but `>` in Windows PowerShell saves it as UTF-16.
fn text_of(bytes: Vec<u8>) -> io::Result<String> {
    let unit = match bytes[..] {
        [0xFF, 0xFE, ..] | [b'{', 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, b'{', ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes).map_err(|_| io::Error::other("it is not UTF-8 text")),
    };
    let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
    String::from_utf16(&units).map_err(io::Error::other)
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
