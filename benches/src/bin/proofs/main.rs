//! Work that is mostly proof: dense models beside HiGHS, and `exact-lp verify` on long answers.

mod answers;
mod dense;

use std::error::Error;
use std::process::ExitCode;

const USAGE: &str = "usage: proofs [dense | verify]

`dense` needs `pip install highspy`, and `verify` needs `cargo build --release -p lp-cli`.";

/// Each time is the least of so many runs.
const RUNS: usize = 3;

type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let result = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => dense::run().and_then(|()| answers::run()),
        ["dense"] => dense::run(),
        ["verify"] => answers::run(),
        _ => Err(USAGE.into()),
    };
    if let Err(error) = result {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
