//! The verifier: checks a certificate against the user's own model, in exact arithmetic.
//!
//! It sees a model and a certificate, and nothing of how the certificate was found.

mod certificate;
mod error;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

pub(crate) use certificate::{Certificate, Refutation, Verdict};
use error::Place;
pub(crate) use error::fail;
pub use error::{Condition, VerifyError};

use crate::model::{Interval, ModelData, Sense};
use crate::number::{Fraction, Rational, Vector};

/// A point that meets every bound and row. Only the verifier makes one.
#[derive(Clone, Debug)]
pub(crate) struct FeasiblePoint {
    values: Vector,
    objective: Rational,
}

impl FeasiblePoint {
    fn new(model: &ModelData, values: Vector) -> Self {
        let objective = values.dot(model.costs()).reduce() + &model.constant;
        Self { values, objective }
    }

    pub fn values(&self) -> &Vector {
        &self.values
    }

    pub fn objective(&self) -> &Rational {
        &self.objective
    }
}

/// Checks a certificate for the model's linear relaxation.
pub(crate) fn verify(model: &ModelData, certificate: Certificate) -> Result<Verdict, VerifyError> {
    match certificate {
        Certificate::Optimal { values, duals } => {
            check_optimal(model, &values, &duals)?;
            Ok(Verdict::Optimal { point: FeasiblePoint::new(model, values), duals: Some(duals) })
        }
        Certificate::Infeasible(refutation) => {
            check_refutation(model, &refutation)?;
            Ok(Verdict::Infeasible(refutation))
        }
        Certificate::Unbounded { values, ray } => {
            let point = verify_point(model, values)?;
            check_ray(model, &ray)?;
            Ok(Verdict::Unbounded { point, ray })
        }
    }
}

/// Checks that a point meets every bound and row.
pub(crate) fn verify_point(
    model: &ModelData,
    values: Vector,
) -> Result<FeasiblePoint, VerifyError> {
    check_length(&values, model.variables.len())?;
    for (place, value, limits) in quantities(model, &values) {
        check_within(model, place, &value, limits)?;
    }
    Ok(FeasiblePoint::new(model, values))
}

/// Checks that every integer variable is whole.
pub(crate) fn verify_whole(model: &ModelData, point: &FeasiblePoint) -> Result<(), VerifyError> {
    for (index, variable) in model.variables.iter().enumerate() {
        if variable.is_integer && !point.values.get(index).is_integer() {
            let value = point.values.get(index).brief();
            let name = Place::Variable(index).describe(model);
            return fail(Condition::Integrality, format!("{name} is {value}, which is not whole"));
        }
    }
    Ok(())
}

/// Each variable's value and each row's activity at a point, with the limits on it.
fn quantities<'a>(
    model: &'a ModelData,
    point: &'a Vector,
) -> impl Iterator<Item = (Place, Fraction<'a>, &'a Interval)> {
    let variables = model.variables.len();
    (0..variables + model.rows.len()).map(move |at| match at.checked_sub(variables) {
        None => (Place::Variable(at), point.entry(at), &model.variables[at].bounds),
        Some(at) => {
            (Place::Row(at), point.row_product(&model.rows[at].terms), &model.rows[at].sides)
        }
    })
}

fn check_length(vector: &Vector, expected: usize) -> Result<(), VerifyError> {
    match vector.len() {
        found if found == expected => Ok(()),
        found => fail(
            Condition::Format,
            format!("a list has {found} values; the model needs {expected}"),
        ),
    }
}

fn check_within(
    model: &ModelData,
    place: Place,
    value: &Fraction,
    limits: &Interval,
) -> Result<(), VerifyError> {
    let (side, limit) = match (&limits.lower, &limits.upper) {
        (Some(lower), _) if value.compare(lower).is_lt() => ("below its lower", lower),
        (_, Some(upper)) if value.compare(upper).is_gt() => ("above its upper", upper),
        _ => return Ok(()),
    };
    let (name, value, limit) = (place.describe(model), value.reduce().brief(), limit.brief());
    fail(Condition::Feasibility, format!("{name} is {value}, {side} limit of {limit}"))
}

/// A feasible point is optimal if, wherever the prices say that a move would improve the objective,
/// a limit already stops that move: dual feasibility and complementary slackness.
fn check_optimal(model: &ModelData, values: &Vector, duals: &Vector) -> Result<(), VerifyError> {
    check_length(values, model.variables.len())?;
    check_length(duals, model.rows.len())?;
    let priced = duals.combine_rows(values.len(), &|row| &model.rows[row].terms);
    // A broken limit is the plainer fault, so it is reported ahead of a wrong price.
    let mut prices = Ok(());
    for (place, value, limits) in quantities(model, values) {
        check_within(model, place, &value, limits)?;
        let (price, sign) = match place {
            Place::Variable(at) => {
                ("reduced cost", priced[at].compare(&model.variables[at].cost).reverse())
            }
            Place::Row(at) => ("dual", duals.sign(at)),
        };
        let (side, limit) = match if model.sense == Sense::Maximize { sign } else { sign.reverse() }
        {
            Ordering::Equal => continue,
            Ordering::Greater => ("upper", &limits.upper),
            Ordering::Less => ("lower", &limits.lower),
        };
        if prices.is_ok() && !limit.as_ref().is_some_and(|limit| value.compare(limit).is_eq()) {
            let claim =
                format!("{} has a {} {price}", place.describe(model), error::sign_word(sign));
            prices = match limit {
                None => fail(Condition::DualFeasibility, format!("{claim}, but no {side} limit")),
                Some(limit) => fail(
                    Condition::ComplementarySlackness,
                    format!(
                        "{claim}, but is {}, not at its {side} limit of {}",
                        value.reduce().brief(),
                        limit.brief()
                    ),
                ),
            };
        }
    }
    prices
}

fn check_refutation(model: &ModelData, refutation: &Refutation) -> Result<(), VerifyError> {
    let limits = match refutation {
        Refutation::Farkas(multipliers) => return check_farkas(model, multipliers),
        Refutation::CrossedBounds(at) => model.variables.get(*at).map(|variable| &variable.bounds),
        Refutation::CrossedSides(at) => model.rows.get(*at).map(|row| &row.sides),
        Refutation::IntegerSearch => {
            return fail(
                Condition::Unchecked,
                "an integer search leaves no certificate to check".into(),
            );
        }
    };
    match limits {
        Some(Interval { lower: Some(lower), upper: Some(upper) }) if lower > upper => Ok(()),
        _ => fail(Condition::Contradiction, "the limits said to be crossed are not".into()),
    }
}

/// The multipliers `y` add the rows up to `(yᵀA) x <= yᵀb`. The model is infeasible if the left side
/// is above the right even where the bounds make it least.
fn check_farkas(model: &ModelData, multipliers: &Vector) -> Result<(), VerifyError> {
    check_length(multipliers, model.rows.len())?;
    let missing = |place: Place, what: &str, sign, side: &str| {
        let (name, sign) = (place.describe(model), error::sign_word(sign));
        fail(Condition::Contradiction, format!("{name} has a {sign} {what}, but no {side} limit"))
    };
    // Least left side minus right side, as a weight on each row: Σ y_i (a_i·corner - b_i).
    let combined = multipliers.combine_rows(model.variables.len(), &|row| &model.rows[row].terms);
    let mut corner = vec![Rational::ZERO_REF; combined.len()];
    for (at, (coefficient, variable)) in combined.iter().zip(&model.variables).enumerate() {
        let sign = coefficient.compare(&Rational::ZERO);
        corner[at] = match (sign, &variable.bounds.lower, &variable.bounds.upper) {
            (Ordering::Equal, ..) => continue,
            (Ordering::Greater, Some(bound), _) | (Ordering::Less, _, Some(bound)) => bound,
            _ => {
                let side = if sign.is_gt() { "lower" } else { "upper" };
                return missing(
                    Place::Variable(at),
                    "coefficient in the sum of the rows",
                    sign,
                    side,
                );
            }
        };
    }
    let mut excess = vec![Rational::ZERO; model.rows.len()];
    for (at, row) in model.rows.iter().enumerate() {
        excess[at] = match (multipliers.sign(at), &row.sides.lower, &row.sides.upper) {
            (Ordering::Equal, ..) => continue,
            (Ordering::Less, Some(side), _) | (Ordering::Greater, _, Some(side)) => -side,
            (sign, ..) => {
                return missing(
                    Place::Row(at),
                    "multiplier",
                    sign,
                    if sign.is_gt() { "upper" } else { "lower" },
                );
            }
        };
        row.terms
            .iter()
            .for_each(|term| excess[at].add_product(&term.coefficient, corner[term.index]));
    }
    if multipliers.dot(excess.iter().enumerate()).compare(&Rational::ZERO).is_gt() {
        return Ok(());
    }
    fail(
        Condition::Contradiction,
        "the multipliers add the rows up to an inequality that can hold".into(),
    )
}

/// A ray must improve the objective and move nothing towards a limit.
fn check_ray(model: &ModelData, ray: &Vector) -> Result<(), VerifyError> {
    check_length(ray, model.variables.len())?;
    for (place, change, limits) in quantities(model, ray) {
        let movement = match change.compare(&Rational::ZERO) {
            Ordering::Greater if limits.upper.is_some() => "rises along the ray, but has an upper",
            Ordering::Less if limits.lower.is_some() => "falls along the ray, but has a lower",
            _ => continue,
        };
        return fail(Condition::Ray, format!("{} {movement} limit", place.describe(model)));
    }
    match (model.sense, ray.dot(model.costs()).compare(&Rational::ZERO)) {
        (Sense::Maximize, Ordering::Greater) | (Sense::Minimize, Ordering::Less) => Ok(()),
        _ => fail(Condition::Ray, "the objective does not improve along the ray".into()),
    }
}
