//! Reading model files: Netlib beside HiGHS's reader, and how time and memory grow with a file.
//!
//! Needs `EXACT_LP_DATA`, and `python3` with `highspy`. Memory is measured on Linux only.
//! `--memory` runs only the last part, on the tersest files, which needs neither.

mod terse;

use std::error::Error;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::time::Instant;

use exact_lp::formats::{self, Format};
use exact_lp::{Expr, Model, Rational};
use flate2::read::GzDecoder;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// The least of this many times is taken, for both readers.
const REPEATS: usize = 5;

fn main() -> Outcome<()> {
    let argument = std::env::args_os().nth(1);
    if let Some(path) = argument.as_ref().filter(|&argument| argument != "--memory") {
        return print_peak_memory(path.as_ref());
    }
    let scratch = std::env::temp_dir().join(format!("exact-lp-reading-{}", process::id()));
    fs::create_dir(&scratch)?;
    let timed =
        if argument.is_some() { Ok(()) } else { netlib(&scratch).and_then(|()| growth(&scratch)) };
    let outcome = timed.and_then(|()| terse_files(&scratch));
    fs::remove_dir_all(scratch)?;
    outcome
}

fn our_time(path: &Path) -> Outcome<f64> {
    let mut least = f64::INFINITY;
    for _ in 0..REPEATS {
        let started = Instant::now();
        let file = formats::read_path(path)?;
        least = least.min(started.elapsed().as_secs_f64());
        drop(file);
    }
    Ok(least)
}

fn numbers_from(command: &mut Command) -> Outcome<Vec<f64>> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(String::from_utf8(output.stdout)?.lines().filter_map(|line| line.parse().ok()).collect())
}

fn highs_times(paths: &[PathBuf]) -> Outcome<Vec<f64>> {
    let arguments = ["-c", include_str!("highs.py"), &REPEATS.to_string()];
    numbers_from(Command::new("python3").args(arguments).args(paths))
}

fn megabytes(path: &Path) -> Outcome<f64> {
    Ok(fs::metadata(path)?.len() as f64 / 1e6)
}

fn netlib(scratch: &Path) -> Outcome<()> {
    let (mut as_mps, mut as_lp) = (Vec::new(), Vec::new());
    for entry in fs::read_dir(lp_bench::data_folder()?.join("data/netlib"))? {
        let entry = entry?;
        let name = entry.file_name();
        let Some(name) = name.to_str().and_then(|name| name.strip_suffix(".gz")) else { continue };
        let (mps, lp) = (scratch.join(name), scratch.join(name).with_extension("lp"));
        io::copy(&mut GzDecoder::new(File::open(entry.path())?), &mut File::create(&mps)?)?;
        formats::write(&formats::read_path(&mps)?.model, Format::Lp, File::create(&lp)?)?;
        as_mps.push(mps);
        as_lp.push(lp);
    }
    println!("| Netlib as | Files | MB | exact-lp (s) | HiGHS (s) | Ratio | Worst file's ratio |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (format, paths) in [("MPS", as_mps), ("LP", as_lp)] {
        let size = paths.iter().map(|path| megabytes(path)).sum::<Outcome<f64>>()?;
        let ours = paths.iter().map(|path| our_time(path)).collect::<Outcome<Vec<_>>>()?;
        let theirs = highs_times(&paths)?;
        let worst =
            ours.iter().zip(&theirs).map(|(ours, theirs)| ours / theirs).fold(0.0, f64::max);
        let (ours, theirs) = (ours.iter().sum::<f64>(), theirs.iter().sum::<f64>());
        let (count, ratio) = (paths.len(), ours / theirs);
        println!(
            "| {format} | {count} | {size:.1} | {ours:.3} | {theirs:.3} | {ratio:.2} | {worst:.2} |"
        );
    }
    Ok(())
}

/// As many rows as variables, with five random decimals in each.
fn sparse_model(size: usize) -> Outcome<Model> {
    let (mut rng, mut model) = (fastrand::Rng::with_seed(1), Model::new());
    let variables =
        (0..size).map(|at| model.add_var(format!("x{at}"))).collect::<Result<Vec<_>, _>>()?;
    model.minimize(variables.iter().copied().sum::<Expr>())?;
    for _ in 0..size {
        let term = |_| variables[rng.usize(..size)] * Rational::new(rng.i32(1..10_000), 100);
        model.add_row("", (0..5).map(term).sum::<Expr>().at_least(1))?;
    }
    Ok(model)
}

fn growth(scratch: &Path) -> Outcome<()> {
    println!(
        "\n| Format | Non-zeros | MB | Time (s) | s per 100 MB | Peak memory (MB) | Ratio to HiGHS |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for size in [2_000, 20_000, 200_000] {
        let model = sparse_model(size)?;
        for (format, name) in [(Format::FreeMps, "MPS"), (Format::Lp, "LP")] {
            let path = scratch.join("sparse").with_extension(name.to_lowercase());
            formats::write(&model, format, File::create(&path)?)?;
            let (length, time) = (megabytes(&path)?, our_time(&path)?);
            let peak = peak_megabytes(&path)?.map_or("-".into(), |peak| format!("{peak:.0}"));
            let (pace, ratio) = (100.0 * time / length, time / highs_times(&[path])?[0]);
            println!(
                "| {name} | {} | {length:.1} | {time:.3} | {pace:.2} | {peak} | {ratio:.2} |",
                5 * size
            );
        }
    }
    Ok(())
}

/// The peak memory of a process that reads this file and does nothing else.
fn peak_megabytes(path: &Path) -> Outcome<Option<f64>> {
    let peak = numbers_from(Command::new(std::env::current_exe()?).arg(path))?;
    Ok(peak.first().map(|kibibytes| kibibytes * 1024e-6))
}

fn terse_files(scratch: &Path) -> Outcome<()> {
    println!("\n| File | MB | Peak memory (MB) | Times the file |\n|---|--:|--:|--:|");
    let path = scratch.join("terse");
    for shape in terse::SHAPES {
        fs::write(&path, shape.text())?;
        let size = megabytes(&path)?;
        if let Some(peak) = peak_megabytes(&path)? {
            println!("| {} | {size:.0} | {peak:.0} | {:.1} |", shape.title, peak / size);
        }
    }
    Ok(())
}

/// Reads a file and prints the process's peak memory in KiB, where the system tells it.
fn print_peak_memory(path: &Path) -> Outcome<()> {
    formats::read_path(path)?;
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    println!("{}", peak.unwrap_or_default().trim_end_matches("kB").trim());
    Ok(())
}
