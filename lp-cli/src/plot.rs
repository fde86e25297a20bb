//! `exact-lp plot`: draws a model with two variables.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::failure::{Exit, Failure};
use crate::input::Input;
use crate::save::save;

const EXAMPLES: &str = "\
Examples:
  exact-lp plot furniture.lp furniture.svg
  exact-lp plot furniture.lp - | rsvg-convert --format pdf > furniture.pdf";

/// Draw the graphical method for a model with two variables, as SVG
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Plot {
    #[command(flatten)]
    input: Input,

    /// OUT.svg, or `-` for standard output
    #[arg(value_hint = ValueHint::FilePath)]
    out: PathBuf,
}

impl Plot {
    pub fn run(&self) -> Result<(), Failure> {
        if self.out.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
            let name = self.out.display();
            let message = format!("a plot is SVG, so it cannot be `{name}`; end the name in .svg");
            return Err(Failure::new(Exit::BadUsage, message));
        }
        let plot = self.input.read()?.plot()?;
        save(&self.out, |output| output.write_all(plot.as_ref()))
    }
}
