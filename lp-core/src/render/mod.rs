//! Printing: models as source, and answers as reports.

mod columns;
mod conflict;
mod explain;
mod identifier;
mod ranges;
mod report;
mod source;
mod sum;
