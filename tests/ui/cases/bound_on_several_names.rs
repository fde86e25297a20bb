fn main() {
    exact_lp::lp! {
        var a, b <= 9;
    };
}
