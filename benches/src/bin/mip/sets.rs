//! The test sets, their known answers, and how a run compares with those.

use std::fmt::{self, Display, Formatter};
use std::path::{Path, PathBuf};

use exact_lp::__private::problem_of;
use exact_lp::formats::read_path;
use lp_proof::Problem;

use crate::settings::Settings;

/// Each set's name, folder, time limit and shift.
const SETS: [(&str, &str, f64, f64); 2] =
    [("everyday", "cases/everyday", 10.0, 0.1), ("miplib", "data/miplib", 20.0, 1.0)];

/// Published optima come from floating point, and some have only six digits.
const TOLERANCE: f64 = 1e-5;

/// A whole optimum can be told from its neighbours far more finely.
const WHOLE_TOLERANCE: f64 = 1e-9;

pub struct Set {
    pub name: &'static str,
    pub limit: f64,
    pub shift: f64,
    pub instances: Vec<Instance>,
}

pub struct Instance {
    pub name: String,
    pub path: PathBuf,
    expected: Ending,
}

#[derive(Clone, Debug)]
pub enum Ending {
    Optimal(f64),
    Infeasible,
    Unbounded,
    /// No verdict. Only we say between which values the optimum lies.
    Stopped(Option<[f64; 2]>),
    Failed(String),
}

#[derive(Clone, Debug)]
pub struct Run {
    pub ending: Ending,
    pub seconds: f64,
    pub nodes: u64,
}

impl Ending {
    /// From the words of `expected.tsv`, which the peers and the store use too.
    pub fn parse(status: &str, objective: &str) -> Option<Self> {
        Some(match status {
            "optimal" => Self::Optimal(objective.parse().ok()?),
            "infeasible" => Self::Infeasible,
            "unbounded" => Self::Unbounded,
            "stopped" => Self::Stopped(None),
            "failed" => Self::Failed(objective.into()),
            _ => return None,
        })
    }

    /// What `parse` reads, with a tab between.
    pub fn words(&self) -> String {
        match self {
            Self::Optimal(objective) => format!("optimal\t{objective}"),
            Self::Infeasible => "infeasible\t-".into(),
            Self::Unbounded => "unbounded\t-".into(),
            Self::Stopped(_) => "stopped\t-".into(),
            Self::Failed(reason) => format!("failed\t{reason}"),
        }
    }
}

impl Run {
    pub fn has_verdict(&self) -> bool {
        !matches!(self.ending, Ending::Stopped(_) | Ending::Failed(_))
    }

    /// No verdict counts as the limit.
    pub fn counted_seconds(&self, limit: f64) -> f64 {
        if self.has_verdict() { self.seconds.min(limit) } else { limit }
    }
}

impl Display for Run {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.ending {
            Ending::Stopped(Some([low, high])) if (high - low).is_finite() => {
                write!(f, "gap {:.2}%", 100.0 * (high - low) / low.abs().max(high.abs()).max(1e-9))
            }
            Ending::Stopped(_) => f.write_str("no verdict"),
            Ending::Failed(_) => f.write_str("failed"),
            _ => write!(f, "{:.3}", self.seconds),
        }
    }
}

impl Instance {
    pub fn read(&self, shuffle: Option<u64>) -> Result<Problem, String> {
        let failed = |error: &dyn Display| format!("{}: {error}", self.path.display());
        let model = read_path(&self.path).map_err(|error| failed(&error))?.model;
        let problem = problem_of(&model).map_err(|error| failed(&error))?;
        Ok(shuffle.map_or_else(|| problem.clone(), |seed| shuffled(problem, seed)))
    }

    /// How a run of ours contradicts the known answer, if it does.
    pub fn fault_in(&self, run: &Run) -> Option<String> {
        let is_whole = matches!(run.ending, Ending::Optimal(found) if found.fract() == 0.0);
        match &run.ending {
            Ending::Failed(reason) => Some(reason.clone()),
            found if self.agrees(found, if is_whole { WHOLE_TOLERANCE } else { TOLERANCE }) => None,
            found => Some(format!("found {found:?}, but expected {:?}", self.expected)),
        }
    }

    /// Whether a run has a verdict, and it is the known one.
    pub fn is_solved_by(&self, run: &Run) -> bool {
        run.has_verdict() && self.agrees(&run.ending, TOLERANCE)
    }

    fn agrees(&self, found: &Ending, tolerance: f64) -> bool {
        let is_within = |known: f64, low: f64, high: f64| {
            let margin = tolerance * known.abs().max(1.0);
            low - margin <= known && known <= high + margin
        };
        match (&self.expected, found) {
            (&Ending::Optimal(known), &Ending::Optimal(found)) => is_within(known, found, found),
            (&Ending::Optimal(known), &Ending::Stopped(Some([low, high]))) => {
                is_within(known, low, high)
            }
            (Ending::Infeasible, Ending::Infeasible) | (Ending::Unbounded, Ending::Unbounded) => {
                true
            }
            (_, found) => matches!(found, Ending::Stopped(_)),
        }
    }
}

fn shuffled(problem: &Problem, seed: u64) -> Problem {
    let (mut shuffled, mut rng) = (problem.clone(), fastrand::Rng::with_seed(seed));
    let mut places: Vec<usize> = (0..problem.variables.len()).collect();
    rng.shuffle(&mut places);
    for (variable, &place) in problem.variables.iter().zip(&places) {
        shuffled.variables[place] = variable.clone();
    }
    rng.shuffle(&mut shuffled.rows);
    for row in &mut shuffled.rows {
        let terms = row.terms.to_mut();
        terms.iter_mut().for_each(|term| term.index = places[term.index]);
        terms.sort_by_key(|term| term.index);
    }
    shuffled
}

/// The first column of `expected.tsv` is a file's name, or that of a gzipped MPS file without its ending.
fn instances(folder: &Path) -> Result<Vec<Instance>, String> {
    let table = folder.join("expected.tsv");
    let failed = |reason: &dyn Display| format!("{}: {reason}", table.display());
    let text = std::fs::read_to_string(&table).map_err(|error| failed(&error))?;
    let mut lines = text.lines();
    let header = lines.next().unwrap_or_default();
    let instance = |line: &str| {
        let field =
            |title| Some(header.split('\t').zip(line.split('\t')).find(|pair| pair.0 == title)?.1);
        let expected = Ending::parse(field("status")?, field("objective")?)?;
        let file = field("file")
            .map(String::from)
            .or_else(|| Some(format!("{}.mps.gz", field("name")?)))?;
        let name = file.trim_end_matches(".mps.gz").trim_end_matches(".lp").into();
        Some(Instance { name, path: folder.join(file), expected })
    };
    lines
        .map(|line| instance(line).ok_or_else(|| failed(&format!("cannot read `{line}`"))))
        .collect()
}

pub fn chosen(settings: &Settings) -> Result<Vec<Set>, String> {
    let known = SETS.map(|set| set.0);
    if let Some(name) = settings.sets.iter().find(|name| !known.contains(&name.as_str())) {
        return Err(format!("`{name}` is not one of {known:?}"));
    }
    let mut sets = Vec::new();
    for (name, folder, limit, shift) in SETS {
        if settings.sets.is_empty() || settings.sets.iter().any(|set| set == name) {
            let mut instances = instances(&lp_bench::data_folder()?.join(folder))?;
            instances.retain(|instance| {
                settings.names.is_empty()
                    || settings.names.iter().any(|part| instance.name.contains(part))
            });
            sets.push(Set { name, limit: settings.limit.unwrap_or(limit), shift, instances });
        }
    }
    let names = || sets.iter().flat_map(|set| &set.instances).map(|instance| &instance.name);
    if let Some(part) = settings.names.iter().find(|&part| !names().any(|name| name.contains(part)))
    {
        return Err(format!("no problem's name contains `{part}`"));
    }
    sets.retain(|set| !set.instances.is_empty());
    Ok(sets)
}
