//! What the writers put in a file, and what they report.

use exact_lp::formats::{self, Format, WriteError};
use exact_lp::{Model, Rational, lp};

use crate::support::number;
use crate::{FORMATS, model, summary, written};

const MIXED: &str = "max 3 x - y + 0.000025 b + 7\nst\n r: 1 <= x + y <= 4\n e: k = 2\n none: >= -1\n\
                     bounds\n -inf <= y <= -2\n idle >= 0\ngen\n k\nbin\n b\nend";

#[test]
fn lp_is_written_in_the_forms_that_all_readers_share() {
    let (text, warnings) = written(&model(MIXED), Format::Lp);
    let expected = "\
Maximize
 obj: 3 x - y + 0.000025 b + 0 k + 0 idle + 7 Constant
Subject To
 r: x + y >= 1
 r_upper: x + y <= 4
 _e: k = 2
 none: 0 x >= -1
Bounds
 -inf <= y <= -2
 Constant = 1
Generals
 k
Binaries
 b
End
";
    assert_eq!(text, expected);
    assert_eq!(warnings.len(), 3, "{warnings:?}");
}

#[test]
fn mps_is_written_in_the_forms_that_all_readers_share() {
    let expected = "\
NAME          model
OBJSENSE
    MAX
ROWS
 N  obj
 G  r
 E  e
 G  none
COLUMNS
    x         obj                  3
    x         r                    1
    y         obj                 -1
    y         r                    1
    MARKER    'MARKER'                 'INTORG'
    b         obj           0.000025
    k         e                    1
    MARKER    'MARKER'                 'INTEND'
    idle      obj                  0
    Constant  obj                  7
RHS
    RHS1      r                    1
    RHS1      e                    2
    RHS1      none                -1
RANGES
    RNG1      r                    3
BOUNDS
 MI BND1      y
 UP BND1      y                   -2
 UP BND1      b                    1
 PL BND1      k
 FX BND1      Constant             1
ENDATA
";
    assert_eq!(written(&model(MIXED), Format::FreeMps).0, expected);
    assert_eq!(written(&model(MIXED), Format::FixedMps).0, expected);
}

fn with_cost(cost: &str) -> Model {
    let mut model = model("min x\nst\n x >= 1\nend");
    model.set_cost("x", number(cost)).unwrap();
    model
}

fn cost_read_back(cost: &str, format: Format) -> (Rational, Vec<String>) {
    let (text, warnings) = written(&with_cost(cost), format);
    (model(&text).variable("x").unwrap().cost(), warnings)
}

#[test]
fn every_digit_is_written() {
    for cost in
        ["1e-400", "-1.5e300", "1/1024", "123456789012345678901234567890.0123456789", "1e10000"]
    {
        for format in [Format::Lp, Format::FreeMps] {
            assert_eq!(cost_read_back(cost, format), (number(cost), vec![]));
        }
    }
    for cost in ["-.1234567891", "123456789e20", "1e-30", "999999999999"] {
        assert_eq!(cost_read_back(cost, Format::FixedMps), (number(cost), vec![]));
    }
}

#[test]
fn an_endless_decimal_scales_its_row_or_is_reported_as_rounded() {
    let thirds = lp! { min x + y; r: x / 3 + y / 2 >= 1; };
    for format in FORMATS {
        let (text, warnings) = written(&thirds, format);
        assert_eq!(summary(&model(&text)), "min 1 x, 1 y; r: 2 x, 3 y [6, inf)");
        assert!(warnings[0].contains("multiplied by 6"));
    }
    for (format, rounded) in
        [(Format::Lp, "0.66666666666666667"), (Format::FixedMps, ".66666666667")]
    {
        let (cost, warnings) = cost_read_back("2/3", format);
        assert_eq!(cost, number(rounded));
        assert!(warnings[0].contains("the cost of `x` is 2/3") && warnings[0].contains("rounded"));
    }
}

#[test]
fn a_row_is_scaled_exactly_without_growing_huge() {
    let primes = lp! { max x + y; r: x / 999999937 + y / 999999929 <= 1000; };
    let copy = model(&written(&primes, Format::Lp).0);
    assert_eq!(copy.solve().unwrap().objective(), primes.solve().unwrap().objective());
    assert!(copy.constraint("r").unwrap().sides().upper().unwrap() < 10_000);
}

#[track_caller]
fn assert_unwritable(model: &Model, format: Format, words: &str) {
    let mut bytes = Vec::new();
    let error = formats::write(model, format, &mut bytes).unwrap_err();
    assert!(
        matches!(error, WriteError::Invalid(_)) && error.to_string().contains(words),
        "{error}"
    );
    assert!(bytes.is_empty());
}

#[test]
fn what_cannot_be_written_is_refused_before_a_byte_is() {
    assert_unwritable(&with_cost("1.23456789012345"), Format::FixedMps, "write free MPS");
    let (mut bounded, mut sided) = (with_cost("1"), with_cost("1"));
    bounded.set_upper_bound("x", 1e20).unwrap();
    sided.set_rhs("c1", -1e25).unwrap();
    let price = f64::NAN;
    let faulty = lp! { max {price} * x; x <= 1; };
    for format in FORMATS {
        assert_unwritable(&bounded, format, "a bound of `x`");
        assert_unwritable(&sided, format, "1e20");
        assert_unwritable(&faulty, format, "NaN");
    }
}

#[test]
fn a_failing_stream_is_reported() {
    let error = formats::write(&with_cost("1"), Format::Lp, &mut [0; 10][..]).unwrap_err();
    assert!(matches!(error, WriteError::Io(_)));
}

#[test]
fn a_lawful_name_keeps_its_place_against_a_changed_one() {
    let mut model = Model::new();
    for name in ["x[1]", "x(1)", "x 1", "x-1", "end", "2nd", "e1", "eggs"] {
        model.add_var(name).unwrap();
    }
    let copy = crate::model(&written(&model, Format::Lp).0);
    let names: Vec<_> = copy.variables().map(|variable| variable.name()).collect();
    assert_eq!(names, ["x(1)_2", "x(1)", "x_1", "x_1_2", "_end", "_2nd", "_e1", "eggs"]);
}
