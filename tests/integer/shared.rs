//! The integer models among the shared files, against the answers that other solvers agree on.

use exact_lp::formats::read_path;
use exact_lp::lp;

use crate::support::{Ending, data_folder, ending};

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
