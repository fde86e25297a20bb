//! One timed solve of ours, from the problem in memory to its verified verdict.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use exact_lp::{Rational, Sense};
use lp_exact::{Halt, Monitor};
use lp_mip::{Certificate, Interrupted, Parts, Settings};
use lp_proof::{Problem, Verdict};

use crate::sets::{Ending, Run};

/// The run, and the optimal point if there is one.
pub fn solve(
    problem: &Problem,
    parts: Parts,
    known_optimum: Option<Vec<Rational>>,
    limit: f64,
) -> (Run, Option<Vec<Rational>>) {
    let settings = Settings { parts, known_optimum, ..Default::default() };
    let (run, optimum, _) = search(problem, &settings, limit);
    (run, optimum)
}

/// The run of a certified search, and its certificate, which is not yet written.
pub fn certify(problem: &Problem, parts: Parts, limit: f64) -> (Run, Option<Certificate>) {
    let settings = Settings { parts, is_certified: true, ..Default::default() };
    let (run, _, certificate) = search(problem, &settings, limit);
    (run, certificate)
}

fn search(
    problem: &Problem,
    settings: &Settings,
    limit: f64,
) -> (Run, Option<Vec<Rational>>, Option<Certificate>) {
    let time_limit = Some(Duration::from_secs_f64(limit));
    let started = Instant::now();
    let mut monitor = Monitor::new(lp_exact::Settings { time_limit, ..Default::default() });
    // One problem's panic must not cost the figures of a long run.
    let mut outcome =
        catch_unwind(AssertUnwindSafe(|| lp_mip::search(problem, settings, &mut monitor)));
    let seconds = started.elapsed().as_secs_f64();
    let certificate = outcome.as_mut().ok().and_then(|outcome| outcome.certificate.take());
    let mut optimum = None;
    let ending = match outcome.map(|outcome| outcome.ending) {
        Ok(lp_mip::Ending::Proved(Verdict::Optimal(verdict))) => {
            optimum = Some(verdict.point().values().to_vec());
            Ending::Optimal(verdict.point().objective().to_f64())
        }
        Ok(lp_mip::Ending::Proved(Verdict::Infeasible(_))) => Ending::Infeasible,
        Ok(lp_mip::Ending::Proved(Verdict::Unbounded(_))) => Ending::Unbounded,
        Ok(lp_mip::Ending::Interrupted(stop)) => interrupted(problem.sense, stop),
        Ok(lp_mip::Ending::WithinGap { .. }) => Ending::Failed("it stopped at a gap".into()),
        Err(_) => Ending::Failed("it panicked".into()),
    };
    (Run { ending, seconds, nodes: monitor.progress.nodes }, optimum, certificate)
}

fn interrupted(sense: Sense, Interrupted { halt, best, bound }: Interrupted) -> Ending {
    if let Halt::Unproved(reason) = halt {
        return Ending::Failed(reason.numbered_message());
    }
    let (best, bound) =
        (best.map(|best| best.objective().to_f64()), bound.map(|bound| bound.to_f64()));
    let (low, high) = if sense == Sense::Minimize { (bound, best) } else { (best, bound) };
    Ending::Stopped(Some([low.unwrap_or(f64::NEG_INFINITY), high.unwrap_or(f64::INFINITY)]))
}
