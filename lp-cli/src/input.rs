//! The model file that every subcommand starts from.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use lp_core::Model;
use lp_core::formats::{Format, Reader};

use crate::failure::Failure;
use crate::output::{is_standard_stream, warn};

#[derive(Args)]
pub struct Input {
    /// A CPLEX LP or MPS file, plain or gzipped, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,

    /// Take the linear relaxation: no variable needs to be whole
    #[arg(long, help_heading = "Input")]
    pub relax: bool,

    /// Read this format, whatever the content looks like
    #[arg(long, value_name = "FORMAT", help_heading = "Input")]
    from: Option<InputFormat>,

    /// Refuse a file past this many MiB once unpacked [default: 512; for gzip, 100 times its size but at least 16]
    #[arg(long, value_name = "MIB", help_heading = "Input")]
    max_size: Option<u64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum InputFormat {
    Lp,
    FreeMps,
    FixedMps,
}

/// What messages call an input.
pub fn display_name(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".into() } else { path.display().to_string() }
}

impl Input {
    /// The model, relaxed if that was asked for. Warnings go to standard error.
    pub fn read(&self) -> Result<Model, Failure> {
        let model = self.read_as_written()?;
        Ok(if self.relax { model.relaxation() } else { model })
    }

    pub fn read_as_written(&self) -> Result<Model, Failure> {
        let (name, reader) = (display_name(&self.file), self.reader());
        let file = match is_standard_stream(&self.file) {
            true => reader.read_from(io::stdin().lock()),
            false => reader.read_path(&self.file),
        };
        let file = file.map_err(|error| Failure::unreadable(&name, &error))?;
        for warning in &file.warnings {
            let line = warning.line().map(|line| format!(":{line}")).unwrap_or_default();
            warn(format!("{name}{line}: {}", warning.message()));
        }
        Ok(file.model)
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
        };
        match self.size_limit() {
            Some(bytes) => reader.size_limit(bytes),
            None => reader,
        }
    }
}

/// Refuses an integer model where `what` has no meaning for one.
pub fn require_continuous(model: &Model, what: &str) -> Result<(), Failure> {
    match model.variables().find(|variable| variable.is_integer()) {
        None => Ok(()),
        Some(variable) => Err(Failure::bad_input(format!(
            "`{}` is an integer variable, and an integer model has no {what}; add --relax to take \
             its linear relaxation",
            variable.name()
        ))),
    }
}
