//! `exact-lp solve`: a proved verdict, as a report or as JSON.

use std::fmt::Display;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use lp_core::__private::Explanation;
use lp_core::formats::Answer;
use lp_core::{Conflict, Method, Model, Options, Sensitivity, Solution, SolveError};
use serde::Serialize;

use crate::failure::{Exit, Failure};
use crate::input::{Input, require_continuous};
use crate::progress::ProgressLine;
use crate::{interrupt, output};

const EXAMPLES: &str = "\
Examples:
  exact-lp solve diet.lp --sensitivity
  exact-lp solve schedule.mps --time-limit 60 --json > answer.json
  exact-lp solve broken.lp --conflict
  cat model.lp | exact-lp solve -";

/// Find the optimum and prove it, or prove that there is none
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Solve {
    /// Print the answer with its evidence as JSON, which `verify` can check
    #[arg(long)]
    json: bool,

    /// How to find the answer; every method's answer is exact
    #[arg(long, default_value = "auto")]
    method: MethodName,

    /// Add the ranges of the right sides and costs, and whether the optimum is unique
    #[arg(long)]
    sensitivity: bool,

    /// If the model is infeasible, add a set of rows and bounds that conflict, with none to spare
    #[arg(long)]
    conflict: bool,

    /// Stop after this long and print the answer so far, with exit status 3; Ctrl-C does the same
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,

    /// Read long decimals as the short fractions that round to them, such as 0.333333333 as 1/3
    #[arg(long)]
    snap: bool,

    /// Round the printed numbers to this many places
    #[arg(long, value_name = "PLACES", conflicts_with_all = ["json", "all_digits"])]
    decimals: Option<u16>,

    /// Print every digit of long fractions, where they would be rounded and marked `~` or `about`
    #[arg(long)]
    all_digits: bool,

    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    Auto,
    Tableau,
    Revised,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds that is not negative, such as 60 or 0.5"),
    }
}

/// All that was asked for and found.
struct Findings {
    result: Result<Solution, SolveError>,
    sensitivity: Option<Sensitivity<Model>>,
    conflict: Option<Conflict>,
}

#[derive(Serialize)]
struct TimedAnswer {
    #[serde(flatten)]
    answer: Answer,
    seconds: Seconds,
}

#[derive(Serialize)]
struct Seconds {
    read: f64,
    solve: f64,
}

impl Solve {
    pub fn run(&self) -> Result<(), Failure> {
        let started = Instant::now();
        let (mut model, file) = self.input.read_to_solve()?;
        if self.snap {
            output::note(match model.snap() {
                1 => "--snap changed 1 number".into(),
                changed => format!("--snap changed {changed} numbers"),
            });
        }
        let read = started.elapsed().as_secs_f64();
        if self.sensitivity {
            require_continuous(&model, "sensitivity ranges")?;
        }

        interrupt::stop_gracefully();
        let started = Instant::now();
        let result = self.within_limit(started, |options| model.solve_with(options));
        let seconds = Seconds { read, solve: started.elapsed().as_secs_f64() };
        self.input.warn_about(&file, &result);
        let mut findings = Findings { result, sensitivity: None, conflict: None };
        // The verdict is printed even if the analysis after it fails.
        let analysis = self.analyse(&mut findings, started);
        if self.json {
            self.print_json(&findings, seconds)
        } else {
            self.print_report(&findings, started)
        }?;
        match findings.result {
            Err(SolveError::Limit(_)) => Err(Failure::silent(Exit::Limit)),
            _ => analysis,
        }
    }

    /// Runs one part of the work, in what is left of the time limit or until Ctrl-C.
    fn within_limit<T>(&self, started: Instant, work: impl FnOnce(&Options) -> T) -> T {
        let mut options = Options::new().method(match self.method {
            MethodName::Auto => Method::Auto,
            MethodName::Tableau => Method::Tableau,
            MethodName::Revised => Method::Revised,
        });
        if let Some(limit) = self.time_limit {
            options = options.time_limit(limit.saturating_sub(started.elapsed()));
        }
        let line = Arc::new(ProgressLine::new());
        let shown = Arc::clone(&line);
        let result = work(&options.on_progress(move |progress| {
            shown.update(progress);
            if interrupt::is_requested() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        }));
        line.erase();
        result
    }

    fn analyse(&self, findings: &mut Findings, started: Instant) -> Result<(), Failure> {
        match &findings.result {
            Ok(solution) if self.sensitivity => {
                let report =
                    self.within_limit(started, |options| solution.sensitivity_with(options));
                findings.sensitivity = Some(report.map_err(|error| match error {
                    SolveError::Limit(_) => stopped("there are no sensitivity ranges"),
                    other => other.into(),
                })?);
            }
            Err(SolveError::Infeasible(proof)) if self.conflict => {
                let conflict = self.within_limit(started, |options| proof.conflict_with(options));
                if !findings.conflict.insert(conflict).is_irreducible() {
                    return Err(stopped("the conflict may have members to spare"));
                }
            }
            Ok(_) | Err(SolveError::Unbounded(_)) if self.conflict => {
                output::warn("the model is feasible, so it has no conflict");
            }
            _ => {}
        }
        Ok(())
    }

    fn print_json(&self, findings: &Findings, seconds: Seconds) -> Result<(), Failure> {
        let mut answer = Answer::from_result(&findings.result)?;
        if self.input.relax {
            answer = answer.relaxed();
        }
        if self.snap {
            answer = answer.snapped();
        }
        if let Some(report) = &findings.sensitivity {
            answer = answer.with_sensitivity(report);
        }
        if let Some(conflict) = &findings.conflict {
            answer = answer.with_conflict(conflict);
        }
        output::print_with(|output| {
            serde_json::to_writer_pretty(&mut *output, &TimedAnswer { answer, seconds })?;
            writeln!(output)
        })?;
        Ok(())
    }

    fn print_report(&self, findings: &Findings, started: Instant) -> Result<(), Failure> {
        let mut parts = match &findings.result {
            Ok(solution) => vec![self.with_digits(solution)],
            Err(SolveError::Infeasible(proof)) => {
                let conflict = findings.conflict.as_ref();
                let explain = |options: &Options| Explanation::new(proof, conflict, options);
                vec![self.with_digits(&self.within_limit(started, explain))]
            }
            Err(SolveError::Unbounded(proof)) => vec![self.with_digits(proof)],
            Err(SolveError::Limit(limit)) => {
                let best = limit.best().map(|point| self.with_digits(point));
                [self.with_digits(limit)].into_iter().chain(best).collect()
            }
            Err(error) => return Err(error.clone().into()),
        };
        parts.extend(findings.sensitivity.iter().map(|report| self.with_digits(report)));
        Ok(output::print(parts.join("\n\n"))?)
    }

    fn with_digits(&self, report: &dyn Display) -> String {
        match self.decimals {
            Some(places) => format!("{report:.0$}", usize::from(places)),
            None if self.all_digits => format!("{report:#}"),
            None => report.to_string(),
        }
    }
}

fn stopped(consequence: &str) -> Failure {
    let cause = if interrupt::is_requested() {
        "the analysis was interrupted"
    } else {
        "a limit was reached"
    };
    Failure::new(Exit::Limit, format!("the verdict is proved, but {cause}: {consequence}"))
}
