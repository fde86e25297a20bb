//! `exact-lp solve`: a proved verdict, as a report or as JSON.

use std::fmt::Display;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum, ValueHint};
use lp_core::__private::{Draft, Explanation, take_notes};
use lp_core::formats::Answer;
use lp_core::{Best, Conflict, Method, Model, Options, Rational, Sensitivity};
use lp_core::{SolveError, Stop, Var};
use serde::Serialize;

use crate::certify::CertificateFile;
use crate::failure::{Exit, Failure};
use crate::input::{Input, require_continuous};
use crate::listing::Listing;
use crate::output::is_standard_stream;
use crate::progress::ProgressLine;
use crate::{interrupt, output, start};

const EXAMPLES: &str = "\
Examples:
  exact-lp solve diet.lp --sensitivity
  exact-lp solve schedule.mps --time-limit 60 --json > answer.json
  exact-lp solve schedule.mps --gap 0.01 --start answer.json
  exact-lp solve schedule.mps --certificate proof.vipr.gz
  exact-lp solve queens.lp --solutions 10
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

    /// Stop an integer search once its point is proved within this share of the optimum: 0.01 or 1%
    #[arg(long, value_name = "G", value_parser = gap, allow_negative_numbers = true)]
    gap: Option<Rational>,

    /// Start an integer search from our JSON answer, or a solution file of HiGHS, SCIP or Gurobi
    #[arg(long, value_name = "POINT", value_hint = ValueHint::FilePath)]
    start: Option<PathBuf>,

    /// Add the N best settings of the integer variables, best first
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    solutions: Option<usize>,

    /// Write a checked VIPR certificate of the optimum, infeasibility or bound; `.gz` packs it
    #[arg(long, value_name = "OUT.vipr", value_hint = ValueHint::FilePath)]
    certificate: Option<PathBuf>,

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
    pub input: Input,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    Auto,
    Tableau,
    Revised,
    Interior,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds that is not negative, such as 60 or 0.5"),
    }
}

fn gap(text: &str) -> Result<Rational, &'static str> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1), |percent| (percent, 100));
    match number.parse::<Rational>() {
        Ok(number) if !number.is_negative() => Ok(number / whole),
        _ => Err("expected a share of the objective that is not negative, such as 0.01 or 1%"),
    }
}

fn count(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&count| count > 0).ok_or("expected a whole number, 1 or more")
}

/// All that was asked for and found.
struct Findings {
    result: Result<Best, SolveError>,
    sensitivity: Option<Sensitivity<Model>>,
    conflict: Option<Conflict>,
    listing: Option<Listing>,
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
        self.check_usage()?;
        let certificate = self.open_certificate()?;
        let is_output_taken =
            certificate.as_ref().is_some_and(|file| file.target.is_standard_output());
        let started = Instant::now();
        let (mut model, file) = self.input.read_to_solve()?;
        let changes = self.change(&mut model);
        let start = self.read_start(&model)?;
        let read = started.elapsed().as_secs_f64();
        if self.sensitivity {
            require_continuous(&model, "sensitivity ranges")?;
        }

        interrupt::stop_gracefully();
        let started = Instant::now();
        let (mut result, draft) = self.within_limit(started, |options| {
            let options = self.with_gap(options).start(start);
            match certificate {
                Some(_) => Draft::search(&model, &options),
                None => (model.search(&options), None),
            }
        });
        let searching = started.elapsed();
        // The answer is printed even if its certificate cannot be written.
        let written = certificate.map_or(Ok(()), |file| file.write(draft, &mut result, &changes));
        let seconds = Seconds { read, solve: started.elapsed().as_secs_f64() };
        // The time for the certificate does not count against the limit.
        let started = started + (started.elapsed() - searching);
        self.input.warn_about(&file, &result);
        take_notes(&mut result).iter().for_each(output::note);
        let listing = self.solutions.map(|_| Listing::default());
        let mut findings = Findings { result, sensitivity: None, conflict: None, listing };
        // The verdict is printed even if the analysis after it fails.
        let analysis = self.analyse(&mut findings, started).and(self.list(&mut findings, started));
        if self.json {
            self.print_json(&findings, seconds)?;
        } else if is_output_taken {
            output::tell(&format!("{}\n", self.report(&findings, started)?.trim_end()));
        } else {
            output::print(self.report(&findings, started)?)?;
        }
        written?;
        match findings.result.map(|best| best.stop()) {
            Ok(Stop::Limit(_)) | Err(SolveError::Limit(_)) => Err(Failure::silent(Exit::Limit)),
            _ => analysis,
        }
    }

    /// The report alone, for a book. To stop at a limit is a failure there.
    pub fn text(&self) -> Result<String, Failure> {
        self.check_usage()?;
        let mut model = self.input.read()?;
        self.change(&mut model);
        if self.sensitivity {
            require_continuous(&model, "sensitivity ranges")?;
        }
        let started = Instant::now();
        let result = self.within_limit(started, |options| model.search(&self.with_gap(options)));
        let stop = result.as_ref().map(Best::stop);
        if matches!(stop, Ok(Stop::Limit(_)) | Err(SolveError::Limit(_))) {
            return Err(Failure::new(
                Exit::Limit,
                "a limit was reached before the answer was proved",
            ));
        }
        let listing = self.solutions.map(|_| Listing::default());
        let mut findings = Findings { result, sensitivity: None, conflict: None, listing };
        self.analyse(&mut findings, started)?;
        self.list(&mut findings, started)?;
        self.report(&findings, started)
    }

    fn with_gap(&self, options: &Options) -> Options {
        match &self.gap {
            Some(gap) => options.clone().gap(gap),
            None => options.clone(),
        }
    }

    fn check_usage(&self) -> Result<(), Failure> {
        let is_start_piped = self.start.as_deref().is_some_and(is_standard_stream);
        let message = if is_start_piped && is_standard_stream(&self.input.file) {
            "the model and the start cannot both be standard input"
        } else if self.solutions.is_some() && self.gap.as_ref().is_some_and(Rational::is_positive) {
            "--solutions lists points in their proved order, so it cannot stop at --gap; drop one"
        } else {
            return Ok(());
        };
        Err(Failure::new(Exit::BadUsage, message))
    }

    fn open_certificate(&self) -> Result<Option<CertificateFile<'_>>, Failure> {
        let Some(path) = &self.certificate else { return Ok(None) };
        let file = CertificateFile::open(path, &self.input.file)?;
        if self.json && file.target.is_standard_output() {
            let message = "the certificate and the JSON answer cannot both be standard output";
            return Err(Failure::new(Exit::BadUsage, message));
        }
        Ok(Some(file))
    }

    /// Snaps the model if that is asked for. Gives the flags under which it is not as written.
    fn change(&self, model: &mut Model) -> Vec<&'static str> {
        let mut flags = Vec::from_iter(self.input.relax.then_some("--relax"));
        if self.snap {
            let changed = model.snap();
            let plural = if changed == 1 { "" } else { "s" };
            output::note(format!("--snap changed {changed} number{plural}"));
            flags.extend((changed > 0).then_some("--snap"));
        }
        flags
    }

    fn read_start(&self, model: &Model) -> Result<Vec<(Var, Rational)>, Failure> {
        let read = |path| start::read(path, self.input.size_limit(), model);
        self.start.as_deref().map_or(Ok(Vec::new()), read)
    }

    /// Runs one part of the work, in what is left of the time limit or until Ctrl-C.
    fn within_limit<T>(&self, started: Instant, work: impl FnOnce(&Options) -> T) -> T {
        let mut options = Options::new().method(match self.method {
            MethodName::Auto => Method::Auto,
            MethodName::Tableau => Method::Tableau,
            MethodName::Revised => Method::Revised,
            MethodName::Interior => Method::Interior,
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
            Ok(best) if self.sensitivity => {
                let Some(solution) = best.solution() else { return Ok(()) };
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

    fn list(&self, findings: &mut Findings, started: Instant) -> Result<(), Failure> {
        let (Some(most), Some(listing)) = (self.solutions, &mut findings.listing) else {
            return Ok(());
        };
        if let Err(SolveError::Unbounded(_)) = findings.result {
            output::warn("the model is unbounded, so it has no best solutions to list");
        }
        let Some(optimum) = findings.result.as_ref().ok().and_then(Best::solution) else {
            return Ok(());
        };
        match self.within_limit(started, |options| listing.extend(&optimum, most, options)) {
            Err(SolveError::Limit(_)) => {
                Err(stopped(&format!("the list of solutions ends after {}", listing.points.len())))
            }
            result => Ok(result?),
        }
    }

    fn print_json(&self, findings: &Findings, seconds: Seconds) -> Result<(), Failure> {
        let mut answer = Answer::from_search(&findings.result)?;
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
        if let Some(listing) = &findings.listing {
            answer = answer.with_solutions(&listing.points);
        }
        output::print_with(|output| {
            serde_json::to_writer_pretty(&mut *output, &TimedAnswer { answer, seconds })?;
            writeln!(output)
        })?;
        Ok(())
    }

    fn report(&self, findings: &Findings, started: Instant) -> Result<String, Failure> {
        let mut parts = match &findings.result {
            Ok(best) => vec![self.with_digits(best)],
            Err(SolveError::Infeasible(proof)) => {
                let conflict = findings.conflict.as_ref();
                let explain = |options: &Options| Explanation::new(proof, conflict, options);
                vec![self.with_digits(&self.within_limit(started, explain))]
            }
            Err(SolveError::Unbounded(proof)) => vec![self.with_digits(proof)],
            Err(SolveError::Limit(limit)) => vec![self.with_digits(limit)],
            Err(error) => return Err(error.clone().into()),
        };
        parts.extend(findings.sensitivity.iter().map(|report| self.with_digits(report)));
        if let Some(listing) = &findings.listing {
            parts.extend(listing.report(|point| self.with_digits(point)));
        }
        Ok(parts.join("\n\n"))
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
