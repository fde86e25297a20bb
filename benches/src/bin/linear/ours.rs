//! The measurements of exact-lp itself, each made in a child process.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use exact_lp::{Model, Options, Rational, Solution, SolveError, Stage, lp};

use crate::Fallible;
use crate::set::is_optimum;

/// The warm start is measured on so many different rows, one at a time.
const EDITS: usize = 3;

/// Reports a cold solve: its seconds, those of each stage, its pivots and the peak megabytes.
pub fn run_cold(model: &Model, expected: Option<&str>) -> Fallible<()> {
    let stages = Arc::new(Mutex::new(Stages::default()));
    let seen = Arc::clone(&stages);
    let options = Options::new().on_progress(move |progress| {
        let mut seen = seen.lock().expect("no thread panics");
        seen.reach(progress.elapsed.as_secs_f64());
        (seen.current, seen.pivots) = (Some(progress.stage), progress.iterations);
        ControlFlow::Continue(())
    });
    eprintln!("ready");
    let (seconds, solution) = timed(|| model.solve_with(&options));
    let objective = solution?.objective();
    if expected.is_some_and(|expected| !is_optimum(&objective, expected)) {
        return Err("the optimum is not the expected one".into());
    }
    let mut stages = stages.lock().expect("no thread panics");
    stages.reach(seconds);
    let Stages { seconds: [float, exact, verify], pivots, .. } = *stages;
    eprintln!("result {seconds} {float} {exact} {verify} {pivots} {}", peak_megabytes());
    Ok(())
}

/// The seconds spent in the float, exact and verify stages.
#[derive(Default)]
struct Stages {
    seconds: [f64; 3],
    current: Option<Stage>,
    pivots: u64,
}

impl Stages {
    fn reach(&mut self, elapsed: f64) {
        let stage = match self.current {
            None | Some(Stage::Float) => 0,
            Some(Stage::Verify) => 2,
            Some(_) => 1,
        };
        self.seconds[stage] += elapsed - self.seconds.iter().sum::<f64>();
    }
}

/// Not a number where the system does not tell.
fn peak_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    let kilobytes = line.and_then(|line| line.trim_end_matches("kB").trim().parse().ok());
    kilobytes.unwrap_or(f64::NAN) / 1024.0
}

/// Reports the mean seconds of a warm and of a cold solve, after a binding right side has moved by
/// a twentieth of its size, or of 1.
pub fn run_warm(model: &Model) -> Fallible<()> {
    eprintln!("ready");
    let first = model.solve()?;
    let is_binding = |row| first.dual(row).is_ok_and(|dual| !dual.is_zero());
    let binding: Vec<_> = model.constraints().filter(|row| is_binding(row.handle())).collect();
    let (mut warm, mut cold) = (0.0, 0.0);
    for edit in 0..EDITS {
        let row =
            binding.get((2 * edit + 1) * binding.len() / (2 * EDITS)).ok_or("no row binds")?;
        let moved = |side: Rational| &side + side.abs().max(Rational::ONE) / 20;
        let mut edited = model.clone();
        match (row.sides().lower().map(moved), row.sides().upper().map(moved)) {
            (Some(lower), Some(upper)) => edited.set_sides(row.handle(), lower, upper)?,
            (lower, upper) => edited.set_rhs(row.handle(), lower.or(upper).unwrap_or_default())?,
        }
        let (cold_seconds, afresh) = timed(|| edited.solve());
        let (warm_seconds, again) = timed(|| edited.solve_with(&Options::new().warm_start(&first)));
        if optimum(afresh)? != optimum(again)? {
            return Err("the warm and the cold solve disagree".into());
        }
        (warm, cold) = (warm + warm_seconds, cold + cold_seconds);
    }
    eprintln!("result {} {}", warm / EDITS as f64, cold / EDITS as f64);
    Ok(())
}

fn optimum(result: Result<Solution, SolveError>) -> Result<Option<Rational>, SolveError> {
    match result {
        Err(SolveError::Infeasible(_)) => Ok(None),
        result => result.map(|solution| Some(solution.objective())),
    }
}

fn timed<T>(action: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = action();
    (start.elapsed().as_secs_f64(), result)
}

/// A transport model of 300 plants and 300 markets, with the seconds that `lp!` takes to build it.
pub fn transport() -> (f64, Model) {
    let (size, mut rng) = (300, fastrand::Rng::with_seed(1));
    let mut draw = |least, most| (0..size).map(|_| rng.u32(least..most)).collect::<Vec<_>>();
    let (capacity, need) = (draw(60, 160), draw(50, 150));
    let miles: Vec<_> = (0..size).map(|_| draw(1, 1000)).collect();
    timed(|| {
        Model::from(lp! {
            var ship[p in 0..size, m in 0..size];
            min sum(0.09 * miles[p][m] * ship[p, m] for p in 0..size, m in 0..size);
            supply[p in 0..size]: sum(ship[p, m] for m in 0..size) <= capacity[p];
            demand[m in 0..size]: sum(ship[p, m] for p in 0..size) >= need[m];
        })
    })
}
