fn main() {
    exact_lp::lp! {
        max x + y;
        x, 2y <= 5;
    };
}
