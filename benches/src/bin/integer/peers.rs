//! The same model in the other solvers. Only the solve is timed.

use std::io::Write;
use std::process::{Command, Stdio};

use exact_lp::{Interval, Model, Sense};
use microlp::{ComparisonOp, OptimizationDirection, Problem};

use crate::{Answer, PATIENCE, Timed, fastest};

fn ends(interval: &Interval) -> (f64, f64) {
    let lower = interval.lower().map_or(f64::NEG_INFINITY, |end| end.to_f64());
    (lower, interval.upper().map_or(f64::INFINITY, |end| end.to_f64()))
}

/// Each row's terms, by the positions of their variables.
fn rows(model: &Model) -> Vec<Vec<(usize, f64)>> {
    let positions: std::collections::HashMap<_, _> =
        model.variables().enumerate().map(|(at, x)| (x.handle(), at)).collect();
    let terms = |row: exact_lp::RowView| {
        row.terms().map(|(x, a)| (positions[&x.handle()], a.to_f64())).collect()
    };
    model.constraints().map(terms).collect()
}

pub fn microlp(model: &Model) -> Timed {
    let mut problem = Problem::new(match model.sense() {
        Sense::Minimize => OptimizationDirection::Minimize,
        Sense::Maximize => OptimizationDirection::Maximize,
    });
    problem.set_time_limit(PATIENCE);
    let mut variables = Vec::new();
    for x in model.variables() {
        let (cost, (lower, upper)) = (x.cost().to_f64(), ends(&x.bounds()));
        variables.push(match x.is_integer() {
            true if (lower, upper) == (0.0, 1.0) => problem.add_binary_var(cost),
            // Its integers always have bounds, so an unbounded model gets an optimum there.
            true => problem.add_integer_var(cost, (lower.ceil() as i32, upper.floor() as i32)),
            false => problem.add_var(cost, (lower, upper)),
        });
    }
    for (row, terms) in model.constraints().zip(rows(model)) {
        let terms: Vec<_> = terms.into_iter().map(|(at, a)| (variables[at], a)).collect();
        let sides = match ends(&row.sides()) {
            (lower, upper) if lower == upper => vec![(ComparisonOp::Eq, lower)],
            (lower, upper) => vec![(ComparisonOp::Ge, lower), (ComparisonOp::Le, upper)],
        };
        for (relation, side) in sides.into_iter().filter(|side| side.1.is_finite()) {
            problem.add_constraint(&terms[..], relation, side);
        }
    }
    let constant = model.objective_constant().to_f64();
    fastest(|| match problem.solve() {
        Ok(outcome) => (outcome.solution().filter(|_| outcome.is_optimal()))
            .map_or(Answer::None, |solution| Answer::Optimal(solution.objective() + constant)),
        Err(microlp::Error::Infeasible) => Answer::Infeasible,
        Err(microlp::Error::Unbounded) => Answer::Unbounded,
        Err(_) => Answer::None,
    })
}

/// `None` unless `python3` can import highspy.
pub fn highs(model: &Model) -> Option<Timed> {
    let mut text = format!("{:?} {}\n", model.sense(), model.objective_constant().to_f64());
    for x in model.variables() {
        let (lower, upper) = ends(&x.bounds());
        let kind = if x.is_integer() { "integer" } else { "continuous" };
        text += &format!("{kind} {lower} {upper} {}\n", x.cost().to_f64());
    }
    for (row, terms) in model.constraints().zip(rows(model)) {
        let (lower, upper) = ends(&row.sides());
        let terms: String = terms.iter().map(|(at, a)| format!(" {at} {a}")).collect();
        text += &format!("row {lower} {upper}{terms}\n");
    }
    let mut python = Command::new("python3");
    python.args(["-c", include_str!("highs.py"), &PATIENCE.as_secs().to_string()]);
    python.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut python = python.spawn().ok()?;
    let sent = python.stdin.take()?.write_all(text.as_bytes());
    let output = String::from_utf8(python.wait_with_output().ok()?.stdout).ok()?;
    sent.ok()?;
    let fields: Vec<&str> = output.lines().last()?.split_whitespace().collect();
    let [status, objective, seconds] = fields[..] else { return None };
    let answer = match status {
        "kOptimal" => Answer::Optimal(objective.parse().ok()?),
        "kInfeasible" => Answer::Infeasible,
        "kUnbounded" => Answer::Unbounded,
        _ => Answer::None,
    };
    Some((answer, seconds.parse().ok()?))
}
