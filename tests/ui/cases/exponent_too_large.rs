fn main() {
    exact_lp::lp! {
        max x;
        x <= 1e999999999;
    };
}
