//! The views beside the answer: the plot, the dual, the ranges and the conflict.

use lp_core::__private::{Presentation, proof_html};
use lp_core::formats::ModelFile;
use lp_core::steps::Format::Html;
use lp_core::{Interval, Model, Options, Rational, Sensitivity, Solution, SolveError};

use crate::answer::{has_duals, is_typeset, tables};
use crate::reply::{Block, Cell, Refusal, Reply};
use crate::request::DualNames;

pub const REWRITTEN: &str = "Conditions and functions are rewritten here as plain rows.";
pub const RELAXED: &str = "This is the linear relaxation, in which no variable needs to be whole.";

fn arranged(file: &ModelFile) -> Model {
    Presentation::usual_for(file.format).apply(&file.model)
}

/// A model with plain rows, and a note if that changed it.
pub fn plain(model: &Model, notes: &mut Vec<&'static str>) -> Result<Model, Refusal> {
    notes.extend(model.has_logic().then_some(REWRITTEN));
    Ok(model.linearized()?)
}

/// A model with duals, and a note if that changed it.
pub fn continuous(model: &Model, notes: &mut Vec<&'static str>) -> Model {
    notes.extend((!has_duals(model)).then_some(RELAXED));
    model.relaxation()
}

fn view(notes: Vec<&str>, blocks: Vec<Block>) -> Reply {
    let notes = notes.into_iter().map(|note| Block::Note { text: note.into() });
    Reply::View { blocks: notes.chain(blocks).collect() }
}

fn paragraph(text: impl Into<String>) -> Block {
    Block::Paragraph { text: text.into() }
}

pub fn plot(file: &ModelFile) -> Result<Reply, Refusal> {
    if file.model.has_logic() {
        return Err(Refusal("a plot needs plain rows, and this model has logic".into()));
    }
    Ok(view(Vec::new(), vec![Block::Plot { html: arranged(file).plot()?.to_html() }]))
}

pub fn dual(file: &ModelFile, names: DualNames, options: &Options) -> Result<Reply, Refusal> {
    let mut notes = Vec::new();
    let primal = continuous(&plain(&arranged(file), &mut notes)?, &mut notes);
    let form = match names {
        DualNames::Numbered => primal.numbered_dual_form('y'),
        DualNames::Rows => primal.dual_form(),
    }?;
    let mut blocks = vec![match is_typeset(&primal) {
        true => Block::Document { html: form.fragment(Html) },
        false => paragraph("The dual is too large to set out here."),
    }];
    blocks.push(Block::Heading { text: "Its solution" });
    match form.model().solve_with(options) {
        Ok(solution) => {
            let optimum = Cell::number(&solution.objective()).text;
            blocks.push(paragraph(format!("The dual's optimum is {optimum}, as is the primal's.")));
            blocks.extend(tables(&solution)?);
        }
        Err(SolveError::Unbounded(_)) => {
            blocks.push(paragraph("The dual is unbounded, so the primal is infeasible."));
        }
        Err(SolveError::Infeasible(_)) => blocks.push(paragraph(
            "The dual is infeasible, so the primal is unbounded or infeasible too.",
        )),
        Err(error) => return Err(error.into()),
    }
    Ok(view(notes, blocks))
}

pub fn ranges(model: &Model, options: &Options) -> Result<Reply, Refusal> {
    let mut notes = Vec::new();
    let model = continuous(&plain(model, &mut notes)?, &mut notes);
    let solution = model.solve_with(options).map_err(|error| match error {
        SolveError::Infeasible(_) | SolveError::Unbounded(_) => {
            Refusal("ranges are about an optimum, and there is none".into())
        }
        other => other.into(),
    })?;
    let report = solution.sensitivity_with(options)?;
    let uniqueness = if report.is_unique() { "unique" } else { "not unique" };
    let blocks = vec![
        paragraph(format!(
            "The optimum is {uniqueness}. Each range holds while all other numbers stay as they are."
        )),
        Block::Heading { text: "Costs over which the point stays optimal" },
        cost_ranges(&solution, &report)?,
        Block::Heading { text: "Right sides over which the shadow price holds" },
        rhs_ranges(&solution, &report)?,
    ];
    Ok(view(notes, blocks))
}

fn cost_ranges(solution: &Solution, report: &Sensitivity) -> Result<Block, Refusal> {
    let rows = solution.model().variables().map(|variable| {
        let (value, range) =
            (solution.value(variable.handle())?, report.cost_range(variable.handle())?);
        Ok(range_cells(&variable.name(), &value, Some(&variable.cost()), &range))
    });
    let headings = ["Variable", "Value", "Cost", "From", "To", "May fall by", "May rise by"];
    Block::table(&headings, rows.len(), rows)
}

fn rhs_ranges(solution: &Solution, report: &Sensitivity) -> Result<Block, Refusal> {
    let rows = solution.model().constraints().map(|row| {
        let (dual, side) = (solution.dual(row.handle())?, report.right_side(row.handle())?);
        Ok(range_cells(&row.name(), &dual, side.as_ref(), &report.rhs_range(row.handle())?))
    });
    let headings =
        ["Row", "Shadow price", "Right side", "From", "To", "May fall by", "May rise by"];
    Block::table(&headings, rows.len(), rows)
}

/// `figure` is what stays as it is while `datum` moves within `range`.
fn range_cells(
    name: &str,
    figure: &Rational,
    datum: Option<&Rational>,
    range: &Interval,
) -> Vec<Cell> {
    let distance = |end: &Option<Rational>| Some((end.as_ref()? - datum?).abs());
    vec![
        Cell::text(name),
        Cell::number(figure),
        Cell::number_or(datum, "none"),
        Cell::number_or(range.lower.as_ref(), "-∞"),
        Cell::number_or(range.upper.as_ref(), "∞"),
        Cell::number_or(distance(&range.lower).as_ref(), "∞"),
        Cell::number_or(distance(&range.upper).as_ref(), "∞"),
    ]
}

pub fn conflict(model: &Model, options: &Options) -> Result<Reply, Refusal> {
    let conflict = match model.solve_with(options) {
        Err(SolveError::Infeasible(proof)) => proof.conflict_with(options),
        Ok(_) | Err(SolveError::Unbounded(_)) => {
            return Err(Refusal("the model is feasible, so it has no conflict".into()));
        }
        Err(error) => return Err(error.into()),
    };
    let core = conflict.model();
    let is_sum = conflict.multipliers().is_some() && is_typeset(&core);
    let sum = is_sum.then(|| proof_html(&core.search(options))).flatten();
    let claim = paragraph(match conflict.is_irreducible() {
        true => "The constraints below cannot all hold. Without any one of them, the others can.",
        false => "The constraints below cannot all hold.",
    });
    let report = || Block::Report { text: conflict.to_string() };
    Ok(view(Vec::new(), vec![claim, sum.map_or_else(report, |html| Block::Document { html })]))
}
