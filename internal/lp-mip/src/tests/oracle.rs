//! Enumeration of every setting of the integer variables.

use lp_exact::Monitor;
use lp_number::Rational;
use lp_proof::{FeasiblePoint, Interval, Problem, Verdict, verify_point};

use crate::audit::activity;

/// The problem with its integer variables fixed, for each setting that no row over them alone rules out.
pub fn settings(problem: &Problem) -> Vec<Problem> {
    let mut points = vec![vec![Rational::ZERO; problem.variables.len()]];
    for (column, variable) in problem.variables.iter().enumerate().filter(|pair| pair.1.is_integer)
    {
        let (lower, upper) =
            (variable.bounds.lower().unwrap().ceil(), variable.bounds.upper().unwrap());
        let values = (0..).map(|step| &lower + step).take_while(|value| *value <= upper);
        let with = |value: Rational| {
            points.iter().cloned().map(move |mut point| {
                point[column] = value.clone();
                point
            })
        };
        points = values.flat_map(with).collect();
        let is_complete = |row: &&lp_proof::Row| {
            row.terms.iter().all(|a| a.index <= column && problem.variables[a.index].is_integer)
        };
        let rows: Vec<_> = problem
            .rows
            .iter()
            .filter(is_complete)
            .filter(|row| row.terms.iter().any(|a| a.index == column))
            .collect();
        points.retain(|point| {
            rows.iter().all(|row| row.sides.contains(&activity(&row.terms, point)))
        });
    }
    let fixed = |point: Vec<Rational>| {
        let mut fixed = problem.clone();
        for (variable, value) in
            fixed.variables.iter_mut().zip(point).filter(|pair| pair.0.is_integer)
        {
            variable.bounds = Interval::exactly(value).into();
        }
        fixed
    };
    points.into_iter().map(fixed).collect()
}

/// The best point of one setting. The error says whether it is unbounded, or else infeasible.
pub fn best_of(fixed: &Problem) -> Result<FeasiblePoint, bool> {
    if fixed.variables.iter().all(|variable| variable.is_integer) {
        let values: Vec<Rational> =
            fixed.variables.iter().map(|variable| variable.bounds.lower().unwrap()).collect();
        return verify_point(fixed, values.into()).map_err(|_| false);
    }
    match lp_exact::solve(fixed, None, &mut Monitor::default()).unwrap().verdict {
        Verdict::Optimal(optimal) => Ok(optimal.point().clone()),
        verdict => Err(matches!(verdict, Verdict::Unbounded(_))),
    }
}

/// The best point of the problem, with the error of [`best_of`].
pub fn optimum(problem: &Problem) -> Result<FeasiblePoint, bool> {
    let results: Vec<_> = settings(problem).iter().map(best_of).collect();
    if results.iter().any(|result| matches!(result, Err(true))) {
        return Err(true);
    }
    results
        .into_iter()
        .flatten()
        .min_by_key(|point| problem.sense.orient(point.objective()))
        .ok_or(false)
}
