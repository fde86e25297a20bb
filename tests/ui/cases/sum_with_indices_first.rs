fn main() {
    exact_lp::lp! {
        var x[i in 0..3] <= 1;
        max sum(i in 0..3) x[i];
    };
}
