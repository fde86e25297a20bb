//! Rounded data: `Rational::simplest`, `Model::snap`, and the note on a near miss.

use exact_lp::{Expr, Model, Rational, SolveError, lp};

use crate::support::number;

#[test]
fn the_simplest_fraction_is_the_first_that_a_search_finds() {
    let mut rng = fastrand::Rng::with_seed(11);
    for _ in 0..2000 {
        let value = Rational::new(rng.i32(-500..500), rng.i32(1..90));
        let tolerance = Rational::new(rng.i32(0..4), rng.i32(1..400));
        let first = (1..).find_map(|denominator: i32| {
            let (least, most) =
                ((&value - &tolerance) * denominator, (&value + &tolerance) * denominator);
            (least.ceil() <= most)
                .then(|| Rational::ZERO.clamp(least.ceil(), most.floor()) / denominator)
        });
        assert_eq!(Some(Rational::simplest(&value, &tolerance)), first, "{value} {tolerance}");
    }
    assert_eq!(Rational::simplest(0.333333333, 1e-9), Rational::new(1, 3));
    assert_eq!(Rational::simplest(0.1 + 0.2, 1e-15), Rational::new(3, 10));
    assert_eq!(Rational::simplest(2.5_f32, 0), Rational::new(5, 2));
}

#[test]
#[should_panic = "finite value"]
fn nan_has_no_simplest_fraction() {
    let _ = Rational::simplest(f64::NAN, 1e-9);
}

fn snapped(value: Rational) -> Rational {
    let mut model = Model::new();
    model.minimize(Expr::new() + &value).unwrap();
    let changed = model.snap();
    assert_eq!(changed, usize::from(model.objective_constant() != value));
    model.objective_constant()
}

#[test]
fn a_long_decimal_snaps_to_a_much_shorter_fraction() {
    for (decimal, fraction) in [
        ("0.333333333", "1/3"),
        ("0.666666666", "2/3"),
        ("-0.666666667", "-2/3"),
        ("-0.666666666", "-2/3"),
        ("16666.6667", "50000/3"),
        ("3.33333333e-3", "1/300"),
        ("2.6666666666666665", "8/3"),
        ("0.10000000000000001", "1/10"),
        ("0.1000000000000000055511151231257827021181583404541015625", "1/10"),
        (&format!("0.{}", "142857".repeat(500)), "1/7"),
    ] {
        assert_eq!(snapped(number(decimal)), number(fraction), "{decimal}");
    }
    let kept = "0.33333333 0.333333334 0.333333332 0.999999999 1.000000001 3.14159265 1234567.89 \
        123456789 0.123046875 1.000000000000000000001 1/3 0";
    for decimal in kept.split(' ') {
        assert_eq!(snapped(number(decimal)), number(decimal), "{decimal}");
    }
}

#[test]
fn every_short_fraction_comes_back_from_its_float() {
    let mut rng = fastrand::Rng::with_seed(12);
    for _ in 0..2000 {
        let fraction = Rational::new(rng.i32(-99_999..99_999), rng.i32(1..2000));
        assert_eq!(snapped(fraction.to_f64().try_into().unwrap()), fraction);
    }
}

fn explanation(model: &Model) -> String {
    let error = model.solve().unwrap_err();
    assert!(matches!(error, SolveError::Infeasible(_)), "{error}");
    error.to_string()
}

/// Plants that may each make a share of an order of 60.
fn plants(shares: &[&str]) -> Model {
    let mut model = Model::new();
    let (total, mut sum) = (model.add_var("total").unwrap(), Expr::new());
    for (at, share) in shares.iter().enumerate() {
        let made = model.add_var(format!("x{at}")).unwrap();
        model.add_row("", (made - total * number(share)).at_most(0)).unwrap();
        sum += made;
    }
    model.add_row("order", total.equals(60)).unwrap();
    model.add_row("add_up", (sum - total).equals(0)).unwrap();
    model
}

#[test]
fn a_near_miss_is_measured_and_snapping_is_offered() {
    let mut model = plants(&["0.333333333"; 3]);
    let text = explanation(&model);
    let notes = "
note: it misses by only 3/50000000 (about 6e-8), which is within the rounding of its long decimals
help: `--snap`, or `model.snap()` in Rust, makes it feasible by reading 0.333333333 as 1/3";
    assert!(text.ends_with(notes), "{text}");
    assert_eq!(model.snap(), 3);
    assert_eq!(model.solve().unwrap().value("x0").unwrap(), 20);
}

#[test]
fn a_near_miss_that_snapping_does_not_cure_says_so() {
    // Each was cut off, and the miss is more than any one of them explains.
    let text = explanation(&plants(&["0.123456788", "0.456789012", "0.219754197", "0.200000001"]));
    assert!(
        text.contains("misses by only 3/25000000") && text.contains("finds no short"),
        "{text}"
    );
}

#[test]
fn bounds_sides_and_integers_can_miss_narrowly() {
    let mut model = Model::new();
    let x = model.add_var("x").unwrap();
    model.set_bounds(x, 0.666666667, 0.6666666666).unwrap();
    assert!(explanation(&model).contains("misses by only 1/2500000000"));
    model.set_bounds(x, 0, 1).unwrap();
    model.add_row("band", x.between(0.666666667, 0.6666666666)).unwrap();
    assert!(explanation(&model).contains("misses by only 1/2500000000"));

    let mut model = lp! { 0.333333333 a + 0.666666666 b + 1.5 c = 1; bin a, b, c; };
    assert!(explanation(&model).contains("misses by only 1/1000000000"));
    assert_eq!(model.snap(), 2);
    assert_eq!(model.solve().unwrap().b, 1);
}

#[test]
fn a_plain_miss_is_not_blamed_on_rounding() {
    let mut models = vec![
        plants(&["0.333333333"; 2]),
        plants(&["0.333333331"; 3]),
        plants(&["0.333"; 3]),
        lp! { 0.333333333 a + 0.666666666 b = 0.5; bin a, b; }.into(),
        // A large enough `y` would let the rounding explain anything.
        lp! { x - 0.333333333 y >= 1; x - 0.333333333 y <= 0; }.into(),
        lp! { 0.333333333 x = 1; 3 <= x <= 2; }.into(),
    ];
    // Whichever contradiction the solver finds, the other one is plain.
    for (lower, upper) in [(2.0, 1.0), (2.123456789, 1.0), (1e-12, 0.0)] {
        let mut model = plants(&["0.333333333"; 3]);
        let y = model.add_var("y").unwrap();
        model.add_row("", y.at_least(lower)).unwrap();
        model.add_row("", y.at_most(upper)).unwrap();
        models.push(model);
    }
    let mut model = plants(&["0.333333333"; 3]);
    let n = model.add_var("n").unwrap();
    model.set_integer(n, true).unwrap();
    model.add_row("", (2 * n).equals(1)).unwrap();
    for model in models.iter().chain([&model]) {
        let text = explanation(model);
        assert!(!text.contains("rounding") && !text.contains("snap"), "{model}\n{text}");
    }
}
