//! Advice that both the parser and the checks give.

pub const SUM: &str = "write `sum(x[i] for i in 0..n)`, or `x + y`";

pub const ABSOLUTE_VALUE: &str =
    "add a variable and bound it by each case: for `min abs(x)`, write `min t; t >= x; t >= -x;`";

pub const MISSING_SEMICOLON: &str =
    "if these are two constraints, a `;` is missing between them; a range reads `1 <= x + y <= 5`";
