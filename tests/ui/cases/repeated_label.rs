fn main() {
    exact_lp::lp! {
        max x;
        wood: x <= 4;
        wood: x <= 5;
    };
}
