//! The public test sets, and their known optima.

use std::fs;

use exact_lp::Rational;

use crate::Fallible;
use crate::peers::Peer;

/// The optima of the large problems were found in floating point, and are good to about this much.
const TOLERANCE: f64 = 1e-5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Set {
    Netlib,
    Large,
}

pub struct Problem {
    pub name: String,
    pub path: String,
    /// A fraction, which is exact, or `~` and an approximation.
    pub optimum: String,
}

impl Set {
    pub fn title(self) -> &'static str {
        match self {
            Self::Netlib => "Netlib",
            Self::Large => "Large problems",
        }
    }

    pub fn peers(self) -> Vec<Peer> {
        match self {
            Self::Netlib => vec![Peer::Qsopt, Peer::Highs, Peer::Microlp],
            Self::Large => vec![Peer::Highs, Peer::Hipo],
        }
    }

    pub fn cap_seconds(self) -> u64 {
        match self {
            Self::Netlib => 120,
            Self::Large => 30,
        }
    }

    /// The shift of the geometric means, in seconds.
    pub fn shift(self) -> f64 {
        match self {
            Self::Netlib => 0.01,
            Self::Large => 0.1,
        }
    }

    pub fn problems(self) -> Fallible<Vec<Problem>> {
        let (folder, column, mark) = match self {
            Self::Netlib => ("data/netlib", 6, ""),
            Self::Large => ("data/large-lp", 5, "~"),
        };
        let folder = lp_bench::data_folder()?.join(folder);
        let table = fs::read_to_string(folder.join("expected.tsv"))?;
        let problem = |line: &str| {
            let cells: Vec<_> = line.split('\t').collect();
            let optimum = cells.get(column).ok_or(format!("no optimum in the line `{line}`"))?;
            Ok(Problem {
                name: cells[0].into(),
                path: folder.join(format!("{}.mps.gz", cells[0])).display().to_string(),
                optimum: format!("{mark}{optimum}"),
            })
        };
        table.lines().skip(1).map(problem).collect()
    }
}

/// Whether `found` is the optimum of a [`Problem`].
pub fn is_optimum(found: &Rational, optimum: &str) -> bool {
    match optimum.strip_prefix('~').map(str::parse::<f64>) {
        Some(Ok(near)) => (found.to_f64() - near).abs() <= TOLERANCE * near.abs().max(1.0),
        _ => found.to_string() == optimum,
    }
}
