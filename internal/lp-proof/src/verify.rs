//! The verifier: checks a certificate against a problem, in exact arithmetic.

use std::cmp::Ordering;

use lp_number::{Fraction, Rational, Vector};

use crate::certificate::{Certificate, Refutation};
use crate::interval::Interval;
use crate::problem::{Place, Problem, Sense};
use crate::rejection::{Condition, Rejection};
use crate::verdict::{FeasiblePoint, Infeasible, Optimal, Optimality, Unbounded, Verdict};

/// Checks a certificate for the problem's linear relaxation.
pub fn verify(problem: &Problem, certificate: Certificate) -> Result<Verdict, Rejection> {
    match certificate {
        Certificate::Optimal { values, duals } => {
            check_optimal(problem, &values, &duals)?;
            let point = with_objective(problem, values);
            Ok(Verdict::Optimal(Optimal { point, optimality: Optimality::Duals(duals) }))
        }
        Certificate::Infeasible(refutation) => {
            check_refutation(problem, &refutation)?;
            Ok(Verdict::Infeasible(Infeasible(refutation)))
        }
        Certificate::Unbounded { values, ray } => {
            let point = verify_point(problem, values)?;
            check_ray(problem, &ray)?;
            Ok(Verdict::Unbounded(Unbounded { point, ray }))
        }
    }
}

/// Checks a certificate for the problem itself: as for the relaxation, and that its point is
/// integral. A ray need not be, since a multiple of any rational ray is.
pub fn verify_integer(problem: &Problem, certificate: Certificate) -> Result<Verdict, Rejection> {
    let verdict = verify(problem, certificate)?;
    if let Verdict::Optimal(Optimal { point, .. }) | Verdict::Unbounded(Unbounded { point, .. }) =
        &verdict
    {
        verify_integrality(problem, point)?;
    }
    Ok(verdict)
}

/// The verdict of a complete integer search, from the best point that it found, if any.
///
/// The point is checked to be feasible and integral. That none is better, or that there is none,
/// is **taken on trust**, and the verdict is marked `IntegerSearch` to say so.
pub fn accept_search(problem: &Problem, best: Option<Vector>) -> Result<Verdict, Rejection> {
    let Some(values) = best else {
        return Ok(Verdict::Infeasible(Infeasible(Refutation::IntegerSearch)));
    };
    let point = verify_point(problem, values)?;
    verify_integrality(problem, &point)?;
    Ok(Verdict::Optimal(Optimal { point, optimality: Optimality::IntegerSearch }))
}

/// Checks that a point is feasible, integral, and as good as an optimum of the same problem.
pub fn verify_tie(
    problem: &Problem,
    first: &Optimal,
    values: Vector,
) -> Result<Optimal, Rejection> {
    let point = verify_point(problem, values)?;
    verify_integrality(problem, &point)?;
    if point.objective != first.point.objective {
        return fail(Condition::Consistency, "a second optimum has another objective".into());
    }
    Ok(Optimal { point, optimality: first.optimality.clone() })
}

/// Checks that a point meets every bound and row.
pub fn verify_point(problem: &Problem, values: Vector) -> Result<FeasiblePoint, Rejection> {
    check_length(&values, problem.variables.len())?;
    for (place, value, limits) in quantities(problem, &values) {
        check_within(place, &value, limits)?;
    }
    Ok(with_objective(problem, values))
}

/// Checks that every integer variable has an integer value.
pub fn verify_integrality(problem: &Problem, point: &FeasiblePoint) -> Result<(), Rejection> {
    for (index, variable) in problem.variables.iter().enumerate() {
        if variable.is_integer && !point.values.get(index).is_integer() {
            let fault = format!("is {}, which is not whole", point.values.get(index).brief());
            return fail_at(Condition::Integrality, Place::Variable(index), fault);
        }
    }
    Ok(())
}

fn with_objective(problem: &Problem, values: Vector) -> FeasiblePoint {
    let objective = values.dot(problem.costs()).reduce() + &problem.constant;
    FeasiblePoint { values, objective }
}

fn fail<T>(condition: Condition, fault: String) -> Result<T, Rejection> {
    Err(Rejection::new(condition, None, fault))
}

fn fail_at(condition: Condition, place: Place, fault: String) -> Result<(), Rejection> {
    Err(Rejection::new(condition, Some(place), fault))
}

fn sign_word(sign: Ordering) -> &'static str {
    if sign.is_gt() { "positive" } else { "negative" }
}

/// Each variable's value and each row's activity at a point, with the limits on it.
fn quantities<'a>(
    problem: &'a Problem,
    point: &'a Vector,
) -> impl Iterator<Item = (Place, Fraction<'a>, &'a Interval)> {
    let variables = problem.variables.len();
    (0..variables + problem.rows.len()).map(move |at| match at.checked_sub(variables) {
        None => (Place::Variable(at), point.entry(at), &problem.variables[at].bounds),
        Some(at) => {
            (Place::Row(at), point.row_product(&problem.rows[at].terms), &problem.rows[at].sides)
        }
    })
}

fn check_length(vector: &Vector, expected: usize) -> Result<(), Rejection> {
    match vector.len() {
        found if found == expected => Ok(()),
        found => fail(
            Condition::Format,
            format!("a list has {found} values; the model needs {expected}"),
        ),
    }
}

fn check_within(place: Place, value: &Fraction, limits: &Interval) -> Result<(), Rejection> {
    let (side, limit) = match (&limits.lower, &limits.upper) {
        (Some(lower), _) if value.compare(lower).is_lt() => ("below its lower", lower),
        (_, Some(upper)) if value.compare(upper).is_gt() => ("above its upper", upper),
        _ => return Ok(()),
    };
    let (value, limit) = (value.reduce().brief(), limit.brief());
    fail_at(Condition::Feasibility, place, format!("is {value}, {side} limit of {limit}"))
}

/// A feasible point is optimal if, wherever the prices say that a move would improve the objective,
/// a limit already stops that move: dual feasibility and complementary slackness.
fn check_optimal(problem: &Problem, values: &Vector, duals: &Vector) -> Result<(), Rejection> {
    check_length(values, problem.variables.len())?;
    check_length(duals, problem.rows.len())?;
    let priced = duals.combine_rows(values.len(), &|row| &problem.rows[row].terms);
    // A broken limit is the plainer fault, so it is reported ahead of a wrong price.
    let mut prices = Ok(());
    for (place, value, limits) in quantities(problem, values) {
        check_within(place, &value, limits)?;
        let (price, sign) = match place {
            Place::Variable(at) => {
                ("reduced cost", priced[at].compare(&problem.variables[at].cost).reverse())
            }
            Place::Row(at) => ("dual", duals.sign(at)),
        };
        let (side, limit) =
            match if problem.sense == Sense::Maximize { sign } else { sign.reverse() } {
                Ordering::Equal => continue,
                Ordering::Greater => ("upper", &limits.upper),
                Ordering::Less => ("lower", &limits.lower),
            };
        if prices.is_ok() && !limit.as_ref().is_some_and(|limit| value.compare(limit).is_eq()) {
            let claim = format!("has a {} {price}", sign_word(sign));
            prices = match limit {
                None => fail_at(
                    Condition::DualFeasibility,
                    place,
                    format!("{claim}, but no {side} limit"),
                ),
                Some(limit) => fail_at(
                    Condition::ComplementarySlackness,
                    place,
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

fn check_refutation(problem: &Problem, refutation: &Refutation) -> Result<(), Rejection> {
    let limits = match refutation {
        Refutation::Farkas(multipliers) => return check_farkas(problem, multipliers),
        Refutation::CrossedBounds(at) => {
            problem.variables.get(*at).map(|variable| &variable.bounds)
        }
        Refutation::CrossedSides(at) => problem.rows.get(*at).map(|row| &row.sides),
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

/// The multipliers `y` add the rows up to `(yᵀA) x <= yᵀb`. The problem is infeasible if the left side
/// is above the right even where the bounds make it least.
fn check_farkas(problem: &Problem, multipliers: &Vector) -> Result<(), Rejection> {
    check_length(multipliers, problem.rows.len())?;
    let missing = |place: Place, what: &str, sign, side: &str| {
        let sign = sign_word(sign);
        fail_at(
            Condition::Contradiction,
            place,
            format!("has a {sign} {what}, but no {side} limit"),
        )
    };
    // Least left side minus right side, as a weight on each row: Σ y_i (a_i·corner - b_i).
    let combined =
        multipliers.combine_rows(problem.variables.len(), &|row| &problem.rows[row].terms);
    let mut corner = vec![Rational::ZERO_REF; combined.len()];
    for (at, (coefficient, variable)) in combined.iter().zip(&problem.variables).enumerate() {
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
    let mut excess = vec![Rational::ZERO; problem.rows.len()];
    for (at, row) in problem.rows.iter().enumerate() {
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
fn check_ray(problem: &Problem, ray: &Vector) -> Result<(), Rejection> {
    check_length(ray, problem.variables.len())?;
    for (place, change, limits) in quantities(problem, ray) {
        let movement = match change.compare(&Rational::ZERO) {
            Ordering::Greater if limits.upper.is_some() => "rises along the ray, but has an upper",
            Ordering::Less if limits.lower.is_some() => "falls along the ray, but has a lower",
            _ => continue,
        };
        return fail_at(Condition::Ray, place, format!("{movement} limit"));
    }
    match (problem.sense, ray.dot(problem.costs()).compare(&Rational::ZERO)) {
        (Sense::Maximize, Ordering::Greater) | (Sense::Minimize, Ordering::Less) => Ok(()),
        _ => fail(Condition::Ray, "the objective does not improve along the ray".into()),
    }
}
