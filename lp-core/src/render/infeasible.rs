//! Why a model is infeasible, and the ways on that the data suggests.

use std::fmt::{self, Display, Formatter};

use super::explain::{SHOWN, listing, non_zeros, short_sum, write_certified};
use super::idle::{IdleRows, idle_rows, write_idle_rows};
use super::sum::constraint;
use crate::analysis::{Conflict, NearMiss};
use crate::answer::Infeasibility;
use crate::control::{Monitor, Options};
use crate::model::{Interval, ModelData, Numerals};
use crate::number::{Rational, Term, Vector};
use crate::verify::Refutation;

/// Printing has no limits to obey, so it looks for a near miss for only about a tenth of a second.
const PRINTING_WORK: u64 = 10_000_000;
/// The command's options can stop it, so it looks for some seconds.
const COMMAND_WORK: u64 = 500_000_000;

/// A conflict that was not asked for is printed only if it is this short.
const MOST_MEMBERS: usize = 3 * SHOWN;

/// The proof of infeasibility or a conflict, with its notes.
#[derive(Debug)]
pub struct Explanation<'a> {
    proof: &'a Infeasibility,
    conflict: Option<Conflict>,
    pub(super) near_miss: Option<NearMiss>,
}

impl<'a> Explanation<'a> {
    /// Does the work that the notes need, within the limits of `options`.
    pub fn new(
        proof: &'a Infeasibility,
        conflict: Option<&'a Conflict>,
        options: &Options,
    ) -> Self {
        let work_limit = options.work_limit.or(Some(COMMAND_WORK));
        let mut monitor = Monitor::new(&Options { work_limit, ..options.clone() });
        // A sum of helper rows would mean nothing to the user, so the statements at fault are sought.
        let conflict = conflict.cloned().or_else(|| {
            let brief = Options { work_limit: Some(PRINTING_WORK), ..options.clone() };
            let found = proof.rests_on_logic.then(|| proof.conflict_with(&brief));
            found.filter(|found| found.is_irreducible() && found.members.len() <= MOST_MEMBERS)
        });
        Self { proof, conflict, near_miss: NearMiss::of(proof, &mut monitor) }
    }

    /// With only the work that printing may do.
    pub(super) fn quick(proof: &'a Infeasibility) -> Self {
        Self::new(proof, None, &Options { work_limit: Some(PRINTING_WORK), ..Options::new() })
    }

    /// All but the notes.
    pub(super) fn write_reason(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "the model is infeasible: ")?;
        match &self.conflict {
            Some(conflict) => conflict.fmt(f)?,
            None if self.proof.rests_on_logic => {
                f.write_str(
                    "no point meets all of its statements; ask for a conflict to see which",
                )?;
            }
            None => write_refutation(f, self.proof.model.data(), self.proof.refutation())?,
        }
        match self.proof.is_certified() {
            // The certificate is about the whole model, and says nothing of a conflict within it.
            Some(true) if self.conflict.is_some() => {
                f.write_str("\n  certified: a checked certificate proves the model infeasible")
            }
            is_certified => write_certified(f, is_certified),
        }
    }

    /// The idle rows on variables whose sign the proof uses.
    pub(super) fn idle_rows(&self, numerals: &dyn Fn() -> Numerals) -> Option<IdleRows> {
        let (model, refutation) = (self.proof.model.data(), self.proof.refutation());
        let (Refutation::Farkas(own), false) = (refutation, self.proof.rests_on_logic) else {
            return None;
        };
        let multipliers = self.conflict.as_ref().and_then(|conflict| conflict.multipliers.as_ref());
        let sums = multipliers
            .unwrap_or(own)
            .combine_rows(model.variables.len(), &|row| &model.rows[row].terms);
        idle_rows(model, numerals, &|variable| sums[variable].compare(&Rational::ZERO).is_gt())
    }
}

/// It takes a precision and `{:#}` as a solution's report does, and notes if the model misses by no
/// more than the rounding of its long decimals.
impl Display for Infeasibility {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Explanation::quick(self).fmt(f)
    }
}

impl Display for Explanation<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_reason(f)?;
        if let Some(near_miss) = &self.near_miss {
            near_miss.fmt(f)?;
        }
        let idle = self.idle_rows(&|| Numerals::of(self.proof.model.data()).under(f));
        write_idle_rows(f, idle, "\n")
    }
}

impl NearMiss {
    pub(super) fn write_note(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let exact = Numerals::FRACTIONS.under(f).write(&self.amount);
        let amount = match self.amount.rounded() {
            rounded if f.precision().is_some() || exact.ends_with(&rounded) => exact,
            rounded => format!("{exact} (about {rounded})"),
        };
        write!(f, "it misses by only {amount}, which is within the rounding of its long decimals")
    }
}

impl Display for NearMiss {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("\nnote: ")?;
        self.write_note(f)?;
        writeln!(f)?;
        match &self.snapped {
            Some([decimal, fraction]) => write!(
                f,
                "help: `--snap`, or `model.snap()` in Rust, makes it feasible by reading {} as {fraction}",
                Numerals::of_number(decimal).write(decimal)
            ),
            None => write!(
                f,
                "help: `--snap` finds no short fractions that make it feasible; give the exact data, \
                 or loosen a row by that much"
            ),
        }
    }
}

fn write_refutation(
    f: &mut Formatter<'_>,
    model: &ModelData,
    refutation: &Refutation,
) -> fmt::Result {
    let (noun, name, limits) = match *refutation {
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
    let numerals = Numerals::of(model).under(f);
    let [lower, upper] = [&limits.lower, &limits.upper]
        .map(|end| end.as_ref().map(|end| numerals.write(end)).unwrap_or_default());
    write!(f, "{noun} `{name}` must be at least {lower} and at most {upper}")
}

fn write_farkas(f: &mut Formatter<'_>, model: &ModelData, multipliers: &Vector) -> fmt::Result {
    let numerals = Numerals::of(model).under(f);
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
        let (name, terms) =
            (model.row_names.get(row), short_sum(model, &model.rows[row].terms, numerals));
        format!(
            "{} times {name}: {terms} {relation} {}",
            numerals.write(multipliers.get(row)),
            numerals.write(side(row))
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
    write!(
        f,
        "add up to {} <= {}, which ",
        short_sum(model, &terms, numerals),
        numerals.write(&rhs)
    )?;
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
        constraint(&model.variable_names.get(terms[at].index), &used, numerals).unwrap_or_default()
    };
    write!(f, "cannot hold with {}", listing(terms.len(), ", ", &bound))
}
