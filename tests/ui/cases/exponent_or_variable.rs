fn main() {
    exact_lp::lp! {
        max e1;
        e1 + x <= 4;
        2e1 - x <= 3;
    };
}
