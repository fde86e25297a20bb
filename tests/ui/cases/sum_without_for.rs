fn main() {
    exact_lp::lp! {
        var x[i in 0..3];
        max sum(x[i]);
    };
}
