//! What solutions and errors print, and the evidence that errors hold.

use exact_lp::{Model, Proof, Sense, SolveError};

use crate::support::models::{dense, furniture};
use crate::support::number;

#[test]
fn a_solution_prints_an_aligned_report() {
    assert_eq!(
        furniture().solve().unwrap().to_string(),
        "\
optimal: the maximum is 90

variable  value  reduced cost
x1            3             0
x2            1             0

row   slack  dual
c1        0    10
c2        3     0
wood      0     5"
    );
}

#[test]
fn long_numbers_are_rounded_only_with_a_mark() {
    let mut model = dense(Sense::Maximize, &[1], &[(&[3], 1)]);
    let first_line = |text: String| text.lines().next().unwrap().to_owned();
    assert_eq!(
        first_line(model.solve().unwrap().to_string()),
        "optimal: the maximum is 1/3 (about 0.3333333333)"
    );
    assert_eq!(
        first_line(format!("{:.2}", model.solve().unwrap())),
        "optimal: the maximum is 0.33"
    );
    model.set_rhs("c1", number("2e400")).unwrap();
    let plan = model.solve().unwrap();
    assert_eq!(first_line(plan.to_string()), "optimal: the maximum is ~6.666666667e399");
    assert!(format!("{plan:#}").contains(&plan.objective().to_string()));
}

#[test]
fn infeasibility_shows_the_sum_that_contradicts() {
    let error =
        dense(Sense::Maximize, &[3, -1], &[(&[1, 1], 2), (&[-2, -2], -10)]).solve().unwrap_err();
    assert_eq!(
        error.to_string(),
        "\
the model is infeasible: these rows contradict each other or the bounds
  2 times c1: x1 + x2 <= 2
  1 times c2: -2x1 - 2x2 <= -10
add up to 0 <= -6, which is false"
    );
    let SolveError::Infeasible(proof) = error else { panic!() };
    assert_eq!(proof.proof(), Proof::Farkas);
    assert_eq!(proof.farkas().unwrap().as_slice(), [2, 1]);

    let error = dense(Sense::Minimize, &[0, 0], &[(&[1, 2], -1)]).solve().unwrap_err();
    assert!(
        error
            .to_string()
            .ends_with("add up to x1 + 2x2 <= -1, which cannot hold with x1 >= 0, x2 >= 0")
    );
}

#[test]
fn crossed_limits_are_their_own_proof() {
    let mut model = furniture();
    model.set_sides("wood", 5, 1).unwrap();
    let Err(SolveError::Infeasible(proof)) = model.solve() else { panic!() };
    assert_eq!(proof.proof(), Proof::CrossedSides(model.constraint("wood").unwrap().handle()));
    model.set_bounds("x2", 3, 2).unwrap();
    assert_eq!(
        model.solve().unwrap_err().to_string(),
        "the model is infeasible: variable `x2` must be at least 3 and at most 2"
    );
}

#[test]
fn unboundedness_shows_a_point_and_a_ray() {
    let error = dense(Sense::Maximize, &[3, -2], &[(&[-4, 1], 5)]).solve().unwrap_err();
    assert_eq!(
        format!("{error:?}"),
        "\
the model is unbounded: the objective improves without end, so a limit may be missing
  start at x1 = 0, x2 = 0
  step by  x1 = 1, x2 = 0
every step is feasible and raises the objective by 3"
    );
    let SolveError::Unbounded(proof) = error else { panic!() };
    assert_eq!(proof.point().values().as_slice(), [0, 0]);
    assert_eq!(proof.ray().as_slice(), [1, 0]);
}

#[test]
fn an_explanation_stays_short() {
    let mut model = Model::new();
    let x: Vec<_> = (0..30).map(|at| model.add_var(format!("x{at}")).unwrap()).collect();
    for at in 0..30 {
        model.add_row("", (x[at] - x[(at + 1) % 30]).at_least(1)).unwrap();
    }
    let text = model.solve().unwrap_err().to_string();
    assert!(text.contains("and 22 more") && text.lines().count() == 11, "{text}");
}
