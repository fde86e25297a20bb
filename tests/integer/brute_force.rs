//! Seeded models against enumeration of every whole point.

use exact_lp::{Method, Model, Options, Rational, Sense, SolveError, Var};
use fastrand::Rng;

use crate::support::{Ending, ending_with, number, oracle, random};
use crate::{INF, integers, is_whole_and_feasible, rounds, weighted};

/// Every setting of the integer variables, which must have bounds.
pub fn settings(model: &Model) -> Vec<Vec<(Var, Rational)>> {
    let mut points: Vec<Vec<(Var, Rational)>> = vec![Vec::new()];
    for x in model.variables().filter(|x| x.is_integer()) {
        let (lower, upper) = (x.bounds().lower().unwrap(), x.bounds().upper().unwrap());
        let values = (0..).map(|step| lower.ceil() + step).take_while(|value| *value <= upper);
        let extend = |value: Rational| {
            points.iter().map(move |point| [&point[..], &[(x.handle(), value.clone())]].concat())
        };
        points = values.flat_map(extend).collect();
    }
    points
}

/// Tries every setting. What is left of a mixed model goes to the tableau.
pub fn enumerate(model: &Model) -> Ending {
    let (limits, mut fixed, mut found) = (oracle::limits(model), model.relaxation(), Vec::new());
    for point in settings(model) {
        if point.len() == model.variables().len() {
            let point: Vec<Rational> = point.into_iter().map(|(_, value)| value).collect();
            if limits.iter().all(|(row, sides)| sides.contains(&oracle::dot(row, &point))) {
                found.push(oracle::objective(model, &point));
            }
            continue;
        }
        point.iter().for_each(|(x, value)| fixed.set_bounds(x, value, value).unwrap());
        match ending_with(&fixed, &Options::new().method(Method::Tableau)) {
            Ending::Optimal(value) => found.push(value),
            Ending::Infeasible => {}
            Ending::Unbounded => return Ending::Unbounded,
        }
    }
    let found = found.into_iter();
    let best = if model.sense() == Sense::Maximize { found.max() } else { found.min() };
    best.map_or(Ending::Infeasible, Ending::Optimal)
}

/// Compares `count` models with enumeration, and counts the optimal, infeasible and unbounded ones.
fn compare(seed: u64, count: usize, generate: impl Fn(&mut Rng) -> Model) -> [usize; 3] {
    let (mut rng, mut counts) = (Rng::with_seed(seed), [0; 3]);
    for _ in 0..count * rounds() {
        let model = generate(&mut rng);
        let (ending, kind) = match model.solve() {
            Ok(plan) => {
                assert!(is_whole_and_feasible(&model, plan.as_slice()), "{model}");
                (Ending::Optimal(plan.objective()), 0)
            }
            Err(SolveError::Infeasible(_)) => (Ending::Infeasible, 1),
            Err(SolveError::Unbounded(_)) => (Ending::Unbounded, 2),
            Err(other) => panic!("{other}\n{model}"),
        };
        assert_eq!(ending, enumerate(&model), "{model}");
        counts[kind] += 1;
    }
    counts
}

/// A model of the given numbers, whose rows pass near the middle of the box.
pub fn boxed(
    rng: &mut Rng,
    (whole, continuous): (usize, usize),
    offset: &Rational,
    coefficient: impl Fn(&mut Rng) -> Rational,
) -> Model {
    let mut model = Model::new();
    let mut variables = integers(&mut model, whole, 0.0, 1.0);
    for &x in &variables {
        model.set_bounds(x, offset, offset + if whole > 5 { 1 } else { rng.i32(1..4) }).unwrap();
    }
    let mut middle: Vec<Rational> = variables.iter().map(|_| offset + rng.i32(0..2)).collect();
    for index in 0..continuous {
        let y = model.add_var(format!("y{index}")).unwrap();
        model.set_bounds(y, [0.0, 0.0, -INF][rng.usize(..3)], [INF, 2.5][rng.usize(..2)]).unwrap();
        variables.push(y);
        middle.push(Rational::new(rng.i32(0..5), 2));
    }
    for _ in 0..rng.usize(1..5) + continuous {
        let row: Vec<Rational> = variables.iter().map(|_| coefficient(rng)).collect();
        let (terms, level) =
            (weighted(&variables, |at| row[at].clone()), oracle::dot(&row, &middle));
        let shift = coefficient(rng) * Rational::new(rng.i32(0..3), 2);
        let row = match rng.u8(..10) {
            0..5 => terms.at_most(level + shift),
            5..8 => terms.at_least(level + shift),
            8 => terms.between(&level - shift.abs(), level),
            _ => terms.equals(level),
        };
        model.add_row("", row).unwrap();
    }
    let objective = weighted(&variables, |_| coefficient(rng)) + rng.i32(-5..5);
    if rng.bool() { model.maximize(objective) } else { model.minimize(objective) }.unwrap();
    model
}

pub fn small(rng: &mut Rng) -> Rational {
    rng.i32(-9..=12).into()
}

#[test]
fn degenerate_models_with_every_kind_of_limit() {
    let counts = compare(1, 1500, |rng| {
        let mut model = random::model(rng, 4, 5);
        for x in model.clone().variables().filter(|_| rng.u8(..3) > 0) {
            let lower = x.bounds().lower().unwrap_or(Rational::new(-5, 2));
            let upper = x.bounds().upper().unwrap_or(Rational::new(7, 3));
            model.set_bounds(x.handle(), lower, upper).unwrap();
            model.set_integer(x.handle(), true).unwrap();
        }
        model
    });
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
}

#[test]
fn binary_models() {
    let counts = compare(2, 120, |rng| boxed(rng, (10, 0), &Rational::ZERO, small));
    assert!(counts[0] > 60, "{counts:?}");
}

#[test]
fn mixed_models() {
    let counts = compare(3, 250, |rng| boxed(rng, (3, 3), &Rational::ZERO, small));
    assert!(counts[0] > 100, "{counts:?}");
}

#[test]
fn near_ties_that_floats_cannot_see() {
    for (seed, nudge) in [(4, "1e-8"), (5, "1e-13"), (6, "1e-16"), (7, "1e-30")] {
        let nudged = |rng: &mut Rng| number(nudge) * rng.i32(-2..=2) + rng.i32(-1..=2);
        let pure = compare(seed, 60, |rng| boxed(rng, (7, 0), &Rational::ZERO, nudged));
        let mixed = compare(seed, 30, |rng| boxed(rng, (3, 2), &Rational::ZERO, nudged));
        assert!(pure[0] > 20 && mixed[0] > 5, "{pure:?} {mixed:?}");
    }
}

#[test]
fn huge_and_tiny_coefficients() {
    for (seed, reach) in [(8, 9), (9, 30), (10, 110), (11, 400)] {
        let wild = |rng: &mut Rng| match rng.u8(..4) {
            0 => small(rng) * number(&format!("1e{}", rng.i32(-reach..=reach))),
            _ => small(rng),
        };
        let pure = compare(seed, 50, |rng| boxed(rng, (4, 0), &Rational::ZERO, wild));
        let mixed = compare(seed, 20, |rng| boxed(rng, (2, 2), &Rational::ZERO, wild));
        assert!(pure[0] > 20 && mixed[0] > 3, "{pure:?} {mixed:?}");
    }
}

#[test]
fn values_past_what_floats_can_count() {
    for offset in ["1e9", "9007199254740990", "-9007199254740993", "1e30", "-1e150", "1e400"] {
        let pure = compare(12, 30, |rng| boxed(rng, (4, 0), &number(offset), small));
        let mixed = compare(13, 10, |rng| boxed(rng, (3, 1), &number(offset), small));
        assert!(pure[0] > 10 && mixed[0] > 2, "{pure:?} {mixed:?}");
    }
}

/// Long enough searches to dive, to fix by reduced costs and to shrink the root.
#[test]
fn knapsacks_agree_with_dynamic_programming() {
    let mut rng = Rng::with_seed(14);
    for round in 0..40 {
        let weights: Vec<usize> = (0..22).map(|_| rng.usize(10..90)).collect();
        let values: Vec<usize> = weights.iter().map(|weight| weight + rng.usize(5..12)).collect();
        let (capacity, copies) = (rng.usize(200..600), [1, 3, 100][round % 3]);
        let mut best = vec![0; capacity + 1];
        for (&weight, &value) in (0..copies).flat_map(|_| weights.iter().zip(&values)) {
            (weight..=capacity)
                .rev()
                .for_each(|at| best[at] = best[at].max(best[at - weight] + value));
        }

        let mut model = Model::new();
        let x = integers(&mut model, 22, 0.0, if copies < 100 { copies as f64 } else { INF });
        model.add_row("", weighted(&x, |at| weights[at].into()).at_most(capacity)).unwrap();
        let worth = weighted(&x, |at| values[at].into());
        if round % 2 == 0 {
            model.maximize(worth).unwrap();
        } else {
            // Behind a free variable, the objective has no visible step.
            let total = model.add_var("total").unwrap();
            model.set_bounds(total, -INF, INF).unwrap();
            model.add_row("", (worth - total).at_least(0)).unwrap();
            model.maximize(total).unwrap();
        }
        assert_eq!(model.solve().unwrap().objective(), best[capacity], "{model}");
    }
}

/// Big-M rows and continuous stock, which need cuts. A run covers whole weeks (Wagner and Whitin).
#[test]
fn lot_sizing_agrees_with_dynamic_programming() {
    let mut rng = Rng::with_seed(15);
    for _ in 0..4 * rounds() {
        let weeks = 20;
        let demand: Vec<usize> = (0..weeks).map(|_| rng.usize(1..60)).collect();
        let setup: Vec<usize> = (0..weeks).map(|_| rng.usize(50..200)).collect();
        let mut least = vec![0];
        for end in 1..=weeks {
            let held = |start| (start..end).map(|t| (t - start) * demand[t]).sum::<usize>();
            least.push(
                (0..end).map(|start| least[start] + setup[start] + held(start)).min().unwrap(),
            );
        }
        let model = exact_lp::lp! {
            var runs[t in 0..weeks] bin;
            var make[t in 0..weeks];
            var stock[t in 0..=weeks];
            min sum(setup[t] * runs[t] + stock[t + 1] for t in 0..weeks);
            stock[0] = 0;
            stock[t] + make[t] - stock[t + 1] = demand[t] for t in 0..weeks;
            make[t] <= 1_000_000 runs[t] for t in 0..weeks;
        };
        let plan = model.solve_with(&Options::new().node_limit(20_000)).unwrap();
        assert_eq!(plan.objective(), least[weeks], "{model}");
    }
}
