fn main() {
    exact_lp::lp! {
        max x;
        free x;
        bin x;
    };
}
