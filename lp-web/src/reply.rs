//! What the page is told. Only the fields called `html` hold markup, which the library has escaped.

use std::error::Error;

use lp_core::Rational;
use serde::Serialize;

/// A longer table is cut off, since nobody would read it and the page would be slow.
const MOST_ROWS: usize = 500;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Reply {
    Mistakes { mistakes: Vec<Mistake> },
    Answer { verdict: Verdict, warnings: Vec<Warning>, blocks: Vec<Block> },
    View { blocks: Vec<Block> },
    Run { method: &'static str, rows: Vec<String>, notes: Vec<&'static str>, outcome: Outcome },
    File { name: &'static str, text: String, notes: Vec<String> },
    Text { text: String },
    Refused { message: String },
}

impl Reply {
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a reply has no map, and so no key to refuse")
    }
}

/// Why there is nothing to show for a model that was read.
pub struct Refusal(pub String);

impl<E: Error> From<E> for Refusal {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

impl From<Refusal> for Reply {
    fn from(Refusal(message): Refusal) -> Self {
        Self::Refused { message }
    }
}

#[derive(Serialize)]
pub struct Mistake {
    pub message: String,
    pub help: Vec<String>,
    pub place: Option<Place>,
}

/// As [`lp_core::formats::Location`].
#[derive(Serialize)]
pub struct Place {
    pub line: usize,
    pub column: usize,
    pub excerpt: [String; 3],
}

#[derive(Serialize)]
pub struct Warning {
    pub line: Option<usize>,
    pub message: String,
}

#[derive(Serialize)]
pub struct Verdict {
    pub status: Status,
    pub headline: &'static str,
    pub objective: Option<Cell>,
    /// What the verdict rests on.
    pub basis: &'static str,
}

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Optimal,
    Infeasible,
    Unbounded,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Outcome {
    /// The library's page, and a board for each of its steps if pivots may be chosen.
    Page {
        html: String,
        boards: Vec<Board>,
    },
    IllegalMove {
        message: String,
    },
    Refused {
        message: String,
    },
}

/// What a click on a step's tableau means.
#[derive(Serialize)]
pub struct Board {
    pub first_entry: Option<[usize; 2]>,
    pub basis: Vec<String>,
    pub columns: Vec<String>,
    /// The entering and the leaving variable.
    pub pivot: Option<[String; 2]>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Block {
    Heading {
        text: &'static str,
    },
    Paragraph {
        text: String,
    },
    Note {
        text: String,
    },
    /// Text in aligned columns.
    Report {
        text: String,
    },
    Document {
        html: String,
    },
    Plot {
        html: String,
    },
    Table {
        headings: Vec<&'static str>,
        rows: Vec<Vec<Cell>>,
        omitted: usize,
    },
}

impl Block {
    /// A table of `count` rows, of which only those that are shown are worked out.
    pub fn table(
        headings: &[&'static str],
        count: usize,
        rows: impl Iterator<Item = Result<Vec<Cell>, Refusal>>,
    ) -> Result<Self, Refusal> {
        let rows = rows.take(MOST_ROWS).collect::<Result<Vec<_>, _>>()?;
        Ok(Self::Table { headings: headings.into(), omitted: count - rows.len(), rows })
    }
}

/// A name or a number. A fraction has its decimal beside it, and a very long one has only that.
#[derive(Serialize)]
pub struct Cell {
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    decimal: Option<f64>,
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), decimal: None }
    }

    pub fn number(number: &Rational) -> Self {
        if !number.is_brief() {
            return Self::text(format!("≈ {}", number.rounded()));
        }
        Self { text: number.to_string(), decimal: (!number.is_integer()).then(|| number.to_f64()) }
    }

    pub fn number_or(number: Option<&Rational>, otherwise: &str) -> Self {
        number.map_or_else(|| Self::text(otherwise), Self::number)
    }
}
