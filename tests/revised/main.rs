//! The revised method: floating point proposes, and exact arithmetic proves or mends.

#[path = "../support/mod.rs"]
mod support;

mod agreement;
mod control;
mod hard;
#[cfg(feature = "interior")]
mod interior;
mod netlib;
mod recast;

use exact_lp::{Method, Model, Options, Rational};
use support::{Ending, ending_with};

/// The methods that propose a basis in floating point.
const FLOAT_METHODS: &[Method] = &[
    Method::Revised,
    #[cfg(feature = "interior")]
    Method::Interior,
];

fn by(method: Method, model: &Model) -> Ending {
    ending_with(model, &Options::new().method(method))
}

fn power_of_ten(exponent: i32) -> Rational {
    support::number(&format!("1e{exponent}"))
}
