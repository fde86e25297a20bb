//! Good certificates with one flaw each, which must be refused at its line and for its reason.

use super::RefusalKind::{self, Incomplete, Invalid, Malformed};
use super::{EVERY_RULE, MAXIMUM, PARITY, assert_refusal, checked, edited};

#[track_caller]
fn assert_each_refused(text: &str, kind: RefusalKind, cases: &[(&str, &str, &str)]) {
    for &(old, new, expected) in cases {
        assert_refusal(checked(&edited(text, &[(old, new)])), kind, expected);
    }
}

#[test]
fn a_multiplier_a_sign_or_a_side() {
    let whole =
        "21: constraint 7, `half`, does not follow: the combination gives `>= 3/2`, not `>= 2`";
    let cases = [
        ("half G 3/2", "half G 2", whole),
        ("half G", "half L", "21: gives `>= 3/2`, not `<= 3/2`"),
        ("half G", "half E", "21: gives `>= 3/2`, not `= 3/2`"),
        ("4 1/2 3 -1/2", "4 1 3 -1", "21: gives `x` the coefficient 2, not 1"),
        ("3 -1/2", "3 -1/4", "21: gives `z` the coefficient 1/4, not 0"),
        ("half G 3/2 2 0 1 1 1", "half G 3/2 3 0 1 1 1 2 1", "21: `z` the coefficient 0, not 1"),
        ("half G 3/2 2 0 1 1 1", "half G 3/2 2 0 1 2 1", "21: `y` the coefficient 1, not 0"),
        ("3 -1/2", "3 1/2", "21: mixes `>=` and `<=`, first at constraint 3"),
        ("3 -1/2", "2 -1/2", "21: mixes `>=` and `<=`"),
        (
            "z_high L 1/2",
            "z_high L 0.5000000000000000000000000000000000000000001",
            "21: not `>= 3/2`",
        ),
        ("better L 5", "better L 7", "27: gives `>= 0`, not `>= 1`"),
    ];
    assert_each_refused(EVERY_RULE, Invalid, &cases);
}

#[test]
fn a_rounding() {
    let cases = [
        ("INT 2\n0 1", "INT 1\n0", "22: it rounds a sum in which `y` is continuous"),
        ("cut G 2", "cut G 3", "22: gives `>= 2`, not `>= 3`"),
        ("rnd 1 7 1", "lin 1 7 1", "22: gives `>= 3/2`, not `>= 2`"),
        (
            "G 2 2 0 1 1 1 { rnd 1 7 1",
            "G 1 2 0 1/2 1 1/2 { rnd 1 7 1/2",
            "22: `x` has coefficient 1/2",
        ),
        ("G 2 2 0 1 1 1 { rnd 1 7 1", "G 4 2 0 2 1 2 { rnd 1 7 2", "22: gives `>= 3`, not `>= 4`"),
        ("G 2 2 0 1 1 1 { rnd 1 7 1", "L -3 2 0 -1 1 -1 { rnd 1 7 -1", "22: `<= -2`, not `<= -3`"),
    ];
    assert_each_refused(EVERY_RULE, Invalid, &cases);
    let equality = ("{ lin 2 0 1 1 -2 }", "{ rnd 1 0 1/2 }", "12: it rounds an equality");
    assert_each_refused(PARITY, Invalid, &[equality]);
}

#[test]
fn an_assumption_left_open() {
    let open = "16: constraint 15 gives objective >= 6, but still rests on assumption";
    let cases = [
        ("uns 13 9 14 10", "uns 13 10 14 9", open),
        ("uns 13 9 14 10", "uns 13 9 13 10", &format!("{open} 9")),
        ("uns 13 9 14 10", "uns 14 9 14 10", &format!("{open} 10")),
        ("uns 13 9 14 10", "lin 1 13 1", &format!("{open} 9")),
        ("uns 13 9 14 10", "asm", &format!("{open} 15")),
        ("{ rnd 1 7 1 }", "{ asm }", &format!("{open} 8")),
        ("{ sol }", "{ asm }", &format!("{open} 12")),
    ];
    assert_each_refused(EVERY_RULE, Invalid, &cases);
}

#[test]
fn a_split_that_leaves_a_hole() {
    let hole = "29: constraints 9 and 10 are not a split";
    assert_each_refused(
        EVERY_RULE,
        Invalid,
        &[("up G 2", "up G 3", hole), ("down L 1", "down L 0", hole)],
    );
    assert_each_refused(EVERY_RULE, Invalid, &[("up G", "up E", hole), ("down L", "down E", hole)]);
    let cases = [
        ("bound G 6", "bound G 5", "29: one of its two cases gives `>= 5`, not `>= 6`"),
        ("empty G 1", "empty G 0", "29: one of its two cases gives `x` the coefficient 0, not 3"),
    ];
    assert_each_refused(EVERY_RULE, Invalid, &cases);

    let split = |down: &str, up: &str| {
        checked(&format!(
            "VER 1.0 VAR 3 x y z INT 2 0 1 OBJ min 0 CON 1 0 c G 0 0 RTP range -inf inf SOL 0 DER 3 \
             down {down} {{ asm }} -1 up {up} {{ asm }} -1 both G 0 0 {{ uns 0 1 0 2 }} -1"
        ))
    };
    assert!(split("L -1 1 0 2", "G 0 1 0 4/2").is_ok());
    for (down, up, reason) in [
        ("L 1/2 1 0 1", "G 3/2 1 0 1", "1: not a split"),
        ("L 0 1 0 1", "G 1 1 1 1", "1: not a split"),
        ("L 0 1 0 1", "L 1 1 0 1", "1: not a split"),
        ("G 1 1 0 1", "G 0 1 0 1", "1: not a split"),
        ("L 0 1 2 1", "G 1 1 2 1", "1: it splits a sum in which `z` is continuous"),
        ("L 0 1 0 1/2", "G 1 1 0 1/2", "1: it splits a sum in which `x` has coefficient 1/2"),
    ] {
        assert_refusal(split(down, up), Invalid, reason);
    }
}

#[test]
fn a_weak_step() {
    let cases = [
        ("dear G 7", "dear G 7.1", "25: gives `>= 7`, not `>= 71/10`"),
        ("dear G", "dear L", "25: must derive an inequality in the sense of its combination"),
        (
            "dear G 7 OBJ { lin weak { 1 U 0 9 1 } 1 8 4",
            "dear E 0 0 { lin weak { 0 } 0",
            "25: inequality",
        ),
        // An assumed bound is no global one, and a listed one is what its constraint says.
        ("{ 1 U 0 9 1 }", "{ 0 }", "25: the weak step needs an upper bound on `x`"),
        ("{ 1 U 0 9 1 }", "{ 1 U 0 10 1 }", "25: needs an upper bound on `x`"),
        ("{ 1 U 0 9 1 }", "{ 1 U 0 3 1 }", "25: needs an upper bound on `x`"),
        ("down L 1", "down L 2", "25: gives `>= 6`, not `>= 7`"),
        ("{ 1 U 0 9 1 }", "{ 1 U 0 5 1 }", "25: constraint 5 is not a bound"),
        ("y_low G 0", "y_low L 9", "28: needs a lower bound on `y`"),
    ];
    assert_each_refused(EVERY_RULE, Invalid, &cases);
    let incomplete = ("lin 2 4 1/2 3 -1/2", "lin incomplete 4 3", "21: `viprcomp`");
    assert_each_refused(EVERY_RULE, Incomplete, &[incomplete]);
}

#[test]
fn a_reference() {
    let cases = [
        (
            "rnd 1 7 1",
            "rnd 1 8 1",
            "22: constraint 8 is not an earlier one: the constraints so far number 8",
        ),
        ("rnd 1 7 1", "rnd 1  9 1", "22: constraint 9 is not an earlier one"),
        ("rnd 1 7 1", "rnd 1 -1 1", "22: expected an index, found `-1`"),
        ("rnd 1 7 1", "rnd 2 7 1/2 7 1/2", "22: index 7 twice"),
        ("14 10 }", "15 10 }", "29: constraint 15 is not an earlier one"),
        ("U 0 9 1", "U 0 11 1", "25: constraint 11 is not an earlier one"),
        ("best 1 0 2", "best 1 3 2", "19: there is no variable 3: the variables number 3"),
        ("INT 2\n0 1", "INT 2\n0 3", "5: there is no variable 3"),
        ("2 0 3 1 4", "2 0 3 0 4", "7: index 0 twice"),
    ];
    assert_each_refused(EVERY_RULE, Malformed, &cases);
    let cases = [
        ("} 8\n", "} 7\n", "22: it uses constraint 7 after that one's stated last use"),
        ("} 11\n", "} 10\n", "25: it uses constraint 8 after"),
    ];
    assert_each_refused(EVERY_RULE, Invalid, &cases);
}

#[test]
fn a_claim_a_little_too_strong() {
    let cases = [
        ("range 6 6", "range 6.000001 inf", "16: but a solution has 6"),
        ("range 6 6", "range 5 5.999999", "16: no solution reaches the claimed 5999999/1000000"),
        ("range 6 6", "infeas", "16: the claim is infeasibility, but there is a solution"),
        ("joined G 6", "joined G 5.9", "16: constraint 14 gives objective >= 6, but still rests"),
        ("better L 5", "better L 4.9", "26: the best solution gives `<= 5`, not `<= 49/10`"),
        ("better L", "better G", "26: gives `<= 5`, not `>= 5`"),
    ];
    assert_each_refused(EVERY_RULE, Invalid, &cases);
    let cases = [
        ("better G 5/4", "better G 1.26", "12: gives `>= 5/4`, not `>= 63/50`"),
        ("range 5/4 5/4", "range 1 1.24", "7: but a solution has 5/4"),
        ("range 5/4 5/4", "range 1.26 2", "7: no solution reaches"),
        ("bound L 5/4", "bound L 2", "7: no constraint gives objective <= 5/4"),
    ];
    assert_each_refused(MAXIMUM, Invalid, &cases);
    let cases = [
        ("infeas", "range -inf 0", "7: no solution reaches the claimed 0"),
        ("{ uns 3 1 4 2 }", "{ sol }", "14: it rests on a solution, and there is none"),
        ("both G 1", "both G 0", "7: constraint 4 gives a contradiction, but still rests"),
    ];
    assert_each_refused(PARITY, Invalid, &cases);
    let no_terms = "VER 1.0 VAR 0 INT 0 OBJ min 0 CON 0 0 RTP range 1 inf SOL 0 DER 0";
    assert_refusal(checked(no_terms), Invalid, "1: the claim is not proved");
}

#[test]
fn a_solution() {
    let cases = [
        (
            "good 2 0 1 1 1",
            "good 2 0 3/2 1 1/2",
            "18: solution `good` has `x` = 3/2, which is not whole",
        ),
        ("good 2 0 1 1 1", "good 1 1 2", "18: breaks constraint `room` of line 14: 4 is not <= 3"),
        ("best 1 0 2", "best 1 0 1", "19: breaks constraint `cover` of line 13: 2 is not >= 7/2"),
        (
            "best 1 0 2",
            "best 2 0 2 2 1/8",
            "19: breaks constraint `link` of line 15: 3/2 is not = 2",
        ),
    ];
    assert_each_refused(EVERY_RULE, Invalid, &cases);
}

#[test]
fn the_form_of_the_text() {
    let cases = [
        ("VER 1.1", "Minimize", "1: with which a VIPR certificate starts, found `Minimize`"),
        ("VER 1.1", "VER 2.0", "1: expected version"),
        ("VAR 3", "VAR 2", "3: expected `INT`, found `z`"),
        ("OBJ min", "OBJ \u{1b}[2J", "6: expected `min` or `max`, found `\u{fffd}[2J`"),
        ("room L", "room <=", "14: `G`, `L` or `E`"),
        ("range 6 6", "range inf 6", "16: expected a number"),
        ("range 6 6", "optimum 6", "16: expected `infeas` or `range`"),
        ("3 -1/2", "3 1/-2", "21: found `1/-2`"),
        ("3 -1/2", "3 -1/0", "21: in `-1/0`, the denominator is zero"),
        ("{ sol }", "{ trust }", "26: found `trust`"),
        ("U 0 9", "X 0 9", "25: expected `L` or `U`"),
        ("} 8\n", "} -2\n", "21: the index of the last use"),
        ("DER 9", "DER 8", "29: expected the end, since `DER` counts 8, found `joined`"),
        ("DER 9", "DER 10", "29: cut short"),
    ];
    assert_each_refused(EVERY_RULE, Malformed, &cases);
}

#[test]
fn a_file_cut_short_anywhere() {
    for text in [EVERY_RULE, PARITY, MAXIMUM] {
        for length in 0..text.trim_end().len() {
            assert!(checked(&text[..length]).is_err(), "{}", &text[..length]);
        }
    }
}
