fn main() {
    exact_lp::lp! {
        max x;
        x <= 2f32;
    };
}
