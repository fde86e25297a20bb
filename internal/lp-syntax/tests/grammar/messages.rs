//! Each variant of a mistake gets the advice that fits it. `tests/ui` shows one of each in full.

use crate::support::{refuses, variables};

#[test]
fn habits_from_textbooks() {
    refuses("s.t x <= 4", "write `s.t.`");
    refuses("such that x <= 4", "write `s.t.`");
    refuses("x unrestricted", "write `free x, y;`");
    refuses("x, y >= 0 and integer", "write `int x, y;`");
    refuses("x in {0, 1}", "write `bin x;`");
    refuses("|x - y| <= 4", "write `abs(x - y)`");
    refuses("2[x + y] <= 4", "write parentheses");
    refuses("x1 + ... + x9 <= 4", "write `sum(");
    refuses("wood limit: x <= 4", "a label is one name");
    refuses("1: x <= 4", "belongs after a label");
    refuses("var x; price[0] x <= 4", "between `price[0]` and `x`");
}

#[test]
fn habits_from_other_languages() {
    refuses("max profit: 3x; x <= 4", "`max profit = …;`");
    refuses("profit: max 3x; x <= 4", "`max profit = …;`");
    refuses("var x binary", "write `bin`");
    refuses("x <= 1, for i in s", "remove it");
    refuses("param n = 3", "write `let n = 3;`");
    refuses("x <= 2 || y <= 3", "write `or`");
    refuses("x <= 2 if wide else 1", "a choice of terms starts with `if`");
    refuses("bin a, b; a + not b <= 1", "write `(1 - b)`");
    refuses("bin a, b, c; a implies b else c", "`a implies b; not a implies c;`");
    refuses("var x; x <= 2 unless open", "write `x <= 5 if limited;`");
    refuses("x <= 1 for i in s where i > 0", "write `if` before a filter");
    refuses("let c = {1 => 2}; var x; x <= c[1]", "a map has `:` after each key");
    refuses("let c = vec![1, 2]; var x; x <= c[1]", "remove `vec!`");
    refuses("x <= 1; assert_eq!(x, 1)", "has no `!`");
    for sum in ["sum{i in s} x", "sum(i in s, x)", "Sum(x for i in s)", "sum x for i in s"] {
        refuses(&format!("max {sum}"), "write `sum(x[i] for i in 0..n)`");
    }
    for indices in [", i in s", "forall i in s"] {
        refuses(&format!("x <= 1 {indices}"), "`x[i] <= 1 for i in 0..n;`");
    }
}

#[test]
fn malformed_indices_never_reach_rustc() {
    refuses("cap[: in s]: x <= 1", "expected an index before `in`");
    refuses("cap[in s]: x <= 1", "expected an index before `in`");
    refuses("cap[i in s] x <= 1", "expected `:` after this label");
    refuses("x <= 1 for all i in s", "`i` cannot follow `all`");
    refuses("x <= 1 for i in s where i > 0", "`where` cannot follow `s`");
    refuses("x <= 1 for i in s if i > 0 y <= 2", "`y` cannot follow `i > 0`");
    refuses("x <= 1 for i in 0..n -y <= 2", "is not a set");
    refuses("var x[i in 1:n]", "is not a set");
    refuses("sum(x <= 1 for i in s)", "does not go among terms");
}

#[test]
fn a_near_miss_makes_no_variable() {
    refuses("max chairs; 2chairs <= 3; int chair", "if you mean `chairs`");
    refuses("max x1; 2x1 <= 3; bin x_1", "if you mean `x1`");
    refuses("max 3X; x <= 3", "if you mean `x`");
    assert_eq!(variables("max x1; x1 <= 3; free x2").unwrap(), ["x1", "x2"]);
}

#[test]
fn attributes_that_a_header_cannot_take() {
    refuses("#[cfg(test)] const PLAN: Plan; max x; x <= 1", "move it before `lp!`");
    refuses("#[derive(Clone)] model Shop; max x; x <= 1", "already `Clone` and `Debug`");
}
