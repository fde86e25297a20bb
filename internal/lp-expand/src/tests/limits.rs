//! Input past a limit of the macro gets one message, which states the limit.

use super::{model, refuses};

#[test]
fn nesting() {
    let nested = |depth| format!("{}x{} <= 1", "2(".repeat(depth), ")".repeat(depth));
    assert!(model(&nested(128)).is_ok());
    refuses(&nested(10_000), "more than 128 deep");
}

/// A market split problem (Cornuéjols and Dawande, 1999), on which cuts and presolve are of no help.
fn hard(size: u64) -> String {
    let equation = |row: u64| {
        let weight = |at: u64| 1 + (at + size * row + 2).pow(3) % 1009;
        let terms: Vec<_> = (0..size).map(|at| format!("{}x{at}", weight(at))).collect();
        format!("{} = {};", terms.join(" + "), (0..size).map(weight).sum::<u64>() / 2)
    };
    let rows: String = (0..7).map(equation).collect();
    let names: Vec<_> = (0..size).map(|at| format!("x{at}")).collect();
    format!("{rows} bin {}; assert infeasible;", names.join(", "))
}

#[test]
#[ignore = "spends the whole budget, which takes seconds unoptimised"]
fn the_budget() {
    refuses(&hard(70), "budget of 20_000_000 units");
    refuses(&format!("budget 5; {}", hard(70)), "budget of 20_000_000 units");
    refuses(&format!("budget 21_000_000; {}", hard(70)), "budget of 21_000_000 units");
}
