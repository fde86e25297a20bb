//! `exact-lp solve`.

use crate::{FURNITURE, run};

#[test]
fn the_report_gives_the_optimum() {
    let outcome = run(&["solve", "-"], FURNITURE);
    assert!(outcome.stdout.starts_with("optimal: the maximum is 90\n"), "{outcome:?}");
    assert_eq!((outcome.code, &*outcome.stderr), (0, ""));
}
