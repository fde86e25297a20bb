//! What users of release 0.2 wrote and stored, beyond what 0.1 had. Later releases must pass these
//! tests unchanged, and add a folder of their own beside this one.
//!
//! `command.rs` is a module of the tests of `lp-cli`, since Cargo builds a program only for the
//! tests of its own package.
//!
//! Nothing here rests on the wording of a message, or on which of several optima is returned.

mod builder;
mod enumeration;
mod integers;
mod stored;
mod syntax;
mod teaching;

use exact_lp::{formats, Model, Rational};

fn q(text: &str) -> Rational {
    text.parse().unwrap()
}

fn saved(name: &str) -> String {
    format!("{}/tests/release_0_2/saved/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn model_in(name: &str) -> Model {
    formats::read_path(saved(name)).unwrap().model
}

type Outcome = Result<(), Box<dyn std::error::Error>>;
