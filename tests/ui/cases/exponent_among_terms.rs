fn main() {
    exact_lp::lp! {
        max 3e1 + 2x;
        x <= 4;
    };
}
