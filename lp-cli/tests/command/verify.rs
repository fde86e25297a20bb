//! `exact-lp verify`.

use crate::{FURNITURE, Folder, INFEASIBLE, KNAPSACK, Outcome, UNBOUNDED, run};

fn answer(model: &str, options: &[&str]) -> String {
    run(&[&["solve", "-", "--json"], options].concat(), model).stdout
}

fn verify(model: &str, answer: impl AsRef<[u8]>) -> Outcome {
    run(&["verify", &Folder::new().file("model.lp", model), "-"], answer)
}

#[test]
fn what_solve_proves_verifies() {
    for (model, option, words) in [
        (FURNITURE, "--sensitivity", "not checked: `unique`, `rhs_ranges`, `cost_ranges`"),
        (INFEASIBLE, "--conflict", "not checked: `conflict`"),
        (UNBOUNDED, "--sensitivity", "verified: the model is unbounded"),
        (KNAPSACK, "--relax", "verified: the linear relaxation has the optimum 22/3"),
    ] {
        let outcome = verify(model, answer(model, &[option]));
        assert!(outcome.code == 0 && outcome.stdout.contains(words), "{outcome:?}");
    }
}

#[test]
fn a_false_answer_fails_with_its_condition() {
    let answer = answer(FURNITURE, &[]);
    verify(&FURNITURE.replace("<= 10", "<= 9"), &answer)
        .assert_fails(1, "primal feasibility: row `wood`");
    verify(&FURNITURE.replace("<= 10", "<= 11"), &answer)
        .assert_fails(1, "complementary slackness");
    verify(FURNITURE, answer.replace("\"90\"", "\"91\"")).assert_fails(1, "stated as 91");
    verify(KNAPSACK, &answer).assert_fails(1, "does not fit the model");
}

#[test]
fn what_cannot_be_checked_is_not_called_verified() {
    for answer in [answer(KNAPSACK, &[]), answer(KNAPSACK, &["--time-limit", "0"])] {
        let outcome = verify(KNAPSACK, answer);
        outcome.assert_fails(1, "not proved");
        assert!(!outcome.stderr.contains("verified"));
    }
}

#[test]
fn missing_evidence_is_named() {
    for (answer, key) in [
        (r#"{"status": "optimal", "variables": {"x1": 3, "x2": 1}}"#, "no `duals`"),
        (r#"{"status": "infeasible"}"#, "no `farkas`"),
        (r#"{"status": "unbounded"}"#, "no `ray`"),
    ] {
        verify(FURNITURE, answer).assert_fails(1, key);
    }
}

#[test]
fn an_answer_for_the_relaxation_brings_a_warning() {
    let outcome = verify(KNAPSACK, answer(KNAPSACK, &["--relax"]));
    assert!(outcome.stderr.contains("not for the integer model"), "{outcome:?}");
}

#[test]
fn an_answer_may_be_saved_by_windows() {
    let marked = format!("\u{FEFF}{}", answer(FURNITURE, &[]).replace('\n', "\r\n"));
    assert_eq!(verify(FURNITURE, &marked).code, 0);
    let wide: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(verify(FURNITURE, wide).code, 0);
}

#[test]
fn an_unreadable_answer_is_refused() {
    verify(FURNITURE, "{\n\"größe\": ?}").assert_fails(1, "<stdin>:2:10\n  |\n2 | \"größe\": ?}\n");
    verify(FURNITURE, "{\n").assert_fails(1, "EOF");
    verify(FURNITURE, "\n").assert_fails(1, "it is empty");
    verify(FURNITURE, "optimal: the maximum is 90").assert_fails(1, "solve --json");
    let long = verify(FURNITURE, format!(r#"{{"status": "{}"}}"#, "é".repeat(10_000)));
    assert!(long.code == 1 && long.stderr.len() < 1000, "{long:?}");
    verify(FURNITURE, r#"{"version": 2}"#).assert_fails(1, "format version 2");
    verify(FURNITURE, format!("{{\"extra\": {}", "[".repeat(200_000)))
        .assert_fails(1, "cannot read");
}
