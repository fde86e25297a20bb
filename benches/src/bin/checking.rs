//! The time to check VIPR certificates, beside `tools/vipr_check.py`, which needs `gmpy2`.
//!
//! The arguments are certificates; without any, it takes all of `data/vipr`.

use std::error::Error;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::time::Instant;

use flate2::bufread::MultiGzDecoder;

/// Our time over the peer's.
const TARGET: f64 = 0.05;
const RUNS: usize = 5;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let data = lp_bench::data_folder()?;
    let mut paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        for entry in fs::read_dir(data.join("data/vipr"))? {
            paths.push(entry?.path());
        }
        paths.retain(|path| path.to_string_lossy().contains(".vipr"));
        paths.sort();
    }
    println!("| certificate | derivations | ours ms | vipr_check.py ms | ratio |");
    println!("|---|--:|--:|--:|--:|");
    let (mut our_total, mut peer_total) = (0.0, 0.0);
    for path in &paths {
        let (derivations, ours) = ours(path)?;
        let peer = lp_bench::vipr_check_seconds(path, true)?;
        let name = path.file_name().unwrap_or_default().display();
        let ratio = ours / peer;
        println!("| {name} | {derivations} | {:.2} | {:.2} | {ratio:.3} |", 1e3 * ours, 1e3 * peer);
        (our_total, peer_total) = (our_total + ours, peer_total + peer);
    }
    println!("\nIn all, {:.3} of the peer's time; the target is {TARGET}.", our_total / peer_total);
    Ok(())
}

/// The number of derivations, and the least seconds to read, unpack and check them.
fn ours(path: &Path) -> Result<(u32, f64)> {
    let (mut derivations, mut least) = (0, f64::INFINITY);
    for _ in 0..RUNS {
        let started = Instant::now();
        let mut input: Box<dyn BufRead> = Box::new(BufReader::new(File::open(path)?));
        if path.extension().is_some_and(|extension| extension == "gz") {
            input = Box::new(BufReader::new(MultiGzDecoder::new(input)));
        }
        let proved = lp_proof::vipr::check(&mut input, &mut |_| Ok(()));
        derivations = proved.map_err(|why| format!("{}: {why}", path.display()))?.derivations();
        least = least.min(started.elapsed().as_secs_f64());
    }
    Ok((derivations, least))
}
