fn main() {
    exact_lp::lp! {
        var x;
        min x;
        x >= -5;
    };
}
