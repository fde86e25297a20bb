fn main() {
    exact_lp::lp! {
        var ship[plants, markets];
        sum(ship[p, m] for p in plants, m in markets) <= 1;
    };
}
