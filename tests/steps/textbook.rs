//! Runs whose pivots and tableaux are known from working them by hand.

use exact_lp::steps::{Format, Notation, Options, Rule, SlackNames, Step};
use exact_lp::{Model, lp};

use crate::support::{Ending, number};
use crate::{ending, flowing, models, pivots};

fn text(step: &Step, notation: Notation) -> String {
    flowing(&step.fragment(notation, Format::Text))
}

#[test]
fn furniture_ends_in_the_known_tableau() {
    let steps = models::furniture().steps().unwrap();
    assert_eq!(pivots(&steps), ["x2 replaces s2", "x1 replaces s3", "s2 replaces s1"]);
    assert_eq!(steps.iter().map(Step::objective).collect::<Vec<_>>(), [0, 30, 80, 90]);
    let last = [
        "        x1  x2  s1  s2    s3 | rhs",
        "  s2     0   0   3   1    -1 |   3",
        "  x2     0   1  -1   0   1/2 |   1",
        "  x1     1   0   2   0  -1/2 |   3",
        "  z      0   0  10   0     5 |  90",
    ];
    assert_eq!(steps.last().to_string(), last.join("\n"));
    assert_eq!(steps.last().basis(), ["s2", "x2", "x1"]);
    assert_eq!(steps.last().rows()[0], [0, 0, 3, 1, -1, 3]);
    assert_eq!(steps.last().objective_row(), [0, 0, 10, 0, 5, 90]);
    assert_eq!(steps.result().unwrap().dual("c3").unwrap(), 5);
}

#[test]
fn dictionaries_write_the_objective_in_the_non_basic_variables() {
    let steps = models::dictionary().steps().unwrap();
    assert_eq!(pivots(&steps), ["x2 replaces s3", "x1 replaces s2"]);
    assert!(text(&steps.as_slice()[1], Notation::Dictionary).ends_with("z = 120 + x1 - 2 s3"));
    assert!(text(steps.last(), Notation::Dictionary).ends_with("z = 150 - 1/2 s2 - 1/2 s3"));
}

#[test]
fn the_revised_notation_shows_the_multipliers() {
    let steps = models::thirds().steps().unwrap();
    assert_eq!(pivots(&steps), ["x1 replaces s2", "x2 replaces s1"]);
    assert!(text(&steps.as_slice()[1], Notation::Revised).contains("λ = (0, -2)"));
    assert!(text(steps.last(), Notation::Revised).contains("λ = (-4/3, -4/3)"));
    assert_eq!(steps.last().point().as_slice(), [number("11/3"), number("4/3")]);
}

#[test]
fn a_zero_reduced_cost_shows_the_optimal_edge() {
    let steps = models::optimal_edge().steps().unwrap();
    let path: Vec<_> = steps.iter().map(|step| step.point().as_slice().to_vec()).collect();
    assert_eq!(path, [[0, 0], [0, 10], [6, 16]]);
    assert!(flowing(&steps.to_string()).contains("edge from there to (12, 12) is optimal too"));
}

#[test]
fn a_cycle_is_seen_and_left_by_blands_rule() {
    let steps = models::beale().steps().unwrap();
    let entering: Vec<_> = steps.pivots().map(|pivot| pivot.entering()).collect();
    assert_eq!(entering[..6], ["x1", "x2", "x3", "x4", "s1", "s2"]);
    let back = &steps.as_slice()[6];
    assert_eq!(back.basis(), ["s1", "s2", "s3"]);
    assert!(back.explanation().starts_with("This is the basis of step 1 again"));
    assert_eq!(steps.to_string().matches("cycle").count(), 1);
    assert_eq!(ending(&steps), Ending::Optimal(number("-5/4")));

    let bland = models::beale().steps_with(&Options::new().rule(Rule::Bland)).unwrap();
    assert!(!bland.to_string().contains("cycle"));
    assert_eq!(pivots(&bland), pivots(&steps)[6..]);
}

#[test]
fn the_klee_minty_cube_takes_every_vertex() {
    for dimension in 1..=7 {
        let steps = models::klee_minty(dimension).steps().unwrap();
        assert_eq!(steps.pivots().count(), (1 << dimension) - 1);
    }
}

#[test]
fn each_rule_takes_its_own_column() {
    // Gains per unit: 1, 9, 4, 3. Whole gains: 1, 9, 40, 3. Slopes: 1/√2, 9/√101, 4/√5, 3/√2.
    let model = lp! { max a + 9b + 4c + 3d; a <= 1; 10b <= 10; 2c <= 20; d <= 1; };
    let first = |rule| pivots(&model.steps_with(&Options::new().rule(rule)).unwrap()).remove(0);
    assert_eq!(first(Rule::Bland), "a replaces s1");
    assert_eq!(first(Rule::Dantzig), "b replaces s2");
    assert_eq!(first(Rule::GreatestImprovement), "c replaces s3");
    assert_eq!(first(Rule::SteepestEdge), "d replaces s4");
}

#[test]
fn an_artificial_left_at_zero_is_driven_out() {
    let steps = models::artificial_stays().steps().unwrap();
    let step = steps.iter().find(|step| step.explanation().contains("driven out")).unwrap();
    assert!(step.is_feasible() && step.pivot().unwrap().leaving().starts_with('a'));
    assert_eq!(steps.last().basis().len(), 3);
    assert_eq!(ending(&steps), Ending::Optimal((-32).into()));
}

#[test]
fn a_redundant_row_is_dropped() {
    let steps = models::redundant_row().steps().unwrap();
    assert!(steps.iter().any(|step| step.explanation().contains("c3 is redundant")));
    assert_eq!((steps.as_slice()[0].basis().len(), steps.last().basis().len()), (3, 2));
    assert_eq!(steps.last().columns().len(), 4);
    assert_eq!(ending(&steps), Ending::Optimal((-1).into()));
}

#[test]
fn only_rows_without_a_unit_column_get_an_artificial() {
    let model = lp! { max x2 - 3x4 + 2; x1 + x3 - x4 = 2; x2 + x3 + x4 = 2; x2 - x4 <= 2; };
    assert_eq!(model.steps().unwrap().as_slice()[0].basis(), ["x1", "a2", "s3"]);
}

#[test]
fn added_variables_are_named_as_asked_and_never_take_a_users_name() {
    let columns = |model: &Model, names| {
        let steps = model.steps_with(&Options::new().slack_names(names)).unwrap();
        steps.as_slice()[0].columns().join(" ")
    };
    assert_eq!(columns(&models::penalties(), SlackNames::Lettered), "x1 x2 s2 s3 a1 a2");
    assert_eq!(columns(&models::penalties(), SlackNames::NumberedOn), "x1 x2 x3 x4 x5 x6");

    let taken = lp! { min 2s1 + 3a1 + z; 2s1 + 2a1 + 2z >= 1; };
    assert_eq!(columns(&taken, SlackNames::Lettered), "s1 a1 z s1_2 a1'");
    assert!(taken.steps().unwrap().to_string().contains("The minimum is f = 1/2"));
}
