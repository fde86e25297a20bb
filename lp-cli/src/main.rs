//! The `exact-lp` command. Each subcommand has a file of its own.

mod answer;
mod arrange;
mod book;
mod certificate;
mod certify;
mod check;
mod completions;
mod conventions;
mod convert;
mod exercise;
mod failure;
mod form;
mod geometry;
mod input;
mod interrupt;
mod listing;
mod mdbook;
mod methods;
mod output;
mod plot;
mod progress;
mod save;
mod solve;
mod start;
mod steps;
mod verify;
mod weave;

use std::process::ExitCode;

use clap::Parser;

const AFTER_HELP: &str = "\
Examples:
  exact-lp solve diet.lp
  exact-lp solve afiro.mps.gz --json > answer.json
  exact-lp verify afiro.mps.gz answer.json
  exact-lp convert diet.lp dual.mps --form dual
  exact-lp steps board.lpm --format html > lecture.html
  echo 'max 3x + 2y; x + y <= 4; x <= 3' | exact-lp solve - --from notation

A model is an LP or MPS file, or a .lpm file in textbook notation, as in the last example.

Exit status:
  0  a proved verdict: optimal, infeasible or unbounded; or a point within --gap
  1  bad input, a false `assert`, or an answer or certificate that was not verified or is wrong
  2  bad usage
  3  a limit was reached, or Ctrl-C stopped a solve";

/// Solves linear and integer programs exactly, and proves every answer
#[derive(Parser)]
#[command(name = "exact-lp", version, after_help = AFTER_HELP)]
enum Command {
    Solve(solve::Solve),
    Verify(verify::Verify),
    Convert(convert::Convert),
    Plot(plot::Plot),
    Steps(steps::Steps),
    Geometry(geometry::Geometry),
    Check(check::Check),
    Exercise(exercise::Exercise),
    Weave(weave::Weave),
    Mdbook(mdbook::Mdbook),
    Completions(completions::Completions),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Solve(command) => command.run(),
        Command::Verify(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Plot(command) => command.run(),
        Command::Steps(command) => command.run(),
        Command::Geometry(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Exercise(command) => command.run(),
        Command::Weave(command) => command.run(),
        Command::Mdbook(command) => command.run(),
        Command::Completions(command) => command.run(),
    };
    result.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
