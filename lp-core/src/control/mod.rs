//! Steering a solve: the choice of method, limits and progress.

mod monitor;
mod options;

pub(crate) use monitor::{Halt, Monitor};
pub use monitor::{LimitKind, Progress, Stage};
pub use options::{Method, Options};
