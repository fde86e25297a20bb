//! The integer models among the shared files, against the answers that other solvers agree on.

use std::collections::HashMap;

use exact_lp::formats::read_path;
use exact_lp::{Expr, Model, Options, lp};
use serde_json::Value;

use crate::INF;
use crate::support::{Ending, data_folder, ending, ending_with, number};

#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn files_give_their_expected_answers() {
    let mut count = 0;
    for folder in ["public", "written"].map(|name| data_folder().join("data/formats").join(name)) {
        for line in std::fs::read_to_string(folder.join("expected.tsv")).unwrap().lines() {
            let fields: Vec<&str> = line.split('\t').collect();
            let [name, status, objective, "yes", ..] = fields[..] else { continue };
            if status == "refuse" {
                continue;
            }
            match (ending(&read_path(folder.join(name)).unwrap().model), status) {
                (Ending::Optimal(found), "optimal") => {
                    // The listing has twelve digits.
                    let expected: f64 = objective.parse().unwrap();
                    assert!((found.to_f64() - expected).abs() <= 1e-11 * expected.abs(), "{name}");
                }
                (Ending::Infeasible, "infeasible") | (Ending::Unbounded, "unbounded") => {}
                (other, _) => panic!("{name} ends as {other:?}"),
            }
            count += 1;
        }
    }
    assert!(count > 30, "{count}");
}

/// Limits the nodes, so that a search that has lost its strength fails instead of hanging.
fn assert_listed(name: &str, model: &Model, status: &str, objective: &str) {
    let expected = match status {
        "optimal" => Ending::Optimal(number(objective)),
        "infeasible" => Ending::Infeasible,
        other => panic!("{name} is listed as {other}"),
    };
    println!("{name}");
    assert_eq!(ending_with(model, &Options::new().node_limit(500_000)), expected, "{name}");
}

#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn everyday_models_have_their_listed_verdicts() {
    let folder = data_folder().join("cases/everyday");
    let listing = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(listing.lines().count() > 10);
    for line in listing.lines().skip(1) {
        let cells: Vec<&str> = line.split('\t').collect();
        let model = read_path(folder.join(cells[0])).unwrap().model;
        assert_listed(cells[0], &model, cells[1], cells[2]);
    }
}

fn trap_model(case: &Value) -> Model {
    let value = |text: &Value| number(text.as_str().unwrap());
    let mut model = Model::new();
    let names = case["objective"].as_object().unwrap().keys();
    let variables: HashMap<_, _> = names.map(|name| (name, model.add_var(name).unwrap())).collect();
    let sum = |terms: &Value| -> Expr {
        terms.as_object().unwrap().iter().map(|(name, a)| variables[name] * value(a)).sum()
    };
    let objective = sum(&case["objective"]) + value(&case["constant"]);
    if case["sense"] == "max" { model.maximize(objective) } else { model.minimize(objective) }
        .unwrap();
    for row in case["rows"].as_array().unwrap() {
        let (terms, side) = (sum(&row["terms"]), value(&row["rhs"]));
        let row = match row["op"].as_str().unwrap() {
            "<=" => terms.at_most(side),
            ">=" => terms.at_least(side),
            _ => terms.equals(side),
        };
        model.add_row("", row).unwrap();
    }
    for (name, bounds) in case["bounds"].as_object().unwrap() {
        model.set_bounds(name, -INF, INF).unwrap();
        if !bounds[0].is_null() {
            model.set_lower_bound(name, value(&bounds[0])).unwrap();
        }
        if !bounds[1].is_null() {
            model.set_upper_bound(name, value(&bounds[1])).unwrap();
        }
    }
    for name in case["integer"].as_array().unwrap() {
        model.set_integer(name.as_str().unwrap(), true).unwrap();
    }
    model
}

/// On these, other solvers' presolve went wrong or their search never ended.
#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn traps_have_their_listed_verdicts() {
    let text = std::fs::read_to_string(data_folder().join("cases/traps.json")).unwrap();
    let cases: Vec<Value> = serde_json::from_str(&text).unwrap();
    assert!(cases.len() >= 8);
    for case in &cases {
        let text = |key: &str| case[key].as_str().unwrap_or_default();
        assert_listed(text("id"), &trap_model(case), text("status"), text("optimum"));
    }
}

/// A float solver was reported to answer 6001 here, one over the limit.
#[test]
fn a_knapsack_stays_within_its_limit() {
    let model = lp! {
        max 392x1 + 1347x2;
        392x1 + 1347x2 <= 6000;
        1 <= x1 <= 15; 1 <= x2 <= 4;
        int x1, x2;
    };
    assert_eq!(model.solve().unwrap().objective(), 5830);
}
