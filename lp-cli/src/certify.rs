//! `exact-lp solve --certificate`: where the certificate goes, and what is said about it.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use lp_core::__private::Draft;
use lp_core::{Best, SolveError};

use crate::failure::{Exit, Failure};
use crate::output::{self, is_standard_stream};
use crate::save::{Target, is_gzip};

pub struct CertificateFile<'a> {
    path: &'a Path,
    pub target: Target<'a>,
}

impl<'a> CertificateFile<'a> {
    /// Finds out before a long search that the path cannot be written.
    pub fn open(path: &'a Path, model: &Path) -> Result<Self, Failure> {
        let file = |path: &Path| {
            fs::canonicalize(path).ok().filter(|file| !is_standard_stream(path) && file.is_file())
        };
        if file(path).is_some_and(|out| Some(out) == file(model)) {
            let message = "the certificate would replace the model; give it a name of its own";
            return Err(Failure::new(Exit::BadUsage, message));
        }
        let target = Target::open(path)?;
        target.try_out()?;
        Ok(Self { path, target })
    }

    /// Writes the certificate of a result, and marks that as certified. If the checker refuses it,
    /// the result becomes that error. `flags` are those that changed the model.
    pub fn write(
        self,
        draft: Option<Draft>,
        result: &mut Result<Best, SolveError>,
        flags: &[&str],
    ) -> Result<(), Failure> {
        let Some(draft) = draft else {
            if let Err(SolveError::Unbounded(_)) = result {
                output::note(
                    "no certificate was written, since VIPR cannot say that a model is unbounded; \
                     `--json` gives the point and the ray, which `verify` checks",
                );
            }
            return Ok(());
        };
        let deliver = |output: &mut dyn Write| match draft.deliver(result, output) {
            Ok(()) => Ok(()),
            Err(SolveError::Unwritten { kind, reason, .. }) => Err(io::Error::new(kind, reason)),
            Err(fault) => {
                *result = Err(fault);
                Err(io::Error::other("the certificate was refused"))
            }
        };
        self.target.write(|output| {
            if !is_gzip(self.path) {
                return deliver(output);
            }
            let mut packed = GzEncoder::new(output, Compression::fast());
            deliver(&mut packed)?;
            packed.try_finish()
        })?;
        let has_bound = match result {
            Ok(best) => best.bound().is_some(),
            Err(SolveError::Limit(limit)) => limit.bound().is_some(),
            Err(_) => true,
        };
        if !has_bound {
            output::note(
                "the certificate proves no bound, since the solve stopped before it had one",
            );
        }
        if !flags.is_empty() {
            let flags = flags.join(" ");
            output::note(format!(
                "the certificate is for the model under {flags}; give `verify` the same"
            ));
        }
        Ok(())
    }
}
