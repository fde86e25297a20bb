//! The endings other than an optimum, explained in the model's own names.

use std::fmt::{self, Debug, Display, Formatter};

use super::sum::{Sum, constraint, literal};
use crate::answer::{Infeasibility, Limit, SolveError, Unboundedness};
use crate::control::LimitKind;
use crate::model::{Interval, ModelData, Sense};
use crate::number::{Rational, Term, Vector};
use crate::tableau::MAX_ENTRIES;
use crate::verify::Refutation;

/// An explanation names this many items and counts the rest, so that it stays short.
const SHOWN: usize = 8;

/// The items joined by `separator`; past `SHOWN`, only their number is given.
fn listing(count: usize, separator: &str, item: &dyn Fn(usize) -> String) -> String {
    let mut items: Vec<String> = (0..count.min(SHOWN)).map(item).collect();
    if count > SHOWN {
        items.push(format!("and {} more", count - SHOWN));
    }
    items.join(separator)
}

fn non_zeros(vector: &Vector) -> Vec<usize> {
    (0..vector.len()).filter(|&index| vector.sign(index).is_ne()).collect()
}

/// A point or direction such as `x = 3, y = 1`.
pub(crate) fn assignments(model: &ModelData, vector: &Vector) -> String {
    let is_short = vector.len() <= SHOWN;
    let listed = if is_short { (0..vector.len()).collect() } else { non_zeros(vector) };
    let assignment = |at: usize| {
        format!("{} = {}", model.variable_names.get(listed[at]), vector.get(listed[at]).brief())
    };
    match listing(listed.len(), ", ", &assignment) {
        text if text.is_empty() => "the origin".into(),
        text if listed.len() < vector.len() => format!("{text} (the others are 0)"),
        text => text,
    }
}

/// A sum, cut short if it has many terms or long numbers.
pub(crate) fn short_sum(model: &ModelData, terms: &[Term]) -> String {
    let shown = terms.iter().take(SHOWN).take_while(|term| term.coefficient.is_brief());
    let hidden = terms.len() - shown.clone().count();
    let sum = Sum::of(
        &mut shown.map(|term| (model.variable_names.get(term.index), term.coefficient.clone())),
    )
    .finish();
    match hidden {
        0 => sum,
        _ if hidden == terms.len() => format!("({hidden} terms)"),
        _ => format!("{sum} + ({hidden} more terms)"),
    }
}

fn write_farkas(f: &mut Formatter<'_>, model: &ModelData, multipliers: &Vector) -> fmt::Result {
    let rows = non_zeros(multipliers);
    let side = |row: usize| {
        let sides = &model.rows[row].sides;
        let side = if multipliers.sign(row).is_gt() { &sides.upper } else { &sides.lower };
        side.as_ref().unwrap_or(Rational::ZERO_REF)
    };
    let line = |at: usize| {
        let row = rows[at];
        let relation = match multipliers.sign(row) {
            _ if model.rows[row].sides.is_point() => "=",
            sign if sign.is_gt() => "<=",
            _ => ">=",
        };
        let (name, terms) = (model.row_names.get(row), short_sum(model, &model.rows[row].terms));
        format!(
            "{} times {name}: {terms} {relation} {}",
            multipliers.get(row).brief(),
            literal(side(row))
        )
    };
    writeln!(
        f,
        "these rows contradict each other or the bounds\n  {}",
        listing(rows.len(), "\n  ", &line)
    )?;

    let mut terms = Vec::new();
    for (index, sum) in multipliers
        .combine_rows(model.variables.len(), &|row| &model.rows[row].terms)
        .iter()
        .enumerate()
    {
        let coefficient = match sum.compare(&Rational::ZERO) {
            sign if sign.is_eq() => continue,
            _ if terms.len() < SHOWN => sum.reduce(),
            // Only the sign of an unprinted term matters, and lowest terms are dear.
            sign => (sign as i8).into(),
        };
        terms.push(Term { index, coefficient });
    }
    let rhs = multipliers.dot(rows.iter().map(|&row| (row, side(row)))).reduce();
    write!(f, "add up to {} <= {}, which ", short_sum(model, &terms), rhs.brief())?;
    if terms.is_empty() {
        return write!(f, "is false");
    }
    let bound = |at: usize| {
        let Interval { lower, upper } = (*model.variables[terms[at].index].bounds).clone();
        let used = if terms[at].coefficient.is_positive() {
            Interval { lower, upper: None }
        } else {
            Interval { lower: None, upper }
        };
        constraint(&model.variable_names.get(terms[at].index), &used).unwrap_or_default()
    };
    write!(f, "cannot hold with {}", listing(terms.len(), ", ", &bound))
}

impl Display for Infeasibility {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let model = self.model.data();
        write!(f, "the model is infeasible: ")?;
        let (noun, name, limits) = match *self.refutation() {
            Refutation::Farkas(ref multipliers) => return write_farkas(f, model, multipliers),
            Refutation::IntegerSearch => {
                return write!(
                    f,
                    "an exact search found no point where the integer variables are whole"
                );
            }
            Refutation::CrossedBounds(at) => {
                ("variable", model.variable_names.get(at), &model.variables[at].bounds)
            }
            Refutation::CrossedSides(at) => ("row", model.row_names.get(at), &model.rows[at].sides),
        };
        let [lower, upper] = [&limits.lower, &limits.upper]
            .map(|end| end.as_ref().map(Rational::brief).unwrap_or_default());
        write!(f, "{noun} `{name}` must be at least {lower} and at most {upper}")
    }
}

impl Display for Unboundedness {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let model = self.start.model.data();
        let gain = self.ray.dot(model.costs()).reduce().abs().brief();
        let moves = if model.sense == Sense::Maximize { "raises" } else { "lowers" };
        writeln!(
            f,
            "the model is unbounded: the objective improves without end, so a limit may be missing"
        )?;
        writeln!(f, "  start at {}", assignments(model, self.start.point.values()))?;
        writeln!(f, "  step by  {}", assignments(model, &self.ray))?;
        write!(f, "every step is feasible and {moves} the objective by {gain}")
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
        if let Some(best) = &self.best {
            write!(
                f,
                "\n  the best point so far, not proved optimal, has the objective {}",
                best.objective().brief()
            )?;
        }
        self.bound
            .as_ref()
            .map_or(Ok(()), |bound| write!(f, "\n  no point is better than {}", bound.brief()))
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
