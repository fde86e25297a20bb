//! What is refused: integer models, bad data, and whatever is too large to show.

use exact_lp::steps::StepsErrorKind;
use exact_lp::{Model, lp};

use crate::support::{Ending, number};
use crate::{ending, models};

#[test]
fn an_integer_model_is_offered_its_relaxation() {
    let model = lp! { max x; 2x <= 3; int x; };
    let error = model.steps().unwrap_err();
    assert_eq!(error.kind(), StepsErrorKind::Integer);
    assert!(error.to_string().contains("`model.relaxation().steps()`"));
    assert_eq!(ending(&model.relaxation().steps().unwrap()), Ending::Optimal(number("3/2")));
}

#[test]
fn bad_data_is_reported() {
    let model = lp! { max x; x <= {f64::NAN}; };
    assert_eq!(model.steps().unwrap_err().kind(), StepsErrorKind::Invalid);
}

#[test]
fn the_size_is_limited() {
    let refusal = |model: Model| model.steps().map(|_| ()).map_err(|error| error.kind());
    assert_eq!(refusal(models::dense(1, 60)), Ok(()));
    assert_eq!(refusal(models::dense(1, 61)), Err(StepsErrorKind::Limit));
    assert_eq!(refusal(models::dense(149, 1)), Ok(()));
    assert_eq!(refusal(models::dense(150, 1)), Err(StepsErrorKind::Limit));
}

#[test]
fn the_number_of_steps_is_limited() {
    assert_eq!(models::klee_minty(10).steps().unwrap().pivots().count(), 1023);
    let error = models::klee_minty(11).steps().unwrap_err();
    assert_eq!(error.kind(), StepsErrorKind::Limit);
    assert!(error.to_string().contains("at most 2000 steps"), "{error}");
}

#[test]
fn crossed_bounds_and_empty_models_have_their_endings() {
    let mut model = Model::new();
    assert_eq!(ending(&model.steps().unwrap()), Ending::Optimal(0.into()));
    let x = model.add_var("x").unwrap();
    model.set_bounds(x, 3, 2).unwrap();
    let steps = model.steps().unwrap();
    assert_eq!(ending(&steps), Ending::Infeasible);
    assert!(steps.to_string().contains("since it demands 3 <= x <= 2"));
}
