fn main() {
    exact_lp::lp! {
        min abs(x);
        x >= -4;
    };
}
