//! The checker's tests, and what they share.

mod accepted;
mod fuzz;
mod limits;
mod models;
mod numbers;
mod tampered;

use super::{Proved, Refusal, RefusalKind, check};

/// Uses every rule. The optimum is 6, at (2, 0, 0).
const EVERY_RULE: &str = "\
VER 1.1
VAR 3
x y z
INT 2
0 1
OBJ min
2 0 3 1 4
CON 7 4
x_low G 0 1 0 1
y_low G 0 1 1 1
z_low G 0 1 2 1
z_high L 1/2 1 2 1
cover G 7/2 3 0 2 1 2 2 1
room L 3 2 0 1 1 2
link E 2 3 0 1 1 1 2 -4
RTP range 6 6
SOL 2
good 2 0 1 1 1
best 1 0 2
DER 9
half G 3/2 2 0 1 1 1 { lin 2 4 1/2 3 -1/2 } 8
cut G 2 2 0 1 1 1 { rnd 1 7 1 } 11
down L 1 1 0 1 { asm } 15
up G 2 1 0 1 { asm } 15
dear G 7 OBJ { lin weak { 1 U 0 9 1 } 1 8 4 } 13
better L 5 OBJ { sol } 13
empty G 1 0 { lin 2 11 1/2 12 -1/2 } 15
bound G 6 OBJ { lin weak { 0 } 1 10 3 } 15
joined G 6 OBJ { uns 13 9 14 10 } -1
";

/// No integers have `2x - 2y = 1`.
const PARITY: &str = "\
VER 1.0
VAR 2 x y
INT 2 0 1
OBJ min 0
CON 1 0
odd E 1 2 0 2 1 -2
RTP infeas
SOL 0
DER 5
down L 0 2 0 1 1 -1 { asm } -1
up G 1 2 0 1 1 -1 { asm } -1
left G 1 0 { lin 2 0 1 1 -2 } -1
right L -1 0 { lin 2 0 1 2 -2 } -1
both G 1 0 { uns 3 1 4 2 } -1
";

/// A maximum of 5/4 over a continuous variable, whose cutoff is the solution's own value.
const MAXIMUM: &str = "\
VER 1.0
VAR 1 x
INT 0
OBJ max 1 0 1/2
CON 1 0
cap L 5 1 0 2
RTP range 5/4 5/4
SOL 2
best 1 0 2.5
poor 0
DER 2
better G 5/4 OBJ { sol } -1
bound L 5/4 OBJ { lin 1 0 1/4 } -1
";

fn checked(text: &str) -> Result<Proved, Refusal> {
    check(&mut text.as_bytes(), &mut |_| Ok(()))
}

/// What was proved, as `infeasible` or as the range and the best objective.
fn summary(proved: &Proved) -> String {
    match (proved.range(), proved.best()) {
        (None, _) => "infeasible".into(),
        (Some(range), None) => range.to_string(),
        (Some(range), Some(best)) => format!("{range} with {}", best.objective()),
    }
}

/// The text after each edit, of which the old part must stand exactly once.
#[track_caller]
fn edited(text: &str, edits: &[(&str, &str)]) -> String {
    let mut text = text.to_owned();
    for (old, new) in edits {
        assert_eq!(text.matches(old).count(), 1, "{old}");
        text = text.replace(old, new);
    }
    text
}

#[track_caller]
fn assert_proves(text: &str, expected: &str) {
    assert_eq!(checked(text).map(|proved| summary(&proved)), Ok(expected.into()));
}

/// `expected` is the line, `: `, and a part of the reason.
#[track_caller]
fn assert_refusal(result: Result<Proved, Refusal>, kind: RefusalKind, expected: &str) {
    let (line, reason) = expected.split_once(": ").unwrap();
    let refusal = result.expect_err(expected);
    let text = refusal.to_string();
    assert!(text.starts_with(&format!("line {line}: ")) && text.contains(reason), "{text}");
    assert_eq!(refusal.kind(), kind, "{text}");
}
