exact_lp::lp! {
    pub model Workshop(used: u32);
    max x + y;
    x + y + used <= 10;
}

fn main() {}
