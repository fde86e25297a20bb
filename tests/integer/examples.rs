//! The examples run, and their optima are the ones that other methods find.

#[path = "../../examples/assignment.rs"]
mod assignment;
#[path = "../../examples/facility_location.rs"]
mod facility_location;
#[path = "../../examples/find_the_mistake.rs"]
mod find_the_mistake;
#[path = "../../examples/knapsack.rs"]
mod knapsack;
#[path = "../../examples/shift_scheduling.rs"]
mod shift_scheduling;

use exact_lp::{Model, SolveError};

use crate::brute_force::enumerate;
use crate::support::{Ending, ending, number};

fn assert_optimum(model: &Model, expected: &str) {
    assert_eq!(ending(model), Ending::Optimal(number(expected)));
}

#[test]
fn knapsack() {
    knapsack::main().unwrap();
    assert_optimum(&knapsack::model(), "2240");
    assert_eq!(enumerate(&knapsack::model()), ending(&knapsack::model()));
}

#[test]
fn assignment() {
    assignment::main().unwrap();
    // Each stroke's fastest swimmer would take 122.2 s, but Cleo can swim only one of her three.
    assert_optimum(&assignment::model(), "122.7");
}

#[test]
fn facility_location() {
    facility_location::main().unwrap();
    assert_optimum(&facility_location::model(), "3230");
    assert_eq!(enumerate(&facility_location::model()), ending(&facility_location::model()));
}

#[test]
fn shift_scheduling() {
    shift_scheduling::main().unwrap();
    // HiGHS finds the same.
    assert_optimum(&shift_scheduling::model(), "27940");
}

#[test]
fn find_the_mistake() {
    find_the_mistake::main().unwrap();
    let mut model = find_the_mistake::model();
    let Err(SolveError::Infeasible(proof)) = model.solve() else { panic!("{model}") };
    let conflict = proof.conflict();
    let rows: Vec<_> = conflict.rows().map(|row| row.name()).collect();
    assert!(["butter", "cafe", "wedding"].iter().all(|&row| rows.contains(&row.into())));
    assert!(!["flour", "sugar", "oven"].iter().any(|&row| rows.contains(&row.into())));
    model.set_coefficient("butter", "cakes", 4).unwrap();
    assert_eq!(ending(&model), crate::support::oracle::ending(&model));
}
