fn main() {
    let n = 3_usize;
    exact_lp::lp! {
        var x[i in n];
    };
}
