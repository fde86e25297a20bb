fn main() {
    exact_lp::lp! {
        var x[w in [0.5, 1.5]];
    };
}
