//! The time of the command `exact-lp verify`, from its start to its end, on answers with long numbers.

use std::fs;
use std::process::Command;
use std::time::Instant;

use exact_lp::Rational;
use fastrand::Rng;
use serde_json::{Map, Value, json};

use crate::{Fallible, RUNS};

/// A sum of two numbers may be a digit longer, and must stay within the limit.
const DIGITS: [usize; 4] = [999, 9_999, 99_999, 999_999];

/// The time at ten times the digits, over the time before.
const TARGET: f64 = 30.0;

const DENOMINATORS: usize = 20_000;

/// Any point that fills both rows is optimal, so its numbers can be as long as one likes.
const TWO_TIES: &str = "max x + y + z + w\nst\n first: x + y <= 1\n second: z + w <= 1\nend";

pub fn run() -> Fallible<()> {
    println!("| `verify` (ms) | 10³ digits | 10⁴ | 10⁵ | 10⁶ | Greatest step |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, is_shared, is_right) in [
        ("One denominator", true, true),
        ("Two denominators", false, true),
        ("Two, and a wrong value", false, false),
    ] {
        let time = |digits| seconds(TWO_TIES, &long_answer(digits, is_shared, is_right)?, is_right);
        let times = DIGITS.into_iter().map(time).collect::<Fallible<Vec<_>>>()?;
        let step = times.windows(2).map(|pair| pair[1] / pair[0]).fold(0.0, f64::max);
        let cells: Vec<_> = times.iter().map(|time| format!("{:.1}", 1e3 * time)).collect();
        println!("| {name} | {} | {step:.0}× |", cells.join(" | "));
    }
    println!("\nThe target for a step is {TARGET}×.\n");
    println!("| {DENOMINATORS} denominators | Right (ms) | Wrong (ms) |\n|---|--:|--:|");
    for digits in [7, 18, 50] {
        let time = |is_right| {
            let (model, answer) = many_denominators(digits, is_right);
            seconds(&model, &answer, is_right)
        };
        println!("| Of {digits} digits | {:.0} | {:.0} |", 1e3 * time(true)?, 1e3 * time(false)?);
    }
    Ok(())
}

fn integer(digits: usize, rng: &mut Rng) -> String {
    (0..digits).map(|at| rng.char(if at == 0 { '1'..='9' } else { '0'..='9' })).collect()
}

/// An optimum of [`TWO_TIES`], or a point that misses the first row by a hair.
fn long_answer(digits: usize, is_shared: bool, is_right: bool) -> Fallible<Value> {
    let rng = &mut Rng::with_seed(1);
    let mut parts_of_one = |excess: u8| -> Fallible<[String; 2]> {
        let (a, b) = (integer(digits, rng), integer(digits, rng));
        let total = (a.parse::<Rational>()? + b.parse::<Rational>()? - excess).to_string();
        Ok([format!("{a}/{total}"), format!("{b}/{total}")])
    };
    let [x, y] = parts_of_one(u8::from(!is_right))?;
    let [z, w] = if is_shared { [y.clone(), x.clone()] } else { parts_of_one(0)? };
    let (variables, duals) =
        (json!({"x": x, "y": y, "z": z, "w": w}), json!({"first": 1, "second": 1}));
    Ok(json!({"status": "optimal", "objective": 2, "variables": variables, "duals": duals}))
}

/// Each variable has a row `d x <= 1` with a `d` of its own. One more row limits their sum, and a
/// wrong answer breaks it.
fn many_denominators(digits: usize, is_right: bool) -> (String, Value) {
    let (rng, mut rows) = (&mut Rng::with_seed(1), String::new());
    let (mut sum, mut variables, mut duals) = (String::new(), Map::new(), Map::new());
    for at in 0..DENOMINATORS {
        let denominator = integer(digits, rng);
        sum += &format!(" + x{at}\n");
        rows += &format!(" r{at}: {denominator} x{at} <= 1\n");
        variables.insert(format!("x{at}"), format!("1/{denominator}").into());
        duals.insert(format!("r{at}"), format!("1/{denominator}").into());
    }
    let model = format!("max\n{sum}st\n{rows} all:{sum} <= {}\nend", u8::from(is_right));
    (model, json!({"status": "optimal", "variables": variables, "duals": duals}))
}

/// The least time that the command takes to accept a right answer, or to find a wrong one infeasible.
fn seconds(model: &str, answer: &Value, is_right: bool) -> Fallible<f64> {
    let name = format!("exact-lp{}", std::env::consts::EXE_SUFFIX);
    let (command, folder) = (std::env::current_exe()?.with_file_name(name), tempfile::tempdir()?);
    let files = ["model.lp", "answer.json"].map(|name| folder.path().join(name));
    fs::write(&files[0], model)?;
    fs::write(&files[1], answer.to_string())?;
    let mut least = f64::INFINITY;
    for _ in 0..RUNS {
        let start = Instant::now();
        let output =
            Command::new(&command).arg("verify").args(&files).output().map_err(|error| {
                format!("{}: {error}; run `cargo build --release -p lp-cli`", command.display())
            })?;
        least = least.min(start.elapsed().as_secs_f64());
        let log = String::from_utf8_lossy(&output.stderr);
        if output.status.success() != is_right || log.contains("primal feasibility") == is_right {
            return Err(format!("the command's verdict is not the expected one: {log}").into());
        }
    }
    Ok(least)
}
