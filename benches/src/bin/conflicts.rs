//! The time to an irreducible conflict for each infeasible problem of Netlib.

use std::error::Error;
use std::time::{Duration, Instant};

use exact_lp::formats::read_path;
use exact_lp::{Options, SolveError};

/// For the solve and the conflict together.
const TARGET: Duration = Duration::from_secs(120);

fn main() -> Result<(), Box<dyn Error>> {
    let folder = lp_bench::data_folder()?.join("data/netlib-infeas");
    let listing = std::fs::read_to_string(folder.join("expected.tsv"))?;
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    println!(
        "| problem | rows | columns | conflict rows | bounds | irreducible | solve s | conflict s |"
    );
    println!("|---|--:|--:|--:|--:|---|--:|--:|");
    let (mut met, mut count, mut slowest) = (0, 0, Duration::ZERO);
    for name in listing.lines().skip(1).filter_map(|line| line.split('\t').next()) {
        if !wanted.is_empty() && !wanted.iter().any(|wanted| wanted == name) {
            continue;
        }
        count += 1;
        let model = read_path(folder.join(format!("{name}.mps.gz")))?.model;
        print!("| {name} | {} | {} ", model.constraints().len(), model.variables().len());
        let started = Instant::now();
        let Err(SolveError::Infeasible(proof)) =
            model.solve_with(&Options::new().time_limit(TARGET))
        else {
            println!("| | | not proved infeasible | | |");
            continue;
        };
        let solved = started.elapsed();
        let conflict =
            proof.conflict_with(&Options::new().time_limit(TARGET.saturating_sub(solved)));
        let total = started.elapsed();
        println!(
            "| {} | {} | {} | {:.3} | {:.3} |",
            conflict.rows().count(),
            conflict.bounds().count(),
            if conflict.is_irreducible() { "yes" } else { "not yet" },
            solved.as_secs_f64(),
            (total - solved).as_secs_f64(),
        );
        met += usize::from(conflict.is_irreducible() && total <= TARGET);
        slowest = slowest.max(total);
    }
    println!("\n{met} of {count} irreducible within {TARGET:?}; the slowest took {slowest:.2?}.");
    Ok(())
}
