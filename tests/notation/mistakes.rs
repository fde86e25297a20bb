//! Mistakes in a text, false assertions, and how the format is chosen.

use exact_lp::formats::{self, Format, ReadErrorKind};

use crate::{assert_refused, read};

#[test]
fn each_is_underlined_and_says_what_to_write() {
    for (text, marked, words) in [
        ("max x\nx < 4", "<", "write `<=`"),
        ("max x₁x₂\nx₁ + x₂ ≤ 1", "x₂", "between `x1` and `x2`"),
        ("max x * y\nx + y <= 1", "x * y", "not linear"),
        ("max x²\nx <= 1", "²", "no powers"),
        ("max x + y\nx + y <= stock", "stock", "let stock = "),
        ("var x\nmax x + y", "y", "var y"),
        ("max x\nx \\le 4", "\\", "LaTeX"),
        ("max $20x\nx <= 4", "$", "plain number"),
        ("max 2(x + y\nx + y <= 4", "(", "never closed"),
        ("max x + y)\nx + y <= 4", ")", "closes no bracket"),
        ("max x[1)\n", ")", "expected `]`"),
        ("let a = [\"x]\nvar y", "\"x]", "never closed"),
        ("max x + y\nx + y <= 4;", "x", "`;`"),
        ("max 3x+2y;\nx+y<=4\nx<=3;\n", "4", "`;` is missing at the end of this line"),
        ("max x + y;\nx <= 4\n-x + y >= 3;", "4", "`;` is missing at the end of this line"),
        ("max x + y;\nx <= y\n2y <= 3;", "y", "`;` is missing at the end of this line"),
        ("max x + y;\nx + y <= 4 x <= 3;", "x + y", "a chain's middle"),
        ("pub const PLAN: Plan; max x; x <= 1", "pub const PLAN: Plan", "no header"),
        ("min x\nx <= -1", "x <= -1", "can be negative"),
        ("max x; x <= 9; Max <= 4;", "Max", "write `r#Max`"),
        ("Max -x - y\n-x + y >= 4;", "Max", "could speak of the objective"),
        ("var x, y;\nMin: 3x + 2y\n-x + y >= 4;", "Min", "or be a label"),
        ("max x + y\nnot(x) + y <= 1\nx, y binary", "(x)", "write `(1 - x)`"),
        ("let c = {oak: 1}\nvar x[k in c]", "oak", "write `\"oak\"`"),
        ("let c = [1, 2]\nvar x[0..len(c)]", "len", "write `c.len()`"),
        ("let c = [1, 2]\nvar x <= sum(c)", "sum", "write `sum(item for item in items)`"),
        ("let c = {1: 2}\nvar x[k in c.keys()]", "keys", "a map as a set gives its keys"),
        ("# nothing", "", "no model"),
    ] {
        assert_eq!(assert_refused(text, marked, words), ReadErrorKind::Malformed);
    }
}

#[test]
fn max_is_a_name_where_the_text_shows_that() {
    for text in ["max 2 Max; Max <= 4;", "max 2x; Max: x <= 4;", "max 2x; x <= 4; r#Min <= 1;"] {
        assert_eq!(read(text).unwrap().solve().unwrap().objective(), 8, "{text}");
    }
}

#[test]
fn all_are_reported_in_written_order() {
    let error = read("max x + y\nx * y <= 1\nx ≤ 1\n  2x < 3").unwrap_err();
    let places = [&error, &error.others()[0]]
        .map(|error| error.location().map(|at| (at.line(), at.column())));
    assert_eq!((places, error.others().len()), ([Some((2, 1)), Some((4, 6))], 1));
}

#[test]
fn a_false_assertion_names_its_indices() {
    let start = "let cap = {\"a\": 1, \"b\": 5}\nvar x[p in cap, 0..9] <= cap[p]\nmax sum(x[p, t] for p in cap, t in 0..9 if t != 7)\n";
    for (assertion, words) in [
        ("assert x[p, t] <= 4 for p in cap, t in 0..9", "for p = \"b\", t = 0: `x[p, t]` is 5"),
        ("assert x[\"a\", t] == 1 for t in 0..9", "for t = 7: "),
        ("assert x[\"a\", t] == 0 for t in 7..9", "ranges from 0 to 1"),
        ("assert all(x[p, 0] < 5 for p in cap)", "for p = \"b\": it is false at"),
        ("assert abs(x[\"a\", 0] - x[\"b\", 0]) == 3", "is 4"),
        ("assert optimal(x[\"b\", 1] = 4)", "no optimal point"),
        ("assert objective == 47", "`objective` is 48"),
        ("assert unique", "x[a, 7] = 1"),
    ] {
        assert_eq!(
            assert_refused(&format!("{start}{assertion}"), assertion, words),
            ReadErrorKind::FalseAssertion
        );
    }
    let error = read("var x[0..3] <= 1\nx[i] >= i for i in 0..3\nassert feasible").unwrap_err();
    assert!(
        error.others()[0].to_string().starts_with("line 2, column 1: row `c1[2]` is part"),
        "{error}"
    );
}

#[test]
fn content_never_chooses_the_notation_but_an_error_offers_it() {
    let text = "Maximize Z = x₁/3\nx₁ ≤ 4";
    assert!(formats::read(text).unwrap_err().message().contains("--from notation"));
    assert!(
        !formats::read("max x\nst\nx * y <= 4\nend").unwrap_err().message().contains("notation")
    );

    let path = std::env::temp_dir().join(format!("exact-lp-{}.LPM", std::process::id()));
    std::fs::write(&path, text).unwrap();
    let (file, forced) =
        (formats::read_path(&path), formats::Reader::new().format(Format::Lp).read_path(&path));
    std::fs::remove_file(path).unwrap();
    assert!(file.unwrap().format == Format::Notation && forced.is_err());
}
