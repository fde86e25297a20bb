//! MPS, in its free and fixed layouts.

mod bounds;
mod fields;
mod read;
mod rows;

pub(super) use fields::Layout;
pub(super) use read::{is_mps, read};
