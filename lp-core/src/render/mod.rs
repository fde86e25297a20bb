//! Printing: models as source, and answers as reports.

#[cfg(feature = "teaching")]
mod approximate;
mod best;
mod columns;
mod conflict;
mod explain;
#[cfg(feature = "teaching")]
mod geometry;
mod identifier;
mod idle;
mod infeasible;
#[cfg(feature = "teaching")]
mod lecture;
mod logic;
#[cfg(feature = "teaching")]
mod plot;
mod ranges;
#[cfg(feature = "teaching")]
mod remarks;
mod report;
mod source;
mod sum;

pub use infeasible::Explanation;
#[cfg(feature = "teaching")]
pub use lecture::proof_html;
pub(crate) use logic::Printer;
#[cfg(feature = "teaching")]
pub use plot::{Layer, Plot, PlotOptions};
#[cfg(feature = "teaching")]
pub use remarks::{Remark, reason_and_remarks, remarks_on};
#[cfg(feature = "files")]
pub(crate) use source::Notation;
