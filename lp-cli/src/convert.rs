//! `exact-lp convert`: writes a model in another format, or another form.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use flate2::Compression;
use flate2::write::GzEncoder;
use lp_core::__private::{Presentation, rust_program};
use lp_core::formats::{self, Format, Warning, WriteError};
use lp_core::{Form, Model, steps};

use crate::failure::{Exit, Failure};
use crate::form::FormChoice;
use crate::input::Input;
use crate::output;
use crate::save::{is_gzip, save};

const EXAMPLES: &str = "\
Examples:
  exact-lp convert diet.mps diet.lp
  exact-lp convert diet.lp src/main.rs
  exact-lp convert diet.lp - --to lp --form dual";

/// Write a model as LP, MPS, the notation, a Rust program or a document, as given or in another form
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    #[command(flatten)]
    pub input: Input,

    /// OUT.lp, .mps, .lpm, .rs, .txt, .md, .tex or .html, packed if `.gz` follows; `-` is standard output
    #[arg(value_hint = ValueHint::FilePath)]
    out: PathBuf,

    #[command(flatten)]
    form: FormChoice,

    /// Write this format, whatever OUT is called
    #[arg(long, value_name = "FORMAT")]
    to: Option<Target>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    Lp,
    #[value(alias = "free-mps")]
    Mps,
    FixedMps,
    #[value(alias = "lpm")]
    Notation,
    #[value(alias = "rust")]
    Rs,
    #[value(alias = "txt")]
    Text,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    Html,
}

impl Convert {
    pub fn run(&self) -> Result<(), Failure> {
        let target = self.target()?;
        let (model, file) = self.input.read_to_solve()?;
        let is_as_written =
            matches!(target, Target::Rs) && self.form.keeps_model() && !self.input.relax;
        let statements = if is_as_written { file.as_written() } else { None };
        let (model, form) = self.form.of(&model, Presentation::usual_for(file.format))?;
        let write = |output: &mut dyn Write| match &statements {
            Some(statements) => write_program(&statements.join("\n"), output).map(|()| Vec::new()),
            None => write(&model, form.as_ref(), target, output),
        };
        let mut warnings = Vec::new();
        save(&self.out, |output| {
            if is_gzip(&self.out) {
                let mut packed = GzEncoder::new(output, Compression::default());
                warnings = write(&mut packed)?;
                packed.try_finish()
            } else {
                warnings = write(output)?;
                Ok(())
            }
        })?;
        if model.has_logic() && matches!(target, Target::Lp | Target::Mps | Target::FixedMps) {
            output::note(
                "conditions and functions are written as plain rows; after loosening a bound or a \
                 row, convert the original again, since each big M rests on them",
            );
        }
        if form.is_some_and(|form| self.form.negates(&model, &form)) {
            output::warn("this form negates the objective, so its optimum has the opposite sign");
        }
        warnings.iter().for_each(output::warn);
        Ok(())
    }

    /// The form with what was done to reach it, as Markdown for a book.
    pub fn fragment(&self) -> Result<String, Failure> {
        let (model, usual) = self.input.read_to_teach()?;
        Ok(match self.form.of(&model, usual)? {
            (_, Some(form)) => form.fragment(steps::Format::Markdown),
            (model, None) => model.fragment(steps::Format::Markdown),
        })
    }

    fn target(&self) -> Result<Target, Failure> {
        let unpacked =
            if is_gzip(&self.out) { self.out.with_extension("") } else { self.out.clone() };
        let by_name = || Target::from_str(unpacked.extension()?.to_str()?, true).ok();
        self.to.or_else(by_name).ok_or_else(|| {
            let message = format!(
                "cannot tell which format to write to `{}`; end its name in .lp, .mps, .lpm, .rs, \
                 .txt, .md, .tex or .html, or give --to",
                self.out.display()
            );
            Failure::new(Exit::BadUsage, message)
        })
    }
}

/// Writes the form if there is one, and else the model.
fn write(
    model: &Model,
    form: Option<&Form>,
    target: Target,
    output: &mut dyn Write,
) -> io::Result<Vec<Warning>> {
    let model = form.map_or(model, Form::model);
    let mut document = |format| {
        let text = form.map_or_else(|| model.render(format), |form| form.render(format));
        writeln!(output, "{}", text.trim_end()).map(|()| Vec::new())
    };
    let format = match target {
        Target::Lp => Format::Lp,
        Target::Mps => Format::FreeMps,
        Target::FixedMps => Format::FixedMps,
        Target::Notation => Format::Notation,
        Target::Text => return document(steps::Format::Text),
        Target::Markdown => return document(steps::Format::Markdown),
        Target::Latex => return document(steps::Format::Latex),
        Target::Html => return document(steps::Format::Html),
        Target::Rs => return write_program(&format!("{model:#}"), output).map(|()| Vec::new()),
    };
    formats::write(model, format, output).map_err(|error| match error {
        WriteError::Io(error) => error,
        other => io::Error::other(other),
    })
}

fn write_program(statements: &str, output: &mut dyn Write) -> io::Result<()> {
    output.write_all(rust_program(statements).as_bytes())
}
