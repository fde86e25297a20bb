fn main() {
    exact_lp::lp! {
        max sum(x[i] for i in 0..3);
    };
}
