//! The verifier: checks a certificate against a problem, in exact arithmetic.

use std::cmp::Ordering;

use lp_number::{Fraction, Poll, Rational, Vector};

use crate::certificate::{Certificate, Refutation};
use crate::interval::Interval;
use crate::problem::{Place, Problem, Sense};
use crate::rejection::{Condition, Rejection};
use crate::verdict::{FeasiblePoint, Infeasible, Optimal, Optimality, Unbounded, Verdict};

/// Checks a certificate for the problem's linear relaxation.
pub fn verify(problem: &Problem, certificate: Certificate) -> Result<Verdict, Rejection> {
    verify_with(problem, certificate, &mut |_| Ok(()))
}

/// [`verify`], which tells `poll` of its work. An error from that rejects the certificate.
pub fn verify_with(
    problem: &Problem,
    certificate: Certificate,
    poll: Poll<Rejection>,
) -> Result<Verdict, Rejection> {
    match certificate {
        Certificate::Optimal { values, duals } => {
            check_optimal(problem, &values, &duals, poll)?;
            let point = with_objective(problem, values, poll)?;
            Ok(Verdict::Optimal(Optimal { point, optimality: Optimality::Duals(duals) }))
        }
        Certificate::Infeasible(refutation) => {
            check_refutation(problem, &refutation, poll)?;
            Ok(Verdict::Infeasible(Infeasible { refutation, is_certified: false }))
        }
        Certificate::Unbounded { values, ray } => {
            let point = verify_point_with(problem, values, poll)?;
            check_ray(problem, &ray, poll)?;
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
        let refutation = Refutation::IntegerSearch;
        return Ok(Verdict::Infeasible(Infeasible { refutation, is_certified: false }));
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
    poll: Poll<Rejection>,
) -> Result<Optimal, Rejection> {
    let point = verify_point_with(problem, values, poll)?;
    verify_integrality(problem, &point)?;
    if point.objective != first.point.objective {
        return fail(Condition::Consistency, "a second optimum has another objective".into());
    }
    Ok(Optimal { point, optimality: first.optimality.clone() })
}

/// Checks that a point meets every bound and row.
pub fn verify_point(problem: &Problem, values: Vector) -> Result<FeasiblePoint, Rejection> {
    verify_point_with(problem, values, &mut |_| Ok(()))
}

/// [`verify_point`], which tells `poll` of its work. An error from that rejects the point.
pub fn verify_point_with(
    problem: &Problem,
    values: Vector,
    poll: Poll<Rejection>,
) -> Result<FeasiblePoint, Rejection> {
    check_length(&values, problem.variables.len())?;
    for place in problem.places() {
        let (value, limits) = quantity(problem, &values, place, poll)?;
        check_within(place, &value, limits)?;
    }
    with_objective(problem, values, poll)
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

fn with_objective(
    problem: &Problem,
    values: Vector,
    poll: Poll<Rejection>,
) -> Result<FeasiblePoint, Rejection> {
    let mut objective = values.try_dot(problem.costs(), poll)?;
    if !problem.constant.is_zero() {
        objective = objective.subtracted_from(&Rational::ZERO).subtracted_from(&problem.constant);
    }
    let objective = objective.to_lazy();
    Ok(FeasiblePoint { values, objective })
}

fn fail<T>(condition: Condition, fault: String) -> Result<T, Rejection> {
    Err(Rejection::new(condition, None, fault))
}

fn fail_at<T>(condition: Condition, place: Place, fault: String) -> Result<T, Rejection> {
    Err(Rejection::new(condition, Some(place), fault))
}

fn sign_word(sign: Ordering) -> &'static str {
    if sign.is_gt() { "positive" } else { "negative" }
}

/// A variable's value or a row's activity at a point, with the limits on it.
fn quantity<'a>(
    problem: &'a Problem,
    point: &'a Vector,
    place: Place,
    poll: Poll<Rejection>,
) -> Result<(Fraction<'a>, &'a Interval), Rejection> {
    match place {
        Place::Variable(at) => {
            let value = point.entry(at);
            poll(value.work())?;
            Ok((value, &problem.variables[at].bounds))
        }
        Place::Row(at) => {
            let row = &problem.rows[at];
            Ok((point.try_row_product(&row.terms, poll)?, &row.sides))
        }
    }
}

/// How each entry of `yᵀA` compares with the `other` number of its column.
fn compare_columns<'a>(
    problem: &Problem,
    multipliers: &Vector,
    other: &dyn Fn(usize) -> &'a Rational,
    poll: Poll<Rejection>,
) -> Result<Vec<Ordering>, Rejection> {
    let width = problem.variables.len();
    let mut orders = Vec::with_capacity(width);
    let compare = &mut |sum: Fraction| orders.push(sum.compare(other(orders.len())));
    multipliers.try_each_column(width, &|row| &problem.rows[row].terms, compare, poll)?;
    Ok(orders)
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

/// Tells whether the value is at its lower limit, and whether at its upper.
fn check_within(place: Place, value: &Fraction, limits: &Interval) -> Result<[bool; 2], Rejection> {
    let compare = |limit: &Option<Rational>| limit.as_ref().map(|limit| value.compare(limit));
    let with_lower = compare(&limits.lower);
    let with_upper = if limits.upper == limits.lower { with_lower } else { compare(&limits.upper) };
    let (side, limit) = match (&limits.lower, &limits.upper) {
        (Some(lower), _) if with_lower == Some(Ordering::Less) => ("below its lower", lower),
        (_, Some(upper)) if with_upper == Some(Ordering::Greater) => ("above its upper", upper),
        _ => return Ok([with_lower == Some(Ordering::Equal), with_upper == Some(Ordering::Equal)]),
    };
    let (value, limit) = (value.brief(), limit.brief());
    fail_at(Condition::Feasibility, place, format!("is {value}, {side} limit of {limit}"))
}

/// Optimality, by dual feasibility and complementary slackness.
///
/// With the reduced costs `d = c - Aᵀy`, every point `x'` has
/// `cᵀx' - cᵀx = Σⱼ dⱼ (x'ⱼ - xⱼ) + Σᵢ yᵢ (aᵢᵀx' - aᵢᵀx)`. To maximise, each `dⱼ > 0` or `yᵢ > 0` must
/// have `x` at that upper limit, and each negative one at the lower. Then for a feasible `x'` every
/// term is `≤ 0`, so `cᵀx' ≤ cᵀx`. To minimise, the signs are reversed.
fn check_optimal(
    problem: &Problem,
    values: &Vector,
    duals: &Vector,
    poll: Poll<Rejection>,
) -> Result<(), Rejection> {
    check_length(values, problem.variables.len())?;
    check_length(duals, problem.rows.len())?;
    let combined = compare_columns(problem, duals, &|at| &problem.variables[at].cost, poll)?;
    // A broken limit is the plainer fault, so it is reported ahead of a wrong dual.
    let mut optimality = Ok(());
    for place in problem.places() {
        let (value, limits) = quantity(problem, values, place, poll)?;
        let [is_at_lower, is_at_upper] = check_within(place, &value, limits)?;
        let (multiplier, sign) = match place {
            Place::Variable(at) => ("reduced cost", combined[at].reverse()),
            Place::Row(at) => ("dual", duals.sign(at)),
        };
        let (side, limit, is_there) =
            match if problem.sense == Sense::Maximize { sign } else { sign.reverse() } {
                Ordering::Equal => continue,
                Ordering::Greater => ("upper", &limits.upper, is_at_upper),
                Ordering::Less => ("lower", &limits.lower, is_at_lower),
            };
        if optimality.is_ok() && !is_there {
            let claim = format!("has a {} {multiplier}", sign_word(sign));
            optimality = match limit {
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
                        value.brief(),
                        limit.brief()
                    ),
                ),
            };
        }
    }
    optimality
}

fn check_refutation(
    problem: &Problem,
    refutation: &Refutation,
    poll: Poll<Rejection>,
) -> Result<(), Rejection> {
    let limits = match refutation {
        Refutation::Farkas(multipliers) => return check_farkas(problem, multipliers, poll),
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
    match limits.map(|limits| &**limits) {
        Some(Interval { lower: Some(lower), upper: Some(upper) }) if lower > upper => Ok(()),
        _ => fail(Condition::Contradiction, "the limits said to be crossed are not".into()),
    }
}

/// Infeasibility, by Farkas's lemma.
///
/// Let `bᵢ` be row `i`'s upper side if `yᵢ > 0` and its lower if `yᵢ < 0`, so that every feasible `x`
/// has `yᵀAx ≤ yᵀb`. Let `z` be the corner of the bounds that makes `yᵀAz` least, so `yᵀAz ≤ yᵀAx`.
/// Then `yᵀ(Az - b) > 0` leaves no `x`.
fn check_farkas(
    problem: &Problem,
    multipliers: &Vector,
    poll: Poll<Rejection>,
) -> Result<(), Rejection> {
    check_length(multipliers, problem.rows.len())?;
    let missing = |place: Place, what: &str, sign, side: &str| {
        let sign = sign_word(sign);
        fail_at(
            Condition::Contradiction,
            place,
            format!("has a {sign} {what}, but no {side} limit"),
        )
    };
    let combined = compare_columns(problem, multipliers, &|_| Rational::ZERO_REF, poll)?;
    let mut corner = vec![Rational::ZERO_REF; combined.len()];
    for (at, (&sign, variable)) in combined.iter().zip(&problem.variables).enumerate() {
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
        for term in &row.terms {
            excess[at].try_add_product(&term.coefficient, corner[term.index], poll)?;
        }
        poll(row.terms.len() as u64)?;
    }
    if multipliers.try_dot(excess.iter().enumerate(), poll)?.compare(&Rational::ZERO).is_gt() {
        return Ok(());
    }
    fail(
        Condition::Contradiction,
        "the multipliers add the rows up to an inequality that can hold".into(),
    )
}

/// Unboundedness. If no `rⱼ` or `aᵢᵀr` points towards a limit, `x + tr` is feasible for all `t ≥ 0`,
/// and its objective `cᵀx + t cᵀr` has no bound if `cᵀr` has the improving sign.
fn check_ray(problem: &Problem, ray: &Vector, poll: Poll<Rejection>) -> Result<(), Rejection> {
    check_direction(problem, ray, poll)?;
    match (problem.sense, ray.try_dot(problem.costs(), poll)?.compare(&Rational::ZERO)) {
        (Sense::Maximize, Ordering::Greater) | (Sense::Minimize, Ordering::Less) => Ok(()),
        _ => fail(Condition::Ray, "the objective does not improve along the ray".into()),
    }
}

/// Checks that a ray points towards no limit.
pub(crate) fn check_direction(
    problem: &Problem,
    ray: &Vector,
    poll: Poll<Rejection>,
) -> Result<(), Rejection> {
    check_length(ray, problem.variables.len())?;
    for place in problem.places() {
        let (change, limits) = quantity(problem, ray, place, poll)?;
        let movement = match change.compare(&Rational::ZERO) {
            Ordering::Greater if limits.upper.is_some() => "rises along the ray, but has an upper",
            Ordering::Less if limits.lower.is_some() => "falls along the ray, but has a lower",
            _ => continue,
        };
        return fail_at(Condition::Ray, place, format!("{movement} limit"));
    }
    Ok(())
}
