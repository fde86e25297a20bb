//! Printing: models as source, and answers as reports.

mod columns;
mod conflict;
#[cfg(feature = "teaching")]
pub(crate) mod document;
mod explain;
#[cfg(feature = "teaching")]
mod geometry;
mod identifier;
#[cfg(feature = "teaching")]
pub(crate) mod lecture;
#[cfg(feature = "teaching")]
mod page;
#[cfg(feature = "teaching")]
mod plot;
mod ranges;
mod report;
mod source;
mod sum;

#[cfg(feature = "teaching")]
pub use plot::Plot;
