//! `solve --gap` and `solve --solutions`, and `verify` on their answers.

use serde_json::json;

use crate::{FURNITURE, Folder, INFEASIBLE, KNAPSACK, UNBOUNDED, market_split, run};

/// With 1000 added, any point is near the bound.
fn hard() -> String {
    market_split().replacen("min", "min 1000 +", 1) + "\nend"
}

#[test]
fn a_gap_stops_a_hard_search_and_verify_checks_the_point() {
    let folder = Folder::new();
    let model = folder.file("hard.lp", hard());
    let outcome = run(&["solve", &model, "--gap", "50%", "--json"], "");
    let mut answer = outcome.json();
    assert_eq!((outcome.code, &answer["status"]), (0, &json!("within_gap")), "{outcome:?}");
    let number = |key: &str| answer[key].as_str().unwrap().parse::<lp_core::Rational>().unwrap();
    assert!(number("bound") < number("objective") && number("objective") <= number("bound") * 2);

    let verified = run(&["verify", &model, "-"], &outcome.stdout);
    verified.assert_fails(1, "the bound was not checked");
    verified.assert_fails(1, "checked: every integer variable is whole");
    answer["bound"] = json!("1000000");
    run(&["verify", &model, "-"], answer.to_string()).assert_fails(1, "the bound is stated as");

    let report = run(&["solve", &model, "--gap", "0.5"], "");
    assert!(report.code == 0 && report.stdout.starts_with("within the gap"), "{report:?}");
}

#[test]
fn a_gap_leaves_a_proved_verdict_alone() {
    assert_eq!(run(&["solve", "-", "--gap", "0", "--json"], KNAPSACK).json()["status"], "optimal");
    assert_eq!(
        run(&["solve", "-", "--gap", "9", "--json"], FURNITURE).json()["duals"]["wood"],
        "5"
    );
}

#[test]
fn bad_values_are_bad_usage() {
    for gap in ["-0.1", "nan", "inf", "1,5", "%"] {
        run(&["solve", "-", "--gap", gap], KNAPSACK).assert_fails(2, "such as 0.01 or 1%");
    }
    for count in ["0", "-1", "1.5"] {
        run(&["solve", "-", "--solutions", count], KNAPSACK).assert_fails(2, "1 or more");
    }
    run(&["solve", "-", "--solutions", "2", "--gap", "1%"], KNAPSACK).assert_fails(2, "drop one");
}

#[test]
fn solutions_come_best_first() {
    let listed = |model, count| {
        let outcome = run(&["solve", "-", "--json", "--solutions", count], model);
        assert_eq!(outcome.code, 0, "{outcome:?}");
        outcome.json()["solutions"].clone()
    };
    let all = json!([
        {"objective": "5", "variables": {"x": "1"}},
        {"objective": "4", "variables": {"y": "1"}},
        {"objective": "0", "variables": {}},
    ]);
    assert_eq!(listed(KNAPSACK, "1000000000000"), all);
    assert_eq!(listed(KNAPSACK, "2"), json!([all[0], all[1]]));
    assert_eq!(listed(FURNITURE, "5").as_array().unwrap().len(), 1);
    assert_eq!(listed(INFEASIBLE, "5"), json!([]));
    assert_eq!(listed(UNBOUNDED, "5"), json!([]));
}

#[test]
fn a_limit_keeps_the_solutions_so_far() {
    let arguments = ["solve", "-", "--json", "--solutions", "1000000000000", "--time-limit", "1"];
    let outcome = run(&arguments, "min x\nst\n x >= 1\ngeneral\n x\nend");
    assert!(outcome.code == 3 && outcome.stderr.contains("the list of solutions ends after"));
    assert_eq!(outcome.json()["solutions"][0]["objective"], "1");
}

#[test]
fn verify_checks_each_listed_point() {
    let folder = Folder::new();
    let model = folder.file("knapsack.lp", KNAPSACK);
    let answer = run(&["solve", &model, "--json", "--solutions", "3"], "").json();
    let with_third = |third: serde_json::Value| {
        let mut answer = answer.clone();
        answer["solutions"][2] = third;
        run(&["verify", &model, "-"], answer.to_string())
    };
    with_third(answer["solutions"][2].clone()).assert_fails(1, "distinct and in order");
    with_third(answer["solutions"][1].clone()).assert_fails(1, "are as in point 2");
    with_third(json!({"objective": "1"})).assert_fails(1, "point 3 of `solutions`: the objective");
    with_third(json!({"objective": "9", "variables": {"x": 1, "y": 1}})).assert_fails(1, "`cap`");
    let mut reversed = answer.clone();
    reversed["solutions"].as_array_mut().unwrap().reverse();
    run(&["verify", &model, "-"], reversed.to_string()).assert_fails(1, "is better than the point");
}
