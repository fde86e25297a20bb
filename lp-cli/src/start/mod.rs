//! The point for `--start`, from our JSON answer or another solver's solution file.

mod json;
mod lines;

use std::collections::HashSet;
use std::path::Path;

use lp_core::formats::Location;
use lp_core::{Model, Rational, Var};
use lp_formats::quoted;

use crate::answer;
use crate::certificate::Evidence;
use crate::failure::Failure;
use crate::input::display_name;

/// Why a file is no start.
struct Fault {
    message: String,
    place: Option<Location>,
}

impl Fault {
    fn whole_file(message: &str) -> Self {
        Self { message: message.into(), place: None }
    }

    fn no_point() -> Self {
        Self::whole_file("it holds no point; save it from a solve that found one")
    }
}

/// The values read so far from `text`. Every `word` below is a slice of it, which gives its place.
struct Draft<'a> {
    text: &'a str,
    model: &'a Model,
    values: Vec<(Var, Rational)>,
    named: HashSet<Var>,
    /// Whether the writer leaves zeros out. Otherwise a variable that is missing has no hint.
    omits_zeros: bool,
}

impl Draft<'_> {
    fn fault(&self, word: &str, message: impl Into<String>) -> Fault {
        let offset = word.as_ptr().addr() - self.text.as_ptr().addr();
        Fault { message: message.into(), place: Some(Location::new(self.text, offset, word.len())) }
    }

    /// The variable called `name`, which is written as `word`.
    fn variable(&mut self, name: &str, word: &str) -> Result<Var, Fault> {
        let Ok(variable) = self.model.variable(name) else {
            let message = format!(
                "the model has no variable named {}; correct or remove it, or use a start for this model",
                quoted(name)
            );
            return Err(self.fault(word, message));
        };
        if !self.named.insert(variable.handle()) {
            return Err(self.fault(word, format!("{} is given twice; remove one", quoted(name))));
        }
        Ok(variable.handle())
    }

    fn set(&mut self, variable: Var, word: &str) -> Result<(), Fault> {
        let value = word.parse().map_err(|error| {
            self.fault(word, format!("{} is no value for a variable: {error}", quoted(word)))
        })?;
        self.values.push((variable, value));
        Ok(())
    }

    fn finish(mut self) -> Result<Vec<(Var, Rational)>, Fault> {
        if self.omits_zeros {
            // One that cannot be 0 was added to the model later, and is left to the search.
            let omitted = self.model.variables().filter(|variable| {
                !self.named.contains(&variable.handle())
                    && variable.bounds().contains(&Rational::ZERO)
            });
            self.values.extend(omitted.map(|variable| (variable.handle(), Rational::ZERO)));
        } else if self.values.is_empty() {
            return Err(Fault::no_point());
        }
        Ok(self.values)
    }
}

pub fn read(
    path: &Path,
    size_limit: Option<u64>,
    model: &Model,
) -> Result<Vec<(Var, Rational)>, Failure> {
    let file = Evidence::open(path).map_err(Into::into);
    let text = file.and_then(|file| answer::read_text(file, size_limit));
    let text = text.map_err(|error| Fault::whole_file(&error.to_string()));
    text.and_then(|text| parse(&text, model)).map_err(|Fault { message, place }| {
        let name = display_name(path);
        let failure = Failure::bad_input(format!("cannot read the start {name}: {message}"));
        match place {
            Some(place) => failure.marking(&name, &place),
            None => failure,
        }
    })
}

fn parse(text: &str, model: &Model) -> Result<Vec<(Var, Rational)>, Fault> {
    let mut draft =
        Draft { text, model, values: Vec::new(), named: HashSet::new(), omits_zeros: false };
    if text.trim_start().starts_with('{') {
        json::read(&mut draft)?;
    } else {
        lines::read(&mut draft)?;
    }
    draft.finish()
}
