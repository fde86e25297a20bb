fn main() {
    exact_lp::lp! {
        max x;
        1 <= x >= 3;
    };
}
