fn main() {
    exact_lp::lp! {
        var t, x[t in 0..3];
        x[t] <= t for t in 0..3;
    };
}
