//! Requests that are refused, and large ones that are not.

use exact_lp::{Expr, Model, ModelErrorKind, Rational, SolveError, Var};

use crate::model;

fn cube(dimension: usize) -> (Model, Vec<Var>) {
    let mut model = Model::new();
    let variables: Vec<_> =
        (0..dimension).map(|at| model.add_var(format!("x{at}")).unwrap()).collect();
    variables.iter().for_each(|&variable| model.set_upper_bound(variable, 1).unwrap());
    (model, variables)
}

#[track_caller]
fn assert_too_large<T>(result: Result<T, impl Into<SolveError>>, reason: &str) {
    let Some(SolveError::Invalid(error)) = result.err().map(Into::into) else {
        panic!("not refused")
    };
    assert_eq!(error.kind(), ModelErrorKind::TooLarge);
    assert!(error.to_string().contains(reason), "{error}");
}

#[test]
fn a_cube_is_listed_until_it_has_too_many_vertices() {
    let region = cube(8).0.region().unwrap();
    assert_eq!(region.vertices().len(), 256);
    assert_eq!(region.to_model().unwrap().constraints().len(), 8);
    assert_too_large(cube(14).0.region(), "cannot list the vertices and rays");
    assert_too_large(cube(101).0.region(), "more than 100 variables");
    assert_too_large(cube(100).0.basic_solutions(), "more than 10000 bases");
}

#[test]
fn a_small_face_of_a_huge_region_is_listed() {
    let (mut model, variables) = cube(40);
    model.maximize(variables[2..].iter().copied().sum::<Expr>()).unwrap();
    assert_eq!(model.optimal_face().unwrap().vertices().len(), 4);
}

#[test]
fn too_many_rows_are_refused() {
    let (mut model, variables) = cube(2);
    for at in 0..300 {
        let row = variables[0] * (at - 150) + variables[1];
        model.add_row("", row.at_most(at * at)).unwrap();
    }
    assert_too_large(model.eliminate("x0"), "more than 10000 inequalities");
    assert_too_large(model.plot(), "more than 60 lines");
}

#[test]
fn long_numbers_count_as_more_work() {
    let (mut model, variables) = cube(2);
    let long: Rational = "7".repeat(100_000).parse().unwrap();
    model.add_row("", (variables[0] * &long + variables[1]).at_most(&long + 1)).unwrap();
    assert_too_large(model.region(), "operations");
    assert_too_large(model.plot(), "operations");
}

#[test]
fn an_integer_model_is_sent_to_its_relaxation() {
    let mut model = model("max x + y; x + y <= 1.5");
    model.set_integer("y", true).unwrap();
    let errors: [SolveError; 4] = [
        model.region().unwrap_err().into(),
        model.basic_solutions().unwrap_err().into(),
        model.optimal_face().unwrap_err(),
        model.eliminate("x").unwrap_err(),
    ];
    for error in errors.map(|error| error.to_string()) {
        assert!(error.contains("`y` is an integer variable") && error.contains("relaxation()"));
    }
    assert_eq!(model.relaxation().region().unwrap().vertices().len(), 3);
}
