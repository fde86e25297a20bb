//! The model file that every subcommand starts from.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use lp_core::__private::Presentation;
use lp_core::formats::{Format, ModelFile, Reader, Warning};
use lp_core::{Best, Model, SolveError};

use crate::failure::Failure;
use crate::output::{is_standard_stream, warn};

#[derive(Args)]
pub struct Input {
    /// A model in the notation (.lpm), or a CPLEX LP, lp_solve, LINDO or MPS file, plain or gzipped, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,

    /// Take the linear relaxation: no variable needs to be whole
    #[arg(long, help_heading = "Input")]
    pub relax: bool,

    /// Read this format, whatever the content looks like
    #[arg(long, value_name = "FORMAT", help_heading = "Input")]
    from: Option<InputFormat>,

    /// Refuse a file past this many MiB once unpacked [default: 512; 32 for .lpm; for gzip, 100 times its size but at least 16]
    #[arg(long, value_name = "MIB", help_heading = "Input")]
    max_size: Option<u64>,

    /// What stands in for the file.
    #[arg(skip)]
    supplied: Option<ModelFile>,
}

#[derive(Clone, Copy, ValueEnum)]
enum InputFormat {
    Lp,
    FreeMps,
    FixedMps,
    #[value(alias = "lpm")]
    Notation,
}

/// What messages call an input.
pub fn display_name(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".into() } else { path.display().to_string() }
}

impl Input {
    /// Takes a model that has been read already, such as one from a page of a book.
    pub fn supply(&mut self, file: ModelFile) {
        self.supplied = Some(file);
    }

    /// The model, relaxed if that was asked for. Warnings go to standard error.
    pub fn read(&self) -> Result<Model, Failure> {
        self.read_to_solve().map(|(model, _)| model)
    }

    /// The same, with the file for [`warn_about`](Self::warn_about).
    pub fn read_to_solve(&self) -> Result<(Model, ModelFile), Failure> {
        let file = self.read_file()?;
        Ok((if self.relax { file.model.relaxation() } else { file.model.clone() }, file))
    }

    /// The same, and how such a file is usually set out.
    pub fn read_to_teach(&self) -> Result<(Model, Presentation), Failure> {
        self.read_to_solve().map(|(model, file)| (model, Presentation::usual_for(file.format)))
    }

    pub fn read_as_written(&self) -> Result<Model, Failure> {
        self.read_file().map(|file| file.model)
    }

    /// Warns if the result turns on something that the reader took for granted.
    pub fn warn_about(&self, file: &ModelFile, result: &Result<Best, SolveError>) {
        self.warn(&file.warnings_about_search(result));
    }

    fn read_file(&self) -> Result<ModelFile, Failure> {
        if let Some(file) = &self.supplied {
            return Ok(file.clone());
        }
        let (name, reader) = (display_name(&self.file), self.reader());
        let file = match is_standard_stream(&self.file) {
            true => reader.read_from(io::stdin().lock()),
            false => reader.read_path(&self.file),
        };
        let file = file.map_err(|error| Failure::unreadable(&name, &error))?;
        self.warn(&file.warnings);
        Ok(file)
    }

    fn warn(&self, warnings: &[Warning]) {
        let name = display_name(&self.file);
        for warning in warnings {
            let line = warning.line().map(|line| format!(":{line}")).unwrap_or_default();
            warn(format!("{name}{line}: {}", warning.message()));
        }
    }

    pub fn size_limit(&self) -> Option<u64> {
        self.max_size.map(|mebibytes| mebibytes.saturating_mul(1 << 20))
    }

    fn reader(&self) -> Reader {
        let reader = match self.from {
            None => Reader::new(),
            Some(InputFormat::Lp) => Reader::new().format(Format::Lp),
            Some(InputFormat::FreeMps) => Reader::new().format(Format::FreeMps),
            Some(InputFormat::FixedMps) => Reader::new().format(Format::FixedMps),
            Some(InputFormat::Notation) => Reader::new().format(Format::Notation),
        };
        match self.size_limit() {
            Some(bytes) => reader.size_limit(bytes),
            None => reader,
        }
    }
}

/// Refuses a model with integers, or with logic that needs them, where `what` has no meaning for one.
pub fn require_continuous(model: &Model, what: &str) -> Result<(), Failure> {
    match model.variables().find(|variable| variable.is_integer()) {
        None if model.is_convex() => Ok(()),
        None => Err(Failure::bad_input(format!(
            "a model with a condition, or with a function that is not used convexly, has no {what}; \
             add --relax to take its linear relaxation"
        ))),
        Some(variable) => Err(Failure::bad_input(format!(
            "`{}` is an integer variable, and an integer model has no {what}; add --relax to take \
             its linear relaxation",
            variable.name()
        ))),
    }
}
