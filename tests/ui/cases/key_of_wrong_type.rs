fn main() {
    exact_lp::lp! {
        var x[i in 0..3_usize], y[i in 0..3_usize, j in 0..3_usize];
        x["one"] + y[0, 'a'] <= 1;
    };
}
