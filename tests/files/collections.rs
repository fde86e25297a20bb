//! Files that other programs wrote, against their known answers.

use std::fs;
use std::path::PathBuf;

use exact_lp::formats::{self, ReadErrorKind};

use crate::support::{Ending, data_folder, ending};

/// Each file of both folders, with its status and objective.
pub fn expected() -> Vec<(PathBuf, String, Option<f64>)> {
    let mut files = Vec::new();
    for folder in ["written", "public"] {
        let folder = data_folder().join("data/formats").join(folder);
        for line in fs::read_to_string(folder.join("expected.tsv")).unwrap().lines().skip(1) {
            let cells: Vec<&str> = line.split('\t').collect();
            files.push((folder.join(cells[0]), cells[1].into(), cells[2].parse().ok()));
        }
    }
    assert!(files.len() > 200);
    files
}

/// The tables give twelve digits, and floating-point solvers found them.
pub fn is_close(found: f64, expected: f64) -> bool {
    (found - expected).abs() <= 1e-7 * expected.abs().max(1.0)
}

#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn every_file_has_its_expected_answer() {
    let mut faults = Vec::new();
    for (path, status, objective) in expected() {
        let found = formats::read_path(&path).map(|file| {
            let m = file.model;
            if m.has_integers() || m.constraints().len() > 40 { None } else { Some(ending(&m)) }
        });
        let agrees = match (&*status, &found) {
            (_, Ok(None)) => status != "refuse",
            ("refuse", Err(error)) => error.kind() == ReadErrorKind::Unsupported,
            ("optimal", Ok(Some(Ending::Optimal(value)))) => {
                is_close(value.to_f64(), objective.unwrap())
            }
            ("infeasible", Ok(Some(Ending::Infeasible)))
            | ("unbounded", Ok(Some(Ending::Unbounded))) => true,
            _ => false,
        };
        if !agrees {
            faults.push(format!(
                "{}: expected {status} {objective:?}, got {found:?}",
                path.display()
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
