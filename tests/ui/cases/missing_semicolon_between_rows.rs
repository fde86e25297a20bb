fn main() {
    exact_lp::lp! {
        max x + y;
        x + y <= 4
        x - y <= 1;
    };
}
