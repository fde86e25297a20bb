//! Printing: models as source, and answers as reports.

mod columns;
mod conflict;
mod explain;
mod geometry;
mod identifier;
mod plot;
mod ranges;
mod report;
mod source;
mod sum;

pub use plot::Plot;
