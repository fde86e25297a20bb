//! The VIPR side of `exact-lp verify`: telling a certificate from an answer, and checking it.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;

use flate2::bufread::GzDecoder;
use lp_core::Model;
use lp_core::formats::Certified;

use crate::failure::Failure;
use crate::input::display_name;
use crate::output::{self, is_standard_stream};

/// How many bytes are looked at to tell what a file is.
const HEAD: u64 = 4096;

/// A certificate, a saved answer or a start, opened once so that it may be a pipe.
pub struct Evidence {
    pub name: String,
    pub is_certificate: bool,
    /// The number of bytes, if that is known in advance.
    pub size: Option<u64>,
    pub content: Box<dyn Read>,
}

impl Evidence {
    pub fn open(path: &Path) -> io::Result<Self> {
        let (mut rest, size): (Box<dyn Read>, _) = match is_standard_stream(path) {
            true => (Box::new(io::stdin().lock()), None),
            false => (Box::new(File::open(path)?), Some(path.metadata()?.len())),
        };
        let mut head = Vec::new();
        rest.by_ref().take(HEAD).read_to_end(&mut head)?;
        let is_certificate = starts_as_certificate(&head).unwrap_or_else(|| is_named_vipr(path));
        let content = Box::new(Cursor::new(head).chain(rest));
        Ok(Self { name: display_name(path), is_certificate, size, content })
    }

    /// Checks it as a certificate, for a model if there is one.
    pub fn check(self, model: Option<&Model>, limit: Option<u64>) -> Result<Certified, Failure> {
        let Self { name, content, .. } = self;
        Certified::check(model, &mut BufReader::new(content), limit).map_err(|error| {
            let line = error.line().map(|line| format!(":{line}")).unwrap_or_default();
            Failure::bad_input(format!("{name}{line}: {}", error.message()))
        })
    }
}

pub fn is_named_vipr(path: &Path) -> bool {
    let name = path.to_string_lossy().to_lowercase();
    name.trim_end_matches(".gz").ends_with(".vipr")
}

/// Whether it starts as a certificate or as JSON does, if either.
fn starts_as_certificate(head: &[u8]) -> Option<bool> {
    let mut unpacked = Vec::new();
    // The head of packed data ends in an error, but what came before that is kept.
    let _ = GzDecoder::new(head).take(HEAD).read_to_end(&mut unpacked);
    match if unpacked.is_empty() { head } else { &unpacked }.trim_ascii_start() {
        [b'%', ..] | [b'V', b'E', b'R', ..] => Some(true),
        [b'{', ..] => Some(false),
        _ => None,
    }
}

pub fn report(certified: &Certified) -> Result<(), Failure> {
    if certified.range().is_some() && certified.optimum().is_none() {
        output::warn("the certificate proves neither an optimum nor infeasibility");
    }
    Ok(output::print(certified)?)
}
