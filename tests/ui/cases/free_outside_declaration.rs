fn main() {
    exact_lp::lp! {
        var x;
        free x;
    };
}
