//! What a reader took for granted, which deserves a warning only if the answer turns on it.

use lp_number::Rational;
use lp_proof::{Place, Problem};

use crate::names::Naming;
use crate::text::quoted;
use crate::warning::{Warning, Warnings};

/// What a solve found, by position.
#[derive(Clone, Copy, Debug)]
pub enum Finding<'a> {
    /// The best point.
    Point(&'a [Rational]),
    /// A direction in which the objective is unbounded.
    Ray(&'a [Rational]),
    /// There is no point.
    Infeasible,
}

/// The readings of a file that other programs may not share.
#[derive(Clone, Debug, Default)]
pub struct Assumptions {
    /// The marked MPS columns that have no bounds, and so lie in `[0, 1]`.
    pub(crate) implied_binaries: Vec<usize>,
    /// The numbers that were taken for infinite: upper limits if positive, else lower ones.
    dropped_limits: Vec<(Place, Rational)>,
}

impl Assumptions {
    /// Whether no answer can call for a warning.
    pub fn is_empty(&self) -> bool {
        self.implied_binaries.is_empty() && self.dropped_limits.is_empty()
    }

    pub(crate) fn drop_limit(&mut self, place: Place, limit: &Rational) {
        // A file repeats its two infinities, and a clone shares the digits.
        let mut recent = self.dropped_limits.iter().rev().take(8).map(|(_, earlier)| earlier);
        let shared = recent.find(|&earlier| earlier == limit).unwrap_or(limit).clone();
        self.dropped_limits.push((place, shared));
    }

    /// The warnings that a finding about the file's problem calls for.
    pub fn warnings(
        &self,
        model: &Problem,
        names: &dyn Naming,
        finding: Finding<'_>,
    ) -> Vec<Warning> {
        let mut warnings = Warnings::default();
        if let Some(message) = self.binding_binaries(model, names, finding) {
            warnings.add("implied binaries", &|| (None, message.clone()));
        }
        for (place, limit) in &self.dropped_limits {
            if is_broken(model, *place, limit, finding) == Some(true) {
                warnings.add("broken limits", &|| {
                    let place = match *place {
                        Place::Variable(_) => quoted(&names.name(*place)),
                        Place::Row(_) => format!("row {}", quoted(&names.name(*place))),
                    };
                    let message = format!(
                        "the answer takes {place} past its limit of {:e}, which counts as infinite; \
                         a limit holds if it is below 1e30 and written out in full",
                        limit.to_f64()
                    );
                    (None, message)
                });
            }
        }
        warnings.finish()
    }

    fn binding_binaries(
        &self,
        model: &Problem,
        names: &dyn Naming,
        finding: Finding<'_>,
    ) -> Option<String> {
        let mut columns = self.implied_binaries.iter().filter(|&&at| at < model.variables.len());
        let (column, consequence) = match finding {
            Finding::Point(values) => {
                (columns.find(|&&at| values.get(at) == Some(&Rational::ONE))?, "is at that limit")
            }
            Finding::Infeasible => (columns.next()?, "may need to be larger"),
            Finding::Ray(_) => return None,
        };
        Some(format!(
            "a marked integer column with no BOUNDS entry is read as at most 1, and {} \
             {consequence}; give it a bound, such as PL for none, or BV for a binary",
            quoted(&names.name(Place::Variable(*column)))
        ))
    }
}

/// `None` if the place or its values are gone, since the model has been edited.
fn is_broken(
    model: &Problem,
    place: Place,
    limit: &Rational,
    finding: Finding<'_>,
) -> Option<bool> {
    let (values, threshold) = match finding {
        Finding::Point(values) => (values, limit),
        Finding::Ray(direction) => (direction, &Rational::ZERO),
        Finding::Infeasible => return Some(false),
    };
    let (value, limits) = match place {
        Place::Variable(at) => (values.get(at)?.clone(), &model.variables.get(at)?.bounds),
        Place::Row(at) => {
            let row = model.rows.get(at)?;
            let terms =
                row.terms.iter().map(|term| Some(values.get(term.index)? * &term.coefficient));
            (terms.sum::<Option<Rational>>()?, &row.sides)
        }
    };
    Some(match limit.is_negative() {
        true => limits.lower.is_none() && value < *threshold,
        false => limits.upper.is_none() && value > *threshold,
    })
}
