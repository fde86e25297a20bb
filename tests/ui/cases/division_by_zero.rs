fn main() {
    exact_lp::lp! {
        max x;
        x / (2 - 2) <= 1;
    };
}
