//! Telling the page how far a solve has come.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use lp_core::{Options, Stage};
use serde_json::json;

const INTERVAL_MILLISECONDS: u128 = 100;

/// Options under which `report` hears of a solve at most once in each interval but the first.
pub fn reporting(report: fn(&str)) -> Options {
    let last = AtomicU64::new(0);
    Options::new().on_progress(move |progress| {
        let interval = (progress.elapsed.as_millis() / INTERVAL_MILLISECONDS) as u64;
        if last.swap(interval, Ordering::Relaxed) < interval {
            let stage = match (progress.nodes, progress.stage) {
                (1.., _) | (_, Stage::Search) => "Searching",
                (_, Stage::Tableau | Stage::Float) => "Pivoting",
                (_, Stage::Verify) => "Verifying",
                _ => "Proving",
            };
            let figures = json!({
                "stage": stage,
                "pivots": progress.iterations,
                "nodes": progress.nodes,
                "objective": progress.objective,
                "bound": progress.bound,
                "gap": progress.gap,
            });
            report(&figures.to_string());
        }
        ControlFlow::Continue(())
    })
}
