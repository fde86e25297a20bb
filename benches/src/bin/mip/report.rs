//! The tables and their summaries, in Markdown.

use lp_bench::geometric_mean;

use crate::peers::Peer;
use crate::sets::{Instance, Run, Set};

/// One problem's runs, with the peers in the order in which they were chosen.
pub struct Line {
    pub ours: Run,
    pub peers: Vec<Run>,
}

pub fn print_head(peers: &[Peer]) {
    let titles: String = peers.iter().map(|peer| format!(" {peer} s | nodes |")).collect();
    println!("| problem | exact-lp s | nodes |{titles}");
    println!("|---|{}", "--:|--:|".repeat(1 + peers.len()));
}

pub fn print_line(instance: &Instance, line: &Line) {
    let cells = |run: &Run, is_wrong: bool| {
        format!(" {run}{} | {} |", if is_wrong { ", wrong" } else { "" }, run.nodes)
    };
    let peer = |run: &Run| cells(run, run.has_verdict() && !instance.is_solved_by(run));
    let ours = cells(&line.ours, instance.fault_in(&line.ours).is_some());
    println!("| {} |{ours}{}", instance.name, line.peers.iter().map(peer).collect::<String>());
}

/// How many of the set a solver solved, and its shifted geometric mean. A wrong verdict is not
/// counted as solved, but keeps its time.
pub fn score(set: &Set, runs: &[&Run]) -> (usize, f64) {
    let solved =
        set.instances.iter().zip(runs).filter(|(instance, run)| instance.is_solved_by(run));
    let seconds: Vec<f64> = runs.iter().map(|run| run.counted_seconds(set.limit)).collect();
    (solved.count(), geometric_mean(&seconds, set.shift))
}

/// The problems on which `runs` are slower than `others`, by what each adds to the ratio of the means.
fn losses(set: &Set, runs: &[&Run], others: &[&Run]) -> Vec<String> {
    let shifted = |run: &Run| run.counted_seconds(set.limit) + set.shift;
    let factor = |at: usize| shifted(runs[at]) / shifted(others[at]);
    let mut lost: Vec<usize> = (0..runs.len()).filter(|&at| factor(at) > 1.0).collect();
    lost.sort_by(|&left, &right| factor(right).total_cmp(&factor(left)));
    let describe =
        |at: usize| format!("{} ({} against {})", set.instances[at].name, runs[at], others[at]);
    lost.into_iter().map(describe).collect()
}

pub fn print_summary(set: &Set, peers: &[Peer], lines: &[Line]) {
    let ours: Vec<&Run> = lines.iter().map(|line| &line.ours).collect();
    let runs_of = |peer: usize| lines.iter().map(|line| &line.peers[peer]).collect::<Vec<_>>();
    let (proved, our_mean) = score(set, &ours);
    println!("\n| solver | solved of {} | mean s | our ratio to it |", lines.len());
    println!("|---|--:|--:|--:|\n| exact-lp | {proved} | {our_mean:.3} | |");
    for (at, peer) in peers.iter().enumerate() {
        let (solved, mean) = score(set, &runs_of(at));
        println!("| {peer} | {solved} | {mean:.3} | {:.3} |", our_mean / mean);
    }
    println!();
    for (at, peer) in peers.iter().enumerate() {
        match &losses(set, &ours, &runs_of(at))[..] {
            [] => println!("- We lose to {peer} on none."),
            lost => println!("- We lose to {peer} on {}: {}.", lost.len(), lost.join(", ")),
        }
    }
}

pub fn print_part_head() {
    println!("| switched off | proved | mean s | ratio | worst loss |\n|---|--:|--:|--:|---|");
}

pub fn print_part(set: &Set, part: &str, runs: &[Run], with_all: &[Run]) {
    let (runs, with_all) = (Vec::from_iter(runs), Vec::from_iter(with_all));
    let (proved, mean) = score(set, &runs);
    let worst = losses(set, &runs, &with_all).into_iter().next().unwrap_or_default();
    println!("| {part} | {proved} | {mean:.3} | {:.2} | {worst} |", mean / score(set, &with_all).1);
}
