fn main() {
    exact_lp::lp! {
        max e + f;
        2e+4f <= 9;
        e <= 1;
    };
}
