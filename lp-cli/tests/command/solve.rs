//! `exact-lp solve`.

use std::io::Write;

use serde_json::json;

use crate::{FURNITURE, Folder, INFEASIBLE, KNAPSACK, UNBOUNDED, command, run};

#[test]
fn every_proved_verdict_ends_with_status_zero() {
    for (model, status, report) in [
        (FURNITURE, "optimal", "optimal: the maximum is 90\n"),
        (KNAPSACK, "optimal", "optimal: the maximum is 5\n"),
        (INFEASIBLE, "infeasible", "the model is infeasible"),
        (UNBOUNDED, "unbounded", "the model is unbounded"),
    ] {
        for method in ["auto", "tableau", "revised", "interior"] {
            let outcome = run(&["solve", "-", "--method", method], model);
            assert!(outcome.stdout.starts_with(report), "{outcome:?}");
            assert_eq!((outcome.code, &*outcome.stderr), (0, ""));
        }
        assert_eq!(run(&["solve", "-", "--json"], model).json()["status"], status);
    }
}

#[test]
fn json_has_the_documented_keys() {
    let mut answer = run(&["solve", "-", "--json", "--sensitivity"], FURNITURE).json();
    let seconds = answer.as_object_mut().unwrap().remove("seconds").unwrap();
    assert!(seconds["read"].is_f64() && seconds["solve"].is_f64());
    let expected = json!({
        "version": 1, "status": "optimal", "objective": "90", "objective_float": 90.0,
        "variables": {"x1": "3", "x2": "1"}, "duals": {"c1": "10", "wood": "5"},
        "reduced_costs": {}, "unique": true,
        "rhs_ranges": {"c1": ["3", "5"], "c2": ["-2", null], "wood": ["8", "13"]},
        "cost_ranges": {"x1": ["15", "30"], "x2": ["20", "40"]},
    });
    assert_eq!(answer, expected);
}

#[test]
fn a_conflict_lists_rows_and_bounds() {
    let answer = run(&["solve", "-", "--json", "--conflict"], INFEASIBLE).json();
    assert_eq!(answer["conflict"], json!({"rows": ["c1", "c2"], "bounds": ["y >= 0"]}));
    assert!(run(&["solve", "-", "--conflict"], INFEASIBLE).stdout.contains("irreducible"));
    assert!(run(&["solve", "-", "--conflict"], FURNITURE).stderr.contains("no conflict"));
}

#[test]
fn an_integer_model_has_ranges_only_once_relaxed() {
    run(&["solve", "-", "--sensitivity"], KNAPSACK).assert_fails(1, "--relax");
    let answer = run(&["solve", "-", "--sensitivity", "--relax", "--json"], KNAPSACK).json();
    assert_eq!((&answer["objective"], &answer["relaxed"]), (&json!("22/3"), &json!(true)));
}

#[test]
fn a_limit_has_its_own_status_and_is_never_called_optimal() {
    let outcome = run(&["solve", "-", "--time-limit", "0", "--json"], FURNITURE);
    assert_eq!((outcome.code, &outcome.json()["status"]), (3, &json!("limit")));
    let outcome = run(&["solve", "-", "--time-limit", "0"], KNAPSACK);
    assert!(outcome.code == 3 && outcome.stdout.starts_with("the time limit"), "{outcome:?}");
    assert_eq!(run(&["solve", "-", "--time-limit", "1e300"], FURNITURE).code, 0);
}

#[test]
fn the_report_can_be_rounded_or_whole() {
    let model = "max x\nst\n 3e-50 x <= 1\nend";
    let first_line = |option: &[&str]| {
        let outcome = run(&[&["solve", "-"], option].concat(), model);
        outcome.stdout.lines().next().unwrap().to_owned()
    };
    assert!(first_line(&[]).ends_with("~3.333333333e49"));
    assert!(first_line(&["--all-digits"]).contains(&format!("1{}/3", "0".repeat(50))));
    assert!(first_line(&["--decimals", "2"]).ends_with("333.33"));
}

#[test]
fn warnings_go_to_standard_error() {
    let outcome = run(&["solve", "-", "--json"], FURNITURE.replace("End", ""));
    assert_eq!(outcome.json()["objective"], "90");
    assert_eq!(
        outcome.stderr,
        "warning: <stdin>:6: the file has no `End`, so it may be cut short\n"
    );
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for arguments in
        [&["solve", "-"][..], &["solve", "-", "--json"], &["convert", "-", "-", "--to", "lp"]]
    {
        let mut child = command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(FURNITURE.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

#[test]
fn rounded_data_is_explained_snapped_and_verified() {
    let folder = Folder::new();
    let thirds = "min x\nst\n x - 0.333333333 t <= 0\n 3 x - t = 0\n t = 60\nend";
    let model = folder.file("thirds.lp", thirds);
    for option in ["--all-digits", "--conflict"] {
        let text = run(&["solve", &model, option], "").stdout;
        assert!(text.contains("by only 1/50000000") && text.contains("`--snap`"), "{text}");
    }
    let snapped = run(&["solve", &model, "--snap", "--json"], "");
    assert_eq!(snapped.stderr, "note: --snap changed 1 number\n");
    assert_eq!(
        (&snapped.json()["objective"], &snapped.json()["snapped"]),
        (&json!("20"), &json!(true))
    );

    let verified = run(&["verify", &model, "-"], &snapped.stdout);
    assert!(verified.stdout.starts_with("verified: the snapped model has the optimum 20"));
    assert!(verified.code == 0 && verified.stderr.contains("not for the decimals as written"));
    let unmarked = snapped.stdout.replace("\"snapped\": true,", "");
    run(&["verify", &model, "-"], &unmarked).assert_fails(1, "primal feasibility");
    assert_eq!(run(&["verify", &model, "-", "--snap"], &unmarked).code, 0);
}

#[test]
fn decimals_reach_explanations_and_conflicts() {
    let (infeasible, unbounded) =
        ("min x\nst\n 3 x <= 1\n x >= 2\nend", "max x\nst\n 3 x >= 1\nend");
    for (model, option) in
        [(infeasible, "--conflict"), (infeasible, "--relax"), (unbounded, "--relax")]
    {
        let text = run(&["solve", "-", "--decimals", "3", option], model).stdout;
        assert!(text.contains("1.000") || text.contains("0.333"), "{text}");
        assert!(!text.contains('/'), "{text}");
    }
}
