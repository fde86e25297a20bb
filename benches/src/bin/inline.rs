//! Building, solving and verifying textbook models with `lp!`, beside good_lp with microlp, which
//! works in `f64` and proves nothing.

use std::hint::black_box;
use std::time::Instant;

use exact_lp::{Interval, Model, Sense, lp};
use good_lp::{Expression, ObjectiveDirection, ProblemVariables, Solution, SolverModel, variable};
use lp_bench::geometric_mean;

/// Each model's name, the model, and a function that builds it anew, solves it and reads a value.
macro_rules! models {
    ($($name:literal { $($source:tt)* })*) => {
        vec![$((
            $name,
            Model::from(lp! { $($source)* }),
            (|| _ = black_box(&black_box(lp! { $($source)* }).solve().unwrap().x1)) as fn(),
        )),*]
    };
}

fn models() -> Vec<(&'static str, Model, fn())> {
    models! {
        "furniture" { max 20x1 + 30x2; x1 + x2 <= 4; -x1 + x2 <= 1; 2x1 + 4x2 <= 10 }
        "four-rows" { max 2x1 + x2; 2x1 + 3x2 <= 3; x1 + 5x2 <= 1; 2x1 + x2 <= 4; 4x1 + x2 <= 5 }
        "optimal-edge" { max 2x1 + 3x2; -x1 + x2 <= 10; 3x1 + 2x2 <= 60; 2x1 + 3x2 <= 60 }
        "thirds" { min -4x1 - 2x2; x1 + x2 <= 5; 2x1 + 1/2 x2 <= 8 }
        "phase-one" {
            max 2x2 + x3 + 6x4 + 2;
            x1 - x2 - 2x4 = 0;
            x1 + x2 + 2x3 = 4;
            x2 - x4 - x5 = -2;
        }
        "mixed-rows" { max x2 - 3x4 + 2; x1 + x3 - x4 = 2; x2 + x3 + x4 = 2; x2 - x4 <= 2 }
        "free-variable" { min 2x1 + 4x2; x1 + x2 >= 3; 3x1 + 2x2 = 15; free x2 }
        "degenerate-vertex" { max 3x1 + 2x2; x1 + x2 <= 5; 2x1 + 3x2 <= 12; x1 <= 3; x2 <= 3 }
        "graphical" { max 5000x1 + 4200x2; x1 + x2 <= 40; 200x1 <= 6000; 140x2 <= 4200 }
        "open-region" { min x1 + 3x2; -x1 - x2 <= -3; -x1 + x2 <= -1 }
        "bounded" { max x1 + 2x2; 2x1 + 3x2 <= 12; 6x1 + 5x2 <= 30; x2 <= 3 }
        "many-optima" { max x1 + x2; x1 + x2 <= 4; x1 <= 3; x2 <= 3 }
        "dictionary" { max x1 + 2x2; x1 + x2 <= 100; 2x1 + 3x2 <= 240; x2 <= 60 }
        "infeasible-start" { min 2x1 + x2; -x1 + x2 + x3 = -1; -x1 - 2x2 + x4 = -2; x2 + x5 = 1 }
        "redundant-row" {
            min -x1 + 3x3 - x4;
            x1 - x3 + 2x4 = 1;
            -2x1 - x2 - 4x3 + 2x4 = -2;
            3x1 + x2 + 3x3 = 3;
        }
        "artificial-stays" {
            min 7x1 + x2 - 4x3;
            6x1 - 4x2 - 5x3 + x4 = 20;
            x1 + 2x2 + x3 = 8;
            3x1 - 2x2 - x3 + x5 = -8;
        }
        "beale-cycle" {
            min -3/4 x1 + 20x2 - 1/2 x3 + 6x4;
            1/4 x1 - 8x2 - x3 + 9x4 <= 0;
            1/2 x1 - 12x2 - 1/2 x3 + 3x4 <= 0;
            x3 <= 1;
        }
        "klee-minty-3" {
            max 100x1 + 10x2 + x3;
            x1 <= 1;
            20x1 + x2 <= 100;
            200x1 + 20x2 + x3 <= 10000;
        }
    }
}

type Terms = Vec<(usize, f64)>;

/// A model's numbers as floats, so that the peer's time holds no conversion.
struct Floats {
    direction: ObjectiveDirection,
    /// The cost and the bounds of each variable.
    variables: Vec<(f64, [f64; 2])>,
    rows: Vec<(Terms, [f64; 2])>,
}

fn ends(interval: &Interval) -> [f64; 2] {
    let lower = interval.lower().map_or(f64::NEG_INFINITY, |end| end.to_f64());
    [lower, interval.upper().map_or(f64::INFINITY, |end| end.to_f64())]
}

impl Floats {
    fn of(model: &Model) -> Self {
        let position = |handle| model.variables().position(|x| x.handle() == handle).unwrap();
        let rows = model.constraints().map(|row| {
            let terms = row.terms().map(|(x, factor)| (position(x.handle()), factor.to_f64()));
            (terms.collect(), ends(&row.sides()))
        });
        Self {
            direction: match model.sense() {
                Sense::Maximize => ObjectiveDirection::Maximisation,
                Sense::Minimize => ObjectiveDirection::Minimisation,
            },
            variables: model.variables().map(|x| (x.cost().to_f64(), ends(&x.bounds()))).collect(),
            rows: rows.collect(),
        }
    }

    /// Builds and solves with good_lp, and gives the optimum less the objective's constant.
    fn solve(&self) -> f64 {
        let mut problem = ProblemVariables::new();
        let add =
            |&(_, [lower, upper]): &(f64, [f64; 2])| problem.add(variable().min(lower).max(upper));
        let handles: Vec<_> = self.variables.iter().map(add).collect();
        let sum = |terms: &mut dyn Iterator<Item = (usize, f64)>| {
            let mut sum = Expression::with_capacity(handles.len());
            terms.for_each(|(at, factor)| sum.add_mul(factor, handles[at]));
            sum
        };
        let costs = || self.variables.iter().map(|x| x.0).enumerate();
        let mut solver =
            problem.optimise(self.direction, sum(&mut costs())).using(good_lp::microlp);
        for (terms, [lower, upper]) in &self.rows {
            let terms = sum(&mut terms.iter().copied());
            solver.add_constraint(match (lower.is_finite(), upper.is_finite()) {
                (true, true) => terms.eq(*lower),
                (true, false) => terms.geq(*lower),
                _ => terms.leq(*upper),
            });
        }
        let solution = solver.solve().unwrap();
        costs().map(|(at, cost)| cost * solution.value(handles[at])).sum()
    }
}

/// Microseconds a call for each job. They take turns, and the quickest batch of each counts.
fn microseconds(jobs: [&dyn Fn(); 2]) -> [f64; 2] {
    const BATCH: u32 = 100;
    let mut best = [f64::INFINITY; 2];
    for _ in 0..100 {
        for (best, job) in best.iter_mut().zip(jobs) {
            let start = Instant::now();
            (0..BATCH).for_each(|_| job());
            *best = best.min(start.elapsed().as_secs_f64() * 1e6 / f64::from(BATCH));
        }
    }
    best
}

fn main() {
    println!("| Model | exact-lp (µs) | good_lp (µs) | Ratio |\n|---|--:|--:|--:|");
    let mut times = [Vec::new(), Vec::new()];
    for (name, model, ours) in models() {
        let floats = Floats::of(&model);
        let optimum = (model.solve().unwrap().objective() - model.objective_constant()).to_f64();
        // Far looser than rounding, and far tighter than a different model would give.
        assert!((floats.solve() - optimum).abs() <= 1e-6 * optimum.abs().max(1.0), "{name}");
        let [ours, theirs] = microseconds([&ours, &|| _ = black_box(black_box(&floats).solve())]);
        println!("| {name} | {ours:.2} | {theirs:.2} | {:.2} |", ours / theirs);
        times[0].push(ours);
        times[1].push(theirs);
    }
    let [ours, theirs] = times.map(|times| geometric_mean(&times, 0.0));
    println!("| geometric mean | {ours:.2} | {theirs:.2} | {:.2} |", ours / theirs);
}
