//! `exact-lp plot`: draws a model with two or three variables, or a run.

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use lp_core::Rational;
use lp_core::geometry::{self, PlotOptions};

use crate::arrange::Arrange;
use crate::failure::{Exit, Failure};
use crate::input::Input;
use crate::methods::{Choice, chart};
use crate::save::save;

const EXAMPLES: &str = "\
Examples:
  exact-lp plot furniture.lp furniture.svg
  exact-lp plot furniture.lp question.svg --show region,lines --window 0:6,0:5
  exact-lp plot cube.lp cube.html
  exact-lp plot furniture.lp path.svg --method barrier
  exact-lp plot knapsack.lp tree.svg --method branch-and-bound --chart
  exact-lp plot furniture.lp - | rsvg-convert --format pdf > furniture.pdf";

/// Draw a model with two or three variables, as SVG or as a page
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Plot {
    #[command(flatten)]
    pub input: Input,

    /// OUT.svg; OUT.html, in which a polytope turns; or `-` for standard output
    #[arg(value_hint = ValueHint::FilePath)]
    out: PathBuf,

    /// The kind of file [default: by the name's ending, or else svg]
    #[arg(long, help_heading = "Picture")]
    format: Option<Format>,

    /// Draw only these layers, so that a question need not give away its answer
    #[arg(long, value_name = "LAYERS", value_delimiter = ',', help_heading = "Picture")]
    show: Option<Vec<Layer>>,

    /// The low and the high end of each axis, such as `0:10,-2:8`
    #[arg(long, value_name = "RANGES", value_parser = window, allow_hyphen_values = true, help_heading = "Picture")]
    window: Option<Window>,

    /// Draw the tree of branch and bound, or the graph of the Lagrangian bound, for any number of variables
    #[arg(long, requires = "method", conflicts_with_all = ["show", "window"], help_heading = "Picture")]
    chart: bool,

    #[command(flatten)]
    choice: Choice,

    #[command(flatten)]
    arrange: Arrange,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Svg,
    Html,
}

#[derive(Clone, Copy, ValueEnum)]
enum Layer {
    Region,
    Lines,
    Vertices,
    Objective,
    Path,
    Optimum,
}

#[derive(Clone)]
struct Window(Vec<[Rational; 2]>);

/// Commas will do for the colons.
fn window(text: &str) -> Result<Window, String> {
    let number = |end: &str| {
        end.trim()
            .parse()
            .map_err(|_| format!("`{end}` is not a number; write the window like 0:10,-2:8"))
    };
    let ends = text.split([',', ':']).map(number).collect::<Result<Vec<Rational>, _>>()?;
    match ends.as_chunks() {
        (ranges, []) if ranges.iter().all(|[low, high]| low < high) => Ok(Window(ranges.to_vec())),
        _ => Err("give each axis a low end and then a higher one, like 0:10,-2:8".into()),
    }
}

impl Plot {
    pub fn run(&self) -> Result<(), Failure> {
        let text = self.text()?;
        save(&self.out, |output| output.write_all(text.as_bytes()))
    }

    /// All that the command saves.
    pub fn text(&self) -> Result<String, Failure> {
        let format = self.format()?;
        self.choice.check()?;
        let (model, usual) = self.input.read_to_teach()?;
        let presentation = self.arrange.over(usual);
        let plot = if self.choice.method.is_none() {
            presentation.apply(&model).plot_with(&self.options())?
        } else {
            let run = self.choice.run(&model, &presentation.options())?;
            if self.chart { chart(&run)? } else { run.plot_with(&self.options())? }
        };
        Ok(if format == Format::Html { plot.to_html() } else { plot.to_string() })
    }

    fn format(&self) -> Result<Format, Failure> {
        let Some(ending) = self.out.extension() else {
            return Ok(self.format.unwrap_or(Format::Svg));
        };
        let named = match ending.to_ascii_lowercase().to_str() {
            Some("svg") => Some(Format::Svg),
            Some("html" | "htm") => Some(Format::Html),
            _ => None,
        };
        named.filter(|&named| self.format.is_none_or(|format| format == named)).ok_or_else(|| {
            let (kind, fix) = match self.format {
                None => ("SVG or HTML", ".svg or .html"),
                Some(Format::Svg) => ("SVG", ".svg"),
                Some(Format::Html) => ("HTML", ".html"),
            };
            let name = self.out.display();
            Failure::new(
                Exit::BadUsage,
                format!("the plot is {kind}, so it cannot be `{name}`; end the name in {fix}"),
            )
        })
    }

    fn options(&self) -> PlotOptions {
        let mut options = PlotOptions::new();
        if let Some(layers) = &self.show {
            options = options.show(layers.iter().map(|layer| match layer {
                Layer::Region => geometry::Layer::Region,
                Layer::Lines => geometry::Layer::Lines,
                Layer::Vertices => geometry::Layer::Vertices,
                Layer::Objective => geometry::Layer::Objective,
                Layer::Path => geometry::Layer::Path,
                Layer::Optimum => geometry::Layer::Optimum,
            }));
        }
        match &self.window {
            Some(Window(ranges)) => options.window(ranges.iter().cloned()),
            None => options,
        }
    }
}
