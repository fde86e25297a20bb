//! `exact-lp steps`: shows the simplex method, tableau by tableau.

use clap::{Args, ValueEnum};
use lp_core::steps::{self, Options, SlackNames, StepsError, StepsErrorKind};

use crate::failure::{Exit, Failure};
use crate::input::{Input, require_continuous};
use crate::output;

const EXAMPLES: &str = "\
Examples:
  exact-lp steps diet.lp
  exact-lp steps diet.lp --method big-m --format latex > diet.tex
  exact-lp steps diet.lp --notation dictionary --format html > diet.html
  exact-lp steps diet.lp --pivot x1 s2 --pivot x2 s1 --candidates";

/// Show the simplex method step by step, as a course teaches it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Steps {
    #[command(flatten)]
    input: Input,

    /// The variant of the simplex method
    #[arg(long, default_value = "two-phase", help_heading = "Run")]
    method: Method,

    /// How each pivot is chosen
    #[arg(long, default_value = "dantzig", help_heading = "Run")]
    rule: Rule,

    /// Start from these basic variables, such as `x1,s2,s3`
    #[arg(long, value_name = "NAMES", help_heading = "Run")]
    basis: Option<String>,

    /// Make this pivot, or say why it is illegal; repeat it for more, and the rule then takes over
    #[arg(long, num_args = 2, value_names = ["ENTER", "LEAVE"], help_heading = "Run")]
    pivot: Vec<String>,

    /// Stop after the given pivots, and list the ways to go on from that tableau
    #[arg(long, conflicts_with_all = ["notation", "format", "fragment"], help_heading = "Run")]
    candidates: bool,

    /// How each step is written
    #[arg(long, default_value = "tableau", help_heading = "Output")]
    notation: Notation,

    /// The kind of document
    #[arg(long, default_value = "text", help_heading = "Output")]
    format: Format,

    /// Leave out the title, the LaTeX preamble and the HTML page, to paste into another document
    #[arg(long, help_heading = "Output")]
    fragment: bool,

    /// Call the slacks s1, s2, ..., or number them on after the model's own variables
    #[arg(long, value_name = "NAMES", default_value = "lettered", help_heading = "Output")]
    slacks: Slacks,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    TwoPhase,
    BigM,
    Dual,
}

#[derive(Clone, Copy, ValueEnum)]
enum Rule {
    Dantzig,
    Bland,
    Greatest,
    Steepest,
}

#[derive(Clone, Copy, ValueEnum)]
enum Notation {
    Tableau,
    Table,
    Dictionary,
    Revised,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Markdown,
    Latex,
    Html,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
enum Slacks {
    Lettered,
    Numbered,
}

impl Steps {
    pub fn run(&self) -> Result<(), Failure> {
        let model = self.input.read()?;
        require_continuous(&model, "simplex steps")?;
        if self.candidates {
            return Ok(output::print(model.steps_by_hand(&self.options())?)?);
        }
        Ok(output::print(self.document(&model.steps_with(&self.options())?).trim_end())?)
    }

    fn options(&self) -> Options {
        let mut options = Options::new()
            .method(match self.method {
                Method::TwoPhase => steps::Method::TwoPhase,
                Method::BigM => steps::Method::BigM,
                Method::Dual => steps::Method::Dual,
            })
            .rule(match self.rule {
                Rule::Dantzig => steps::Rule::Dantzig,
                Rule::Bland => steps::Rule::Bland,
                Rule::Greatest => steps::Rule::GreatestImprovement,
                Rule::Steepest => steps::Rule::SteepestEdge,
            })
            .slack_names(match self.slacks {
                Slacks::Lettered => SlackNames::Lettered,
                Slacks::Numbered => SlackNames::NumberedOn,
            });
        if let Some(basis) = &self.basis {
            options = options.basis(split_names(basis));
        }
        self.pivot.chunks_exact(2).fold(options, |options, pair| options.pivot(&pair[0], &pair[1]))
    }

    fn document(&self, run: &steps::Steps) -> String {
        let notation = match self.notation {
            Notation::Tableau => steps::Notation::Tableau,
            Notation::Table => steps::Notation::Table,
            Notation::Dictionary => steps::Notation::Dictionary,
            Notation::Revised => steps::Notation::Revised,
        };
        let format = match self.format {
            Format::Text => steps::Format::Text,
            Format::Markdown => steps::Format::Markdown,
            Format::Latex => steps::Format::Latex,
            Format::Html => steps::Format::Html,
            Format::Json => return run.to_json(),
        };
        if self.fragment { run.fragment(notation, format) } else { run.render(notation, format) }
    }
}

/// Splits at the commas outside brackets, so that `x[1,2]` stays one name.
fn split_names(list: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    let parts = list.split(move |letter| {
        match letter {
            '[' | '(' | '{' => depth += 1,
            ']' | ')' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        letter == ',' && depth == 0
    });
    parts.map(str::trim).filter(|name| !name.is_empty())
}

impl From<StepsError> for Failure {
    fn from(error: StepsError) -> Self {
        let is_limit = error.kind() == StepsErrorKind::Limit;
        Self::new(if is_limit { Exit::Limit } else { Exit::BadInput }, error)
    }
}
