fn main() {
    exact_lp::lp! {
        max x^2;
        x <= 4;
    };
}
