//! Model files (CPLEX LP, MPS, the notation, lp_solve and LINDO), saved answers and certificates.
//!
//! Decimals are read exactly, whatever is not supported is refused by name, and warnings are
//! returned, never printed.
//!
//! ```
//! # use lp_core::formats;
//! let file = formats::read("Maximize\n 3 x\nSubject To\n stock: x <= 0.1\nEnd")?;
//! assert!(file.warnings.is_empty());
//! assert_eq!(file.model.solve()?.objective().to_string(), "3/10");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod certificate;
mod logic;
mod notation;
pub(crate) mod program;
mod reader;
#[cfg(feature = "serde")]
mod serial;
mod writer;

pub use answer::{Answer, Status, Verified};
pub use certificate::{CertificateError, Certified, verify_certificate};
pub use lp_formats::{Format, Location, ReadError, ReadErrorKind, Warning};
pub use reader::{ModelFile, Reader, read, read_path};
pub use writer::{WriteError, write};

/// What a verified claim is about.
fn subject(is_relaxed: bool, is_snapped: bool) -> &'static str {
    match (is_relaxed, is_snapped) {
        (false, false) => "the model",
        (false, true) => "the snapped model",
        (true, false) => "the linear relaxation",
        (true, true) => "the linear relaxation of the snapped model",
    }
}
