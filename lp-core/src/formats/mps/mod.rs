//! MPS, in its free and fixed layouts.

mod bounds;
mod fields;
mod header;
mod read;
mod rows;
mod write;

pub(super) use fields::Layout;
pub(super) use header::is_mps;
pub(super) use read::read;
pub(super) use write::{lawful_name, write};
