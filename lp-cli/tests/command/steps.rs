//! `exact-lp steps`

use serde_json::{Value, json};

use crate::{FURNITURE, Outcome, run};

fn steps(model: &str, options: &str) -> Outcome {
    let arguments: Vec<&str> =
        ["steps", "-"].into_iter().chain(options.split_whitespace()).collect();
    run(&arguments, model)
}

fn pivots(model: &str, options: &str) -> Vec<String> {
    let outcome = steps(model, &format!("--format json {options}"));
    let run: Value = serde_json::from_str(&outcome.stdout).expect(&outcome.stderr);
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let pivots = run["pivots"].as_array().unwrap().iter();
    pivots.map(|pivot| format!("{} {}", text(&pivot["enter"]), text(&pivot["leave"]))).collect()
}

#[test]
fn the_default_is_text_tableaux() {
    let outcome = steps(FURNITURE, "");
    assert_eq!((outcome.code, outcome.stderr.as_str()), (0, ""));
    assert!(outcome.stdout.contains("\n  z      0   0  10   0     5 |  90\n"));
}

#[test]
fn the_options_steer_the_run() {
    assert_eq!(pivots(FURNITURE, ""), ["x2 s2", "x1 s3", "s2 s1"]);
    assert_eq!(pivots(FURNITURE, "--rule bland --slacks numbered"), ["x1 x3", "x2 x5"]);
    assert_eq!(pivots(FURNITURE, "--pivot x1 s1 --pivot x2 s3"), ["x1 s1", "x2 s3"]);
    assert_eq!(pivots(FURNITURE, "--basis x1,x2,s1"), ["s2 s1"]);
    let diet = "min\n 2 x(1,2) + 3 y\nst\n 2 x(1,2) + 2 y >= 1\nend\n";
    assert_eq!(pivots(diet, "--method dual"), ["x(1,2) s1"]);
    assert_eq!(pivots(diet, "--method big-m"), ["x(1,2) a1"]);
    assert!(pivots(diet, "--basis x(1,2)").is_empty());
}

#[test]
fn documents_are_complete_unless_a_fragment_is_asked_for() {
    let start = |options| steps(FURNITURE, options).stdout.lines().next().unwrap().to_lowercase();
    assert_eq!(start("--format latex"), "\\documentclass{article}");
    assert_eq!(start("--format latex --fragment"), "\\subsection*{the model}");
    assert_eq!(start("--format html"), "<!doctype html>");
    assert!(start("--format markdown").starts_with("# "));
    assert!(steps(FURNITURE, "--notation revised").stdout.contains("KKT"));
}

#[test]
fn homework_is_checked_pivot_by_pivot() {
    let next = steps(FURNITURE, "--pivot x1 s1 --candidates");
    assert!(
        next.stdout.contains("x2 has the ratios 4 for x1, 5/2 for s2 and 1 for s3"),
        "{next:?}"
    );
    let wrong = steps(FURNITURE, "--pivot x1 s3");
    assert_eq!((wrong.code, wrong.stdout.as_str()), (1, ""));
    assert!(wrong.stderr.contains("`s1` has the smaller ratio 4"));
}

#[test]
fn every_verdict_exits_with_0_and_each_refusal_with_its_own_status() {
    let infeasible = steps("max\n x\nst\n x <= -1\nend\n", "--format json");
    let answer: Value = serde_json::from_str(&infeasible.stdout).unwrap();
    assert_eq!((infeasible.code, &answer["status"]), (0, &json!("infeasible")));

    let integer = "max\n x\nst\n 2 x <= 3\ngeneral\n x\nend\n";
    assert!(
        matches!(steps(integer, ""), Outcome { code: 1, stderr, .. } if stderr.contains("--relax"))
    );
    assert!(steps(integer, "--relax").stdout.contains("The maximum is z = 3/2"));
    assert_eq!(steps(FURNITURE, "--method dual").code, 1);
    assert_eq!(steps(FURNITURE, "--rule fastest").code, 2);
    assert_eq!(steps(&format!("max\n x\nst\n{}end\n", " x <= 1\n".repeat(61)), "").code, 3);
}
