fn main() {
    exact_lp::lp! {
        max x + y;
        x + y;
    };
}
