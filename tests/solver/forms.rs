//! The standard, canonical and dual forms keep the answer, and have the shape that they claim.

use exact_lp::{Form, Model, Rational, Sense, SolveError};
use fastrand::Rng;

use crate::support::models::furniture;
use crate::support::{Ending, ending, oracle, random};

fn has_only_non_negative_variables(model: &Model) -> bool {
    model.variables().all(|x| x.bounds().lower() == Some(0.into()) && x.bounds().upper().is_none())
}

fn assert_recovers(model: &Model, form: &Form, optimum: &Rational) {
    let plan = form.recover(&form.model().solve().unwrap()).unwrap();
    assert_eq!(&plan.objective(), optimum, "{model}");
    assert!(oracle::is_feasible(model, plan.as_slice()), "{model}");
}

#[test]
fn standard_and_canonical_forms_keep_the_answer() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..600 {
        let model = random::model(&mut rng, 4, 4);
        let (standard, canonical) =
            (model.standard_form().unwrap(), model.canonical_form().unwrap());
        assert_eq!(standard.model().sense(), Sense::Minimize);
        assert!(standard.model().constraints().all(|row| {
            row.sides().lower() == row.sides().upper() && row.sides().lower() >= Some(0.into())
        }));
        assert!(canonical.model().constraints().all(|row| match model.sense() {
            Sense::Maximize => row.sides().lower().is_none(),
            Sense::Minimize => row.sides().upper().is_none(),
        }));
        let expected = ending(&model);
        assert_eq!(ending(canonical.model()), expected, "{model}");
        for form in [standard, canonical] {
            assert!(has_only_non_negative_variables(form.model()));
            match &expected {
                Ending::Optimal(optimum) => assert_recovers(&model, &form, optimum),
                other => assert_eq!(&ending(form.model()), other, "{model}"),
            }
        }
    }
}

#[test]
fn the_dual_obeys_the_duality_theorems_and_undoes_itself() {
    let mut rng = Rng::with_seed(12);
    for _ in 0..600 {
        let model = random::model(&mut rng, 4, 4);
        let dual = model.dual_form().unwrap();
        match (ending(&model), ending(dual.model())) {
            (Ending::Optimal(primal), Ending::Optimal(optimum)) => {
                assert_eq!(primal, optimum, "{model}");
                assert_recovers(&model, &dual, &optimum);
            }
            (Ending::Unbounded, Ending::Infeasible)
            | (Ending::Infeasible, Ending::Unbounded | Ending::Infeasible) => {}
            endings => panic!("{endings:?} for {model}"),
        }
        // The second dual has rows for its ranges and bounds, so it must come back unchanged.
        let twice =
            |model: &Model| model.dual_form().unwrap().model().dual_form().unwrap().model().clone();
        let second = twice(&model);
        assert_eq!(ending(&second), ending(&model));
        assert_eq!(twice(&second).to_string(), second.to_string());
    }
}

#[test]
fn the_forms_of_furniture_read_as_in_a_textbook() {
    let model = furniture();
    let standard = model.standard_form().unwrap();
    assert_eq!(
        standard.model().to_string(),
        "min -20x1 - 30x2;\nx1 + x2 + s1 = 4;\n-x1 + x2 + s2 = 1;\nwood: 2x1 + 4x2 + s3 = 10;"
    );
    assert_eq!(standard.notes()[3], "The slack s3 is added to wood.");
    let dual = model.dual_form().unwrap();
    assert_eq!(
        dual.model().to_string(),
        "min 4c1 + c2 + 10 wood;\nx1: c1 - c2 + 2 wood >= 20;\nx2: c1 + c2 + 4 wood >= 30;"
    );
    assert_eq!(dual.model().dual_form().unwrap().model().to_string(), model.to_string());
}

#[test]
fn made_up_names_avoid_the_users() {
    let mut model = Model::new();
    let (s1, x) = (model.add_var("s1").unwrap(), model.add_var("x").unwrap());
    model.add_var("x'").unwrap();
    model.set_bounds(x, 1, 2).unwrap();
    model.add_row("x_upper", (s1 + x).at_most(3)).unwrap();
    let form = model.standard_form().unwrap();
    let variables: Vec<_> = form.model().variables().map(|x| x.name()).collect();
    let rows: Vec<_> = form.model().constraints().map(|row| row.name()).collect();
    assert_eq!(variables, ["s1", "x'_2", "x'", "s1_2", "s2"]);
    assert_eq!(rows, ["x_upper", "x_upper_2"]);
}

#[test]
fn a_solution_of_another_model_is_refused() {
    let form = furniture().standard_form().unwrap();
    assert!(matches!(form.recover(&furniture().solve().unwrap()), Err(SolveError::Invalid(_))));
}

#[test]
fn an_integer_variable_is_shifted_by_a_whole_number() {
    let mut model = Model::new();
    let x = model.add_var("x").unwrap();
    model.set_bounds(x, 0.5, 3.5).unwrap();
    model.set_integer(x, true).unwrap();
    assert_eq!(model.canonical_form().unwrap().notes()[0], "x is at least 1, so x = 1 + x'.");
    assert!(model.dual_form().unwrap_err().to_string().contains("relaxation"));
}
