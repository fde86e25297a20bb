//! Reading and writing CPLEX LP and MPS files, and saved answers.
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
mod assumptions;
mod decimal;
mod decode;
mod draft;
mod error;
mod export;
#[cfg(feature = "gzip")]
mod gzip;
mod lp;
mod mps;
mod numeral;
mod reader;
mod rename;
#[cfg(feature = "serde")]
mod serial;
mod source;
mod unique;
mod warning;
mod writer;

pub use answer::{Answer, Status, Verified};
pub use error::{Location, ReadError, ReadErrorKind};
pub use reader::{ModelFile, Reader, read, read_path};
pub use warning::Warning;
pub use writer::{WriteError, write};

/// A file format for models.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// CPLEX LP, which reads like algebra.
    Lp,
    /// MPS with its fields split at white space.
    FreeMps,
    /// MPS with its fields in fixed columns: 8 characters for a name and 12 for a number.
    FixedMps,
}
