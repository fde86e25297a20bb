//! Running a solver in a process of its own, which can be ended at the cap.
//!
//! A child writes `ready` to its standard error once it has read the model, and then `result` and
//! its figures, the seconds first. QSopt_ex is timed by the lines of its own log instead.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use crate::Fallible;

/// The child's figures, or `None` if it found no optimum within the cap.
pub fn figures(mut command: Command, cap: Duration) -> Fallible<Option<Vec<f64>>> {
    let program = command.get_program().display().to_string();
    let started = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn();
    let mut child = started.map_err(|error| format!("cannot run `{program}`: {error}"))?;
    let log = BufReader::new(child.stderr.take().ok_or("the child has no standard error")?);
    let (sender, lines) = channel();
    std::thread::spawn(move || {
        log.lines().map_while(Result::ok).try_for_each(|line| sender.send((Instant::now(), line)))
    });
    let figures = follow(&lines, cap);
    child.kill()?;
    child.wait()?;
    Ok(figures.map_err(|log| format!("`{program}` did not read the model:\n{log}"))?)
}

/// Follows a child's log. The error is the log of a child that never became ready.
fn follow(lines: &Receiver<(Instant, String)>, cap: Duration) -> Result<Option<Vec<f64>>, String> {
    let mut log = String::new();
    let start = loop {
        let Ok((time, line)) = lines.recv() else { return Err(log) };
        if line == "ready" || line.starts_with("Time for SOLVER_READ") {
            break time;
        }
        log += &(line + "\n");
    };
    let mut is_optimal = false;
    while let Ok((time, line)) = lines.recv_timeout(cap.saturating_sub(start.elapsed())) {
        is_optimal |= line.starts_with("Problem solved to optimality");
        if let Some(figures) = line.strip_prefix("result ") {
            return Ok(figures.split(' ').map(|figure| figure.parse().ok()).collect());
        } else if line.starts_with("Time for SOLVER:") {
            return Ok(is_optimal.then(|| vec![(time - start).as_secs_f64()]));
        } else if start.elapsed() > cap {
            break;
        }
    }
    Ok(None)
}
