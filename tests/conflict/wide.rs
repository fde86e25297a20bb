//! Conflicts in transport models, which have far more variables than rows.

use exact_lp::{Conflict, Expr, Model, Rational};
use fastrand::Rng;

use crate::{infeasibility, restricted, size};

/// Enough for the model to count as wide.
const PLANTS: usize = 46;

/// Demand exceeds supply. The seed decides between integers and decimals, equations and
/// inequalities, and whether routes have capacities.
fn transport(seed: u64) -> Model {
    let (mut model, mut rng) = (Model::new(), Rng::with_seed(seed));
    let (parts, is_exact, is_limited) = ([1, 100][seed as usize % 2], seed & 2 > 0, seed & 4 > 0);
    let mut draw = |most: i64| Rational::new(rng.i64(parts..=most * parts), parts);
    let ship: Vec<_> =
        (0..PLANTS * PLANTS).map(|at| model.add_var(format!("x{at}")).unwrap()).collect();
    model.minimize(ship.iter().map(|&x| x * draw(20)).sum::<Expr>()).unwrap();
    for &x in ship.iter().filter(|_| is_limited) {
        model.set_bounds(x, 0, draw(9)).unwrap();
    }
    for at in 0..PLANTS {
        let sent: Expr = (0..PLANTS).map(|market| 1 * ship[at * PLANTS + market]).sum();
        let received: Expr = (0..PLANTS).map(|plant| 1 * ship[plant * PLANTS + at]).sum();
        let (supply, demand) = (draw(20), draw(20) + 5);
        let rows = match is_exact {
            true => [sent.equals(supply), received.equals(demand)],
            false => [sent.at_most(supply), received.at_least(demand)],
        };
        for row in rows {
            model.add_row("", row).unwrap();
        }
    }
    model
}

/// Leaving out a member takes a solve, so only a few are tried.
fn assert_irreducible(model: &Model, conflict: &Conflict) {
    assert!(conflict.is_irreducible());
    assert!(infeasibility(&restricted(model, conflict, None)).is_some());
    for member in (0..size(conflict)).step_by(size(conflict).div_ceil(4)) {
        assert!(infeasibility(&restricted(model, conflict, Some(member))).is_none());
    }
}

#[test]
fn too_little_supply_is_a_conflict_of_the_rows_alone() {
    for seed in 0..8 {
        let model = transport(seed);
        let conflict = infeasibility(&model).unwrap().conflict();
        assert_irreducible(&model, &conflict);
        assert_eq!((conflict.rows().count(), conflict.bounds().count()), (2 * PLANTS, 0), "{seed}");
    }
}

#[test]
fn a_conflict_of_short_rows_is_preferred() {
    let mut model = transport(0);
    let [x, y, z] = ["x", "y", "z"].map(|name| model.add_var(name).unwrap());
    for (name, row) in [("a", x + y - 2 * z), ("b", y + z - 2 * x), ("c", z + x - 2 * y)] {
        model.add_row(name, row.at_least(Rational::new(1, 1000))).unwrap();
    }
    let conflict = infeasibility(&model).unwrap().conflict();
    assert_irreducible(&model, &conflict);
    assert!(conflict.rows().map(|row| row.name()).eq(["a", "b", "c"]), "{conflict}");
}
