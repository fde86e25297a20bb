//! The time of sensitivity ranges and of a conflict, against that of solving alone.
//!
//! Arguments keep only the models whose names contain one of them.

use std::error::Error;
use std::time::Instant;

use exact_lp::formats::read_path;
use exact_lp::{Expr, Model, Rational, SolveError};
use fastrand::Rng;

const RUNS: usize = 5;
const PLANTS: usize = 300;
const PERIODS: usize = 20_000;

type Outcome<T> = Result<T, Box<dyn Error>>;
type Maker = Box<dyn Fn() -> Outcome<Model>>;

/// A number from `low` to `high`, in steps of `1 / parts`.
fn draw(rng: &mut Rng, low: i64, high: i64, parts: i64) -> Rational {
    Rational::new(rng.i64(low * parts..=high * parts), parts)
}

/// The supplies are the demands in another order, times `percent / 100`. At 100, all rows are equations.
fn transport(most_demand: i64, percent: i64, parts: i64) -> Outcome<Model> {
    let (mut model, rng) = (Model::new(), &mut Rng::with_seed(1));
    let ship = (0..PLANTS * PLANTS).map(|at| model.add_var(format!("x{at}")));
    let ship = ship.collect::<Result<Vec<_>, _>>()?;
    model.minimize(ship.iter().map(|&x| x * draw(rng, 1, 100, parts)).sum::<Expr>())?;
    let demands: Vec<_> = (0..PLANTS).map(|_| draw(rng, 1, most_demand, parts)).collect();
    let mut supplies: Vec<_> = demands.iter().map(|demand| demand * percent / 100).collect();
    rng.shuffle(&mut supplies);
    for (at, (supply, demand)) in supplies.into_iter().zip(demands).enumerate() {
        let sent: Expr = (0..PLANTS).map(|market| 1 * ship[at * PLANTS + market]).sum();
        let received: Expr = (0..PLANTS).map(|plant| 1 * ship[plant * PLANTS + at]).sum();
        if percent == 100 {
            model.add_row("", sent.equals(supply))?;
            model.add_row("", received.equals(demand))?;
        } else {
            model.add_row("", sent.at_most(supply))?;
            model.add_row("", received.at_least(demand))?;
        }
    }
    Ok(model)
}

/// Of each period's stock, `percent` is left in the next.
fn inventory(percent: i64, parts: i64) -> Outcome<Model> {
    let (mut model, rng) = (Model::new(), &mut Rng::with_seed(2));
    let (mut costs, mut before) = (Vec::new(), None);
    for period in 0..PERIODS {
        let (make, stock) =
            (model.add_var(format!("m{period}"))?, model.add_var(format!("s{period}"))?);
        model.set_bounds(make, 0, 100)?;
        costs.push(make * draw(rng, 5, 20, parts) + stock * draw(rng, 1, 3, parts));
        let kept: Expr =
            before.replace(stock).into_iter().map(|x| x * Rational::new(percent, 100)).sum();
        model.add_row("", (kept + make - stock).equals(draw(rng, 10, 100, parts)))?;
    }
    model.minimize(costs.into_iter().sum::<Expr>())?;
    Ok(model)
}

fn netlib(name: &str) -> Outcome<Model> {
    Ok(read_path(lp_bench::data_folder()?.join(format!("data/netlib/{name}.mps.gz")))?.model)
}

/// The seconds of the solve, and those of its ranges or its conflict.
fn time(model: &Model) -> Outcome<(f64, f64)> {
    let started = Instant::now();
    let result = model.solve();
    let solved = started.elapsed();
    match result {
        Ok(solution) => _ = solution.sensitivity()?,
        Err(SolveError::Infeasible(proof)) => assert!(proof.conflict().is_irreducible()),
        Err(error) => return Err(error.into()),
    }
    Ok((solved.as_secs_f64(), (started.elapsed() - solved).as_secs_f64()))
}

fn main() -> Outcome<()> {
    let models: [(&str, &str, Maker); 13] = [
        ("25fv47", "15", Box::new(|| netlib("25fv47"))),
        ("degen2", "", Box::new(|| netlib("degen2"))),
        ("scsd1", "", Box::new(|| netlib("scsd1"))),
        ("grow7", "", Box::new(|| netlib("grow7"))),
        ("bandm", "", Box::new(|| netlib("bandm"))),
        ("transport, spare supply", "5", Box::new(|| transport(100, 120, 1))),
        ("transport, balanced, decimals", "5", Box::new(|| transport(100, 100, 100))),
        ("transport, an assignment", "5", Box::new(|| transport(1, 100, 1))),
        ("inventory", "5", Box::new(|| inventory(100, 1))),
        ("inventory, decimals", "5", Box::new(|| inventory(100, 100))),
        ("inventory, with decay", "5", Box::new(|| inventory(99, 1))),
        ("conflict, supply 10% short", "10", Box::new(|| transport(100, 90, 1))),
        ("conflict, supply 1% short, decimals", "10", Box::new(|| transport(100, 99, 100))),
    ];
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    println!("| model | solve s | analysis s | both / solve | target |\n|---|--:|--:|--:|--:|");
    for (name, target, make) in models {
        if !wanted.is_empty() && !wanted.iter().any(|wanted| name.contains(wanted)) {
            continue;
        }
        let (model, mut solve, mut analysis) = (make()?, f64::INFINITY, f64::INFINITY);
        for _ in 0..RUNS {
            let times = time(&model)?;
            (solve, analysis) = (solve.min(times.0), analysis.min(times.1));
        }
        let ratio = (solve + analysis) / solve;
        println!("| {name} | {solve:.3} | {analysis:.3} | {ratio:.1} | {target} |");
    }
    println!("\nEach time is the least of {RUNS} runs.");
    Ok(())
}
