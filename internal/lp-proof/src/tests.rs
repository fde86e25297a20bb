//! Each kind of corrupted certificate is rejected, under the right condition.

use lp_number::{Rational, Term, Vector};

use crate::*;

fn vector(text: &str) -> Vector {
    text.split_whitespace().map(|number| number.parse().unwrap()).collect::<Vec<_>>().into()
}

/// Reads `0..4`, `1..` or `..`.
fn interval(text: &str) -> Interval {
    let (lower, upper) = text.split_once("..").unwrap();
    Interval { lower: lower.parse().ok(), upper: upper.parse().ok() }
}

/// `max 20x + 30y + 1` with `x + y <= 4`, `x - y >= -1` and `0 <= 2x + 4y <= 10`.
fn furniture() -> Problem {
    let terms = |x: i32, y: i32| {
        vec![Term { index: 0, coefficient: x.into() }, Term { index: 1, coefficient: y.into() }]
    };
    let mut model = Problem::default();
    model.push_variable(Interval::NON_NEGATIVE);
    model.push_variable(Interval::NON_NEGATIVE);
    model.set_objective(Sense::Maximize, &terms(20, 30), Rational::ONE);
    for (x, y, sides) in [(1, 1, "..4"), (1, -1, "-1.."), (2, 4, "0..10")] {
        model.push_row(terms(x, y), interval(sides));
    }
    model
}

fn failure(model: &Problem, certificate: Certificate) -> Option<Condition> {
    verify(model, certificate).err().map(|error| error.condition())
}

fn message(rejection: Rejection) -> String {
    rejection.message(&|place| match place {
        Place::Variable(at) => ["x", "y"][at].into(),
        Place::Row(at) => format!("c{}", at + 1).into(),
    })
}

fn optimal(values: &str, duals: &str) -> Certificate {
    Certificate::Optimal { values: vector(values), duals: vector(duals) }
}

#[test]
fn only_a_true_optimum_passes() {
    let mut model = furniture();
    let Ok(Verdict::Optimal(optimum)) = verify(&model, optimal("3 1", "10 0 5")) else { panic!() };
    assert_eq!(*optimum.point().objective(), 91);
    let nearly_three = format!("2.{} 1", "9".repeat(40));
    for (values, duals, condition) in [
        ("3", "10 0 5", Condition::Format),
        ("3 1", "10 0", Condition::Format),
        ("5 -1", "10 0 5", Condition::Feasibility),
        ("4 1", "10 0 5", Condition::Feasibility),
        ("0 2", "10 0 5", Condition::Feasibility),
        ("2 1", "10 0 5", Condition::ComplementarySlackness),
        (&nearly_three, "10 0 5", Condition::ComplementarySlackness),
        ("3 1", "11 0 5", Condition::ComplementarySlackness),
        ("3 1", "9 0 5", Condition::DualFeasibility),
        ("3 1", "7 1 6", Condition::DualFeasibility),
        ("3 1", "13 -1 4", Condition::ComplementarySlackness),
        ("4 0", "20 0 0", Condition::DualFeasibility),
    ] {
        assert_eq!(failure(&model, optimal(values, duals)), Some(condition), "{values}; {duals}");
    }
    model.sense = Sense::Minimize;
    assert_eq!(failure(&model, optimal("3 1", "10 0 5")), Some(Condition::DualFeasibility));
    assert_eq!(failure(&model, optimal("0 0", "0 0 0")), None);
}

#[test]
fn a_failure_names_its_place() {
    let message =
        |values, duals| message(verify(&furniture(), optimal(values, duals)).unwrap_err());
    assert_eq!(message("4 1", "10 0 5"), "row `c1` is 5, above its upper limit of 4");
    assert_eq!(message("3 1", "7 1 6"), "row `c2` has a positive dual, but no upper limit");
    assert_eq!(
        message("3 1", "11 0 5"),
        "variable `x` has a negative reduced cost, but is 3, not at its lower limit of 0"
    );
}

#[test]
fn only_multipliers_that_contradict_pass() {
    let farkas = |model: &Problem, multipliers| {
        failure(model, Certificate::Infeasible(Refutation::Farkas(vector(multipliers))))
    };
    let mut model = furniture();
    assert_eq!(farkas(&model, "1 0"), Some(Condition::Format));
    // Each would reach a contradiction, were a missing limit taken for 0 or the test not strict.
    for multipliers in ["0 0 0", "1 0 0", "-1 0 0", "0 1 1", "0 -1 0", "0 0 -1"] {
        assert_eq!(farkas(&model, multipliers), Some(Condition::Contradiction), "{multipliers}");
    }
    model.variables[0].bounds = interval("4..").into();
    assert_eq!(farkas(&model, "1 0 0"), Some(Condition::Contradiction));
    model.variables[0].bounds = interval("4.5..").into();
    assert_eq!(farkas(&model, "1 0 0"), None);
    model.variables[0].bounds = interval("0..1").into();
    model.variables[1].bounds = interval("2.5..").into();
    assert_eq!(farkas(&model, "0 -1 0"), None);
    model.variables[0].bounds = interval("0..").into();
    assert_eq!(farkas(&model, "0 -1 0"), Some(Condition::Contradiction));
    // A variable that cancels needs no bound.
    model.variables[0].bounds = interval("..").into();
    assert_eq!(farkas(&model, "1 -1 0"), Some(Condition::Contradiction));
    model.variables[1].bounds = interval("2.6..").into();
    assert_eq!(farkas(&model, "1 -1 0"), None);
}

#[test]
fn only_limits_that_cross_pass() {
    let mut model = furniture();
    let refute = |model: &Problem, refutation| failure(model, Certificate::Infeasible(refutation));
    model.variables[0].bounds = interval("1..1").into();
    for refutation in
        [Refutation::CrossedBounds(0), Refutation::CrossedBounds(9), Refutation::CrossedSides(2)]
    {
        assert_eq!(refute(&model, refutation), Some(Condition::Contradiction));
    }
    assert_eq!(refute(&model, Refutation::IntegerSearch), Some(Condition::Unchecked));
    model.variables[0].bounds = interval("2..1").into();
    assert_eq!(refute(&model, Refutation::CrossedBounds(0)), None);
}

#[test]
fn only_a_feasible_improving_ray_passes() {
    let mut model = furniture();
    let unbounded = |model: &Problem, values, ray| {
        failure(model, Certificate::Unbounded { values: vector(values), ray: vector(ray) })
    };
    assert_eq!(unbounded(&model, "0 0", "1 0"), Some(Condition::Ray));
    model.rows[0].sides = interval("..").into();
    model.rows[2].sides = interval("0..").into();
    assert_eq!(unbounded(&model, "0 0", "1 1"), None);
    assert_eq!(unbounded(&model, "0 2", "1 1"), Some(Condition::Feasibility));
    assert_eq!(unbounded(&model, "0", "1 1"), Some(Condition::Format));
    assert_eq!(unbounded(&model, "0 0", "1"), Some(Condition::Format));
    for ray in ["0 0", "0 1", "9 -1"] {
        assert_eq!(unbounded(&model, "0 0", ray), Some(Condition::Ray), "{ray}");
    }
    model.variables[1].bounds = interval("..").into();
    assert_eq!(unbounded(&model, "0 0", "9 -1"), None);
    model.sense = Sense::Minimize;
    assert_eq!(unbounded(&model, "0 0", "1 1"), Some(Condition::Ray));
}

#[test]
fn only_integer_variables_must_be_integral() {
    let mut model = furniture();
    model.variables[0].is_integer = true;
    let integral =
        |values| verify_integrality(&model, &verify_point(&model, vector(values)).unwrap());
    assert_eq!(integral("1 0.5"), Ok(()));
    assert_eq!(message(integral("0.5 1").unwrap_err()), "variable `x` is 1/2, which is not whole");
}

#[test]
fn a_search_is_trusted_for_nothing_but_its_completeness() {
    let mut model = furniture();
    model.variables[0].is_integer = true;
    let accept = |values| accept_search(&model, Some(vector(values))).map_err(|no| no.condition());
    assert_eq!(accept("4 1").unwrap_err(), Condition::Feasibility);
    assert_eq!(accept("0.5 1").unwrap_err(), Condition::Integrality);
    let Ok(Verdict::Optimal(best)) = accept("3 0") else { panic!() };
    assert!(matches!(best.optimality(), Optimality::IntegerSearch) && best.duals().is_none());

    let tie = |values| {
        verify_tie(&model, &best, vector(values), &mut |_| Ok(())).err().map(|no| no.condition())
    };
    assert_eq!(tie("2 2/3"), None);
    assert_eq!(tie("0 2"), Some(Condition::Feasibility));
    assert_eq!(tie("1.5 1"), Some(Condition::Integrality));
    assert_eq!(tie("2 1"), Some(Condition::Consistency));
}

#[test]
fn a_certificate_for_an_integer_problem_needs_an_integral_point() {
    let mut model = furniture();
    model.variables[0].is_integer = true;
    assert!(verify_integer(&model, optimal("3 1", "10 0 5")).is_ok());
    model.rows[2].sides = interval("..11").into();
    let rejection = verify_integer(&model, optimal("2.5 1.5", "10 0 5")).unwrap_err();
    assert_eq!(rejection.numbered_message(), "variable `#1` is 5/2, which is not whole");
    model.rows.clear();
    let ray = |values| Certificate::Unbounded { values: vector(values), ray: vector("0.5 0") };
    assert!(verify_integer(&model, ray("1 0")).is_ok());
    assert!(verify_integer(&model, ray("0.5 0")).is_err());
}

#[test]
fn a_check_that_is_stopped_at_any_poll_accepts_nothing() {
    let (mut empty, mut open) = (furniture(), furniture());
    empty.variables[0].bounds = interval("4.5..").into();
    open.rows.truncate(0);
    for (model, certificate) in [
        (furniture(), optimal("3 1", "10 0 5")),
        (empty, Certificate::Infeasible(Refutation::Farkas(vector("1 0 0")))),
        (open, Certificate::Unbounded { values: vector("0 0"), ray: vector("1 1") }),
    ] {
        let run = |allowed: usize| {
            let mut polls = 0;
            let verdict = verify_with(&model, certificate.clone(), &mut |_| {
                polls += 1;
                if polls > allowed { Err("stopped".into()) } else { Ok(()) }
            });
            (verdict.is_ok(), polls)
        };
        let (is_accepted, polls) = run(usize::MAX);
        assert!(is_accepted && polls >= 3);
        (0..polls).for_each(|allowed| assert_eq!(run(allowed), (false, allowed + 1)));
    }
}
