//! The command's flags, exit statuses and JSON.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use serde_json::{json, Value};

use crate::saved;

/// Cargo tells a test only where its own package's programs are. This build is the one that
/// `cargo test --workspace` has already made.
static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    let build = ["test", "--workspace", "--no-run", "--message-format", "json"];
    let output = Command::new(env!("CARGO")).args(build).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let mut programs = messages.flatten().filter(|message| {
        message["target"]["name"] == "exact-lp" && message["profile"]["test"] == false
    });
    programs.find_map(|message| message["executable"].as_str().map(Into::into)).unwrap()
});

/// Runs a command line among the saved files, and gives its exit status and output.
fn run_with(line: &str, last: &[&str]) -> (i32, String) {
    let mut command = Command::new(&*PROGRAM);
    let output = command.args(line.split(' ')).args(last).current_dir(saved("")).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

#[track_caller]
fn printed(line: &str) -> String {
    let (status, output) = run_with(line, &[]);
    assert_eq!(status, 0, "{line}");
    output
}

/// A later release may add keys.
#[track_caller]
fn assert_holds(output: &str, expected: Value) {
    let found: Value = output.parse().unwrap();
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&found[key], value, "{key}");
    }
}

#[test]
fn solve() {
    for method in ["auto", "tableau", "revised"] {
        let output = printed(&format!(
            "solve furniture.lp --json --method {method} --sensitivity --time-limit 600"
        ));
        assert_holds(
            &output,
            json!({
                "status": "optimal", "objective": "90", "objective_float": 90.0, "unique": true,
                "variables": {"x1": "3", "x2": "1"}, "duals": {"c1": "10", "wood": "5"}, "reduced_costs": {},
                "rhs_ranges": {"c1": ["3", "5"], "c2": ["-2", null], "wood": ["8", "13"]},
                "cost_ranges": {"x1": ["15", "30"], "x2": ["20", "40"]},
            }),
        );
        let answer: Value = output.parse().unwrap();
        assert!(
            answer["version"].is_u64()
                && answer["seconds"]["read"].is_f64()
                && answer["seconds"]["solve"].is_f64()
        );
    }
    assert_holds(
        &printed("solve infeasible.lp --json --conflict"),
        json!({
            "status": "infeasible", "proof": "farkas", "conflict": {"rows": ["room", "order"], "bounds": ["y >= 0"]},
        }),
    );
    assert_holds(&printed("solve unbounded.lp --json"), json!({"status": "unbounded"}));
    assert_holds(
        &printed("solve knapsack.lp --json"),
        json!({"objective": "5", "variables": {"x": "1"}}),
    );
    assert_holds(
        &printed("solve knapsack.lp --json --relax"),
        json!({"objective": "22/3", "relaxed": true}),
    );
    assert!(
        printed("solve knapsack.lp --relax --decimals 2 --from lp --max-size 1").contains("7.33")
    );
    assert!(printed("solve knapsack.lp --relax --all-digits").contains("22/3"));

    let (status, output) = run_with("solve furniture.lp --json --time-limit 0", &[]);
    assert_eq!(status, 3);
    assert_holds(&output, json!({"status": "limit", "limit": "time"}));
}

#[test]
fn exit_statuses() {
    for (line, status) in [
        ("verify furniture.lp furniture.json", 0),
        ("verify infeasible.lp infeasible.json", 0),
        ("verify unbounded.lp unbounded.json", 0),
        ("verify furniture.lp unbounded.json", 1),
        ("solve none.lp", 1),
        ("solve furniture.lp --from free-mps", 1),
        ("solve furniture.lp --from fixed-mps", 1),
        ("solve", 2),
        ("--help", 0),
        ("--version", 0),
    ] {
        assert_eq!(run_with(line, &[]).0, status, "{line}");
    }
}

#[test]
fn convert_and_plot() {
    let folder = tempfile::tempdir().unwrap();
    let written = |line: &str, name: &str| {
        let path = folder.path().join(name).to_str().unwrap().to_owned();
        assert_eq!(run_with(line, &[&path]).0, 0, "{line} {name}");
        path
    };
    for (form, optimum) in [("standard", "-90"), ("canonical", "90"), ("dual", "90")] {
        for name in ["out.lp", "out.mps", "out.mps.gz"] {
            let path = written(&format!("convert furniture.lp --form {form}"), name);
            assert_holds(&run_with("solve --json", &[&path]).1, json!({"objective": optimum}));
        }
    }
    let text = |line, name| std::fs::read_to_string(written(line, name)).unwrap();
    for name in ["out.rs", "out.txt", "out.md", "out.tex", "out.html"] {
        assert!(text("convert furniture.lp", name).contains("wood"));
    }
    for format in ["lp", "mps", "fixed-mps", "rs", "text", "markdown", "latex", "html"] {
        assert!(printed(&format!("convert furniture.lp - --to {format}")).contains("wood"));
    }
    assert!(text("plot furniture.lp", "out.svg").contains("<svg"));
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(printed(&format!("completions {shell}")).contains("sensitivity"));
    }
}

#[test]
fn steps() {
    for (flag, values) in [
        ("--method", "two-phase big-m"),
        ("--rule", "dantzig bland greatest steepest"),
        ("--notation", "tableau table dictionary revised"),
        ("--format", "text markdown latex html json"),
        ("--slacks", "lettered numbered"),
        ("--fragment --format", "latex"),
        ("--method dual --basis", "x1,x2,s2"),
    ] {
        for value in values.split(' ') {
            assert!(printed(&format!("steps furniture.lp {flag} {value}")).contains("90"));
        }
    }
    assert!(printed("steps furniture.lp --pivot x1 s1 --candidates").contains("x2"));

    let output = printed("steps furniture.lp --format json --rule bland");
    assert_holds(
        &output,
        json!({
            "status": "optimal", "objective": "90", "method": "two-phase", "rule": "bland",
            "pivots": [{"phase": 2, "enter": "x1", "leave": "s1"}, {"phase": 2, "enter": "x2", "leave": "s3"}],
        }),
    );
    assert_holds(
        &output.parse::<Value>().unwrap()["tableaux"][0].to_string(),
        json!({
            "phase": 2, "columns": ["x1", "x2", "s1", "s2", "s3"], "basis": ["s1", "s2", "s3"],
            "rows": [["1", "1", "1", "0", "0", "4"], ["-1", "1", "0", "1", "0", "1"], ["2", "4", "0", "0", "1", "10"]],
            "objective_row": ["-20", "-30", "0", "0", "0", "0"], "objective": "0", "feasible": true,
        }),
    );
}
