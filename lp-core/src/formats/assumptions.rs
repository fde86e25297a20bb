//! What a reader took for granted, which deserves a warning only if the answer turns on it.

use super::Warning;
use super::error::quoted;
use super::warning::Warnings;
use crate::model::ModelData;
use crate::number::Rational;

#[derive(Clone, Copy, Debug)]
pub(super) enum Place {
    Variable(usize),
    Row(usize),
}

/// What a solve found, by position.
#[derive(Clone, Copy)]
pub(super) enum Finding<'a> {
    Point(&'a [Rational]),
    Ray(&'a [Rational]),
    Infeasible,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Assumptions {
    /// The marked MPS columns that have no bounds, and so lie in `[0, 1]`.
    pub implied_binaries: Vec<usize>,
    /// The numbers that were taken for infinite: upper limits if positive, else lower ones.
    dropped_limits: Vec<(Place, Rational)>,
}

impl Assumptions {
    pub fn is_empty(&self) -> bool {
        self.implied_binaries.is_empty() && self.dropped_limits.is_empty()
    }

    pub fn drop_limit(&mut self, place: Place, limit: &Rational) {
        // A file repeats its two infinities, and a clone shares the digits.
        let recent = self.dropped_limits.iter().rev().take(8).map(|(_, earlier)| earlier);
        let shared = { recent }.find(|&earlier| earlier == limit).unwrap_or(limit).clone();
        self.dropped_limits.push((place, shared));
    }

    pub fn warnings(&self, model: &ModelData, finding: Finding<'_>) -> Vec<Warning> {
        let mut warnings = Warnings::default();
        if let Some(message) = self.binding_binaries(model, finding) {
            warnings.add("implied binaries", &|| (None, message.clone()));
        }
        for (place, limit) in &self.dropped_limits {
            if is_broken(model, *place, limit, finding) == Some(true) {
                warnings.add("broken limits", &|| {
                    let place = match *place {
                        Place::Variable(at) => quoted(&model.variable_names.get(at)),
                        Place::Row(at) => format!("row {}", quoted(&model.row_names.get(at))),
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

    fn binding_binaries(&self, model: &ModelData, finding: Finding<'_>) -> Option<String> {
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
            quoted(&model.variable_names.get(*column))
        ))
    }
}

/// `None` if the place or its values are gone, since the model has been edited.
fn is_broken(
    model: &ModelData,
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
