//! Regions, basic solutions, projections, plots and the interactive page.

#[path = "../support/mod.rs"]
mod support;

mod basic;
mod eliminate;
mod gallery;
mod limits;
mod page;
mod plot;
mod region;

use exact_lp::Model;

/// Reads `objective; row; row | bound; bound`, each in the syntax of an LP file.
fn model(text: &str) -> Model {
    let (statements, bounds) = text.split_once('|').unwrap_or((text, ""));
    let (objective, rows) = statements.split_once(';').unwrap_or((statements, ""));
    let file = format!(
        "{}\nsubject to\n{rows}\nbounds\n{bounds}\nend\n",
        objective.replacen(' ', "\n", 1)
    );
    exact_lp::formats::read(file.replace(';', "\n").as_str()).unwrap().model
}
