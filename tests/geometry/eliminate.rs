//! Fourier–Motzkin elimination.

use exact_lp::geometry::Polyhedron;
use exact_lp::{Model, Rational};
use fastrand::Rng;

use crate::model;
use crate::region::assert_no_row_is_redundant;
use crate::support::random;

#[test]
fn eliminating_all_but_the_objective_solves_the_model() {
    let furniture =
        model("max z; z - 20 x1 - 30 x2 = 0; x1 + x2 <= 4; -x1 + x2 <= 1; wood: 2 x1 + 4 x2 <= 10");
    let last = furniture.eliminate("x1").unwrap().eliminate("x2").unwrap();
    assert_eq!(last.to_string(), "z <= 90;");
}

#[test]
fn untouched_rows_keep_their_names() {
    let model = model("min x + y + t; cap: x + y <= 5; x - t <= 0; t - y <= 1; loose: x <= 9");
    assert_eq!(model.eliminate("t").unwrap().to_string(), "cap: x + y <= 5;\nx - y <= 1;");
    assert!(model.eliminate("w").unwrap_err().to_string().contains("`w`"));
}

#[test]
fn an_infeasible_model_leaves_a_contradiction() {
    let shadow = model("min x + y; x + y <= 1; x + y >= 2").eliminate("y").unwrap();
    assert!(shadow.to_string().ends_with("0 >= 1;"), "{shadow}");
}

/// The projection found the other way: by dropping a coordinate of each generator.
fn shadow(model: &Model, variable: usize) -> Polyhedron {
    let region = model.region().unwrap();
    let drop = |vectors: &[Vec<Rational>]| -> Vec<Vec<Rational>> {
        vectors
            .iter()
            .map(|vector| [&vector[..variable], &vector[variable + 1..]].concat())
            .collect()
    };
    let mut names: Vec<&str> = region.variables().iter().map(String::as_str).collect();
    names.remove(variable);
    Polyhedron::new(&names, &drop(region.vertices()), &drop(region.rays()), &drop(region.lines()))
        .unwrap()
}

#[test]
fn the_result_is_the_shadow_of_the_region() {
    let mut rng = Rng::with_seed(65);
    for _ in 0..500 {
        let model = random::model(&mut rng, 4, 7);
        for (index, variable) in model.variables().enumerate() {
            let result = model.eliminate(variable.handle()).unwrap();
            assert_eq!(result.region().unwrap(), shadow(&model, index), "{model}\n\n{result}");
            assert_no_row_is_redundant(&result);
        }
    }
}
