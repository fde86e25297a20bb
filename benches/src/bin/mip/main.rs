//! Integer test sets beside HiGHS and SCIP in exact mode. `--help` lists the flags.

mod certificates;
mod jobs;
mod ours;
mod peers;
mod report;
mod sets;
mod settings;
mod store;

use std::error::Error;
use std::process::ExitCode;

use lp_mip::{Part, Parts};

use jobs::in_parallel;
use report::Line;
use sets::{Instance, Run, Set};
use settings::{Mode, Settings};
use store::Store;

/// What went wrong on our side, by problem.
type Faults = Vec<String>;

fn compare(set: &Set, settings: &Settings, store: &Store) -> Result<Faults, String> {
    let measure = |instance: &Instance| {
        let problem = instance.read(settings.shuffle)?;
        let ours = ours::solve(&problem, settings.parts, None, set.limit).0;
        let peers = settings.peers.iter().map(|&peer| store.run(peer, instance, set.limit));
        Ok(Line { ours, peers: peers.collect::<Result<_, _>>()? })
    };
    report::print_head(&settings.peers);
    let lines = in_parallel(&set.instances, settings.jobs, measure, report::print_line)?;
    report::print_summary(set, &settings.peers, &lines);
    Ok(faults(set, lines.iter().map(|line| &line.ours), ""))
}

fn switch_each_part_off(set: &Set, settings: &Settings) -> Result<Faults, String> {
    let measure = |parts: Parts| {
        let solve = |instance: &Instance| {
            Ok(ours::solve(&instance.read(settings.shuffle)?, parts, None, set.limit).0)
        };
        in_parallel(&set.instances, settings.jobs, solve, |_, _| ())
    };
    let all = measure(settings.parts)?;
    let mut found = faults(set, all.iter(), "");
    report::print_part_head();
    report::print_part(set, "nothing", &all, &all);
    for &part in Part::ALL.iter().filter(|&&part| settings.parts.has(part)) {
        let runs = measure(settings.parts.without(&[part]))?;
        report::print_part(set, &format!("{part:?}"), &runs, &all);
        found.extend(faults(set, runs.iter(), &format!(" without {part:?}")));
    }
    Ok(found)
}

/// Solves each problem again with its optimum known, so that a deduction that cuts it off fails.
fn audit(set: &Set, settings: &Settings) -> Result<Faults, String> {
    let solve_twice = |instance: &Instance| {
        let problem = instance.read(settings.shuffle)?;
        let (first, optimum) = ours::solve(&problem, settings.parts, None, set.limit);
        let again = |values| ours::solve(&problem, settings.parts, Some(values), set.limit).0;
        Ok((first, optimum.map(again)))
    };
    println!("| problem | first solve | audited solve |\n|---|--:|--:|");
    let print = |instance: &Instance, (first, second): &(Run, Option<Run>)| {
        let second = second.as_ref().map_or("no optimum to audit".into(), Run::to_string);
        println!("| {} | {first} | {second} |", instance.name);
    };
    let runs = in_parallel(&set.instances, settings.jobs, solve_twice, print)?;
    let audited = runs.iter().filter(|pair| pair.1.is_some()).count();
    println!("\n- Audited: {audited} of {}.", runs.len());
    let mut found = faults(set, runs.iter().map(|pair| &pair.0), "");
    found.extend(set.instances.iter().zip(&runs).filter_map(|(instance, (_, second))| {
        Some(format!("{} in the audit: {}", instance.name, instance.fault_in(second.as_ref()?)?))
    }));
    Ok(found)
}

fn faults<'a>(set: &Set, runs: impl Iterator<Item = &'a Run>, circumstance: &str) -> Faults {
    let describe = |(instance, run): (&Instance, _)| {
        Some(format!("{}{circumstance}: {}", instance.name, instance.fault_in(run)?))
    };
    set.instances.iter().zip(runs).filter_map(describe).collect()
}

fn run() -> Result<Faults, Box<dyn Error>> {
    let settings = Settings::from_arguments()?;
    let store = Store::open(&settings.store, settings.is_afresh)?;
    let mut faults = Vec::new();
    for set in sets::chosen(&settings)? {
        println!("\n### {}: {} s each, shift {} s\n", set.name, set.limit, set.shift);
        faults.extend(match settings.mode {
            Mode::Compare => compare(&set, &settings, &store),
            Mode::EachPart => switch_each_part_off(&set, &settings),
            Mode::Certificates => certificates::compare(&set, &settings, &store),
            Mode::Audit => audit(&set, &settings),
        }?);
    }
    Ok(faults)
}

fn main() -> ExitCode {
    match run() {
        Ok(faults) if faults.is_empty() => return ExitCode::SUCCESS,
        Ok(faults) => faults.iter().for_each(|fault| eprintln!("wrong: {fault}")),
        Err(error) => eprintln!("{error}"),
    }
    ExitCode::FAILURE
}
