//! The model, its steps and its proof as files.

use lp_core::__private::rust_program;
use lp_core::formats::{self, Answer, Format, ModelFile};
use lp_core::steps::Format::Latex;
use lp_core::{Model, Options, SolveError};

use crate::analysis::REWRITTEN;
use crate::reply::{Refusal, Reply};
use crate::request::{Settings, Target};
use crate::steps::Lesson;

pub fn export(
    file: &ModelFile,
    target: Target,
    settings: &Settings,
    options: &Options,
) -> Result<Reply, Refusal> {
    let model = &file.model;
    let (name, text) = match target {
        Target::Rust => {
            let written = file.as_written().map(|statements| statements.join("\n"));
            ("main.rs", rust_program(&written.unwrap_or_else(|| format!("{model:#}"))))
        }
        Target::Latex => ("model.tex", model.fragment(Latex)),
        Target::StepsLatex => ("steps.tex", Lesson::new(file, settings)?.render(Latex)?),
        Target::Lp => return written(model, Format::Lp, "model.lp"),
        Target::Mps => return written(model, Format::FreeMps, "model.mps"),
        Target::Certificate => return certificate(model, options),
        Target::Json => ("answer.json", json(&Answer::from_search(&model.search(options))?)?),
    };
    Ok(Reply::File { name, text, notes: Vec::new() })
}

fn written(model: &Model, format: Format, name: &'static str) -> Result<Reply, Refusal> {
    let mut bytes = Vec::new();
    let warnings = formats::write(model, format, &mut bytes)?;
    let mut notes = Vec::from_iter(model.has_logic().then(|| REWRITTEN.into()));
    notes.extend(warnings.iter().map(ToString::to_string));
    Ok(Reply::File { name, text: String::from_utf8(bytes)?, notes })
}

fn certificate(model: &Model, options: &Options) -> Result<Reply, Refusal> {
    let mut bytes = Vec::new();
    let (name, text, note) = match model.certify(options, &mut bytes) {
        Ok(best) if !best.is_optimal() => return Err(Refusal(best.to_string())),
        Ok(_) | Err(SolveError::Infeasible(_)) => {
            let note = "`exact-lp verify proof.vipr` checks it, as does any checker of VIPR.";
            ("proof.vipr", String::from_utf8(bytes)?, note)
        }
        result @ Err(SolveError::Unbounded(_)) => {
            let note = "VIPR cannot say that a model is unbounded, so this holds the point and the \
                        ray. `exact-lp verify MODEL answer.json` checks them.";
            ("answer.json", json(&Answer::from_search(&result)?)?, note)
        }
        Err(error) => return Err(error.into()),
    };
    Ok(Reply::File { name, text, notes: vec![note.into()] })
}

fn json(answer: &Answer) -> Result<String, Refusal> {
    Ok(serde_json::to_string_pretty(answer)? + "\n")
}
