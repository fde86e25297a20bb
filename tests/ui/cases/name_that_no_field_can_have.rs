fn main() {
    exact_lp::lp! {
        max self;
        x <= 4;
    };
}
