fn main() {
    exact_lp::lp! {
        max x;
        room: x + y <= 4;
        x - y <= 9;
        order: x >= 5;
        assert objective == 4;
        assert unique;
    };
}
