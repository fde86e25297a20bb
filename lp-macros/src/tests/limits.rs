//! Input past a limit of the macro gets one message, which states the limit.

use super::{model, refuses};

#[test]
fn nesting() {
    let nested = |depth| format!("{}x{} <= 1", "2(".repeat(depth), ")".repeat(depth));
    assert!(model(&nested(128)).is_ok());
    refuses(&nested(10_000), "more than 128 deep");
}

/// Jeroslow's problem: branching alone needs about 2^(n/2) nodes to see that it is infeasible. The
/// small extra terms keep a test of divisibility from seeing it.
fn hard(size: usize) -> String {
    let terms: Vec<_> = (0..size).map(|at| format!("{}x{at}", 1000 + at)).collect();
    let names: Vec<_> = (0..size).map(|at| format!("x{at}")).collect();
    format!(
        "{} = {}; bin {}; assert infeasible;",
        terms.join(" + "),
        1000 * (size / 2) - 1,
        names.join(", ")
    )
}

#[test]
#[ignore = "spends the whole budget, which takes seconds unoptimised"]
fn the_budget() {
    refuses(&hard(40), "budget of 20_000_000 units");
    refuses(&format!("budget 5; {}", hard(40)), "budget of 20_000_000 units");
    refuses(&format!("budget 21_000_000; {}", hard(40)), "budget of 21_000_000 units");
}
