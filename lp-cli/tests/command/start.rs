//! `solve --start`. The files in `starts/` are as HiGHS, SCIP and Gurobi wrote them for `model.lp`.

use serde_json::json;

use crate::{FURNITURE, Folder, Outcome, run};

fn path(name: &str) -> String {
    format!("{}/tests/command/starts/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// With no time to search, the only point is the start.
fn start_alone(start: &str, stdin: &str) -> Outcome {
    run(&["solve", &path("model.lp"), "--json", "--time-limit", "0", "--start", start], stdin)
}

fn solve_from(start: &str) -> Outcome {
    run(&["solve", &path("model.lp"), "--json", "--start", "-"], start)
}

#[test]
fn each_solvers_file_gives_its_point() {
    for name in [
        "highs-raw.sol",
        "highs-sparse.sol",
        "highs-duals.sol",
        "highs-pretty.sol",
        "highs-pretty-duals.sol",
        "scip.sol",
        "gurobi.sol",
        "gurobi.json",
    ] {
        let outcome = start_alone(&path(name), "");
        assert_eq!(outcome.json()["variables"], json!({"chairs": "2", "tables": "4"}), "{name}");
    }
}

#[test]
fn our_own_answer_and_windows_text_give_their_points() {
    let answer = solve_from("chairs 0");
    assert_eq!(start_alone("-", &answer.stdout).json()["objective"], "42");
    let start = "\u{FEFF}=obj= 13\r\nchairs 1e0\r\n\r\ntables\t1.0\r\nz 1/3\r\n";
    assert_eq!(start_alone("-", start).json()["objective"], "79/6");
}

#[test]
fn a_partial_or_rounded_start_is_completed() {
    let gurobi = std::fs::read_to_string(path("gurobi.mst")).unwrap();
    for start in [&gurobi, r#"{"variables": {"tables": 2.9999999}}"#, "chairs 1\ntables unknown"] {
        let outcome = solve_from(start);
        assert!(outcome.stderr.is_empty() && outcome.json()["objective"] == "42", "{outcome:?}");
    }
}

#[test]
fn a_useless_start_is_dropped_with_a_note() {
    let outcome = solve_from("chairs 6\ntables 6");
    assert!(outcome.stderr.starts_with("note: the start was dropped"), "{outcome:?}");
    assert_eq!((outcome.code, &outcome.json()["objective"]), (0, &json!("42")));
    let folder = Folder::new();
    let outcome = run(&["solve", "-", "--start", &folder.file("start", "x1 1")], FURNITURE);
    assert!(outcome.code == 0 && outcome.stderr.contains("no integer variables"), "{outcome:?}");
}

#[test]
fn a_bad_start_is_refused_at_its_place() {
    for (start, words, place) in [
        ("chairs 1\nstools 2", "no variable named `stools`", ":2:1"),
        ("chairs 1\n chairs 2", "given twice", ":2:2"),
        ("chairs 1,5", "no value for a variable", ":1:8"),
        ("chairs nan", "no value for a variable", ":1:8"),
        ("chairs 1e999999999", "no value for a variable", ":1:8"),
        ("chairs", "a name and then its value", ":1:1"),
        ("chairs = 1", "without `=`", ":1:1"),
        ("Model status\nOptimal\n# Columns 3\nchairs 1", "announces 3 values", ":3:11"),
        (r#"{"variables": {"é": 1}}"#, "no variable named `é`", ":1:16"),
        (r#"{"variables": {"z": 1, "z": 2}}"#, "given twice", ":1:24"),
        (r#"{"variables": {"z": null}}"#, "no value for a variable", ":1:21"),
        (r#"{"variables": {"z": 1"#, "EOF", ":1:21"),
        (r#"{"version": 2, "variables": {}}"#, "a later exact-lp", ":1:13"),
        (r#"{"chairs": 1}"#, "no `variables`", ""),
        (r#"{"status": "infeasible"}"#, "holds no point", ""),
        ("# nothing", "holds no point", ""),
        ("", "it is empty", ""),
    ] {
        let outcome = solve_from(start);
        outcome.assert_fails(1, words);
        outcome.assert_fails(1, &format!("<stdin>{place}"));
    }
    start_alone(&path("highs-none.sol"), "").assert_fails(1, "holds no point");
    start_alone(&path("scip-none.sol"), "").assert_fails(1, "holds no point");
    start_alone(&path("highs-glpk.sol"), "").assert_fails(1, "its default style");
    start_alone(&path("absent.sol"), "").assert_fails(1, "cannot read the start");
    run(&["solve", "-", "--start", "-"], "").assert_fails(2, "both be standard input");
}
