//! Integer models beside microlp and HiGHS: the examples, the shared files, and larger made-up ones.
//!
//! Arguments pick the models whose names contain one of them.

mod generated;
mod peers;

#[path = "../../../../examples"]
#[expect(dead_code, reason = "only the models are used")]
mod examples {
    pub mod assignment;
    pub mod facility_location;
    pub mod knapsack;
    pub mod shift_scheduling;
}

use std::error::Error;
use std::time::{Duration, Instant};

use exact_lp::formats::read_path;
use exact_lp::{Model, Options, SolveError};
use lp_bench::geometric_mean;

/// A solver that needs longer is stopped, and counted at this time.
const PATIENCE: Duration = Duration::from_secs(20);

/// A quick solve is repeated for this long, and its fastest run counts.
const REPEAT_FOR: Duration = Duration::from_millis(100);

/// How a solver ended.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Answer {
    Optimal(f64),
    Infeasible,
    Unbounded,
    /// It failed or was stopped.
    None,
}

impl Answer {
    fn agrees_with(self, other: Self) -> bool {
        match (self, other) {
            (Self::Optimal(a), Self::Optimal(b)) => (a - b).abs() <= 1e-6 * (1.0 + a.abs()),
            _ => self == other,
        }
    }
}

/// An answer and its seconds.
type Timed = (Answer, f64);

fn fastest(solve: impl Fn() -> Answer) -> Timed {
    let (began, mut least) = (Instant::now(), Duration::MAX);
    loop {
        let started = Instant::now();
        let answer = std::hint::black_box(solve());
        least = least.min(started.elapsed());
        if began.elapsed() > REPEAT_FOR {
            return (answer, least.as_secs_f64());
        }
    }
}

fn ours(model: &Model) -> Timed {
    let options = Options::new().time_limit(PATIENCE);
    fastest(|| match model.solve_with(&options) {
        Ok(plan) => Answer::Optimal(plan.objective().to_f64()),
        Err(SolveError::Infeasible(_)) => Answer::Infeasible,
        Err(SolveError::Unbounded(_)) => Answer::Unbounded,
        Err(_) => Answer::None,
    })
}

fn examples_and_files() -> Result<Vec<(String, Model)>, Box<dyn Error>> {
    let mut models: Vec<(String, Model)> = vec![
        ("example: knapsack".into(), examples::knapsack::model().into()),
        ("example: assignment".into(), examples::assignment::model().into()),
        ("example: facility location".into(), examples::facility_location::model().into()),
        ("example: shift scheduling".into(), examples::shift_scheduling::model().into()),
    ];
    for folder in ["public", "written"] {
        let folder = lp_bench::data_folder()?.join("data/formats").join(folder);
        for line in std::fs::read_to_string(folder.join("expected.tsv"))?.lines() {
            let fields: Vec<&str> = line.split('\t').collect();
            if let [name, "optimal" | "infeasible" | "unbounded", _, "yes", ..] = fields[..] {
                models.push((format!("file: {name}"), read_path(folder.join(name))?.model));
            }
        }
    }
    Ok(models)
}

/// Prints one table. A peer's time is left out of its mean where its answer differs from ours.
fn compare(title: &str, mut models: Vec<(String, Model)>) {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    models.retain(|(name, _)| wanted.is_empty() || wanted.iter().any(|part| name.contains(part)));
    if models.is_empty() {
        return;
    }
    println!("\n### {title}\n");
    println!("| model | exact-lp ms | microlp ms | HiGHS ms | ratio to microlp |");
    println!("|---|--:|--:|--:|--:|");
    let mut ratios = [Vec::new(), Vec::new()];
    for (name, model) in &models {
        let (answer, seconds) = ours(model);
        let peers = [Some(peers::microlp(model)), peers::highs(model)];
        let cell = |(answer, seconds): Timed| match answer {
            Answer::None => format!("{:.0}, unsolved", 1e3 * seconds),
            _ => format!("{:.4}", 1e3 * seconds),
        };
        print!("| {name} | {} ", cell((answer, seconds)));
        let mut to_microlp = String::new();
        for (at, peer) in peers.into_iter().enumerate() {
            match peer {
                None => print!("| not run "),
                Some(peer)
                    if peer.0.agrees_with(answer)
                        || answer == Answer::None
                        || peer.1 >= PATIENCE.as_secs_f64() =>
                {
                    print!("| {} ", cell(peer));
                    ratios[at].push(seconds / peer.1);
                    if at == 0 {
                        to_microlp = format!("{:.2}", seconds / peer.1);
                    }
                }
                Some((Answer::None, _)) => print!("| no verdict "),
                Some((other, _)) => print!("| differs: {other:?} "),
            }
        }
        println!("| {to_microlp} |");
    }
    println!();
    for (peer, ratios) in ["microlp", "HiGHS"].iter().zip(&ratios).filter(|pair| !pair.1.is_empty())
    {
        let (mean, count) = (geometric_mean(ratios, 0.0), ratios.len());
        println!("- Time relative to {peer}: {mean:.3} (geometric mean of {count}).");
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    compare("Examples and files", examples_and_files()?);
    compare("Larger generated models", generated::models());
    Ok(())
}
