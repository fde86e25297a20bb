//! Checking a point or a ray against the statements as written.

use lp_number::{Rational, Term, Vector};

use super::evaluate::{Evaluator, Value};
use super::{Logic, RowLogic};
use crate::problem::{Place, Problem};
use crate::rejection::{Condition, Rejection};
use crate::verdict::{FeasiblePoint, Optimal, Optimality};
use crate::verify::{check_direction, verify_integrality};

/// Checks that a point meets every bound and statement. Its objective includes the functions.
pub fn verify_point(
    problem: &Problem,
    logic: &Logic,
    values: Vector,
) -> Result<FeasiblePoint, Rejection> {
    let mut point = crate::verify_point(&logic.linear_part(problem), values)?;
    let at_point = |terms: &[Term]| Value::fixed(&point.values.row_product(terms).reduce());
    let functions = check(problem, logic, &at_point, Condition::Feasibility)?;
    point.objective = (point.objective() + functions.offset).into();
    Ok(point)
}

/// Checks that every point far enough along a ray meets the statements, and that the objective
/// there improves at a steady rate. Then it has no bound.
pub fn verify_ray(
    problem: &Problem,
    logic: &Logic,
    point: &FeasiblePoint,
    ray: &Vector,
) -> Result<(), Rejection> {
    check_direction(&logic.linear_part(problem), ray, &mut |_| Ok(()))?;
    check(problem, logic, &|terms| along(point, ray, terms), Condition::Ray)?;
    if problem.sense.orient(&gain_along(problem, logic, point, ray)).is_negative() {
        return Ok(());
    }
    Err(Rejection::new(Condition::Ray, None, "the objective does not improve along the ray".into()))
}

/// The change of the objective in one step, far along a ray.
pub fn gain_along(
    problem: &Problem,
    logic: &Logic,
    point: &FeasiblePoint,
    ray: &Vector,
) -> Rational {
    let functions = Evaluator::new(&|terms| along(point, ray, terms)).total(&[], &logic.objective);
    ray.dot(problem.costs()).reduce() + functions.slope
}

fn along(point: &FeasiblePoint, ray: &Vector, terms: &[Term]) -> Value {
    let offset = point.values.row_product(terms).reduce();
    Value { slope: ray.row_product(terms).reduce(), offset }
}

/// The optimum of a model, from that of a rewriting whose first variables and rows are the model's.
///
/// The point is checked to meet the statements and to have the same objective. That the rewriting
/// has a point as good as each of the model's is **taken on trust**.
pub fn accept_optimum(
    problem: &Problem,
    logic: &Logic,
    rewritten: &Optimal,
    keeps_duals: bool,
) -> Result<Optimal, Rejection> {
    let point = verify_point(problem, logic, rewritten.point.values.head(problem.variables.len()))?;
    verify_integrality(problem, &point)?;
    if point.objective != rewritten.point.objective {
        let fault = "the objective as written differs from that of its rewriting";
        return Err(Rejection::new(Condition::Consistency, None, fault.into()));
    }
    let optimality = match &rewritten.optimality {
        Optimality::Duals(duals) if keeps_duals => {
            Optimality::Duals(duals.head(problem.rows.len()))
        }
        Optimality::Duals(_) => Optimality::IntegerSearch,
        other => other.clone(),
    };
    Ok(Optimal { point, optimality })
}

/// Checks each statement with logic, and gives the value of the objective's functions.
fn check(
    problem: &Problem,
    logic: &Logic,
    linear: &dyn Fn(&[Term]) -> Value,
    condition: Condition,
) -> Result<Value, Rejection> {
    let fail = |place, at_point: String| {
        let fault = match (condition, place) {
            (Condition::Ray, Some(_)) => "fails far along the ray".into(),
            (Condition::Ray, None) => "the objective has no value far along the ray".into(),
            (_, Some(_)) => at_point,
            (_, None) => format!("the objective {at_point}"),
        };
        Err(Rejection::new(condition, place, fault))
    };
    let outside = |input: Value| {
        format!("takes `piecewise` of {}, which is outside its points", input.offset.brief())
    };
    let mut evaluator = Evaluator::new(linear);
    for (at, statement) in &logic.rows {
        let (row, place) = (&problem.rows[*at], Some(Place::Row(*at)));
        let fault = match statement {
            RowLogic::Condition(formula) => (!evaluator.holds(formula)).then(|| "is false".into()),
            RowLogic::Calls(calls) => {
                let value = evaluator.total(&row.terms, calls);
                let fault = || format!("is {}, outside {}", value.offset.brief(), *row.sides);
                (!value.is_within(&row.sides)).then(fault)
            }
        };
        if let Some(fault) = evaluator.outside.take().map(outside).or(fault) {
            return fail(place, fault);
        }
    }
    let functions = evaluator.total(&[], &logic.objective);
    evaluator.outside.map_or(Ok(functions), |input| fail(None, outside(input)))
}
