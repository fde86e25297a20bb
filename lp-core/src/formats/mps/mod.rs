//! MPS, in its free and fixed layouts.

mod bounds;
mod fields;
mod read;
mod rows;
mod write;

pub(super) use fields::Layout;
pub(super) use read::{is_mps, read};
pub(super) use write::{lawful_name, write};
