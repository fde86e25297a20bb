fn main() {
    let model = exact_lp::lp! {
        max x * y;
        x + z < 4;
        w <= -1;
    };
    println!("{}", model.solve().unwrap().x);
}
