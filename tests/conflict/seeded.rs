//! A conflict is infeasible, and feasible with any one member removed.

use exact_lp::{Conflict, Expr, Method, Model, Options, Rational};
use fastrand::Rng;

use crate::support::{Ending, oracle, random};
use crate::{infeasibility, restricted, size};

fn assert_irreducible(model: &Model, conflict: &Conflict, is_feasible: impl Fn(&Model) -> bool) {
    assert!(conflict.is_irreducible(), "{model}\n{conflict}");
    assert!(!is_feasible(&restricted(model, conflict, None)), "{model}\n{conflict}");
    assert!(!is_feasible(&conflict.model()), "{model}\n{conflict}");
    for member in 0..size(conflict) {
        assert!(is_feasible(&restricted(model, conflict, Some(member))), "{model}\n{conflict}");
    }
    if let Some(multipliers) = conflict.multipliers() {
        let used = multipliers.iter().filter(|(_, y)| !y.is_zero()).map(|(name, _)| name);
        assert!(used.eq(conflict.rows().map(|row| row.name())), "{model}\n{conflict}");
        let text = conflict.to_string();
        assert!(text.rsplit("add up to 0 <= ").next().unwrap().contains('-'), "{text}");
    }
}

fn solves(model: &Model) -> bool {
    infeasibility(model).is_none()
}

#[test]
fn small_conflicts_pass_vertex_enumeration() {
    let (mut rng, mut count) = (Rng::with_seed(1), 0);
    for _ in 0..600 {
        let model = random::model(&mut rng, 3, 7);
        if let Some(proof) = infeasibility(&model) {
            assert_irreducible(&model, &proof.conflict(), |x| {
                oracle::ending(x) != Ending::Infeasible
            });
            count += 1;
        }
    }
    assert!(count > 150, "{count}");
}

#[test]
fn larger_degenerate_conflicts_are_irreducible_by_either_method() {
    let (mut rng, mut largest) = (Rng::with_seed(2), 0);
    for round in 0..250 {
        let model = random::model(&mut rng, 9, 16);
        let options = Options::new().method([Method::Tableau, Method::Revised][round % 2]);
        if let Err(exact_lp::SolveError::Infeasible(proof)) = model.solve_with(&options) {
            let conflict = proof.conflict_with(&options);
            assert_irreducible(&model, &conflict, solves);
            largest = largest.max(size(&conflict));
        }
    }
    assert!(largest >= 8, "{largest}");
}

#[test]
fn integer_conflicts_keep_their_variables_whole() {
    let (mut rng, mut by_wholeness) = (Rng::with_seed(3), 0);
    for _ in 0..900 {
        let mut model = random::model(&mut rng, 3, 5);
        for x in model.clone().variables().filter(|_| rng.u8(..5) > 0) {
            model.set_integer(x.handle(), true).unwrap();
        }
        if let Some(proof) = infeasibility(&model) {
            let conflict = proof.conflict();
            assert_irreducible(&model, &conflict, solves);
            by_wholeness += usize::from(solves(&conflict.model().relaxation()));
        }
    }
    assert!(by_wholeness > 15, "{by_wholeness}");
}

/// `x0 < x1 < … < x0` around a ring, with a gap that floats may not see.
fn ring(length: usize, gap: &str) -> Model {
    let mut model = Model::new();
    let x: Vec<_> = (0..length).map(|at| model.add_var(format!("x{at}")).unwrap()).collect();
    for at in 0..length {
        let gap: Rational = if at == 0 { gap.parse().unwrap() } else { 0.into() };
        let rise = gap + if at == 0 { 1 - length as i64 } else { 1 };
        model.add_row("", (x[(at + 1) % length] - x[at]).at_least(rise)).unwrap();
    }
    model
}

#[test]
fn a_gap_too_small_for_floats_still_gives_the_whole_ring() {
    for gap in ["1", "1e-12", "1e-40", "1e-400"] {
        let model = ring(12, gap);
        let conflict = infeasibility(&model).unwrap().conflict();
        assert_irreducible(&model, &conflict, solves);
        assert_eq!(size(&conflict), 12);
    }
}

#[test]
fn a_short_conflict_is_preferred_to_a_long_one() {
    let mut model = ring(20, "5");
    let (x, y) = (model.add_var("x").unwrap(), model.add_var("y").unwrap());
    model.add_row("low", (x + y).at_most(1)).unwrap();
    model.add_row("high", (x + y).at_least(2)).unwrap();
    let conflict = infeasibility(&model).unwrap().conflict();
    assert!(conflict.rows().map(|row| row.name()).eq(["low", "high"]), "{conflict}");
}

#[test]
fn at_a_limit_the_set_so_far_is_infeasible_and_marked() {
    let mut model = Model::new();
    let x: Vec<_> = (0..5).map(|at| model.add_var(format!("x{at}")).unwrap()).collect();
    for at in 0..5 {
        model.set_integer(x[at], true).unwrap();
        model.add_row("", (x[at] + x[(at + 1) % 5]).equals(1)).unwrap();
        model.add_row("", x.iter().map(|&x| x * 1).sum::<Expr>().at_most(3 + at)).unwrap();
    }
    let proof = infeasibility(&model).unwrap();
    for options in [Options::new().node_limit(0), Options::new().time_limit(Default::default())] {
        let conflict = proof.conflict_with(&options);
        assert!(!conflict.is_irreducible() && !solves(&conflict.model()));
        assert!(conflict.to_string().contains("not yet irreducible"));
    }
    assert_irreducible(&model, &proof.conflict(), solves);
}
