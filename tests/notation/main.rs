//! The notation as text, and closed models.

mod blankets;
mod closed;
mod evaluation;
mod fuzz;
mod limits;
mod margins;
mod mistakes;
mod pages;
mod seeded;

use exact_lp::Model;
use exact_lp::formats::{Format, ReadError, ReadErrorKind, Reader};

fn read(text: &str) -> Result<Model, ReadError> {
    Reader::new().format(Format::Notation).read(text).map(|file| file.model)
}

#[track_caller]
fn model(text: &str) -> Model {
    read(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// All that a linear model holds, with its names, one variable or row to a line.
fn contents(model: &Model) -> Vec<String> {
    let mut lines = vec![format!("{:?} {}", model.sense(), model.objective_constant())];
    for x in model.variables() {
        lines.push(format!("{} {} {} {}", x.name(), x.cost(), x.bounds(), x.is_integer()));
    }
    for row in model.constraints() {
        let mut terms: Vec<_> = row.terms().map(|(x, a)| format!("{a} {}", x.name())).collect();
        terms.sort();
        lines.push(format!("{}: {} {}", row.name(), terms.join(", "), row.sides()));
    }
    lines
}

/// Requires that a text reads as `plain`, which needs nothing but the grammar.
#[track_caller]
fn assert_means(text: &str, plain: &str) {
    assert_eq!(contents(&model(text)), contents(&model(plain)), "{text}");
}

/// Requires an error that underlines `marked` and has these words.
#[track_caller]
fn assert_refused(text: &str, marked: &str, words: &str) -> ReadErrorKind {
    let shown: String = text.chars().take(300).collect();
    let error = match read(text) {
        Ok(model) => panic!("{shown}\nwas read as\n{model}"),
        Err(error) => error,
    };
    let underlined = error.location().map_or("", |place| place.excerpt()[1]);
    assert!(error.message().contains(words), "{error}\n{shown}");
    assert!(marked == "…" || underlined == marked, "`{underlined}`: {error}\n{shown}");
    error.kind()
}
