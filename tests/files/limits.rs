//! Input past a stated limit is refused, and large input within the limits is read.

use std::io;

use exact_lp::formats::ReadErrorKind::{Io, Malformed, TooLarge};
use exact_lp::formats::{self, Reader};

use crate::encodings::gzip;
use crate::support::number;
use crate::{assert_refused, model};

#[test]
fn an_endless_stream_stops_at_the_size_limit() {
    let error = Reader::new().size_limit(1000).read_from(io::repeat(b' ')).unwrap_err();
    assert!(error.kind() == TooLarge && error.message().contains("1000 bytes"), "{error}");
    assert!(Reader::new().size_limit(9).read("min x\nend").is_ok());
    assert_eq!(Reader::new().size_limit(8).read("min x\nend").unwrap_err().kind(), TooLarge);
}

#[test]
fn a_gzip_bomb_is_refused() {
    let bomb = gzip(&vec![b' '; 1 << 20]).repeat(20);
    assert_refused(bomb, TooLarge, "unpacks to more than the limit of 16 MiB");
}

#[test]
fn digits_and_exponents_are_limited() {
    let objective = |terms: &str| format!("min {terms}\nend");
    assert!(formats::read(objective(&format!("{} x + 1e-10000 y", "7".repeat(10_000)))).is_ok());
    assert_refused(objective(&format!("{} x", "7".repeat(10_001))), TooLarge, "10000 digits");
    assert_refused(objective("1e10001 x"), TooLarge, "exponent");
    assert_refused(objective("1e-99999999999999999999999 x"), TooLarge, "exponent");
    assert_refused(objective(&"+ 0e9999 x".repeat(2000)), TooLarge, "exponents add up");
}

#[test]
fn many_repeats_of_a_label_get_distinct_names_and_few_warnings() {
    let file = formats::read(format!("min\nst\n{}end", "a: x <= 1\n".repeat(50_000))).unwrap();
    assert_eq!(file.model.constraints().last().unwrap().name(), "a_50000");
    assert_eq!(file.warnings.len(), 11);
    assert_eq!(file.warnings[10].message(), "repeated labels: 49989 more not listed");
}

#[test]
fn a_long_line_is_read_and_shown_in_part() {
    let terms = "+ x ".repeat(100_000);
    assert_eq!(model(&format!("min {terms}\nend")).variable("x").unwrap().cost(), 100_000);
    let error = assert_refused(format!("min {terms} y {terms}"), Malformed, "column 400006");
    assert!(error.location().unwrap().excerpt().concat().len() < 200);
}

#[test]
fn long_numbers_add_up_and_keep_their_place() {
    let model = model("min\nst\n 1e-999 x + 1e-999 + y + x + 1 >= 0\nend");
    let row = model.constraint("c1").unwrap();
    let (first, coefficient) = row.terms().next().unwrap();
    assert_eq!((&*first.name(), &coefficient), ("x", &(number("1e-999") + 1)));
    assert_eq!(row.sides().lower(), Some(-coefficient));
}

#[test]
fn a_missing_file_is_an_error() {
    assert_eq!(formats::read_path("no/such.lp").unwrap_err().kind(), Io(io::ErrorKind::NotFound));
}
