//! Rust values in a model.

use std::collections::HashMap;

use exact_lp::{Rational, lp};
use num_rational::{BigRational, Ratio};

use crate::rows;
use crate::support::number;

#[test]
fn braces_in_a_textbook_model() {
    let (stock, price) = (10_u32, 30.0);
    let model = lp! {
        max 20x + {price} * y;
        x + y <= {2 + 2};
        wood: 2x + {price / 7.5} y <= {stock};
        {stock}(x - y) + 2{stock} >= {let least = 2; least - 1};
    };
    assert_eq!(
        rows(&model),
        "c1: 1 x + 1 y in (-inf, 4]; wood: 2 x + 4 y in (-inf, 10]; c3: 10 x + -10 y in [-19, inf)"
    );
    assert_eq!(model.solve().unwrap().objective(), 90);
}

#[test]
fn every_type_of_number() {
    let (exact, ratio) = (number("1/3"), Ratio::new(1_i64, 7));
    let big = BigRational::new(1.into(), 11.into());
    let (wide, small, single, double, borrowed) = (u128::MAX, -3_i8, 0.1_f32, 0.1_f64, &&5_usize);
    let model = lp! {
        var a, b, c, d, e, f, g, h;
        exact * a + ratio * b + big * c + wide * d + small * e + single * f + double * g + borrowed * h <= {exact};
    };
    let expected = format!(
        "c1: 1/3 a + 1/7 b + 1/11 c + {wide} d + -3 e + 1/10 f + 1/10 g + 5 h in (-inf, {exact}]"
    );
    assert_eq!(rows(&model), expected);
}

#[test]
fn arithmetic_is_exact_outside_braces() {
    let (stock, small, n) = (7_u8, 200_u8, 3);
    let model = lp! {
        var x;
        x <= stock / 2;
        x <= {stock / 2};
        x <= stock - small;
        x <= small * small + 2n;
        x / (2n) <= 1 / n;
        (n + 1) * (x - n) <= 0;
    };
    assert_eq!(
        rows(&model),
        "c1: 1 x in (-inf, 7/2]; c2: 1 x in (-inf, 3]; c3: 1 x in (-inf, -193]; c4: 1 x in (-inf, 40006]; \
         c5: 1/6 x in (-inf, 1/3]; c6: 4 x in (-inf, 12]"
    );
}

#[test]
fn fields_indices_calls_and_paths() -> Result<(), std::num::ParseIntError> {
    struct Shop {
        hours: (u32, (u32, u32)),
        prices: Vec<f64>,
    }
    let shop = Shop { hours: (1, (2, 3)), prices: vec![4.5] };
    let (stock, reference) = (HashMap::from([("oak", 6)]), &7);
    let model = lp! {
        var x;
        x <= shop.hours.1.1 + shop.prices[0] + stock["oak"] + *reference;
        x <= shop.prices.iter().sum::<f64>() + u8::MAX + i32::pow(2, 3) + {"8".len()} + {"9".parse::<u8>()?};
    };
    assert_eq!(rows(&model), "c1: 1 x in (-inf, 41/2]; c2: 1 x in (-inf, 555/2]");
    Ok(())
}

#[test]
fn infinities_that_mean_no_bound() {
    let none = f64::INFINITY;
    let model = lp! { var x >= -none, <= none; var y; x <= none; x >= -none; x <= y + none; -none <= x <= 2none; };
    assert_eq!(model.check(), Ok(()));
    assert!(model.constraints().all(|row| row.sides().to_string() == "(-inf, inf)"));
}

#[test]
fn data_is_evaluated_once() {
    let mut calls = 0;
    let mut price = || {
        calls += 1;
        Rational::from(2)
    };
    let model = lp! { var x[i in 0..2]; price() * (sum(x[i] for i in 0..2) + 1) = price() };
    assert_eq!((rows(&model).as_str(), calls), ("c1: 2 x[0] + 2 x[1] in [0, 0]", 2));
}

#[test]
fn rust_names_that_look_like_keywords() {
    use std::cmp::min;
    let (max, budget, inf) = (4, 5, 6);
    let model =
        lp! { var x; max 2sum(x for _ in 0..2); min(1, 2) * x <= inf; max - x >= 0; budget >= x };
    assert_eq!(rows(&model), "c1: 1 x in (-inf, 6]; c2: -1 x in [-4, inf); c3: 1 x in (-inf, 5]");
    assert_eq!(model.solve().unwrap().objective(), 16);
}
