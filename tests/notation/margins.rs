//! The parentheses at the end of a line: a row number, a remark, a factor, or a question.

use crate::{assert_means, assert_refused, model};

const FARM: &str = "let a = 2\nmax 3 wheat + 2x\nwheat + x ≤ 100\n";

#[test]
fn a_name_alone_is_a_remark_or_a_factor() {
    for (row, marked) in [
        ("wheat ≤ 60 (wheat)", "(wheat)"),
        ("wheat ≤ 60 (x).", "(x)"),
        ("wheat ≤ 60 (a)", "(a)"),
        ("wheat ≤ 60 (2a)", "(2a)"),
        ("wheat ≤ 60 (ax)", "(ax)"),
        ("wheat ≤ 60 (x 1)", "(x 1)"),
        ("wheat ≤ 60 (wheat, x)", "(wheat, x)"),
        ("wheat ≤ 60 (wheat) (2)", "(wheat)"),
        ("wheat ≤ 60 (wheat), x ≤ 70", "(wheat)"),
    ] {
        assert_refused(&format!("{FARM}{row}"), marked, "a remark or a factor");
    }
    for group in ["(x 2)", "(x_2)", "(x1x2)"] {
        assert_refused(&format!("max x1 + x2\nx1 + x2 ≤ 3 {group}"), group, "a remark or a factor");
    }
    assert_refused("max x; x <= 6 (x);", "(x)", "write `# (x)`");
    assert_refused(&format!("{FARM}(a) x ≤ 70"), "(a)", "row's number");
    for (row, optimum) in [("wheat ≤ 60 # (wheat)", 260), ("wheat ≤ 3 * (x)", 275)] {
        assert_eq!(model(&format!("{FARM}{row}")).solve().unwrap().objective(), optimum);
    }
}

#[test]
fn arithmetic_on_names_is_never_dropped() {
    for group in [
        "(a x + a wheat)",
        "(x + x 2)",
        "(rate x + wheat)",
        "(a x-a wheat)",
        "(2(a x))",
        "(1 minus x)",
    ] {
        assert_refused(&format!("{FARM}wheat ≤ 0.5 {group}"), group, "lacks an operator");
    }
    assert_refused("let p = 3\nmax 100 (p x + p y)\nx + y ≤ 10", "(p x + p y)", "`a * x`");
    assert_refused("let a = 2; max z;\nz <= 0.5 (a x + z)\n + 1;", "(a x + z)", "`a * x`");
    assert_refused(&format!("{FARM}wheat ≤ 0.5 (total-x)"), "total", "only on right sides");
    for group in ["(a * x + 1)", "(x-wheat)", "(3x)", "(3 x)", "(½ x)", "(x/a)", "(abs(x))"] {
        let text = |gap| model(&format!("{FARM}x ≤ 9\nwheat ≤ 2{gap}{group}")).to_string();
        assert_eq!(text(" "), text(" * "));
    }
}

#[test]
fn words_and_row_numbers_are_dropped() {
    for margin in [
        "(land)",
        "(wheat limit)",
        "(demand for x)",
        "(wheat-growing land)",
        "(60 acres)",
        "(max)",
        "(in $1000s)",
        "(wood + glue costs)",
        "(whole milk)",
        "(Sign restriction)",
        "(cannot be negative)",
        "(non-negativity of x)",
        "(4.1b)",
        "(land) (2)",
        "... (1)",
        "…(ii)",
        "....... (2.1)",
        "... (a)",
        "(land) ... (1)",
        "---- (1)",
    ] {
        assert_means(&format!("{FARM}wheat ≤ 60 {margin}"), &format!("{FARM}wheat ≤ 60"));
    }
    assert_means("max x\nland: x ≤ 6 (land)", "max x; land: x <= 6");
    for tag in ["(1)", "(x)"] {
        assert_refused(&format!("{FARM}wheat ≤ 60 — {tag}"), tag, "or be subtracted");
    }
}

#[test]
fn a_remark_about_values_is_not_dropped() {
    for remark in [
        "(wheat has no sign restriction)",
        "(wheat of either sign)",
        "(wheat may be negative)",
        "(not necessarily non-negative)",
        "(wheat non-positive)",
        "(wheat unrestricted)",
        "(free)",
        "(whole tables)",
        "(no fractions)",
        "(0-1)",
        "(zero or one)",
        "(all integer)",
        "(t = 1)",
        "(unless wheat)",
    ] {
        assert_refused(&format!("{FARM}x ≥ 0 {remark}"), remark, "may say something of the model");
    }
    assert_refused(&format!("{FARM}x ≤ 7 (whole units)"), "(whole units)", "may say something");
    for remark in ["(integer)", "(whole numbers)", "(both integer-valued)", "(integers)."] {
        assert_means(&format!("{FARM}wheat, x ≥ 0 {remark}"), &format!("{FARM}int wheat, x"));
    }
}

#[test]
fn a_comment_ends_with_any_line_end() {
    for end in ['\r', '\x0B', '\x0C', '\u{85}', '\u{2028}', '\u{2029}'] {
        let text =
            format!("max 3x + 2y\nx + y <= 4 # wood{end}x <= 1 // glue{end}y <= 2{end}y >= 1");
        assert_eq!(model(&text).solve().unwrap().objective(), 7, "{end:?}");
    }
}
