//! The basic solutions of the standard form.

use exact_lp::Rational;
use fastrand::Rng;

use crate::model;
use crate::support::{oracle, random};

#[test]
fn the_optimal_edge_has_ten_bases() {
    let edge = model("max 2 x1 + 3 x2; -x1 + x2 <= 10; 3 x1 + 2 x2 <= 60; 2 x1 + 3 x2 <= 60");
    insta::assert_snapshot!(edge.basic_solutions().unwrap());
}

#[test]
fn three_bases_give_the_degenerate_vertex() {
    let model = model("max 3 x1 + 2 x2; x1 + x2 <= 5; 2 x1 + 3 x2 <= 12; x1 <= 3; x2 <= 3");
    let solutions = model.basic_solutions().unwrap();
    let at_vertex: Vec<_> = solutions.iter().filter(|basic| basic.point() == [3, 2]).collect();
    let bases: Vec<_> = at_vertex.iter().map(|basic| basic.basis().join(" ")).collect();
    assert_eq!(bases, ["x1 x2 s1 s4", "x1 x2 s2 s4", "x1 x2 s3 s4"]);
    assert!(at_vertex.iter().all(|basic| basic.is_feasible() && basic.is_degenerate()));
    assert_eq!(solutions.iter().filter(|basic| basic.is_degenerate()).count(), 3);
}

#[test]
fn repeated_equations_do_not_count_and_contradictory_ones_leave_nothing() {
    let repeated = model("min x; x + y = 2; 2 x + 2 y = 4").basic_solutions().unwrap();
    assert_eq!(repeated.iter().map(|basic| basic.basis()).collect::<Vec<_>>(), [["x"], ["y"]]);
    let none = model("min x; x + y = 2; x + y = 3").basic_solutions().unwrap();
    assert_eq!(none.to_string(), "no basic solution: the equations contradict each other");
}

#[test]
fn the_feasible_ones_are_the_vertices_of_the_standard_form() {
    let mut rng = Rng::with_seed(64);
    for _ in 0..300 {
        let model = random::model(&mut rng, 3, 3);
        let form = model.standard_form().unwrap();
        let (standard, mut found) = (form.model(), Vec::new());
        for basic in &model.basic_solutions().unwrap() {
            let value = |name: &str| {
                let position = basic.basis().iter().position(|basic| *basic == name);
                position.map_or(Rational::ZERO, |at| basic.basic_values()[at].clone())
            };
            let columns: Vec<_> = standard.variables().map(|x| value(&x.name())).collect();
            for (row, sides) in &oracle::limits(standard)[columns.len()..] {
                assert!(sides.contains(&oracle::dot(row, &columns)), "{model}");
            }
            assert_eq!(basic.objective(), oracle::objective(&model, basic.point()));
            if basic.is_feasible() {
                assert!(oracle::is_feasible(&model, basic.point()), "{model}");
                found.push(columns);
            }
        }
        found.sort();
        found.dedup();
        let mut expected = standard.region().unwrap().vertices().to_vec();
        expected.sort();
        assert_eq!(found, expected, "{model}");
    }
}
