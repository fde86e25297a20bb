fn main() {
    let _ = exact_lp::lp! {
        var load <= 9;
        var open bin;
        load <= 2 or(open);
    };
}

// fix: leave a space before the `(`
// - or(open)
// + or (open)
