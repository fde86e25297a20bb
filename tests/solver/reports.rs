//! What solutions and errors print, and the evidence that errors hold.

use exact_lp::{Model, Proof, Sense, SolveError, lp};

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

#[test]
fn a_row_that_the_default_sign_makes_idle_is_noted() {
    let low = -5;
    let report = lp! { min x; floor: x >= {low}; }.solve().unwrap().to_string();
    let note = "

note: row `floor` allows x >= -5, but x is at least 0 by default
help: to let it be negative, write `free x;` or `var x free;` in `lp!`, `x free` under `Bounds` in an LP file, or an `FR` bound in MPS";
    assert!(report.ends_with(note), "{report}");

    let family = lp! { var t[i in 0..5]; -2 * t[i] <= 1 - low for i in 0..5; };
    let report = family.solve().unwrap().to_string();
    for words in ["allows t[0] >= -3,", "for 2 more rows", "`var t[…] free;`"] {
        assert!(report.contains(words), "{report}");
    }

    let error = lp! { x >= {low}; x + y <= -1; }.solve().unwrap_err().to_string();
    assert!(error.contains("\nnote: row `c1` allows x >= -5"), "{error}");

    let quiet: [Model; 4] = [
        lp! { min x; x >= -5; }.into(),
        lp! { min x; x >= {low + 5}; }.into(),
        lp! { min x; x - y >= {low}; }.into(),
        lp! { x >= {low}; y + z <= -1; }.into(),
    ];
    for model in quiet {
        let text = model.solve().map_or_else(|error| error.to_string(), |plan| plan.to_string());
        assert!(!text.contains("note"), "{text}");
    }
}

#[test]
fn one_text_has_decimals_or_fractions_but_not_both() {
    let model = lp! { var x <= 1/4; var y; max x/2; a: 0.3x + y/2 <= 1/5; b: y >= 3/2; };
    assert_eq!(
        model.to_string(),
        "var x <= 0.25;\nvar y;\nmax 0.5 x;\na: 0.3 x + 0.5 y <= 0.2;\nb: y >= 1.5;"
    );
    let Err(SolveError::Infeasible(proof)) = model.solve() else { panic!() };
    for text in [proof.to_string(), proof.conflict().to_string()] {
        assert!(text.contains("0.3 x + 0.5 y <= 0.2") && !text.contains('/'), "{text}");
    }
    let shifted = lp! { var x >= 1/2; 0.3x <= 1; }.standard_form().unwrap();
    assert_eq!(shifted.notes()[0], "x is at least 0.5, so x = 0.5 + x'.");
    assert_eq!(lp! { x/2 + y/3 <= 1/4; }.to_string(), "1/2 x + 1/3 y <= 1/4;");
    let long = lp! { x/2 <= 0.00012345678901234567; };
    assert_eq!(long.to_string(), "0.5 x <= 0.00012345678901234567;");
}

#[test]
fn a_precision_and_all_digits_reach_the_explanations() {
    let long = number(&format!("1/{}", "7".repeat(50)));
    let infeasible = lp! { a: {&long} * x + y/3 <= 2/3; b: y >= 7/3; };
    let Err(SolveError::Infeasible(proof)) = infeasible.solve() else { panic!() };
    let unbounded = lp! { max {&long} * x; y = 2/3; x >= y; }.solve().unwrap_err();
    let texts: [&dyn std::fmt::Display; 3] = [&proof, &proof.conflict(), &unbounded];
    for text in texts {
        let (brief, all, rounded) = (text.to_string(), format!("{text:#}"), format!("{text:.2}"));
        assert!(!brief.contains(&long.to_string()) && all.contains(&long.to_string()), "{all}");
        assert!(!all.contains("about") && !all.contains("terms"), "{all}");
        // What is not 0 is never rounded to 0.
        assert!(rounded.contains("0.67") && rounded.contains("1.285714286e-50"), "{rounded}");
        assert!(!rounded.contains('/'), "{rounded}");
    }
}
