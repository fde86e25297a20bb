//! What the search concludes in floating point holds exactly, even with no slack to spare.

use fastrand::Rng;
use lp_number::Rational;
use lp_proof::Problem;
use num_rational::BigRational;

use super::models::{Builder, at_least, at_most, between};
use super::rounds;
use crate::domain::{Domain, Reason};
use crate::formulation::Formulation;
use crate::mip::Mip;
use crate::relaxation::{DualBound, Target};
use crate::rounding::float_above;
use crate::signed::Signed;

/// A minimisation around an integer point that lies exactly on each row and is optimal.
struct Planted {
    problem: Problem,
    point: Vec<i64>,
    objective: Rational,
    /// The optimal duals, rounded.
    duals: Vec<(usize, f64)>,
}

/// A fraction that no float holds.
fn awkward(rng: &mut Rng) -> Rational {
    Rational::new(rng.i64(-999..1000) * 10_i64.pow(rng.u32(..4)), [3, 7, 10, 110][rng.usize(..4)])
}

fn plant(rng: &mut Rng) -> Planted {
    let money = Rational::new(1, [1, 100_000_000][rng.usize(..2)]);
    let scale = 10_i64.pow(rng.u32(..9));
    let point: Vec<i64> = (0..rng.usize(1..6)).map(|_| rng.i64(-9..10) * scale).collect();
    let (mut model, mut duals) = (Builder::default(), Vec::new());
    for &value in &point {
        let (below, above) = (rng.i64(0..3), rng.i64(0..3));
        // A reduced cost may only press a variable against a bound that it rests on.
        let cost = awkward(rng).abs() * &money * (i32::from(below == 0) - i32::from(above == 0));
        model.variable(between(value - below, value + above), rng.u8(..4) > 0, cost);
    }
    for id in 0..rng.usize(1..4) {
        let row: Vec<Rational> = point.iter().map(|_| awkward(rng)).collect();
        let (side, dual) =
            (row.iter().zip(&point).map(|(a, &x)| a * x).sum::<Rational>(), awkward(rng) * &money);
        model.0.variables.iter_mut().zip(&row).for_each(|(variable, a)| variable.cost += a * &dual);
        model.row(
            row.into_iter().enumerate(),
            if dual.is_positive() { at_least(side) } else { at_most(side) },
        );
        duals.push((id, dual.to_f64()));
    }
    let objective = model.0.costs().map(|(column, cost)| cost * point[column]).sum();
    Planted { problem: model.0, objective, point, duals }
}

/// The rows are left unscaled, so that floats cannot hold them.
fn unscaled(problem: &Problem) -> (Formulation, Domain) {
    let formulation =
        Formulation::new(Mip::plain(problem.clone(), vec![false; problem.variables.len()]));
    let domain = Domain::new(&formulation);
    (formulation, domain)
}

fn safe_bound(problem: &Problem, target: Target, multipliers: Vec<(usize, f64)>) -> DualBound {
    let ((formulation, domain), mut bound) = (unscaled(problem), DualBound::default());
    bound.multipliers = multipliers;
    bound.compute(&formulation, &domain, target);
    bound
}

impl Planted {
    fn is_in(&self, domain: &Domain) -> bool {
        self.point.iter().enumerate().all(|(column, &x)| {
            [domain.range(column)[0], x as f64, domain.range(column)[1]].is_sorted()
        })
    }
}

#[test]
fn a_bound_from_floats_is_below_the_optimum_and_near_it() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 * rounds() {
        let Planted { problem, objective, mut duals, point } = plant(&mut rng);
        // Wrong duals must give a true bound too.
        let is_spoilt = rng.bool();
        duals[0].1 *= if is_spoilt { rng.f64() * 3.0 - 1.0 } else { 1.0 };
        let tolerance = 1e-3 * point.iter().map(|x| x.abs() + 2).sum::<i64>() as f64;
        for (target, least) in [(Target::Objective, objective), (Target::Zero, Rational::ZERO)] {
            let bound = Rational::from(
                BigRational::from_float(safe_bound(&problem, target, duals.clone()).value).unwrap(),
            );
            assert!(bound <= least, "{problem:?}");
            assert!(
                is_spoilt || target == Target::Zero || (least - bound).to_f64() < tolerance,
                "{problem:?}"
            );
        }
    }
}

#[test]
fn tightening_keeps_a_point_with_no_slack_to_spare() {
    let (mut rng, mut propagated, mut fixed) = (Rng::with_seed(2), 0, 0);
    for _ in 0..3000 * rounds() {
        let planted = plant(&mut rng);
        let (problem, cutoff) = (&planted.problem, float_above(&planted.objective));
        let (_, root) = unscaled(problem);
        let duals = planted.duals.iter().copied().filter(|_| rng.u8(..3) > 0).collect();
        let bound = safe_bound(problem, Target::Objective, duals);

        let mut domain = root.clone();
        domain.set_cutoff(cutoff);
        domain.learn_inequality(bound.inequality(&root, cutoff, usize::MAX).unwrap());
        assert!(domain.propagate().is_ok() && planted.is_in(&domain), "{problem:?}");
        propagated += domain.changes().len();

        let mut domain = root.clone();
        let fixings = bound.fixings(&root, cutoff);
        assert!(fixings.bounds(cutoff).all(|bound| {
            domain.tighten(bound, Reason::ReducedCost(crate::proof::Fact::NONE)).is_ok()
        }));
        assert!(planted.is_in(&domain), "{problem:?}");
        fixed += domain.changes().len();
    }
    assert!(propagated > 300 && fixed > 300, "{propagated} {fixed}");
}

/// Each row here can speak only after the one below it has.
#[test]
fn a_bound_travels_along_a_chain_of_rows_and_comes_back() {
    let mut model = Builder::default();
    (0..4).for_each(|column| _ = model.variable(between(0, 100), column > 0, 0));
    model.row([(0, 1), (1, -1)], at_most(0));
    model.row([(2, 1), (1, -2)], at_least(0));
    model.row([(2, 2), (3, -1)], at_most(0));
    let (_, mut domain) = unscaled(&model.0);
    let uppers = |domain: &Domain| [0, 1, 2, 3].map(|column| domain.range(column)[1]);
    domain.propagate().unwrap();
    for _ in 0..2 {
        assert_eq!(uppers(&domain), [25.0, 25.0, 50.0, 100.0]);
        domain.decide(Signed::minus(3).at_least(-11.0)).unwrap();
        assert_eq!(uppers(&domain), [2.0, 2.0, 5.0, 11.0]);
        domain.backtrack(0);
    }
}

/// The sides dwarf the variable's terms here, so only their own margin covers their rounding.
#[test]
fn a_bound_allows_for_sides_that_cancel() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..200 {
        let (mut model, side) = (Builder::default(), awkward(&mut rng).abs() + 1);
        let x = model.variable(between(0, 0), false, 0);
        model.row([(x, 1)], at_least(&side * 3));
        model.row([(x, 1)], at_least(-side));
        let bound = safe_bound(&model.0, Target::Zero, vec![(0, 1.0), (1, 3.0)]).value;
        assert!((-1e-6..=0.0).contains(&bound), "{:?}", model.0);
    }
}
