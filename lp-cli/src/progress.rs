//! The line on a terminal that shows a long solve at work.

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use lp_core::{Options, Progress, Stage};

/// A quick solve shows nothing, and a long one does not flicker.
const INTERVAL: Duration = Duration::from_millis(250);
/// A line that wraps cannot be redrawn, and few terminals are narrower than 80.
const WIDTH: usize = 79;

/// Erases the line when dropped.
#[derive(Default)]
pub struct ProgressLine {
    /// When in the solve it was last drawn.
    drawn: Arc<Mutex<Duration>>,
}

impl ProgressLine {
    /// The options, with a callback that draws the line if standard error is a terminal.
    pub fn attach(&self, options: Options) -> Options {
        if !io::stderr().is_terminal() {
            return options;
        }
        let drawn = Arc::clone(&self.drawn);
        options.on_progress(move |progress| {
            if let Ok(mut drawn) = drawn.lock()
                && progress.elapsed >= *drawn + INTERVAL
            {
                *drawn = progress.elapsed;
                draw(&describe(progress));
            }
            ControlFlow::Continue(())
        })
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.drawn.lock().is_ok_and(|drawn| !drawn.is_zero()) {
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
