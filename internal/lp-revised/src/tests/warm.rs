//! The shortcuts that an integer search takes, each against a fresh solve.

use fastrand::Rng;

use super::check::least_value;
use super::model::{INFINITY, Model, go_on};
use super::{assert_close, check, for_random_models, optimum};
use crate::{Accuracy, Item, Limits, NewRow, Simplex, Status, Verdict};

fn reoptimise(simplex: &mut Simplex, accuracy: Accuracy) -> Verdict {
    simplex.reoptimise(Limits::default(), accuracy, &mut go_on)
}

/// The coefficient of each column in `y·(A x − r)`.
fn combine(model: &Model, multipliers: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
    let multipliers: Vec<_> = multipliers.collect();
    let product = |column: Vec<f64>| multipliers.iter().map(|&(row, y)| y * column[row]).sum();
    (0..model.bounds.len()).map(|column| product(model.column(column))).collect()
}

/// The lower bound on the objective that the duals prove.
fn dual_bound(model: &Model, simplex: &mut Simplex) -> f64 {
    let mut reduced_costs = combine(model, simplex.duals().map(|(row, dual)| (row, -dual)));
    reduced_costs.iter_mut().zip(&model.costs).for_each(|(reduced, cost)| *reduced += cost);
    least_value(model, &reduced_costs)
}

/// Reoptimises, and checks all that can then be read. Returns whether there is an optimum.
fn assert_agrees(model: &Model, simplex: &mut Simplex) -> bool {
    let (verdict, expected) = (reoptimise(simplex, Accuracy::Optimum), optimum(model));
    assert_close(check(model, &verdict, &simplex.basis()), expected);
    if expected == INFINITY {
        let ray = (0..model.rows.len()).map(|row| (row, -simplex.farkas_multiplier(row)));
        assert!(least_value(model, &combine(model, ray)) > 0.0);
    } else if expected.is_finite() {
        let values: Vec<f64> =
            (0..model.costs.len()).map(|at| simplex.value(Item::Variable(at))).collect();
        let activity = |row: &[f64]| row.iter().zip(&values).map(|(a, x)| a * x).sum();
        for (at, row) in model.rows.iter().enumerate() {
            assert_close(simplex.value(Item::Row(at)), activity(row));
        }
        assert_close(activity(&model.costs), expected);
        assert_close(simplex.objective(), expected);
        assert_close(dual_bound(model, simplex), expected);
    }
    expected.is_finite()
}

/// Tightens, fixes or restores the bounds of a few items, as a move to another node does.
fn branch(model: &mut Model, root: &Model, simplex: &mut Simplex, rng: &mut Rng) {
    for _ in 0..rng.usize(1..4).min(model.bounds.len()) {
        let column = rng.usize(..model.bounds.len());
        let (lower, upper) = root.bounds[column];
        let value = f64::from(rng.i32(-1..=3)).clamp(lower, upper);
        let choices = [(value, upper), (lower, value), (value, value), (lower, upper)];
        let (lower, upper) = choices[rng.usize(..6).min(3)];
        model.bounds[column] = (lower, upper);
        simplex.set_bounds(model.item(column), lower, upper);
    }
}

#[test]
fn reoptimising_agrees_with_a_fresh_solve() {
    let mut optima = 0;
    for_random_models(600, |root, rng| {
        let (mut model, mut simplex) = (root.clone(), Simplex::new(&root.problem()));
        let mut saved = simplex.basis();
        for _ in 0..12 {
            optima += usize::from(assert_agrees(&model, &mut simplex));
            branch(&mut model, &root, &mut simplex, rng);
            match rng.u8(..8) {
                0 => saved = simplex.basis(),
                1 => simplex.set_basis(&saved),
                2 => drop(reoptimise(&mut simplex, Accuracy::Estimate)),
                _ => {}
            }
        }
    });
    assert!(optima > 1000, "{optima}");
}

#[test]
fn a_rollback_returns_to_the_checkpoint() {
    let mut moved = 0;
    for_random_models(1000, |root, rng| {
        let mut simplex = Simplex::new(&root.problem());
        if !assert_agrees(&root, &mut simplex) {
            return;
        }
        simplex.checkpoint();
        let (basis, objective) = (simplex.basis(), simplex.objective());
        for _ in 0..8 {
            let mut child = root.clone();
            branch(&mut child, &root, &mut simplex, rng);
            if rng.bool() {
                assert_agrees(&child, &mut simplex);
            } else {
                let limits = Limits { iterations: Some(rng.u64(..3)), cutoff: None };
                simplex.reoptimise(limits, Accuracy::Estimate, &mut go_on);
            }
            moved += usize::from(simplex.basis() != basis);
            simplex.rollback();
            assert_eq!(simplex.basis(), basis);
            assert_close(simplex.objective(), objective);
            assert_close(dual_bound(&root, &mut simplex), objective);
        }
        simplex.release();
        assert_agrees(&root, &mut simplex);
    });
    assert!(moved > 300, "{moved}");
}

/// Drops some rows, basic or not, and adds some that cut near the current point.
fn replace_rows(model: &mut Model, simplex: &mut Simplex, rng: &mut Rng) {
    let width = model.costs.len();
    let odds = |row| if simplex.status(Item::Row(row)) == Status::Basic { 3 } else { 20 };
    let is_kept: Vec<bool> = (0..model.rows.len()).map(|row| rng.u8(..odds(row)) > 0).collect();
    for row in (0..is_kept.len()).rev().filter(|&row| !is_kept[row]) {
        model.rows.remove(row);
        model.bounds.remove(width + row);
    }
    let mut cuts = Vec::new();
    for _ in 0..rng.usize(..4) {
        let row: Vec<f64> =
            (0..width).map(|_| f64::from(rng.i32(-3..=3) * i32::from(rng.u8(..4) == 0))).collect();
        let terms: Vec<_> = (0u32..).zip(row.iter().copied()).filter(|&(_, a)| a != 0.0).collect();
        let term = |&(at, a): &(u32, f64)| a * simplex.value(Item::Variable(at as usize));
        let upper = terms.iter().map(term).sum::<f64>().round() - f64::from(rng.u8(..2));
        model.rows.push(row);
        model.bounds.push((-INFINITY, upper));
        cuts.push((terms, upper));
    }
    let added: Vec<_> = cuts
        .iter()
        .map(|(terms, upper)| NewRow { terms, lower: -INFINITY, upper: *upper })
        .collect();
    simplex.replace_rows(&is_kept, &added);
}

#[test]
fn replaced_rows_agree_with_a_fresh_solve() {
    let mut optima = 0;
    for_random_models(600, |mut model, rng| {
        let mut simplex = Simplex::new(&model.problem());
        assert_agrees(&model, &mut simplex);
        for _ in 0..5 {
            replace_rows(&mut model, &mut simplex, rng);
            optima += usize::from(assert_agrees(&model, &mut simplex));
        }
    });
    assert!(optima > 300, "{optima}");
}

#[test]
fn inverse_rows_invert_the_basis() {
    for_random_models(300, |mut model, rng| {
        let mut simplex = Simplex::new(&model.problem());
        for _ in 0..3 {
            reoptimise(&mut simplex, Accuracy::Optimum);
            let basic: Vec<usize> = simplex.basic_items().map(|item| model.index(item)).collect();
            assert_eq!(basic.len(), model.rows.len());
            for (position, &own) in basic.iter().enumerate() {
                let row = combine(&model, simplex.inverse_row(position));
                for &column in &basic {
                    assert_close(row[column], f64::from(column == own));
                }
            }
            replace_rows(&mut model, &mut simplex, rng);
        }
    });
}
