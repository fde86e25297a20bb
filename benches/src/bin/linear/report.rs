//! The tables.

use lp_bench::geometric_mean;

use crate::Settings;

/// What was measured on one problem. A time is `None` where there was no answer within the cap.
pub struct Measured {
    pub name: String,
    /// The seconds in all; those of the float, exact and verify stages; pivots; megabytes.
    pub ours: Option<[f64; 6]>,
    /// The seconds of a warm and of a cold solve after an edit.
    pub edited: Option<[f64; 2]>,
    /// The seconds of each peer in the settings.
    pub peers: Vec<Option<f64>>,
}

impl Measured {
    fn seconds(&self) -> Option<f64> {
        self.ours.map(|figures| figures[0])
    }
}

fn milliseconds(seconds: Option<f64>) -> String {
    seconds.map_or("none".into(), |seconds| format!("{:.2}", seconds * 1e3))
}

pub fn print_heading(settings: &Settings) {
    let peers: String = settings.peers.iter().map(|peer| format!(" {} |", peer.name())).collect();
    println!("Times are in milliseconds.\n");
    println!("| Problem | exact-lp | float | exact | verify | pivots | MB | warm ÷ cold |{peers}");
    println!("|---|{}", "---:|".repeat(7 + settings.peers.len()));
}

pub fn print_row(measured: &Measured) {
    let mut cells = vec![measured.name.clone()];
    cells.extend((0..4).map(|at| milliseconds(measured.ours.map(|figures| figures[at]))));
    cells.extend((4..6).map(|at| measured.ours.map_or("".into(), |all| format!("{:.0}", all[at]))));
    cells.push(measured.edited.map_or("".into(), |[warm, cold]| format!("{:.3}", warm / cold)));
    cells.extend(measured.peers.iter().copied().map(milliseconds));
    println!("| {} |", cells.join(" | "));
}

/// Prints the comparison over some problems. No answer counts as the cap.
pub fn print_summary(title: &str, problems: &[Measured], settings: &Settings) {
    let capped = |seconds: Option<f64>| seconds.unwrap_or(settings.cap.as_secs_f64());
    let summarise = |seconds: &dyn Fn(&Measured) -> Option<f64>| {
        let times: Vec<f64> = problems.iter().map(|problem| capped(seconds(problem))).collect();
        (problems.iter().filter_map(seconds).count(), geometric_mean(&times, settings.set.shift()))
    };
    let (solved, ours) = summarise(&Measured::seconds);
    println!(
        "\n| {title} | Solved | Shifted geometric mean, ms | exact-lp ÷ it | Quicker than exact-lp on |"
    );
    println!("|---|---:|---:|---:|---|");
    println!("| exact-lp | {solved} | {:.2} | | |", ours * 1e3);
    let compare = |name: &str, seconds: &dyn Fn(&Measured) -> Option<f64>| {
        let (solved, theirs) = summarise(seconds);
        let lost =
            problems.iter().filter(|problem| capped(seconds(problem)) < capped(problem.seconds()));
        let lost = lost.map(|problem| &*problem.name).collect::<Vec<_>>().join(", ");
        println!("| {name} | {solved} | {:.2} | {:.2} | {lost} |", theirs * 1e3, ours / theirs);
    };
    for (at, peer) in settings.peers.iter().enumerate() {
        compare(peer.name(), &|problem| problem.peers[at]);
    }
    if settings.peers.len() > 1 {
        compare("The quickest on each", &|problem| {
            problem.peers.iter().flatten().copied().reduce(f64::min)
        });
    }
    print_stages(&problems.iter().filter_map(|problem| problem.ours).collect::<Vec<_>>());
    let edits: Vec<_> = problems.iter().filter_map(|problem| problem.edited).collect();
    print_warm_start(&edits, settings.set.shift());
}

fn print_stages(solves: &[[f64; 6]]) {
    let total = |at: usize| solves.iter().map(|figures| figures[at]).sum::<f64>();
    println!("\n| Stage | Mean share of a solve | Seconds in all |\n|---|---:|---:|");
    for (at, stage) in [(1, "float"), (2, "exact"), (3, "verify")] {
        let shares: f64 = solves.iter().map(|figures| figures[at] / figures[0]).sum();
        println!("| {stage} | {:.0}% | {:.3} |", 100.0 * shares / solves.len() as f64, total(at));
    }
    let peak = solves.iter().map(|figures| figures[5]).fold(f64::NAN, f64::max);
    println!("\nPeak memory of the whole process: {peak:.0} MB.");
}

fn print_warm_start(edits: &[[f64; 2]], shift: f64) {
    let ratio = |shift| {
        let mean = |at: usize| {
            geometric_mean(&edits.iter().map(|pair| pair[at]).collect::<Vec<_>>(), shift)
        };
        mean(0) / mean(1)
    };
    if !edits.is_empty() {
        let (count, shifted, plain) = (edits.len(), ratio(shift), ratio(0.0));
        println!(
            "Warm ÷ cold after one changed right side, over {count}: {shifted:.3} ({plain:.3} unshifted)."
        );
    }
}
