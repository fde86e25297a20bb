//! A model as `lp!` source: in textbook notation where that says the same, else with `var`.

use std::fmt::{self, Debug, Display, Formatter};

use lp_vec::CollectVec;

use super::Printer;
use super::identifier::{LOGIC_WORDS, Members, identifiers};
use crate::model::{Interval, Model, ModelData, Numerals, RowData, Sense, VarData};
use crate::number::Rational;

/// Prints the statements of an `lp!` that builds an equivalent model.
///
/// A name that is no Rust identifier is made into one. The exception is a family member such as
/// `ship[north, mid]`, which stays readable under `{}`, as an ordered set does as `sos1(x, y)`; under
/// `{:#}` the result always compiles.
impl Display for Model {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let members = if f.alternate() { Members::Rename } else { Members::Keep };
        f.write_str(&Source::new(self.data(), members).statements().join("\n"))
    }
}

impl Debug for Model {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "lp! {{ {} }}", self.to_string().replace(";\n", "; "))
    }
}

/// A model as a text in the notation, and what its variables and rows are called there.
#[cfg(feature = "files")]
pub(crate) struct Notation {
    pub statements: Vec<String>,
    pub variables: Vec<String>,
    pub rows: Vec<String>,
}

#[cfg(feature = "files")]
impl Notation {
    pub fn of(model: &ModelData) -> Self {
        let source = Source::new(model, Members::RenameButKeywords);
        let mut statements = source.statements();
        if statements.is_empty() {
            statements.push("min 0;".into());
        }
        Self { statements, variables: source.variables, rows: source.rows }
    }
}

struct Source<'a> {
    model: &'a ModelData,
    must_compile: bool,
    numerals: Numerals,
    variables: Vec<String>,
    rows: Vec<String>,
}

pub(super) fn is_binary(variable: &VarData) -> bool {
    variable.is_integer
        && variable.bounds == Interval { lower: Some(Rational::ZERO), upper: Some(Rational::ONE) }
}

/// The variable of a row that limits it alone by a number at or below 0. In textbook notation such
/// a statement can set the variable's sign, or be no row.
fn sign_statement(row: &RowData) -> Option<usize> {
    let [term] = &row.terms[..] else { return None };
    let mut sides = row.sides.lower.iter().chain(&row.sides.upper);
    sides.any(|side| side.sign() != term.coefficient.sign()).then_some(term.index)
}

impl<'a> Source<'a> {
    fn new(model: &'a ModelData, members: Members) -> Self {
        let avoided = if model.logic.is_empty() { &[] } else { LOGIC_WORDS };
        Self {
            model,
            must_compile: members != Members::Keep,
            numerals: Numerals::of(model),
            variables: identifiers(&model.variable_names, members, avoided),
            rows: identifiers(&model.row_names, members, avoided),
        }
    }

    fn statements(&self) -> Vec<String> {
        let mut has_sign_statement = vec![false; self.variables.len()];
        for (at, row) in self.model.rows.iter().enumerate() {
            if let (Some(variable), None) = (sign_statement(row), self.model.logic.of_row(at)) {
                has_sign_statement[variable] = true;
            }
        }
        let fits_textbook = |(variable, &has_sign_statement): (&VarData, &bool)| {
            variable.bounds == Interval::FREE
                || !has_sign_statement
                    && (variable.bounds == Interval::NON_NEGATIVE || is_binary(variable))
        };
        let is_textbook = self.model.logic.is_empty()
            && self.model.variables.iter().zip(&has_sign_statement).all(fits_textbook)
            && self.appear_in_order();

        let mut statements = Vec::new();
        if let Some(fault) = &self.model.fault {
            statements.push(format!(
                "// Incomplete: {}",
                fault.to_string().replace(char::is_control, " ")
            ));
        }
        if !is_textbook {
            self.declare(&has_sign_statement, &mut statements);
        }
        statements.extend(self.objective());
        statements.extend((0..self.rows.len()).map(|row| self.row(row)));
        if is_textbook {
            self.state_domains(&mut statements);
        }
        statements
    }

    /// Whether each variable is in a row, and they are first mentioned in the model's order.
    fn appear_in_order(&self) -> bool {
        let rows = self.model.rows.iter().filter(|row| row.sides != Interval::FREE);
        let in_rows = rows.flat_map(|row| &row.terms).map(|term| term.index);
        let in_objective =
            self.model.costs().filter(|(_, cost)| !cost.is_zero()).map(|(index, _)| index);
        let mut is_in_row = vec![false; self.variables.len()];
        let mut mentioned = 0;
        for variable in in_objective.chain(in_rows.inspect(|&variable| is_in_row[variable] = true))
        {
            if variable > mentioned {
                return false;
            }
            mentioned = mentioned.max(variable + 1);
        }
        !is_in_row.contains(&false)
    }

    fn printer(&self) -> Printer<'_> {
        let Self { model, numerals, must_compile, .. } = *self;
        Printer { model, numerals, identifiers: Some(&self.variables), must_compile }
    }

    fn objective(&self) -> Option<String> {
        match (self.model.sense, self.printer().objective()) {
            (Sense::Minimize, sum) if sum == "0" => None,
            (Sense::Minimize, sum) => Some(format!("min {sum};")),
            (Sense::Maximize, sum) => Some(format!("max {sum};")),
        }
    }

    fn row(&self, index: usize) -> String {
        let (row, statement) = (&self.model.rows[index], self.printer().statement(index));
        let needs_label = match self.model.logic.of_row(index) {
            // Without a label it would read like an objective.
            Some(_) => statement.starts_with("max(") || statement.starts_with("min("),
            None if row.sides == Interval::NON_NEGATIVE => sign_statement(row).is_some(),
            None => row.sides == Interval::FREE,
        };
        match self.model.row_names.is_numbered(index) && !needs_label {
            true => format!("{statement};"),
            false => format!("{}: {statement};", self.rows[index]),
        }
    }

    fn state_domains(&self, statements: &mut Vec<String>) {
        let mut state = |domain: &str, applies: &dyn Fn(&VarData) -> bool| {
            let named = self.model.variables.iter().zip(&self.variables);
            let names: Vec<&str> = named
                .filter(|(variable, _)| applies(variable))
                .map(|(_, name)| name.as_str())
                .collect_vec();
            if !names.is_empty() {
                statements.push(format!("{domain} {};", names.join(", ")));
            }
        };
        state("free", &|variable| variable.bounds == Interval::FREE);
        state("int", &|variable| variable.is_integer && !is_binary(variable));
        state("bin", &is_binary);
    }

    fn declare(&self, has_sign_statement: &[bool], statements: &mut Vec<String>) {
        // Plain variables share a statement, up to about a line's length.
        let mut open: Option<String> = None;
        for ((variable, name), &has_sign_statement) in
            self.model.variables.iter().zip(&self.variables).zip(has_sign_statement)
        {
            let attributes = match self.model.logic.is_empty() {
                // What stands as a condition must be declared `bin`.
                false if has_sign_statement && is_binary(variable) => "bin, >= 0".into(),
                _ => attributes(variable, has_sign_statement, self.numerals).join(", "),
            };
            match &mut open {
                Some(line) if attributes.is_empty() && line.len() < 80 => {
                    *line += &format!(", {name}")
                }
                _ => {
                    statements.extend(open.take().map(|line| line + ";"));
                    match attributes.as_str() {
                        "" => open = Some(format!("var {name}")),
                        _ => statements.push(format!("var {name} {attributes};")),
                    }
                }
            }
        }
        statements.extend(open.map(|line| line + ";"));
    }
}

/// What a declaration says after the name.
fn attributes(variable: &VarData, has_sign_statement: bool, numerals: Numerals) -> Vec<String> {
    if is_binary(variable) && !has_sign_statement {
        return vec!["bin".into()];
    }
    let integer = variable.is_integer.then(|| "int".into());
    let lower = match &variable.bounds.lower {
        None => Some("free".into()),
        Some(lower) if lower.is_zero() && !has_sign_statement && !variable.bounds.is_crossed() => {
            None
        }
        Some(lower) => Some(format!(">= {}", numerals.write(lower))),
    };
    let upper = variable.bounds.upper.as_ref().map(|upper| format!("<= {}", numerals.write(upper)));
    [integer, lower, upper].into_iter().flatten().collect_vec()
}
