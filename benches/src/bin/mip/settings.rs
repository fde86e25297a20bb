//! The command line.

use std::path::PathBuf;
use std::str::FromStr;

use lp_mip::{Part, Parts};

use crate::peers::Peer;

const USAGE: &str = "\
usage: mip [FLAG]... [NAME]...     only the problems whose names contain a NAME
  --sets everyday,miplib
  --peers highs,scip|none   HiGHS is python3's highspy; SCIP is $SCIP, or else `scip` on the PATH
  --afresh                  measure the peers again, though their times are stored
  --store FILE              where they are stored [default: target/mip-peers.tsv]
  --limit SECONDS           in place of each set's own
  --jobs N                  problems at a time
  --shuffle SEED            our rows and columns in another order; the peers keep the file's
  --without Gomory,Covers   switch these parts off
  --each-part               switch each part off in turn, without the peers
  --certificates            with certificates: beside SCIP's, our solve without, and vipr_check.py
  --audit                   solve again with the optimum known, to catch a wrong deduction";

#[derive(Clone, Copy)]
pub enum Mode {
    Compare,
    EachPart,
    Certificates,
    Audit,
}

pub struct Settings {
    pub mode: Mode,
    /// Empty for all, as is `names`.
    pub sets: Vec<String>,
    pub names: Vec<String>,
    pub peers: Vec<Peer>,
    pub is_afresh: bool,
    pub store: PathBuf,
    pub limit: Option<f64>,
    pub jobs: usize,
    pub shuffle: Option<u64>,
    pub parts: Parts,
}

impl Settings {
    pub fn from_arguments() -> Result<Self, String> {
        let mut settings = Self {
            mode: Mode::Compare,
            sets: Vec::new(),
            names: Vec::new(),
            peers: Peer::ALL.into(),
            is_afresh: false,
            store: concat!(env!("CARGO_MANIFEST_DIR"), "/../target/mip-peers.tsv").into(),
            limit: None,
            jobs: 1,
            shuffle: None,
            parts: Parts::default(),
        };
        let mut arguments = std::env::args().skip(1);
        while let Some(flag) = arguments.next() {
            let mut value = || arguments.next().ok_or(format!("{flag} needs a value\n{USAGE}"));
            match flag.as_str() {
                "--sets" => settings.sets = value()?.split(',').map(String::from).collect(),
                "--peers" => settings.peers = chosen(&value()?, &Peer::ALL)?,
                "--afresh" => settings.is_afresh = true,
                "--store" => settings.store = value()?.into(),
                "--limit" => {
                    let is_fit = |seconds: &f64| *seconds > 0.0 && *seconds < 1e9;
                    settings.limit = Some(number(&flag, &value()?, is_fit)?);
                }
                "--jobs" => settings.jobs = number(&flag, &value()?, |&jobs| jobs > 0)?,
                "--shuffle" => settings.shuffle = Some(number(&flag, &value()?, |_| true)?),
                "--without" => {
                    settings.parts = settings.parts.without(&chosen(&value()?, Part::ALL)?)
                }
                "--each-part" => settings.mode = Mode::EachPart,
                "--certificates" => settings.mode = Mode::Certificates,
                "--audit" => settings.mode = Mode::Audit,
                _ if flag.starts_with('-') => return Err(USAGE.into()),
                _ => settings.names.push(flag),
            }
        }
        Ok(settings)
    }
}

fn number<T: FromStr>(flag: &str, text: &str, is_fit: impl Fn(&T) -> bool) -> Result<T, String> {
    text.parse().ok().filter(is_fit).ok_or(format!("{flag} takes a positive number, not `{text}`"))
}

/// The items that a list with commas names, in any case.
fn chosen<T: Copy + std::fmt::Debug>(list: &str, all: &[T]) -> Result<Vec<T>, String> {
    let find = |name: &str| {
        let found = all.iter().find(|item| format!("{item:?}").eq_ignore_ascii_case(name));
        found.copied().ok_or(format!("`{name}` is not one of {all:?}"))
    };
    list.split(',').filter(|&name| name != "none").map(find).collect()
}
