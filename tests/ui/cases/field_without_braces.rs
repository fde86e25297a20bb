fn main() {
    let limits = (4, 5);
    exact_lp::lp! {
        max x;
        x <= limits.0;
    };
}
