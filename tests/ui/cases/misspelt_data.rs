fn main() {
    let stock = 4;
    exact_lp::lp! {
        var x;
        x <= stok;
    };
}
