fn main() {
    exact_lp::lp! {
        max x;
        1,000x <= 5;
    };
}
