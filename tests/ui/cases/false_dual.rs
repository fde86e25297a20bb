fn main() {
    exact_lp::lp! {
        max x;
        a: x <= 1;
        b: 2x <= 2;
        assert dual(a) == 1;
    };
}
