//! Choosing the pivots by hand.

use exact_lp::steps::{Manual, Method, Options, StepsErrorKind};
use exact_lp::{Model, lp};

use crate::support::{Ending, number};
use crate::{ending, models, pivots};

fn by_hand(model: Model) -> Manual {
    model.steps_by_hand(&Options::new()).unwrap()
}

#[test]
fn candidates_list_their_ratios_and_legal_pivots() {
    let run = by_hand(models::furniture());
    let candidates = run.candidates();
    assert_eq!(candidates.iter().map(|one| one.variable()).collect::<Vec<_>>(), ["x1", "x2"]);
    assert_eq!(candidates[0].ratios(), [("s1", number("4")), ("s3", number("5"))]);
    assert_eq!(candidates[1].pivots()[0].to_string(), "x2 replaces s2");
    insta::assert_snapshot!(run);
}

#[test]
fn a_student_can_take_another_path_undo_it_and_hand_over_to_the_rule() {
    let mut run = by_hand(models::furniture());
    assert!(!run.undo());
    run.pivot("x2", "s2").unwrap();
    assert!(run.undo());
    run.choose("x1").unwrap();
    assert_eq!((run.current().objective(), run.is_finished()), (80.into(), false));
    assert_eq!(pivots(&run.finish().unwrap()), ["x1 replaces s1", "x2 replaces s3"]);
    run.pivot("x2", "s3").unwrap();
    assert!(run.is_finished() && run.candidates().is_empty());
    assert!(run.steps()[0].explanation().starts_with("x1 enters by choice"));
    assert_eq!(ending(&run.finish().unwrap()), Ending::Optimal(90.into()));
}

#[test]
fn an_illegal_pivot_is_refused_with_the_reason_and_changes_nothing() {
    let mut reasons = String::new();
    let mut refuse = |run: &mut Manual, entering, leaving| {
        let before = run.to_string();
        let error = run.pivot(entering, leaving).unwrap_err();
        assert_eq!((error.kind(), run.to_string()), (StepsErrorKind::IllegalPivot, before));
        reasons += &format!("{entering} for {leaving}: {error}\n");
    };
    let run = &mut by_hand(models::furniture());
    for (entering, leaving) in [("y", "s1"), ("s1", "s2"), ("x1", "x2"), ("x1", "s2"), ("x1", "s3")]
    {
        refuse(run, entering, leaving);
    }
    run.pivot("x1", "s1").unwrap();
    refuse(run, "s1", "x1");
    run.pivot("x2", "s3").unwrap();
    refuse(run, "s1", "x1");

    let run = &mut by_hand(models::penalties());
    refuse(run, "s2", "a2");
    run.pivot("x1", "a1").unwrap();
    refuse(run, "a1", "x1");

    let run = &mut models::diet().steps_by_hand(&Options::new().method(Method::Dual)).unwrap();
    refuse(run, "x1", "s3");
    refuse(run, "x1", "s2");
    insta::assert_snapshot!(reasons);
}

#[test]
fn either_row_of_a_tie_may_leave() {
    for leaving in ["s1", "s2"] {
        let mut run = by_hand(lp! { max x; x <= 2; 2x <= 4; }.into());
        assert_eq!(run.candidates()[0].pivots().len(), 2);
        run.pivot("x", leaving).unwrap();
        assert!(run.is_finished());
    }
}

#[test]
fn choosing_a_column_without_a_ratio_shows_its_ray() {
    let mut run = by_hand(lp! { max x + y; x - y <= 1; }.into());
    assert!(run.pivot("y", "s1").unwrap_err().to_string().contains("gives a ray"));
    run.choose("y").unwrap();
    assert!(run.is_finished());
    let steps = run.finish().unwrap();
    assert_eq!((ending(&steps), steps.pivots().count()), (Ending::Unbounded, 0));
}
