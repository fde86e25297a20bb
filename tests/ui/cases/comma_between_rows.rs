fn main() {
    exact_lp::lp! {
        max x + y;
        x <= 1, y <= 2;
    };
}
