//! Statements about many variables at once.

use crate::{assert_means, assert_refused, model};

const START: &str = "max x1 + x2 + x3 + y\nx1 + x2 + x3 + y <= 9\n";

#[test]
fn each_reaches_the_variables_that_it_names() {
    for (page, plain) in [
        ("xj ≥ 0, j = 1, …, n", ""),
        ("xj ≥ 0,\nj = 1, 2, ..., p.", ""),
        ("all xi ≥ 0", ""),
        ("xj ≥ 0 for all j\ny free", "free y"),
        ("xj ≥ 0 (j = 1, 2)\nx3 free", "free x3"),
        ("xj ∈ {0, 1}, j = 1, …, 3", "bin x1, x2, x3"),
        ("xⱼ = 0 or 1 (j = 2, …, n)", "bin x2, x3"),
        ("xj ≥ 0 and integer, j = 1, 2", "int x1, x2"),
        ("xj integer for j = 1, 3", "int x1, x3"),
        ("x_j ∈ ℤ, x_j ≥ 0, j ∈ {1, 2}", "int x1, x2"),
        ("xj free ∀ j", "free x1, x2, x3"),
        ("all variables must be binary", "bin x1, x2, x3, y"),
        ("all xj binary", "bin x1, x2, x3"),
        ("all variables integer", "int x1, x2, x3, y"),
        ("y ≥ 0\nand all variables are non-negative integers", "int x1, x2, x3, y"),
    ] {
        assert_means(&format!("{START}{page}"), &format!("{START}{plain}"));
    }
    let table = "max x11 + x12 + x21\nx11 + x12 + x21 <= 9\n";
    assert_means(
        &format!("{table}xij binary, i = 1, …, m, j = 1"),
        &format!("{table}bin x11, x21"),
    );
    let knapsack =
        "max 8x1 + 11x2 + 6x3 + 4x4\n5x1 + 7x2 + 4x3 + 3x4 ≤ 14\nxj ∈ {0, 1}, j = 1, …, 4";
    assert_eq!(model(knapsack).solve().unwrap().objective(), 21);
    assert_means("max profit\nprofit ≤ t\nprofit ≥ 0, t = 5", "max profit; profit <= t; t = 5");
}

#[test]
fn what_is_left_open_gets_a_message() {
    for (page, marked, words) in [
        ("xj integer, j = 1, …, p", "…", "whether this speaks of `x1`"),
        ("let n = 2\nxj integer, j = 1, …, n", "…", "whether this speaks of `x1`"),
        ("xj integer, j = 1, 3, …, 9", "…", "whether this speaks of `x1`"),
        ("zj integer for all j", "zj integer for all j", "no variable"),
        ("xj ≥ 0, j = 1, …, n\nx2 free", "…", "speaks of `x2`"),
        ("xj ≤ 5, j = 1, …, 3", ", j = 1, …, 3", "list the variables"),
        ("x1, x2 ≥ 0, x3, y ≥ 0\ninteger", "integer", "unclear which"),
        ("x1, x2 ≥ 0\nx3, y ≥ 0\nand integer", "integer", "unclear which"),
        ("x1, y ≥ 0\nxj ≥ 0, j = 2, 3\ninteger", "integer", "unclear which"),
    ] {
        assert_refused(&format!("{START}{page}"), marked, words);
    }
    assert_refused("var x\nmax x\nall variables integer", "all variables integer", "`var x int`");
    assert_refused(&format!("{START}{}", "all xj ≥ 0\n".repeat(65)), "…", "more than 64");
}
