//! Conditions and functions on one line, as `lp!` reads them.

use std::borrow::Cow;

use lp_vec::CollectVec;

use super::sum::{self, constraint};
use crate::logic::{Call, Formula, Function, RowLogic, Sum, Test, spelled_out};
use crate::model::{Interval, ModelData, Numerals};
use crate::number::{Rational, Term};

/// In a message, a statement is cut off after this many characters.
const LONGEST: usize = 120;

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Implies,
    Or,
    And,
    Not,
}

pub(crate) struct Printer<'a> {
    pub(super) model: &'a ModelData,
    pub(super) numerals: Numerals,
    /// What to call the variables, if not by their names.
    pub(super) identifiers: Option<&'a [String]>,
    /// Whether ordered sets are spelled out, since `lp!` has no word for them.
    pub(super) must_compile: bool,
}

fn shortened(text: String) -> String {
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

impl<'a> Printer<'a> {
    /// For a message.
    pub fn brief(model: &'a ModelData) -> Self {
        Self::new(model, Numerals::of(model))
    }

    /// For one row by itself, at a cost that does not grow with the model.
    pub fn of_row(model: &'a ModelData, row: usize) -> Self {
        Self::new(model, Numerals::of_row(model, row))
    }

    pub fn new(model: &'a ModelData, numerals: Numerals) -> Self {
        Self { model, numerals, identifiers: None, must_compile: false }
    }

    fn name(&self, variable: usize) -> Cow<'a, str> {
        match self.identifiers {
            Some(identifiers) => identifiers[variable].as_str().into(),
            None => self.model.variable_names.get(variable),
        }
    }

    /// A row, or else the objective, by name and as written.
    pub fn place(&self, row: Option<usize>) -> String {
        match row {
            Some(row) => {
                format!("row `{}`, `{}`", self.model.row_names.get(row), self.short_statement(row))
            }
            None => format!("the objective, `{}`", shortened(self.objective())),
        }
    }

    pub fn objective(&self) -> String {
        let costs = self.model.costs().map(|(index, a)| Term { index, coefficient: a.clone() });
        self.total(&costs.collect_vec(), &self.model.logic.objective, &self.model.constant)
    }

    /// A row without its label.
    pub fn statement(&self, at: usize) -> String {
        if let Some(RowLogic::Condition(formula)) = self.model.logic.of_row(at) {
            return self.condition(formula);
        }
        let row = &self.model.rows[at];
        self.limited(
            &self.total(&row.terms, self.model.logic.calls(at), &Rational::ZERO),
            &row.sides,
        )
    }

    /// `lp!` takes `<` and `>` only within a condition, so alone they are printed as denials.
    fn condition(&self, formula: &Formula) -> String {
        if let (Formula::Compare(comparison), Some(_)) = (formula, self.identifiers) {
            let denial =
                |limits| format!("not ({})", self.limited(&self.sum(&comparison.0), &limits));
            match comparison.1.clone() {
                Test::Below(limit) => return denial(Interval::at_least(limit)),
                Test::Above(limit) => return denial(Interval::at_most(limit)),
                Test::Within(_) | Test::Differs(_) => {}
            }
        }
        self.formula(formula, Binding::Implies)
    }

    pub fn short_statement(&self, at: usize) -> String {
        shortened(self.statement(at))
    }

    fn limited(&self, terms: &str, limits: &Interval) -> String {
        constraint(terms, limits, self.numerals).unwrap_or_else(|| format!("{terms} <= +inf"))
    }

    fn total(&self, terms: &[Term], calls: &[Call], constant: &Rational) -> String {
        let mut terms = terms.iter().map(|term| (self.name(term.index), term.coefficient.clone()));
        let mut total = sum::Sum::of(&mut terms, self.numerals);
        for call in calls {
            total.push(&call.coefficient, &self.function(&call.function));
        }
        total.push(constant, "");
        total.finish()
    }

    fn sum(&self, sum: &Sum) -> String {
        self.total(&sum.terms, &sum.calls, &sum.constant)
    }

    fn function(&self, function: &Function) -> String {
        let list = |sums: &[Sum]| sums.iter().map(|sum| self.sum(sum)).collect_vec().join(", ");
        match function {
            Function::Abs(sum) => format!("abs({})", self.sum(sum)),
            Function::Max(sums) => format!("max({})", list(sums)),
            Function::Min(sums) => format!("min({})", list(sums)),
            Function::Piecewise(input, points) => {
                let point = |(x, y): &(Rational, Rational)| {
                    format!("({}, {})", self.numerals.write(x), self.numerals.write(y))
                };
                let points: Vec<String> = points.iter().map(point).collect_vec();
                format!("piecewise({}; [{}])", self.sum(input), points.join(", "))
            }
        }
    }

    fn test(&self, sum: &Sum, test: &Test) -> String {
        let (relation, limit) = match test {
            Test::Within(limits) => return self.limited(&self.sum(sum), limits),
            Test::Below(limit) => ("<", limit),
            Test::Above(limit) => (">", limit),
            Test::Differs(value) => ("!=", value),
        };
        format!("{} {relation} {}", self.sum(sum), self.numerals.write(limit))
    }

    /// A comparison for a message, in which a long sum is cut short.
    pub fn comparison(&self, sum: &Sum, test: &Test) -> String {
        let whole = self.sum(sum);
        self.test(sum, test).replacen(&whole, &shortened(whole.clone()), 1)
    }

    /// The formula, in parentheses if it binds more loosely than its place needs.
    fn formula(&self, formula: &Formula, needed: Binding) -> String {
        let joined = |parts: &[Formula], word: &str, needed| {
            parts.iter().map(|part| self.formula(part, needed)).collect_vec().join(word)
        };
        let (text, binding) = match formula {
            Formula::Binary(at) => {
                // `lp!` takes a bare name only of a variable that is declared `bin`.
                let is_bare = super::source::is_binary(&self.model.variables[*at]);
                return format!("{}{}", self.name(*at), if is_bare { "" } else { " = 1" });
            }
            Formula::Compare(comparison) => return self.test(&comparison.0, &comparison.1),
            Formula::Not(inner) => match **inner {
                Formula::Binary(_) => {
                    (format!("not {}", self.formula(inner, Binding::Not)), Binding::Not)
                }
                _ => (format!("not ({})", self.formula(inner, Binding::Implies)), Binding::Not),
            },
            Formula::All(parts) if parts.is_empty() => return "0 <= 0".into(),
            Formula::Any(parts) if parts.is_empty() => return "0 >= 1".into(),
            Formula::All(parts) => (joined(parts, " and ", Binding::And), Binding::And),
            Formula::Any(parts) => (joined(parts, " or ", Binding::Or), Binding::Or),
            Formula::Implies(parts) => {
                (joined(&parts[..], " implies ", Binding::Or), Binding::Implies)
            }
            Formula::OrderedSet { width, members } if self.must_compile => {
                return self.formula(&spelled_out(*width, members), needed);
            }
            Formula::OrderedSet { width, members } => {
                let names = members.iter().map(|&at| self.name(at)).collect_vec();
                return format!("sos{width}({})", names.join(", "));
            }
        };
        if binding < needed { format!("({text})") } else { text }
    }
}
