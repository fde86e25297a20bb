fn main() {
    exact_lp::lp! {
        max a + b + c + d;
        a <= 0;
        b <= -1;
        2c >= -10;
        -d <= 5;
    };
}
