//! The other solvers, each in a process of its own. Their times leave out reading the file.

use std::fmt::{self, Display, Formatter};
use std::io::read_to_string;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use crate::sets::{Ending, Run};

/// Past twice its limit and this many seconds for reading, a peer is ended.
const GRACE: f64 = 20.0;

#[derive(Clone, Copy, Debug)]
pub enum Peer {
    Highs,
    Scip,
    /// Exact SCIP that also writes its certificate.
    CertifyingScip,
}

impl Display for Peer {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Highs => "HiGHS",
            Self::Scip => "SCIP exact",
            Self::CertifyingScip => "SCIP with a certificate",
        })
    }
}

impl Peer {
    pub const ALL: [Self; 2] = [Self::Highs, Self::Scip];

    /// A peer that is missing or cannot read the file is an error, so that it never counts as slow.
    pub fn solve(self, path: &Path, limit: f64) -> Result<Run, String> {
        let failed = |reason: &dyn Display| {
            format!("{self} did not run on {}: {reason}; see --help", path.display())
        };
        let folder = tempfile::tempdir().map_err(|error| failed(&error))?;
        let certificate = folder.path().join("scip.vipr");
        let output = output_within(self.command(path, limit, &certificate), 2.0 * limit + GRACE);
        let Some(output) = output.map_err(|error| failed(&error))? else {
            return Ok(Run { ending: Ending::Stopped(None), seconds: limit, nodes: 0 });
        };
        let run = match self {
            Self::Highs => parse_highs(&output),
            Self::Scip => parse_scip(&output, limit),
            Self::CertifyingScip => {
                parse_scip(&output, limit).filter(|_| output.contains("certificate/filename = "))
            }
        };
        run.ok_or_else(|| failed(&"its output has no result"))
    }

    fn command(self, path: &Path, limit: f64, certificate: &Path) -> Command {
        match self {
            Self::Highs => {
                let mut python = Command::new("python3");
                python.args(["-c", include_str!("highs.py")]).arg(path).arg(limit.to_string());
                python
            }
            Self::Scip | Self::CertifyingScip => {
                let mut scip = Command::new(std::env::var_os("SCIP").unwrap_or("scip".into()));
                // Exact mode must be on before the file is read.
                scip.args([
                    "-c",
                    "set exact enable TRUE",
                    "-c",
                    &format!("set limits time {limit}"),
                ]);
                if let Self::CertifyingScip = self {
                    let file = certificate.display();
                    scip.args(["-c", &format!("set certificate filename \"{file}\"")]);
                }
                scip.args(["-c", &format!("read \"{}\"", path.display())]);
                scip.args(["-c", "optimize", "-c", "quit"]);
                scip
            }
        }
    }
}

/// What a command prints, or `None` if it had to be ended.
fn output_within(mut command: Command, seconds: f64) -> std::io::Result<Option<String>> {
    let mut child = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn()?;
    let stdout = child.stdout.take().expect("it is piped");
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send(read_to_string(stdout)));
    let output = receiver.recv_timeout(Duration::from_secs_f64(seconds)).ok();
    if output.is_none() {
        child.kill()?;
    }
    child.wait()?;
    output.transpose()
}

fn parse_highs(output: &str) -> Option<Run> {
    let fields: Vec<&str> = output.lines().last()?.split(' ').collect();
    let [status, objective, seconds, nodes] = fields[..] else { return None };
    let ending = Ending::parse(status, objective)?;
    Some(Run { ending, seconds: seconds.parse().ok()?, nodes: nodes.parse().ok()? })
}

fn parse_scip(output: &str, limit: f64) -> Option<Run> {
    if !output.contains("exact/enable = TRUE") || !output.contains("original problem has") {
        return None;
    }
    let field =
        |title| Some(output.lines().rfind(|line| line.starts_with(title))?.split_once(':')?.1);
    let figure = |title| field(title)?.split_whitespace().next();
    let Some(status) = field("SCIP Status") else {
        return Some(Run { ending: Ending::Failed("it crashed".into()), seconds: limit, nodes: 0 });
    };
    let ending = match status.split(['[', ']']).nth(1)? {
        "optimal solution found" => Ending::Optimal(figure("Primal Bound")?.parse().ok()?),
        "infeasible" => Ending::Infeasible,
        "unbounded" => Ending::Unbounded,
        "time limit reached" => Ending::Stopped(None),
        other => Ending::Failed(other.into()),
    };
    let (seconds, nodes) =
        (figure("Solving Time")?.parse().ok()?, figure("Solving Nodes")?.parse().ok()?);
    Some(Run { ending, seconds, nodes })
}
