//! The simplex method step by step, through the public interface.

#[path = "../support/mod.rs"]
mod support;

mod documents;
mod latex;
mod limits;
mod manual;
mod methods;
mod models;
mod names;
mod random;
mod textbook;

use exact_lp::SolveError;
use exact_lp::steps::{Format, Method, Notation, Rule, Steps};
use support::Ending;

const METHODS: [Method; 3] = [Method::TwoPhase, Method::BigM, Method::Dual];
const RULES: [Rule; 4] =
    [Rule::Dantzig, Rule::Bland, Rule::GreatestImprovement, Rule::SteepestEdge];
const NOTATIONS: [Notation; 4] =
    [Notation::Tableau, Notation::Table, Notation::Dictionary, Notation::Revised];
const FORMATS: [Format; 4] = [Format::Text, Format::Markdown, Format::Latex, Format::Html];

fn pivots(steps: &Steps) -> Vec<String> {
    steps.pivots().map(|pivot| pivot.to_string()).collect()
}

fn ending(steps: &Steps) -> Ending {
    match steps.result() {
        Ok(solution) => Ending::Optimal(solution.objective()),
        Err(SolveError::Infeasible(_)) => Ending::Infeasible,
        Err(SolveError::Unbounded(_)) => Ending::Unbounded,
        Err(other) => panic!("{other}"),
    }
}

/// The text with each run of white space made one space, so that wrapping does not matter.
fn flowing(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
