//! `exact-lp steps`: shows a method, step by step.

use clap::{Args, ValueEnum};
use lp_core::__private::{AnyMethod, AnyRun, Presentation};
use lp_core::steps::{self, Options, SlackNames, StepsError, StepsErrorKind};

use crate::arrange::Arrange;
use crate::conventions::Conventions;
use crate::failure::{Exit, Failure};
use crate::input::{Input, require_continuous};
use crate::methods::Choice;
use crate::output;

const EXAMPLES: &str = "\
Examples:
  exact-lp steps diet.lp
  exact-lp steps diet.lp --method big-m --format latex > diet.tex
  exact-lp steps diet.lp --notation dictionary --format html > diet.html
  exact-lp steps diet.lp --objective-row z-minus-c --objective-columns --row-operations
  exact-lp steps diet.lp --blank --format latex > worksheet.tex
  exact-lp steps diet.lp --pivot x1 s2 --pivot x2 s1 --candidates
  exact-lp steps knapsack.lp --method branch-and-bound --node-order best-bound
  exact-lp steps diet.lp --method lagrangian --dualise protein,iron";

/// Show the simplex method or another step by step, as a course teaches it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Steps {
    #[command(flatten)]
    pub input: Input,

    #[command(flatten)]
    choice: Choice,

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

    /// How each step is written [default: tableau]
    #[arg(long, help_heading = "Output")]
    notation: Option<Notation>,

    /// The kind of document
    #[arg(long, default_value = "text", help_heading = "Output")]
    format: Format,

    /// Leave out the title, the LaTeX preamble and the HTML page, to paste into another document
    #[arg(long, help_heading = "Output")]
    fragment: bool,

    /// Print only this step's tableau, counted from 1
    #[arg(long, value_name = "N", conflicts_with_all = ["candidates", "blank"], help_heading = "Output")]
    step: Option<usize>,

    /// Call the slacks s1, s2, ..., or number them on after the model's own variables
    #[arg(long, value_name = "NAMES", default_value = "lettered", help_heading = "Output")]
    slacks: Slacks,

    #[command(flatten)]
    arrange: Arrange,

    #[command(flatten)]
    conventions: Conventions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Rule {
    Dantzig,
    Bland,
    Greatest,
    Steepest,
    Lexicographic,
}

#[derive(Clone, Copy, ValueEnum)]
enum Notation {
    Tableau,
    Table,
    Dictionary,
    Revised,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Markdown,
    Latex,
    Html,
    Json,
}

impl Format {
    /// `None` for JSON.
    pub fn document(self) -> Option<steps::Format> {
        Some(match self {
            Self::Text => steps::Format::Text,
            Self::Markdown => steps::Format::Markdown,
            Self::Latex => steps::Format::Latex,
            Self::Html => steps::Format::Html,
            Self::Json => return None,
        })
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Slacks {
    Lettered,
    Numbered,
}

impl Steps {
    pub fn run(&self) -> Result<(), Failure> {
        Ok(output::print(self.text()?)?)
    }

    /// All that the command prints.
    pub fn text(&self) -> Result<String, Failure> {
        if let Some(number) = self.step {
            return self.tableau(number);
        }
        self.check()?;
        let (model, usual) = self.input.read_to_teach()?;
        let options = self.options(usual);
        if self.candidates {
            require_continuous(&model, "simplex steps")?;
            return Ok(model.steps_by_hand(&options)?.to_string());
        }
        let run = self.choice.run(&model, &options)?;
        Ok(self.document(&run).trim_end().into())
    }

    /// The run of the simplex method, which `wish` is about.
    pub fn simplex_run(&self, wish: &str) -> Result<steps::Steps, Failure> {
        if self.choice.simplex().is_none() {
            return Err(needs_simplex(wish));
        }
        self.check()?;
        let (model, usual) = self.input.read_to_teach()?;
        require_continuous(&model, "simplex steps")?;
        Ok(model.steps_with(&self.options(usual))?)
    }

    fn tableau(&self, number: usize) -> Result<String, Failure> {
        let Some(format) = self.format.document() else {
            let message = "--step has no JSON; leave it out, and pick the step from the list";
            return Err(Failure::new(Exit::BadUsage, message));
        };
        let run = self.simplex_run("--step")?;
        let Some(step) = run.as_slice().get(number.wrapping_sub(1)) else {
            let count = run.as_slice().len();
            let message = format!("there is no step {number}; this run has steps 1 to {count}");
            return Err(Failure::bad_input(message));
        };
        Ok(step.fragment(self.notation(), format).trim_end().into())
    }

    /// Refuses the flags that the method cannot obey, and says which have nothing to act on.
    fn check(&self) -> Result<(), Failure> {
        self.choice.check()?;
        let has_pivots = self.basis.is_some() || !self.pivot.is_empty();
        let flag = self.conventions.homework().or(self.candidates.then_some("--candidates"));
        let flag =
            flag.or((has_pivots && !self.choice.has_tableaux()).then_some("--basis or --pivot"));
        if let (Some(flag), None) = (flag, self.choice.simplex()) {
            return Err(needs_simplex(flag));
        }
        if self.choice.has_tableaux() {
            let has_own_start = self.choice.method == Some(AnyMethod::Dual) || self.basis.is_some();
            self.conventions.warn_if_idle(self.notation(), has_own_start);
        } else if self.conventions.shape_tableaux()
            || self.arrange.asks_to_drop()
            || self.notation.is_some()
            || !matches!((self.rule, self.slacks), (Rule::Dantzig, Slacks::Lettered))
        {
            output::warn(
                "this method shows no tableau, so the flags for tableaux and pivots have no effect",
            );
        }
        Ok(())
    }

    fn options(&self, usual: Presentation) -> Options {
        let mut options = self
            .conventions
            .apply(self.arrange.over(usual).options())
            .method(self.choice.simplex().unwrap_or_default())
            .rule(match self.rule {
                Rule::Dantzig => steps::Rule::Dantzig,
                Rule::Bland => steps::Rule::Bland,
                Rule::Greatest => steps::Rule::GreatestImprovement,
                Rule::Steepest => steps::Rule::SteepestEdge,
                Rule::Lexicographic => steps::Rule::Lexicographic,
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

    fn notation(&self) -> steps::Notation {
        match self.notation {
            None => self.conventions.notation(),
            Some(Notation::Tableau) => steps::Notation::Tableau,
            Some(Notation::Table) => steps::Notation::Table,
            Some(Notation::Dictionary) => steps::Notation::Dictionary,
            Some(Notation::Revised) => steps::Notation::Revised,
        }
    }

    fn document(&self, run: &AnyRun) -> String {
        let Some(format) = self.format.document() else { return run.to_json() };
        let notation = self.notation();
        if self.fragment { run.fragment(notation, format) } else { run.render(notation, format) }
    }
}

fn needs_simplex(wish: &str) -> Failure {
    let message = format!(
        "{wish} needs the simplex method; leave it out, or use --method two-phase, big-m or dual"
    );
    Failure::new(Exit::BadUsage, message)
}

/// Splits at the commas outside brackets, so that `x[1,2]` stays one name.
pub fn split_names(list: &str) -> impl Iterator<Item = &str> {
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
