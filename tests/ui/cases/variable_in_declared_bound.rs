fn main() {
    exact_lp::lp! {
        var x;
        var y <= x;
    };
}
