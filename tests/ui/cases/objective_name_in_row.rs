fn main() {
    exact_lp::lp! {
        max z = 3x;
        z <= 4;
    };
}
