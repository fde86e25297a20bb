fn main() {
    exact_lp::lp! {
        bin a, b;
        max a + b;
        not(a) + b <= 1;
    };
}

// fix: write `(1 - a)` for a number
// - not(a)
// + (1 - a)
