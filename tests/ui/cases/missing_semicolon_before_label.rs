fn main() {
    exact_lp::lp! {
        max x + y;
        x + y <= 4
        wood: x - y <= 1;
    };
}
