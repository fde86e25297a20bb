//! Whether a certificate's problem is a given one.

use std::borrow::Cow;

use lp_number::{Rational, Term};

use super::RefusalKind::{OtherProblem, Stopped};
use super::{EVERY_RULE, MAXIMUM, assert_refusal, edited, summary};
use crate::vipr::{Proved, Refusal, check_for};
use crate::{Interval, Place, Problem, Sense};

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

/// An empty text is an infinite end.
fn between(lower: &str, upper: &str) -> Interval {
    Interval { lower: lower.parse().ok(), upper: upper.parse().ok() }
}

fn terms(coefficients: &str) -> Vec<Term> {
    let all = coefficients.split_whitespace().map(number).enumerate();
    let all = all.map(|(index, coefficient)| Term { index, coefficient });
    all.filter(|term| !term.coefficient.is_zero()).collect()
}

fn set_row(problem: &mut Problem, at: usize, coefficients: &str, lower: &str, upper: &str) {
    problem.push_row(terms(coefficients), between(lower, upper));
    if at + 1 < problem.rows.len() {
        problem.rows.swap_remove(at);
    }
}

/// The problem of [`EVERY_RULE`].
fn model() -> Problem {
    let mut problem = Problem::default();
    for (upper, is_integer) in [("", true), ("", true), ("1/2", false)] {
        let at = problem.push_variable(between("0", upper));
        problem.variables[at].is_integer = is_integer;
    }
    problem.set_objective(Sense::Minimize, &terms("3 4"), Rational::ZERO);
    set_row(&mut problem, 0, "2 2 1", "7/2", "");
    set_row(&mut problem, 1, "1 2", "", "3");
    set_row(&mut problem, 2, "1 1 -4", "2", "2");
    problem
}

fn checked_for(problem: &Problem, variables: [&str; 3], text: &str) -> Result<Proved, Refusal> {
    let names = |place| match place {
        Place::Variable(at) => Cow::from(variables[at]),
        Place::Row(at) => format!("r{at}").into(),
    };
    check_for(problem, Some(&names), &mut text.as_bytes(), &mut |_| Ok(()))
}

fn after(change: fn(&mut Problem)) -> Result<Proved, Refusal> {
    let mut problem = model();
    change(&mut problem);
    checked_for(&problem, ["x", "y", "z"], EVERY_RULE)
}

#[test]
fn the_same_problem_may_be_written_otherwise() {
    let changes: [fn(&mut Problem); _] = [
        |_| (),
        |problem| problem.rows.reverse(),
        |problem| problem.rows[0].terms.to_mut().reverse(),
        |problem| set_row(problem, 0, "-1/3 -1/3 -1/6", "", "-7/12"),
        |problem| set_row(problem, 1, "2 4", "", "7.9"),
        |problem| problem.variables[0].bounds.lower = Some(number("-0.5")),
        |problem| set_row(problem, 3, "1 2", "", "4"),
        |problem| set_row(problem, 3, "1 1 1", "", ""),
        |problem| set_row(problem, 3, "", "-1", "0"),
        |problem| {
            set_row(problem, 2, "1 1 -4", "2", "5");
            set_row(problem, 3, "1 1 -4", "1", "2");
        },
        |problem| {
            problem.variables[2].bounds.upper = None;
            set_row(problem, 3, "0 0 -4", "-2", "");
        },
    ];
    for change in changes {
        assert_eq!(summary(&after(change).unwrap()), "[6, 6] with 6");
    }
}

#[test]
fn another_model_is_refused() {
    let changes: [(fn(&mut Problem), _); _] = [
        (|p| _ = p.push_variable(Interval::FREE), "2: variables number 3, the model's 4"),
        (|p| p.variables[1].is_integer = false, "4: `y` is an integer in the certificate, but not"),
        (|p| p.variables[2].is_integer = true, "4: `z` is an integer in the model, but not"),
        (|p| p.variables[1].cost = 5.into(), "6: minimises with 5 for variable `y`"),
        (|p| p.variables[2].cost = 1.into(), "6: with 1 for variable `z`"),
        (|p| p.sense = Sense::Maximize, "6: maximises with 3 for variable `x`"),
        (|p| p.set_objective(p.sense, &[], 0.into()), "6: the objectives differ"),
        (|p| p.set_objective(p.sense, &terms("-3 -4"), 0.into()), "6: on the same scale, with 3"),
        (|p| p.variables[0].bounds.lower = None, "9: (-inf, inf) in the model, but in [0, inf)"),
        (|p| p.variables[2].bounds.upper = Some(number("0.6")), "11: `z` lies in [0, 3/5]"),
        (
            |p| set_row(p, 0, "2 2 1", "3.4", ""),
            "13: `cover` has the terms of the model's row `r0`",
        ),
        (|p| set_row(p, 1, "1 2", "", "4"), "14: but other sides"),
        (|p| set_row(p, 1, "1 2", "0", "3"), "14: but other sides"),
        (|p| set_row(p, 2, "1 1 -4", "2", ""), "15: but other sides"),
        (|p| set_row(p, 1, "1 3", "", "3"), "14: constraint `room` is no row of the model"),
        (|p| _ = p.rows.pop(), "15: constraint `link` is no row of the model"),
        (|p| set_row(p, 3, "1 1", "", "9"), "8: the certificate lacks the model's row `r3`"),
        (|p| set_row(p, 3, "", "", "-1"), "8: the certificate lacks the model's row `r3`"),
    ];
    for (change, expected) in changes {
        assert_refusal(after(change), OtherProblem, expected);
    }
    let without_costs = edited(EVERY_RULE, &[("2 0 3 1 4", "0")]);
    let result = checked_for(&model(), ["x", "y", "z"], &without_costs);
    assert_refusal(result, OtherProblem, "6: the objectives differ");
}

#[test]
fn the_range_is_in_the_model_s_own_sense_and_units() {
    let gap = edited(EVERY_RULE, &[("range 6 6", "range 4 7")]);
    for (sense, costs, expected) in [
        (Sense::Minimize, "3/2 2", "[12, 27/2] with 13"),
        (Sense::Maximize, "-6 -8", "[-4, 2] with -2"),
    ] {
        let mut problem = model();
        problem.set_objective(sense, &terms(costs), 10.into());
        let proved = checked_for(&problem, ["x", "y", "z"], &gap).unwrap();
        assert_eq!((&*summary(&proved), proved.sense()), (expected, sense));
        assert!(proved.verdict().is_none());
        assert!(checked_for(&problem, ["x", "y", "z"], EVERY_RULE).unwrap().verdict().is_some());
    }
    let mut problem = Problem::default();
    problem.push_variable(between("", "5/2"));
    problem.set_objective(Sense::Minimize, &terms("-2"), Rational::ZERO);
    let open = edited(MAXIMUM, &[("range 5/4", "range -inf")]);
    let proved = check_for(&problem, None, &mut open.as_bytes(), &mut |_| Ok(())).unwrap();
    assert_eq!(summary(&proved), "[-5, inf) with -5");
}

#[test]
fn variables_match_by_name_or_else_by_position() {
    let mut rotated = model();
    rotated.variables.rotate_right(1);
    for term in rotated.rows.iter_mut().flat_map(|row| row.terms.to_mut()) {
        term.index = (term.index + 1) % 3;
    }
    let from_scip = edited(EVERY_RULE, &[("x y z", "t_x t_y t_z")]);
    for text in [EVERY_RULE, &from_scip] {
        let proved = checked_for(&rotated, ["z", "x", "y"], text).unwrap();
        assert_eq!(proved.best().unwrap().values().to_vec(), [0, 2, 0]);
        assert!(checked_for(&model(), ["y", "x", "other"], text).is_ok());
    }
    // Two variables of the certificate never stand for one of the model.
    let twice = edited(EVERY_RULE, &[("x y z", "y y z")]);
    assert!(checked_for(&model(), ["x", "y", "z"], &twice).is_ok());

    let unnamed = |text: &str| check_for(&rotated, None, &mut text.as_bytes(), &mut |_| Ok(()));
    let reason = "variable #1 is an integer in the certificate, but not in the model";
    assert_eq!(unnamed(EVERY_RULE).unwrap_err().reason(), reason);
    assert_refusal(unnamed(&from_scip), OtherProblem, "4: `set presolving emphasis off`");
}

#[test]
fn the_comparison_can_be_stopped() {
    let mut problem = model();
    problem.rows.extend(vec![problem.rows[0].clone(); 1000]);
    let from_scip = edited(EVERY_RULE, &[("x y z", "t_x t_y t_z")]);
    let result = check_for(&problem, None, &mut from_scip.as_bytes(), &mut |_| Err(()));
    assert_refusal(result, Stopped, "15: stopped");
}
