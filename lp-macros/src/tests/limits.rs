//! Input past a limit gets one message, which states the limit.

use super::{model, refuses};

#[test]
fn nesting() {
    let nested = |depth| format!("{}x{} <= 1", "2(".repeat(depth), ")".repeat(depth));
    assert!(model(&nested(128)).is_ok());
    refuses(&nested(10_000), "more than 128 deep");
}

#[test]
fn long_numbers() {
    assert!(model(&format!("x <= {}; y <= 1e10000", "7".repeat(5_000))).is_ok());
    refuses(&format!("x <= {}", "7".repeat(1_000_000)), "more than 50000 digits");
    refuses(&format!("x <= 1{}", " * 1e10000".repeat(1_000)), "units of work");
    refuses(&format!("1e10000({}) <= 1", "+ x".repeat(5_000)), "units of work");
}

#[test]
fn long_runs_of_signs_and_statements() {
    assert!(model(&format!("{}x <= 1 {}", "-".repeat(100_000), ";".repeat(100_000))).is_ok());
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

#[test]
fn what_would_overflow_the_stack_of_rustc() {
    refuses(&format!("x <= 1{}", " * {n}".repeat(129)), "more than 128 Rust values");
    refuses(&format!("var x[i in s]; x[0{}] <= 1", " + 1".repeat(129)), "more than 128 operators");
    refuses(&format!("x <= 1 for {}", "_ in s, ".repeat(129)), "more than 128 sets");
    let inner = format!("sum(x for _ in s {})", "if b ".repeat(64));
    refuses(&format!("{inner} <= 1 for {}", "_ in s, ".repeat(64)), "more than 128 sets");
}
