fn main() {
    let stock = 4;
    exact_lp::lp! {
        max x + y;
        stock >= x + y;
    };
}
