//! The line on a terminal that shows a long solve at work.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::Duration;

use lp_core::{Progress, Stage};

/// A quick solve shows nothing, and a long one does not flicker.
const INTERVAL: Duration = Duration::from_millis(250);
/// A line that wraps cannot be redrawn, and few terminals are narrower than 80.
const WIDTH: usize = 79;

pub struct ProgressLine {
    /// When in the solve it was last drawn. `None` if standard error is no terminal.
    drawn: Option<Mutex<Duration>>,
}

impl ProgressLine {
    pub fn new() -> Self {
        Self { drawn: io::stderr().is_terminal().then(Mutex::default) }
    }

    pub fn update(&self, progress: &Progress) {
        if let Some(Ok(mut drawn)) = self.drawn.as_ref().map(Mutex::lock)
            && progress.elapsed >= *drawn + INTERVAL
        {
            *drawn = progress.elapsed;
            draw(&describe(progress));
        }
    }

    pub fn erase(&self) {
        if let Some(Ok(drawn)) = self.drawn.as_ref().map(Mutex::lock)
            && !drawn.is_zero()
        {
            draw("");
        }
    }
}

fn draw(text: &str) {
    // The solve matters more than its progress line.
    let _ = io::stderr().write_all(format!("\r{text:WIDTH$.WIDTH$}\r").as_bytes());
}

fn describe(progress: &Progress) -> String {
    let stage = match progress.stage {
        _ if progress.nodes > 0 => "searching",
        Stage::Tableau | Stage::Float => "pivoting",
        Stage::Verify => "verifying",
        _ => "proving",
    };
    let mut line = format!("{:.1} s  {stage}", progress.elapsed.as_secs_f64());
    line += &match progress.nodes {
        0 => format!("  {} pivots", progress.iterations),
        nodes => format!("  {nodes} nodes"),
    };
    for (label, estimate) in [("objective", progress.objective), ("bound", progress.bound)] {
        if let Some(estimate) = estimate {
            line += &format!("  {label} ~{estimate:.6e}");
        }
    }
    line
}
