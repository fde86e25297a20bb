//! The peers' runs on disk, a line for each, so that a second comparison need only run us.

use std::collections::HashMap;
use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::peers::Peer;
use crate::sets::{Ending, Instance, Run};

pub struct Store {
    path: PathBuf,
    /// By peer, problem and time limit. The last line for each counts.
    runs: HashMap<String, Run>,
}

impl Store {
    pub fn open(path: &Path, is_afresh: bool) -> Result<Self, String> {
        let text = match fs::read_to_string(path) {
            Ok(text) if !is_afresh => text,
            Err(error) if error.kind() != ErrorKind::NotFound => {
                return Err(format!("{}: {error}", path.display()));
            }
            _ => String::new(),
        };
        // A line that was cut short is measured again.
        Ok(Self { path: path.into(), runs: text.lines().filter_map(parse).collect() })
    }

    /// The stored run, or else a new one, which is stored at once.
    pub fn run(&self, peer: Peer, instance: &Instance, limit: f64) -> Result<Run, String> {
        let key = format!("{peer:?} {} {limit}", instance.name);
        if let Some(run) = self.runs.get(&key) {
            return Ok(run.clone());
        }
        let run = peer.solve(&instance.path, limit)?;
        let line = format!("{key}\t{}\t{}\t{}\n", run.ending.words(), run.seconds, run.nodes);
        self.append(&line).map_err(|error| format!("{}: {error}", self.path.display()))?;
        Ok(run)
    }

    fn append(&self, line: &str) -> io::Result<()> {
        self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
        OpenOptions::new().create(true).append(true).open(&self.path)?.write_all(line.as_bytes())
    }
}

fn parse(line: &str) -> Option<(String, Run)> {
    let fields: Vec<&str> = line.split('\t').collect();
    let [key, status, objective, seconds, nodes] = fields[..] else { return None };
    let ending = Ending::parse(status, objective)?;
    Some((key.into(), Run { ending, seconds: seconds.parse().ok()?, nodes: nodes.parse().ok()? }))
}
