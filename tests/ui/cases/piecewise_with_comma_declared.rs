fn main() {
    let _ = exact_lp::lp! {
        var used >= 1;
        min piecewise(used, [(0, 0), (10, 50), (20, 80)]);
    };
}

// fix: write `piecewise(x; [(0, 0), (10, 50), (20, 80)])`
// - (used, 
// + (used;
