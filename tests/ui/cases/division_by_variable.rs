fn main() {
    exact_lp::lp! {
        max x;
        4 / x <= 1;
    };
}
