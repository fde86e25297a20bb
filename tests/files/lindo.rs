//! LINDO's dialect of LP.

use exact_lp::formats::ReadErrorKind::{Malformed, Unsupported};

use crate::{assert_reads, assert_refused};

const BODY: &str = "MAX 2x + 3y\nST\nx + y < 4\nEND\n";
const MODEL: &str = "max 2 x, 3 y; c1: 1 x, 1 y (-inf, 4]";

#[test]
fn declarations_follow_end() {
    for (lines, expected) in [
        ("GIN x", "x [0, inf) int"),
        ("INT y", "y [0, 1] int"),
        ("INTE y ! a switch", "y [0, 1] int"),
        ("free x\nSUB y 2.5", "x (-inf, inf); y [0, 5/2]"),
        ("SLB x -2\nTITLE A small plan\nGIN x\nGO", "x [-2, inf) int"),
        ("GIN 2\nINT 1", "x [0, 1] int; y [0, inf) int"),
        ("INT x\nSUB x 5", "x [0, 1] int"),
    ] {
        assert_reads(&format!("{BODY}{lines}"), &format!("{MODEL}; {expected}"), &[]);
    }
    assert_reads("MAX 2x + 3y ST x + y < 4 END GIN x", &format!("{MODEL}; x [0, inf) int"), &[]);
}

#[test]
fn rows_have_labels_and_comments() {
    let text = "! A plan: the first\nTITLE Chairs\nMAX 2x + 3y!profit\nSUBJECT TO\n 2) x + y < 4 ! wood\n\
                LABOR)2x > 1\n!x < 0\n DEM-1) x-y = 0\nEND";
    let rows = "2: 1 x, 1 y (-inf, 4]; LABOR: 2 x [1, inf); DEM-1: 1 x, -1 y [0, 0]";
    assert_reads(text, &format!("max 2 x, 3 y; {rows}"), &[]);
    assert_reads("MAX x\nST\n2) -x > -4\nEND", "max 1 x; 2: -1 x [-4, inf)", &[]);
    assert_reads("MAX x\nST\ncap) -x > -4\nEND", "max 1 x; cap: -1 x [-4, inf)", &[]);
}

#[test]
fn names_ignore_case_in_lindo_alone() {
    assert_reads(&format!("{BODY}GIN X"), &format!("{MODEL}; x [0, inf) int"), &["one variable"]);
    assert_reads("MAX x + X\nST\nEND", "max 1 x, 1 X", &[]);
    assert_refused("MAX z: x + X\nST\nEND\nGIN x", Malformed, "mixes the two");
}

#[test]
fn mistakes_after_end_are_named() {
    for (lines, words) in [
        ("GIN z", "`z` is not in the objective"),
        ("GIN x y", "each declares one variable"),
        ("GIN x\nSUB y", "a variable and a number"),
        ("GIN x\nSLB y low", "expected a number"),
        ("GIN 3", "fewer"),
        ("GIN x\ny < 1", "expected GIN"),
    ] {
        assert_refused(format!("{BODY}{lines}"), Malformed, words);
    }
    assert_refused(format!("{BODY}QCP 2"), Unsupported, "quadratic");
    assert_refused("Maximize\n obj: x\nEnd\nint x", Malformed, "binary in LINDO but integer");
}
