//! Input past a limit, input that fails or never ends, and the caller's meter.

use std::io::{self, BufReader, ErrorKind, Read};

use super::RefusalKind::{Malformed, Stopped, TooLarge, Unreadable};
use super::{EVERY_RULE, assert_proves, assert_refusal, checked, edited};
use crate::vipr::check;

#[test]
fn a_huge_count_allocates_nothing() {
    for (old, new, kind, expected) in [
        ("VAR 3", "VAR 2000000000", Malformed, "29: cut short: expected the name of a variable"),
        ("VAR 3", "VAR 2000000001", TooLarge, "2: past the limit of 2000000000"),
        ("INT 2", "INT 2000000000", Malformed, "6: expected an index"),
        ("CON 7", "CON 2000000000", Malformed, "16: found `range`"),
        ("SOL 2", "SOL 18446744073709551618", TooLarge, "17: the number of solutions is"),
        ("DER 9", "DER 2000000000", Malformed, "29: cut short"),
        ("best 1", "best 2000000000", Malformed, "19: a list has 2000000000 entries"),
        (
            "rnd 1",
            "rnd 9",
            Malformed,
            "22: a list has 9 entries, but the constraints so far number 8",
        ),
        ("rnd 1 7", "rnd 1 4294967303", Malformed, "22: constraint 4294967303 is not an earlier"),
        ("{ 1 U", "{ 2000000000 U", Malformed, "25: expected `L` or `U`"),
        ("half G 3/2", "half G 1e999999999", TooLarge, "21: the exponent is outside the limit"),
        (
            "half G 3/2",
            "half G 1E-401",
            TooLarge,
            "21: in `1E-401`, the exponent is outside the limit of -400 to 400",
        ),
    ] {
        assert_refusal(checked(&edited(EVERY_RULE, &[(old, new)])), kind, expected);
    }
}

#[test]
fn a_word_has_a_longest_length() {
    let named = |length| edited(EVERY_RULE, &[("half", &"h".repeat(length))]);
    assert_proves(&named(1_000_000), "[6, 6] with 6");
    assert_refusal(checked(&named(1_000_001)), TooLarge, "21: limit of 1000000 bytes");
    let endless = check(&mut BufReader::new(io::repeat(b'9')), &mut |_| Ok(()));
    assert_refusal(endless, TooLarge, "1: limit of 1000000 bytes");
    let shown = format!("1: found `{}…`", "9".repeat(60));
    assert_refusal(checked(&"9".repeat(61)), Malformed, &shown);
    assert_refusal(checked(&"9".repeat(60)), Malformed, &shown.replace('…', ""));
}

/// A problem whose one row adds up all of its variables, and then these derivations.
fn over_a_long_row(variables: usize, derivations: &[String]) -> String {
    let terms: String = (0..variables).map(|j| format!(" {j} 1")).collect();
    format!(
        "VER 1.0 VAR {variables} {} INT 0 OBJ min 0 CON 1 0 row G 0 {variables}{terms} \
         RTP range -inf inf SOL 0 DER {}\n{}",
        "x ".repeat(variables),
        derivations.len(),
        derivations.join("\n")
    )
}

#[test]
fn a_short_text_cannot_ask_for_much_memory() {
    let (variables, long) = (50_000, "7".repeat(30_000));
    let ones: String = (1..variables).map(|j| format!(" {j} 1")).collect();
    let limit = "2: more memory than the limit, which is 256 MiB and 100 times the text";
    for step in [
        format!("sum G 0 0 {{ lin 1 0 {long} }} -1"),
        // This ends early, so it must be refused before it is kept.
        format!("form G 0 {variables} 0 1/{long}{ones}"),
    ] {
        assert_refusal(checked(&over_a_long_row(variables, &[step])), TooLarge, limit);
    }
}

#[test]
fn only_what_is_held_counts_against_the_limit() {
    // Each use of this form takes over 16 MB from under 35 kB of text.
    let ones: String = (1..2000).map(|j| format!(" {j} 1")).collect();
    let form = format!("2000 0 1/{}{ones}", "7".repeat(20_000));
    let steps = |last_use: &str| {
        let step = format!("form G 0 {form} {{ asm }} {last_use}");
        over_a_long_row(2000, &vec![step; 25])
    };
    assert_proves(&steps("0"), "(-inf, inf)");
    assert_refusal(checked(&steps("-1")), TooLarge, "22: more memory than the limit");

    let start = format!("VER 1.0 VAR 2000 {} INT 0 OBJ min", "x ".repeat(2000));
    let rows = format!("{start} 0 CON 99 0 {}", format!("row G 0 {form} ").repeat(25));
    assert_refusal(checked(&rows), TooLarge, "1: more memory than the limit");
    // The objective is held once, however often it is used.
    let steps = "step G 0 OBJ { asm } -1 ".repeat(25);
    let shared = format!("{start} {form} CON 0 0 RTP range -inf inf SOL 0 DER 25 {steps}");
    assert_proves(&shared, "(-inf, inf)");
}

#[test]
fn the_caller_hears_of_the_work_and_can_stop_it() {
    let work = |text: &str| {
        let (mut total, mut calls) = (0, 0);
        let mut count = |work| {
            (total, calls) = (total + work, calls + 1);
            Ok(())
        };
        check(&mut text.as_bytes(), &mut count).unwrap();
        (total, calls)
    };
    let (total, calls) = work(EVERY_RULE);
    assert!(total > EVERY_RULE.len() as u64 && total < 2000 && calls == 1, "{total} {calls}");
    // Short steps that each add up 20,000 terms, which cancel.
    let mut steps = vec!["zero G 0 0 { lin 2 0 1 1 -1 } -1".to_owned(); 100];
    let terms: String = (0..10_000).map(|j| format!(" {j} 1")).collect();
    steps[0] = format!("same L 0 10000{terms} {{ asm }} -1");
    let (total, calls) = work(&over_a_long_row(10_000, &steps));
    assert!((2_000_000..3_000_000).contains(&total) && calls > 200, "{total} {calls}");

    assert_refusal(check(&mut EVERY_RULE.as_bytes(), &mut |_| Err(())), Stopped, "29: stopped");
    for endless in [b' ', b'%'] {
        let result = check(&mut BufReader::new(io::repeat(endless)), &mut |_| Err(()));
        assert_refusal(result, Stopped, "1: stopped");
    }
}

#[test]
fn an_error_of_the_input_is_not_its_end() {
    struct FailsOnce(Option<ErrorKind>);
    impl Read for FailsOnce {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            self.0.take().map_or(Ok(0), |kind| Err(io::Error::new(kind, "bad checksum")))
        }
    }
    let run = |kind| {
        let input = EVERY_RULE.as_bytes().chain(FailsOnce(Some(kind)));
        check(&mut BufReader::new(input), &mut |_| Ok(()))
    };
    assert_refusal(run(ErrorKind::InvalidData), Unreadable, "29: bad checksum");
    assert!(run(ErrorKind::Interrupted).is_ok());
}
