//! The `serde` feature: models and answers, for self-describing formats such as JSON.

mod answer;
mod model;

use serde::de::Error;

/// The version of the layouts. A new key that a reader may ignore does not raise it.
const VERSION: u64 = 1;

fn check_version<E: Error>(version: u64) -> Result<(), E> {
    match version {
        VERSION => Ok(()),
        _ => Err(E::custom(format_args!(
            "this is format version {version}, but this release of exact-lp reads only version \
             {VERSION}; use a newer release"
        ))),
    }
}
