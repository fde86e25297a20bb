//! Files that other programs wrote, against their known answers.

use std::fs;
use std::path::PathBuf;

use exact_lp::formats::{self, ReadErrorKind};

use crate::support::{Ending, data_folder, ending};
use crate::{FORMATS, model};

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

/// Floating-point solvers found the expected values, within their tolerances.
pub fn is_close(found: f64, expected: f64) -> bool {
    (found - expected).abs() <= 1e-7 * expected.abs().max(1.0)
}

#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn every_file_has_its_expected_answer() {
    let mut faults = Vec::new();
    for (path, status, objective) in expected() {
        let found = formats::read_path(&path).map(|file| ending(&file.model));
        let agrees = match (&*status, &found) {
            ("refuse", Err(error)) => error.kind() == ReadErrorKind::Unsupported,
            ("optimal", Ok(Ending::Optimal(value))) => is_close(value.to_f64(), objective.unwrap()),
            ("infeasible", Ok(Ending::Infeasible)) | ("unbounded", Ok(Ending::Unbounded)) => true,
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

#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn every_file_keeps_its_exact_answer_in_every_format() {
    for (path, _, _) in expected().into_iter().filter(|(_, status, _)| status != "refuse") {
        let original = formats::read_path(&path).unwrap().model.relaxation();
        for format in FORMATS {
            let mut bytes = Vec::new();
            match formats::write(&original, format, &mut bytes) {
                Err(error) => assert!(error.to_string().contains("over 12 characters"), "{error}"),
                Ok(_) => {
                    let copy = model(str::from_utf8(&bytes).unwrap());
                    assert_eq!(ending(&copy), ending(&original), "{}", path.display());
                }
            }
        }
    }
}

#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn every_troublesome_file_has_its_exact_answer_or_is_refused_by_name() {
    let folder = data_folder().join("cases/files");
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(table.lines().count() > 50);
    let mut faults = Vec::new();
    for line in table.lines().skip(1) {
        let cells: Vec<&str> = line.split('\t').collect();
        let [name, kind, status, objective, may_refuse, ..] = cells[..] else { panic!("{line}") };
        let found = formats::read_path(folder.join(name)).map(|file| ending(&file.model));
        let agrees = match (kind, &found) {
            ("logic", Err(error)) => error.kind() == ReadErrorKind::Unsupported,
            ("lp_solve", Err(error)) => error.message().contains("lp_solve"),
            (_, Err(error)) => !may_refuse.is_empty() && error.message().contains(may_refuse),
            (_, Ok(Ending::Optimal(value))) => value.to_string() == objective,
            (_, Ok(Ending::Unbounded)) => status == "unbounded",
            (_, Ok(Ending::Infeasible)) => status == "infeasible",
        };
        if !agrees {
            faults.push(format!("{name}: expected {status} {objective}, got {found:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
