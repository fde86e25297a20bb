fn main() {
    exact_lp::lp! {
        var x[0..3];
    };
}
