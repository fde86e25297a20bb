fn main() {
    exact_lp::lp! {
        max x + bonus;
        x <= 4;
    };
}
