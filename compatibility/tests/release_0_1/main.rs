//! What users of release 0.1 wrote and stored. Later releases must pass these tests unchanged, and
//! add a folder of their own beside this one.
//!
//! Nothing here rests on the wording of a message, or on which of several optima is returned.

mod answers;
mod builder;
mod command;
mod files;
mod syntax;
mod teaching;

use exact_lp::{lp, Model, Rational};

fn q(text: &str) -> Rational {
    text.parse().unwrap()
}

fn furniture() -> Model {
    lp! { max 20x1 + 30x2; x1 + x2 <= 4; -x1 + x2 <= 1; wood: 2x1 + 4x2 <= 10; }.into()
}

fn saved(name: &str) -> String {
    format!("{}/tests/release_0_1/saved/{name}", env!("CARGO_MANIFEST_DIR"))
}

type Outcome = Result<(), Box<dyn std::error::Error>>;
