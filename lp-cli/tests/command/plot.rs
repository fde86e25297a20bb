//! `exact-lp plot`

use std::fs;
use std::path::Path;

use crate::{FURNITURE, run};

#[test]
fn a_plot_goes_to_a_file_or_to_standard_output() {
    let printed = run(&["plot", "-", "-"], FURNITURE);
    assert!(printed.stdout.starts_with("<svg ") && printed.stdout.contains("is 90, at (3, 1)"));

    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("furniture.svg");
    let saved = run(&["plot", "-", path.to_str().unwrap()], FURNITURE);
    assert_eq!((saved.code, saved.stdout.as_str(), saved.stderr.as_str()), (0, "", ""));
    assert_eq!(fs::read_to_string(path).unwrap(), printed.stdout);
}

#[test]
fn an_infeasible_model_is_drawn_too() {
    let outcome = run(&["plot", "-", "-"], FURNITURE.replace("<= 4", "<= -4"));
    assert!(outcome.code == 0 && outcome.stdout.contains("Infeasible"), "{outcome:?}");
}

#[test]
fn each_refusal_has_its_exit_status() {
    let rows: String = (0..70).map(|at| format!(" x1 + x2 <= {at}\n")).collect();
    for (out, model, code, reason) in [
        ("-", FURNITURE.replace("30 x2", "30 x3"), 1, "this model has 3"),
        ("plot.png", FURNITURE.into(), 2, "end the name in .svg"),
        ("-", FURNITURE.replace("End", &(rows + "End")), 3, "more than 60 lines"),
    ] {
        let outcome = run(&["plot", "-", out], model);
        assert!(outcome.code == code && outcome.stderr.contains(reason), "{outcome:?}");
    }
}
