//! The `exact-lp` command, run as its users run it.

mod certificate;
mod certify;
mod convert;
mod geometry;
mod help;
mod homework;
mod input;
#[cfg(unix)]
mod interrupt;
mod logic;
mod manual;
mod mdbook;
mod methods;
mod notation;
mod playground;
mod plot;
mod program;
#[path = "../../../compatibility/tests/release_0_2/command.rs"]
mod release_0_2;
mod search;
mod solve;
mod start;
mod steps;
#[cfg(unix)]
mod streams;
mod usage;
mod verify;
mod weave;

use std::io::Write;
use std::process::{Command, Stdio};

const FURNITURE: &str = "\
Maximize
 20 x1 + 30 x2
Subject To
 x1 + x2 <= 4
 -x1 + x2 <= 1
 wood: 2 x1 + 4 x2 <= 10
End
";

#[derive(Debug)]
struct Outcome {
    code: i32,
    stdout: String,
    stderr: String,
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_exact-lp"));
    command.args(arguments).env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(arguments: &[&str], stdin: impl AsRef<[u8]>) -> Outcome {
    let mut child = command(arguments).spawn().unwrap();
    // A command that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(stdin.as_ref());
    let output = child.wait_with_output().unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

const KNAPSACK: &str = "max 5 x + 4 y\nst\n cap: 3 x + 2 y <= 4\nbin\n x y\nend";
const INFEASIBLE: &str = "min x\nst\n x + y <= 1\n x >= 2\n y <= 9\nend";
const UNBOUNDED: &str = "max x\nst\n x >= 3\nend";

/// A market split problem (Cornuéjols and Dawande, 1999): a point is easy, and a proof out of reach.
fn market_split() -> String {
    let mut weights = (1_u64..).map(|at| at.pow(3) * 2_654_435_761 % 1_000_003 % 100);
    let mut model = String::from("min s0 + s1 + s2 + s3 + s4 + s5 + s6 + s7\nst\n");
    for row in 0..8 {
        let weights: Vec<u64> = weights.by_ref().take(70).collect();
        model.extend(weights.iter().enumerate().map(|(at, weight)| format!("{weight} x{at} + ")));
        model += &format!("s{row} = {}\n", weights.iter().sum::<u64>() / 2);
    }
    model + "bin\n" + &(0..70).map(|at| format!(" x{at}")).collect::<String>()
}

/// A folder that is removed at the end of the test.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().into()
    }

    /// Writes a file and gives its path.
    fn file(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        std::fs::write(self.path(name), content).unwrap();
        self.path(name)
    }
}

impl Outcome {
    #[track_caller]
    fn assert_fails(&self, code: i32, words: &str) {
        assert!(
            self.code == code && self.stderr.contains(words) && self.stdout.is_empty(),
            "{self:?}"
        );
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}
