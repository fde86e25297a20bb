//! Changing a model from `lp!` through its typed handles.

use exact_lp::{Model, ModelErrorKind, SolveError, lp};

#[test]
fn costs_bounds_and_right_sides() -> Result<(), SolveError> {
    let mut model = lp! { max 20x1 + 30x2; x1 + x2 <= 4; wood: 2x1 + 4x2 <= 10 };
    let before = model.solve()?;
    model.set_rhs(model.rows().wood, 12)?;
    assert_eq!(model.solve()?.objective(), 100);
    model.set_cost(model.vars().x1, 40)?;
    assert_eq!(model.solve()?.x1, 4);
    model.set_upper_bound(model.vars().x1, 1)?;
    assert_eq!(model.solve()?.objective(), 115);
    assert_eq!(before.objective(), 90);
    Ok(())
}

#[test]
fn new_rows_and_variables() -> Result<(), SolveError> {
    let mut model = lp! { var x[i in 0..2]; max x[0] + 2x[1]; cap: x[0] + x[1] <= 4 };
    let vars = model.vars();
    let cut = model.add_row("cut", (vars.x[1] - vars.x[0]).at_most(0))?;
    let extra = model.add_column("extra", 1, [(cut, -1), (model.rows().cap, 1)])?;
    model.set_cost(extra, 1.5)?;
    let plan = model.solve()?;
    assert_eq!((plan.objective(), plan.x.len()), (7.into(), 2));
    assert_eq!((plan.value(extra)?, plan.slack(cut)?), (2.into(), 0.into()));
    Ok(())
}

#[test]
fn a_handle_from_another_model_is_refused() {
    let build = || lp! { max x; cap: x <= 1 };
    let (mut model, other) = (build(), build());
    assert_eq!(
        model.set_cost(other.vars().x, 2).unwrap_err().kind(),
        ModelErrorKind::ForeignHandle
    );
    assert_eq!(
        model.set_rhs(other.rows().cap, 2).unwrap_err().kind(),
        ModelErrorKind::ForeignHandle
    );
    let mut copy = model.clone();
    copy.set_rhs(model.rows().cap, 2).unwrap();
    assert_eq!(
        (model.solve().unwrap().objective(), copy.solve().unwrap().objective()),
        (1.into(), 2.into())
    );
}

#[test]
fn a_type_with_duals_is_not_solved_as_an_integer_model() {
    let mut model = lp! { max x; 2x <= 3 };
    model.set_integer(model.vars().x, true).unwrap();
    assert!(matches!(model.solve(), Err(SolveError::Invalid(_))));
    assert_eq!(Model::solve(&model).unwrap().objective(), 1);
}

#[test]
fn ranges_are_fields_too() -> Result<(), SolveError> {
    let plan =
        lp! { max 20x1 + 30x2; x1 + x2 <= 4; -x1 + x2 <= 1; wood: 2x1 + 4x2 <= 10 }.solve()?;
    let sensitivity = plan.sensitivity()?;
    assert_eq!(sensitivity.rhs_ranges().wood.to_string(), "[8, 13]");
    assert_eq!(sensitivity.cost_ranges().x1.to_string(), "[15, 30]");
    Ok(())
}

#[test]
fn a_relaxation_keeps_the_fields_and_has_duals() -> Result<(), SolveError> {
    lp! { model Whole; max x; cap: 2x <= 3; int x }
    let anonymous = lp! { max x; cap: 2x <= 3; int x };
    assert_eq!(anonymous.relaxation().solve()?.duals().cap * 2, 1);
    assert_eq!(&Whole::build().relaxation().solve()?.x * 2, 3);
    Ok(())
}
