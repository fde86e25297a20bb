//! exact-lp beside its peers on linear programs: Netlib and a transport model, or large problems.

mod child;
mod ours;
mod peers;
mod report;
mod set;

use std::error::Error;
use std::fs::{self, File};
use std::io::BufWriter;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Duration;

use exact_lp::Model;
use exact_lp::formats::{self, Format};
use peers::Peer;
use report::Measured;
use set::Set;

const USAGE: &str = "usage: linear netlib|large [OPTION]... [PROBLEM]...

Runs the named problems of the set; by default, all of them. `netlib` also has `transport`.
  --peers LIST    some of qsopt_ex,highs,hipo,microlp, or none
  --cap SECONDS   the time after which a solver has no answer (default: 120, or 30 for large)
  --repeat N      keep the quickest of N runs, of those under a second (default: 3)
  --warm          also time a warm start";

const TRANSPORT: &str = "transport";

type Fallible<T> = Result<T, Box<dyn Error>>;

struct Settings {
    set: Set,
    problems: Vec<String>,
    peers: Vec<Peer>,
    cap: Duration,
    repeats: usize,
    has_warm_start: bool,
}

impl Settings {
    fn parse(arguments: &[&str]) -> Option<Self> {
        let (set, arguments) = match arguments.split_first()? {
            (&"netlib", rest) => (Set::Netlib, rest),
            (&"large", rest) => (Set::Large, rest),
            _ => return None,
        };
        let mut settings = Self {
            set,
            problems: Vec::new(),
            peers: set.peers(),
            cap: Duration::from_secs(set.cap_seconds()),
            repeats: 3,
            has_warm_start: false,
        };
        let peer = |name| Peer::ALL.into_iter().find(|peer| peer.name().eq_ignore_ascii_case(name));
        let mut arguments = arguments.iter().copied();
        while let Some(argument) = arguments.next() {
            match argument {
                "--peers" => {
                    let names = arguments.next()?.split(',').filter(|&name| name != "none");
                    settings.peers = names.map(peer).collect::<Option<_>>()?;
                }
                "--cap" => {
                    settings.cap =
                        Duration::try_from_secs_f64(arguments.next()?.parse().ok()?).ok()?
                }
                "--repeat" => settings.repeats = arguments.next()?.parse().ok()?,
                "--warm" => settings.has_warm_start = true,
                _ if argument.starts_with('-') => return None,
                _ => settings.problems.push(argument.into()),
            }
        }
        Some(settings)
    }

    fn includes(&self, problem: &str) -> bool {
        self.problems.is_empty() || self.problems.iter().any(|name| name == problem)
    }

    /// The figures of a child's quickest run.
    fn quickest(
        &self,
        command: &dyn Fn() -> Fallible<Command>,
        cap: Duration,
    ) -> Fallible<Option<Vec<f64>>> {
        let Some(mut best) = child::figures(command()?, cap)? else { return Ok(None) };
        for _ in 1..self.repeats {
            if best[0] < 1.0 {
                best = child::figures(command()?, cap)?
                    .filter(|next| next[0] < best[0])
                    .unwrap_or(best);
            }
        }
        Ok(Some(best))
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let result = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--child", "cold", source, ref expected @ ..] => {
            load(source).and_then(|model| ours::run_cold(&model, expected.first().copied()))
        }
        ["--child", "warm", source] => load(source).and_then(|model| ours::run_warm(&model)),
        ["--child", "microlp", source] => load(source).map(|model| peers::run_microlp(&model)),
        ref arguments => {
            Settings::parse(arguments).ok_or(USAGE.into()).and_then(|settings| run(&settings))
        }
    };
    result.map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn load(source: &str) -> Fallible<Model> {
    Ok(if source == TRANSPORT { ours::transport().1 } else { formats::read_path(source)?.model })
}

fn run(settings: &Settings) -> Fallible<()> {
    let mut chosen = settings.set.problems()?;
    chosen.retain(|problem| settings.includes(&problem.name));
    let has_transport = settings.set == Set::Netlib && settings.includes(TRANSPORT);
    let is_known = |name: &str| {
        (has_transport && name == TRANSPORT) || chosen.iter().any(|problem| problem.name == name)
    };
    if let Some(name) = settings.problems.iter().find(|name| !is_known(name)) {
        return Err(format!("the set has no problem `{name}`").into());
    }
    report::print_heading(settings);
    let mut measured = Vec::new();
    for problem in chosen {
        measured.push(measure(&problem.name, &problem.path, Some(&problem.optimum), settings)?);
    }
    let transport = has_transport.then(|| measure(TRANSPORT, TRANSPORT, None, settings));
    if !measured.is_empty() {
        report::print_summary(settings.set.title(), &measured, settings);
    }
    if let Some(transport) = transport {
        report::print_summary("Transport, 300 × 300", &[transport?], settings);
        println!("`lp!` builds the model in another {:.2} ms.", ours::transport().0 * 1e3);
    }
    Ok(())
}

fn measure(
    name: &str,
    source: &str,
    expected: Option<&str>,
    settings: &Settings,
) -> Fallible<Measured> {
    let own = |task: &str, expected: Option<&str>| {
        let mut command = Command::new(std::env::current_exe()?);
        command.args(["--child", task, source]).args(expected);
        Ok(command)
    };
    let ours = settings.quickest(&|| own("cold", expected), settings.cap)?;
    let mut edited = None;
    if settings.has_warm_start {
        // This child makes several solves.
        edited = child::figures(own("warm", None)?, settings.cap.saturating_mul(7))?;
    }
    let file = std::env::temp_dir().join(format!("exact-lp-{}-{name}.mps", std::process::id()));
    formats::write(&load(source)?, Format::FreeMps, BufWriter::new(File::create(&file)?))?;
    let peers = time_peers(&file, settings);
    fs::remove_file(&file)?;
    let measured = Measured {
        name: name.into(),
        ours: ours.and_then(|figures| figures.try_into().ok()),
        edited: edited.and_then(|figures| figures.try_into().ok()),
        peers: peers?,
    };
    report::print_row(&measured);
    Ok(measured)
}

fn time_peers(file: &Path, settings: &Settings) -> Fallible<Vec<Option<f64>>> {
    let time = |peer: &Peer| {
        Ok(settings.quickest(&|| peer.command(file), settings.cap)?.map(|figures| figures[0]))
    };
    settings.peers.iter().map(time).collect()
}
