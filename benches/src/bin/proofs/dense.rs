//! Dense 500 × 500 models, each timed from the parsed model to its answer, beside the simplex of HiGHS.

use std::fs::File;
use std::io::BufWriter;
use std::ops::ControlFlow;
use std::process::Command;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use exact_lp::formats::{self, Format};
use exact_lp::{Model, Options, Rational, Stage, lp};
use fastrand::Rng;

use crate::{Fallible, RUNS};

const SIZE: usize = 500;

/// Our time over that of HiGHS.
const TARGET: f64 = 1.0;

pub fn run() -> Fallible<()> {
    println!("| Dense model | Data | Ours (ms) | Of that, proof | HiGHS (ms) | Ratio |");
    println!("|---|---|--:|--:|--:|--:|");
    let mut ratios = Vec::new();
    for (name, generate) in [("Packing", packing as Generator), ("Both signs", both_signs)] {
        for (data, unit) in [("Integers", 1), ("3 decimals", 1000), ("6 decimals", 1_000_000)] {
            let model = generate(&mut Rng::with_seed(1), unit);
            let ((ours, proof), highs) = (ours(&model)?, highs(&model)?);
            ratios.push(ours / highs);
            println!(
                "| {name} | {data} | {:.0} | {:.0}% | {:.0} | {:.2} |",
                1e3 * ours,
                100.0 * proof / ours,
                1e3 * highs,
                ours / highs
            );
        }
    }
    let mean = lp_bench::geometric_mean(&ratios, 0.0);
    println!("\nThe geometric mean of the ratios is {mean:.2}; the target is {TARGET}.\n");
    Ok(())
}

/// Makes a model whose data are multiples of `1 / unit`.
type Generator = fn(&mut Rng, i64) -> Model;

/// Numbers from `least` to 100.
fn draw(rng: &mut Rng, least: i64, unit: i64) -> Vec<Rational> {
    (0..SIZE).map(|_| Rational::new(rng.i64(least * unit..=100 * unit), unit)).collect()
}

/// Few rows bind at its optimum.
fn packing(rng: &mut Rng, unit: i64) -> Model {
    let matrix: Vec<_> = (0..SIZE).map(|_| draw(rng, 1, unit)).collect();
    let sides: Vec<_> = draw(rng, 50, unit).iter().map(|side| side * 100).collect();
    model(&matrix, &sides, &draw(rng, 50, unit))
}

/// A point and multipliers make it feasible and bounded. Most rows bind at its optimum.
fn both_signs(rng: &mut Rng, unit: i64) -> Model {
    let matrix: Vec<_> = (0..SIZE).map(|_| draw(rng, -100, unit)).collect();
    let (point, multipliers) = (draw(rng, 0, 1), draw(rng, 0, 1));
    let (slacks, reduced_costs) = (draw(rng, 0, unit), draw(rng, 0, unit));
    let side =
        |i: usize| (0..SIZE).map(|j| &matrix[i][j] * &point[j]).sum::<Rational>() + &slacks[i];
    let cost = |j: usize| {
        (0..SIZE).map(|i| &matrix[i][j] * &multipliers[i]).sum::<Rational>() - &reduced_costs[j]
    };
    model(
        &matrix,
        &(0..SIZE).map(side).collect::<Vec<_>>(),
        &(0..SIZE).map(cost).collect::<Vec<_>>(),
    )
}

fn model(matrix: &[Vec<Rational>], sides: &[Rational], costs: &[Rational]) -> Model {
    let size = sides.len();
    Model::from(lp! {
        var x[j in 0..size];
        max sum(costs[j] * x[j] for j in 0..size);
        row[i in 0..size]: sum(matrix[i][j] * x[j] for j in 0..size) <= sides[i];
    })
}

/// The seconds of the quickest solve, and of its part after floating point first hands over.
fn ours(model: &Model) -> Fallible<(f64, f64)> {
    let mut best = (f64::INFINITY, 0.0);
    for _ in 0..RUNS {
        let handover = Arc::new(Mutex::new(None::<Duration>));
        let seen = Arc::clone(&handover);
        let options = Options::new().on_progress(move |progress| {
            if progress.stage == Stage::Exact {
                seen.lock().expect("no thread panics").get_or_insert(progress.elapsed);
            }
            ControlFlow::Continue(())
        });
        let start = Instant::now();
        model.solve_with(&options)?;
        let seconds = start.elapsed().as_secs_f64();
        let handover = handover.lock().expect("no thread panics").ok_or("no exact stage ran")?;
        if seconds < best.0 {
            best = (seconds, seconds - handover.as_secs_f64());
        }
    }
    Ok(best)
}

fn highs(model: &Model) -> Fallible<f64> {
    let folder = tempfile::tempdir()?;
    let (file, mut least) = (folder.path().join("dense.mps"), f64::INFINITY);
    formats::write(model, Format::FreeMps, BufWriter::new(File::create(&file)?))?;
    for _ in 0..RUNS {
        let mut python = Command::new("python3");
        python.args(["-c", include_str!("../linear/highs.py"), "simplex"]).arg(&file);
        let output = python.output().map_err(|error| format!("python3: {error}"))?;
        let log = String::from_utf8_lossy(&output.stderr);
        let seconds = log.lines().find_map(|line| line.strip_prefix("result "));
        least = least.min(seconds.ok_or(format!("HiGHS found no optimum:\n{log}"))?.parse()?);
    }
    Ok(least)
}
