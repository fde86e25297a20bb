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
    let mut line = format!("{:.1} s  ", progress.elapsed.as_secs_f64());
    line += &match (progress.nodes, progress.stage) {
        (0, Stage::Tableau | Stage::Float) => format!("pivoting  {} pivots", progress.iterations),
        (0, Stage::Verify) => format!("verifying  {} pivots", progress.iterations),
        (0, Stage::Search) => format!("searching  {} pivots", progress.iterations),
        (0, _) => format!("proving  {} pivots", progress.iterations),
        (nodes, _) => format!("searching  {nodes} nodes"),
    };
    let figures = figures(progress.objective, progress.bound, progress.gap);
    // The figures matter more than the name of the stage.
    if line.len() + figures.len() > WIDTH {
        line = line.replace("searching  ", "");
    }
    line + &figures
}

fn figures(objective: Option<f64>, bound: Option<f64>, gap: Option<f64>) -> String {
    let labelled = [
        ("objective", objective.map(estimate)),
        ("bound", bound.map(estimate)),
        ("gap", gap.map(percentage)),
    ];
    let shown = |(label, figure): (_, Option<_>)| Some(format!("  {label} {}", figure?));
    labelled.into_iter().filter_map(shown).collect()
}

/// At most seven significant digits.
fn estimate(value: f64) -> String {
    let short = format!("{value:.6e}").parse().unwrap_or(value);
    match short.abs() {
        0.0 => "~0".into(),
        1e-2..1e9 => format!("~{short}"),
        _ => format!("~{value:.4e}"),
    }
}

fn percentage(gap: f64) -> String {
    match 100.0 * gap {
        percent if percent > 999.0 => ">999%".into(),
        percent if percent > 0.0 && percent < 0.01 => "<0.01%".into(),
        percent => format!("{percent:.2}%"),
    }
}

#[cfg(test)]
mod tests {
    use super::figures;

    #[test]
    fn figures_are_short() {
        let shown = figures(Some(23466.0), Some(23_100.123_456), Some(0.015_59));
        assert_eq!(shown, "  objective ~23466  bound ~23100.12  gap 1.56%");
        let shown = figures(Some(-0.0), Some(-1.234_567e12), Some(f64::INFINITY));
        assert_eq!(shown, "  objective ~0  bound ~-1.2346e12  gap >999%");
        assert_eq!(figures(None, Some(0.5), None), "  bound ~0.5");
    }
}
