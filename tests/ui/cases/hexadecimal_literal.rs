fn main() {
    exact_lp::lp! {
        var x;
        x <= 0x10;
    };
}
