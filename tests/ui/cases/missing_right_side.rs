fn main() {
    exact_lp::lp! {
        max x;
        x <= ;
    };
}
