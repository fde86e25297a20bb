//! The verdict, its figures and its proof.

use lp_core::__private::{proof_html, reason_and_remarks, remarks_on};
use lp_core::formats::ModelFile;
use lp_core::{Best, Model, Options, Proof, Sense, Solution, SolveError, Unboundedness};

use crate::read::language_note;
use crate::remarks::notes;
use crate::reply::{Block, Cell, Refusal, Reply, Status, Verdict, Warning};
use crate::request::Language;

/// A model with more variables or rows is not set out as on a page.
const MOST_TYPESET: usize = 60;

const CHECKED: &str = "Proved, and checked in exact arithmetic.";

pub fn answer(file: &ModelFile, language: Language, options: &Options) -> Result<Reply, Refusal> {
    let result = file.model.search(options);
    let about_result = file.warnings_about_search(&result);
    let warnings = file.warnings.iter().chain(&about_result);
    let mut warnings: Vec<_> = warnings
        .map(|warning| Warning { line: warning.line(), message: warning.message().into() })
        .collect();
    let note = language_note(file, language);
    warnings.extend(note.map(|message| Warning { line: None, message: message.into() }));

    let (verdict, figures, reason, remarks) = match &result {
        Ok(best) => {
            // Only a search that ran out of room ends without an optimum here.
            let solution = best.solution().ok_or_else(|| Refusal(best.to_string()))?;
            (optimal(&solution), tables(&solution)?, None, remarks_on(&solution))
        }
        Err(SolveError::Infeasible(proof)) => {
            let (reason, remarks) = reason_and_remarks(proof);
            (infeasible(&file.model, proof.proof()), Vec::new(), Some(reason), remarks)
        }
        Err(SolveError::Unbounded(proof)) => {
            (unbounded(), vec![ray(proof)?], Some(proof.to_string()), Vec::new())
        }
        Err(error) => return Err(error.clone().into()),
    };
    let mut blocks: Vec<_> = notes(remarks, file.format).chain(figures).collect();
    blocks.extend([Block::Heading { text: "Proof" }, proof(&file.model, &result, reason)]);
    if is_typeset(&file.model) {
        let html = file.model.fragment(lp_core::steps::Format::Html);
        blocks.extend([Block::Heading { text: "As it was read" }, Block::Document { html }]);
    }
    Ok(Reply::Answer { verdict, warnings, blocks })
}

pub fn is_typeset(model: &Model) -> bool {
    model.variables().len().max(model.constraints().len()) <= MOST_TYPESET
}

fn optimal(solution: &Solution) -> Verdict {
    let is_maximum = solution.model().sense() == Sense::Maximize;
    Verdict {
        status: Status::Optimal,
        headline: if is_maximum { "The maximum is" } else { "The minimum is" },
        objective: Some(Cell::number(&solution.objective())),
        basis: match has_duals(solution.model()) {
            true => CHECKED,
            false => "Found by an exact search, and checked against the model.",
        },
    }
}

fn infeasible(model: &Model, proof: Proof) -> Verdict {
    let is_searched = proof == Proof::IntegerSearch || !model.is_convex();
    Verdict {
        status: Status::Infeasible,
        headline: "No point meets every constraint",
        objective: None,
        basis: if is_searched { "Found by an exact search." } else { CHECKED },
    }
}

fn unbounded() -> Verdict {
    let headline = "The objective improves without end";
    Verdict { status: Status::Unbounded, headline, objective: None, basis: CHECKED }
}

pub fn has_duals(model: &Model) -> bool {
    !model.has_integers() && model.is_convex()
}

/// The values and the slacks, with the prices if there are any.
pub fn tables(solution: &Solution) -> Result<Vec<Block>, Refusal> {
    let model = solution.model();
    let width = if has_duals(model) { 3 } else { 2 };
    let variables = model.variables().map(|variable| {
        let value = solution.value(variable.handle())?;
        let mut cells = vec![Cell::text(variable.name()), Cell::number(&value)];
        cells.extend(solution.reduced_cost(variable.handle()).iter().map(Cell::number));
        Ok(cells)
    });
    let with_slack = || model.constraints().filter(|row| !row.is_condition());
    let rows = with_slack().map(|row| {
        let slack = solution.slack(row.handle())?;
        let mut cells = vec![Cell::text(row.name()), Cell::number(&slack)];
        cells.extend(solution.dual(row.handle()).iter().map(Cell::number));
        Ok(cells)
    });
    Ok(vec![
        Block::table(&["Variable", "Value", "Reduced cost"][..width], variables.len(), variables)?,
        Block::table(&["Row", "Slack", "Dual"][..width], with_slack().count(), rows)?,
    ])
}

fn ray(proof: &Unboundedness) -> Result<Block, Refusal> {
    let (start, ray) = (proof.point().values(), proof.ray());
    let rows = start.iter().zip(ray.as_slice()).map(|((name, value), step)| {
        Ok(vec![Cell::text(name), Cell::number(value), Cell::number(step)])
    });
    Block::table(&["Variable", "Start at", "Step by"], rows.len(), rows)
}

/// `reason` is the library's report, which explains every result but an optimum.
fn proof(model: &Model, result: &Result<Best, SolveError>, reason: Option<String>) -> Block {
    if let Some(html) = is_typeset(model).then(|| proof_html(result)).flatten() {
        return Block::Document { html };
    }
    let text = match reason {
        Some(text) => return Block::Report { text },
        None if has_duals(model) => {
            "The rows, each multiplied by its dual, add up to a bound on the objective, and this \
             point reaches that bound. The certificate holds the whole sum."
        }
        None => {
            "This point meets every statement of the model. That no point is better rests on the \
             exact search; the certificate sets that search out for anyone to check."
        }
    };
    Block::Paragraph { text: text.into() }
}
