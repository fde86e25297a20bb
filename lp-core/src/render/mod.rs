//! Printing: models as source, and answers as reports.

mod columns;
mod conflict;
pub(crate) mod document;
mod explain;
mod geometry;
mod identifier;
pub(crate) mod lecture;
mod page;
mod plot;
mod ranges;
mod report;
mod source;
mod sum;

pub use plot::Plot;
