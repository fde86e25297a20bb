//! What the search concludes in floating point holds exactly, even with no room to spare.

use fastrand::Rng;
use num_rational::BigRational;

use super::{problem, rounds};
use crate::domain::Domain;
use crate::pricing::{Prices, Target, exact_bound};
use crate::propagate::{Propagator, Scope};
use crate::sketch::{Sketch, float_above};
use lp_core::{Expr, Model, Rational};

/// A minimisation around a whole point that lies exactly on each row and is optimal.
struct Planted {
    model: Model,
    point: Vec<i64>,
    objective: Rational,
    /// The optimal duals, rounded.
    duals: Vec<f64>,
}

/// A fraction that no float holds.
fn awkward(rng: &mut Rng) -> Rational {
    Rational::new(rng.i64(-999..1000) * 10_i64.pow(rng.u32(..4)), [3, 7, 10, 110][rng.usize(..4)])
}

fn plant(rng: &mut Rng) -> Planted {
    let money = Rational::new(1, [1, 100_000_000][rng.usize(..2)]);
    let scale = 10_i64.pow(rng.u32(..9));
    let point: Vec<i64> = (0..rng.usize(1..6)).map(|_| rng.i64(-9..10) * scale).collect();
    let (mut model, mut variables, mut costs) = (Model::new(), Vec::new(), Vec::new());
    for (index, &value) in point.iter().enumerate() {
        let x = model.add_var(format!("x{index}")).unwrap();
        let (below, above) = (rng.i64(0..3), rng.i64(0..3));
        model.set_bounds(x, value - below, value + above).unwrap();
        model.set_integer(x, true).unwrap();
        // A reduced cost may only press a variable against a bound that it rests on.
        costs.push(awkward(rng).abs() * &money * (i32::from(below == 0) - i32::from(above == 0)));
        variables.push(x);
    }
    let at_point = |row: &[Rational]| row.iter().zip(&point).map(|(a, &x)| a * x).sum::<Rational>();
    let sum = |row: &[Rational]| variables.iter().zip(row).map(|(&x, a)| x * a).sum::<Expr>();
    let mut duals = Vec::new();
    for _ in 0..rng.usize(1..4) {
        let row: Vec<Rational> = point.iter().map(|_| awkward(rng)).collect();
        let (terms, side, dual) = (sum(&row), at_point(&row), awkward(rng) * &money);
        let limited = if dual.is_positive() { terms.at_least(side) } else { terms.at_most(side) };
        model.add_row("", limited).unwrap();
        costs.iter_mut().zip(&row).for_each(|(cost, a)| *cost += a * &dual);
        duals.push(dual.to_f64());
    }
    model.minimize(sum(&costs)).unwrap();
    Planted { model, objective: at_point(&costs), point, duals }
}

fn exactly(value: f64) -> Rational {
    BigRational::from_float(value).unwrap().into()
}

impl Planted {
    fn is_in(&self, domain: &Domain) -> bool {
        let mut pairs = domain.ranges.iter().zip(&self.point);
        pairs.all(|(range, &value)| (range.lower..=range.upper).contains(&(value as f64)))
    }
}

#[test]
fn a_bound_from_floats_is_below_the_exact_one_and_near_it() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 * rounds() {
        let Planted { model, objective, mut duals, point } = plant(&mut rng);
        let (sketch, domain) = (Sketch::new(&problem(&model)), Domain::new(&problem(&model)));
        // Wrong duals must give a true bound too.
        let is_spoilt = rng.bool();
        duals[0] *= if is_spoilt { rng.f64() * 3.0 - 1.0 } else { 1.0 };
        let exact_duals: Vec<Rational> = duals.iter().copied().map(exactly).collect();
        let tolerance = 1e-3 * point.iter().map(|x| x.abs() + 2).sum::<i64>() as f64;
        for (target, least) in [(Target::Objective, objective), (Target::Zero, Rational::ZERO)] {
            let mut prices = Prices::default();
            prices.compute(&sketch, &domain, target, &duals);
            let exact = exact_bound(&problem(&model), &domain, target, &exact_duals).unwrap();
            assert!(exactly(prices.bound) <= exact && exact <= least, "{model}");
            assert!(exact.to_f64() - prices.bound < tolerance, "{model}");
            let is_tight = !is_spoilt && target == Target::Objective;
            assert!(!is_tight || (least - exact).to_f64() < tolerance, "{model}");
        }
    }
}

#[test]
fn tightening_keeps_a_point_with_no_room_to_spare() {
    let (mut rng, mut propagated, mut fixed) = (Rng::with_seed(2), 0, 0);
    for _ in 0..3000 * rounds() {
        let planted = plant(&mut rng);
        let (model, data) = (&planted.model, &problem(&planted.model));
        let (sketch, root) = (Sketch::new(data), Domain::new(data));

        let (mut propagator, mut domain) = (Propagator::new(data.rows.len()), root.clone());
        propagator.wake_all();
        let is_left = propagator.run(&sketch, &mut domain, Scope::All).is_ok();
        assert!(is_left && planted.is_in(&domain), "{model}");
        let mut pairs = domain.ranges.iter().zip(&root.ranges);
        assert!(pairs.all(|(new, old)| old.lower <= new.lower && new.upper <= old.upper));
        propagated += usize::from(domain.ranges != root.ranges);

        let (mut prices, mut domain) = (Prices::default(), root.clone());
        let duals: Vec<f64> = planted.duals.iter().map(|y| y * f64::from(rng.u8(..2))).collect();
        prices.compute(&sketch, &domain, Target::Objective, &duals);
        prices.fix(&sketch, &mut domain, float_above(&planted.objective), &mut |_, _| fixed += 1);
        assert!(planted.is_in(&domain), "{model}");
    }
    assert!(propagated > 300 && fixed > 300, "{propagated} {fixed}");
}

/// Each row here can speak only after the one below it has.
#[test]
fn a_bound_travels_along_a_chain_of_rows() {
    let mut model = Model::new();
    let x = ["a", "b", "c", "d"].map(|name| model.add_var(name).unwrap());
    for (at, &variable) in x.iter().enumerate() {
        model.set_upper_bound(variable, 100).unwrap();
        model.set_integer(variable, at > 0).unwrap();
    }
    model.add_row("", (x[0] - x[1]).at_most(0)).unwrap();
    model.add_row("", (x[2] - 2 * x[1]).at_least(0)).unwrap();
    model.add_row("", (2 * x[2] - x[3]).at_most(0)).unwrap();
    model.add_row("", (2 * x[3]).at_most(23)).unwrap();
    let sketch = Sketch::new(&problem(&model));
    for (scope, first) in [(Scope::Integers, 100.0), (Scope::All, 2.0)] {
        let (mut propagator, mut domain) = (Propagator::new(4), Domain::new(&problem(&model)));
        propagator.wake_all();
        assert!(propagator.run(&sketch, &mut domain, scope).is_ok());
        let uppers: Vec<f64> = domain.ranges.iter().map(|range| range.upper.floor()).collect();
        assert_eq!(uppers, [first, 2.0, 5.0, 11.0]);
    }
}

/// The sides dwarf the variable's terms here, so only their own margin covers their rounding.
#[test]
fn a_bound_allows_for_sides_that_cancel() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..200 {
        let (mut model, side) = (Model::new(), awkward(&mut rng).abs() + 1);
        let x = model.add_var("x").unwrap();
        model.set_upper_bound(x, 0).unwrap();
        model.add_row("", x.at_least(&side * 3)).unwrap();
        model.add_row("", x.at_least(-side)).unwrap();
        let (sketch, domain) = (Sketch::new(&problem(&model)), Domain::new(&problem(&model)));
        let mut prices = Prices::default();
        prices.compute(&sketch, &domain, Target::Zero, &[1.0, 3.0]);
        assert!((-1e-6..=0.0).contains(&prices.bound), "{model}");
    }
}
