//! The warnings that only an answer can call for.

use exact_lp::formats;

fn warnings(text: &str) -> Vec<String> {
    let file = formats::read(text).unwrap();
    file.warnings_about(&file.model.solve()).iter().map(ToString::to_string).collect()
}

#[track_caller]
fn assert_one(text: &str, words: &str) {
    let warnings = warnings(text);
    assert!(matches!(&warnings[..], [only] if only.contains(words)), "{warnings:?}\n{text}");
}

#[test]
fn marked_columns_without_bounds_bring_one_warning_where_that_matters() {
    let file = |need: u8, bounds: &str| {
        format!(
            "ROWS\n N z\n G r\nCOLUMNS\n M 'MARKER' 'INTORG'\n a z 2 r 1\n b z 1 r 1\n\
             RHS\n s r {need}\nBOUNDS\n{bounds}ENDATA"
        )
    };
    assert!(warnings(&file(0, "")).is_empty());
    assert_one(&file(1, ""), "`b` is at that limit");
    assert_one(&file(2, ""), "`a` is at that limit");
    assert_one(&file(3, ""), "may need to be larger");
    assert!(warnings(&file(1, " BV s b\n")).is_empty());
    assert!(warnings(&file(3, " BV s a\n BV s b\n")).is_empty());
}

#[test]
fn an_answer_past_a_limit_that_was_taken_for_infinite_brings_a_warning() {
    let file = |rest: &str| format!("max x\nst\n 0.01 x <= 1e19\n{rest}\nend");
    assert_one(&file("bounds\n x <= 1e20"), "`x` past its limit of 1e20");
    assert_one(&file("low: -1e20 <= - x"), "row `low` past its limit of -1e20");
    assert!(warnings(&file("bounds\n -1e30 <= x <= 1e30")).is_empty());
    assert!(warnings(&file("bounds\n x <= 1e20\n x <= 1000000000000000000000")).is_empty());
    assert_one("max x\nbounds\n -1e30 <= x <= 1e30\nend", "limit of 1e30");
    assert!(warnings("max x\nbounds\n x <= inf\nend").is_empty());
    let mps = |rest: &str| format!("ROWS\n N z\n G r\nCOLUMNS\n x z -1 r 1\n{rest}\nENDATA");
    assert_one(&mps("BOUNDS\n UP b x 1e30"), "`x` past");
    assert_one(&mps("RANGES\n b r 1e30"), "row `r` past");
}
