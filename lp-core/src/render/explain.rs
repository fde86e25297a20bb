//! Unboundedness and limits in the model's own names, and the parts that all explanations share.

use std::fmt::{self, Debug, Display, Formatter};

use lp_proof::logic::gain_along;
use lp_vec::CollectVec;

use super::sum::Sum;
use crate::answer::{Infeasibility, Limit, SolveError, Unboundedness};
use crate::control::LimitKind;
use crate::model::{ModelData, Numerals, Sense};
use crate::number::{Term, Vector};
use crate::tableau::MAX_ENTRIES;

/// An explanation names this many items and counts the rest, so that it stays short.
pub(super) const SHOWN: usize = 8;

/// A line on what a claim of an integer search rests on. Any other claim, `None`, needs none.
pub(super) fn write_certified(f: &mut Formatter<'_>, is_certified: Option<bool>) -> fmt::Result {
    f.write_str(match is_certified {
        Some(true) => "\n  certified: a checked certificate proves this",
        Some(false) => "\n  not certified: this rests on the exact search",
        None => "",
    })
}

/// The items joined by `separator`; past `SHOWN`, only their number is given.
pub(super) fn listing(count: usize, separator: &str, item: &dyn Fn(usize) -> String) -> String {
    let mut items: Vec<String> = (0..count.min(SHOWN)).map(item).collect_vec();
    if count > SHOWN {
        items.push(format!("and {} more", count - SHOWN));
    }
    items.join(separator)
}

pub(super) fn non_zeros(vector: &Vector) -> Vec<usize> {
    (0..vector.len()).filter(|&index| vector.sign(index).is_ne()).collect_vec()
}

/// A point or direction such as `x = 3, y = 1`.
pub(crate) fn assignments(model: &ModelData, vector: &Vector, numerals: Numerals) -> String {
    let is_short = vector.len() <= SHOWN;
    let listed = if is_short { (0..vector.len()).collect_vec() } else { non_zeros(vector) };
    let assignment = |at: usize| {
        format!(
            "{} = {}",
            model.variable_names.get(listed[at]),
            numerals.write(vector.get(listed[at]))
        )
    };
    match listing(listed.len(), ", ", &assignment) {
        text if text.is_empty() => "the origin".into(),
        text if listed.len() < vector.len() => format!("{text} (the others are 0)"),
        text => text,
    }
}

/// A sum, cut short if it has many terms or long numbers.
pub(crate) fn short_sum(model: &ModelData, terms: &[Term], numerals: Numerals) -> String {
    let shown = terms.iter().take(SHOWN).take_while(|term| !numerals.shortens(&term.coefficient));
    let hidden = terms.len() - shown.clone().count();
    let sum = Sum::of(
        &mut shown.map(|term| (model.variable_names.get(term.index), term.coefficient.clone())),
        numerals,
    )
    .finish();
    match hidden {
        0 => sum,
        _ if hidden == terms.len() => format!("({hidden} terms)"),
        _ => format!("{sum} + ({hidden} more terms)"),
    }
}

/// It takes a precision and `{:#}` as a solution's report does.
impl Display for Unboundedness {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let model = self.start.model.data();
        let numerals = Numerals::FRACTIONS.under(f);
        let gain = gain_along(model, &model.logic, &self.start.point, &self.ray);
        let gain = numerals.write(&gain.abs());
        let when = if model.logic.objective.is_empty() { "" } else { "in the long run " };
        let moves = if model.sense == Sense::Maximize { "raises" } else { "lowers" };
        writeln!(
            f,
            "the model is unbounded: the objective improves without end, so a limit may be missing"
        )?;
        writeln!(f, "  start at {}", assignments(model, self.start.point.values(), numerals))?;
        writeln!(f, "  step by  {}", assignments(model, &self.ray, numerals))?;
        write!(f, "every step is feasible and {when}{moves} the objective by {gain}")
    }
}

impl Display for Limit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.kind {
            LimitKind::Time => write!(f, "the time limit was reached before a verdict"),
            LimitKind::Iterations => write!(f, "the iteration limit was reached before a verdict"),
            LimitKind::Nodes => write!(
                f,
                "the node limit was reached before a verdict; raise it, or give the integer variables bounds"
            ),
            LimitKind::Work => write!(f, "the work budget was spent before a verdict"),
            LimitKind::Cancelled => write!(f, "the solve was cancelled before a verdict"),
            LimitKind::Memory => {
                write!(f, "the search ran out of room for open nodes before a verdict")
            }
            LimitKind::TableauSize => write!(
                f,
                "the tableau would pass its limit of {MAX_ENTRIES} entries; use the revised method"
            ),
            other => write!(f, "the limit `{}` was reached before a verdict", other.name()),
        }?;
        let numerals = Numerals::FRACTIONS.under(f);
        if let Some(best) = &self.best {
            write!(
                f,
                "\n  the best point so far, not proved optimal, has the objective {}",
                numerals.write(&best.objective())
            )?;
        }
        if let Some(bound) = &self.bound {
            write!(f, "\n  no point is better than {}", numerals.write(bound))?;
        }
        write_certified(f, self.is_certified())?;
        self.notes.iter().try_for_each(|note| write!(f, "\n  note: {note}"))
    }
}

macro_rules! debug_as_display {
    ($($type:ty)*) => {$(
        impl Debug for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                Display::fmt(self, f)
            }
        }
    )*};
}

debug_as_display!(SolveError Infeasibility Unboundedness Limit);
