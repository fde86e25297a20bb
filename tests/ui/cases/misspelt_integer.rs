fn main() {
    exact_lp::lp! {
        max chairs;
        2chairs <= 7;
        int chair;
    };
}
