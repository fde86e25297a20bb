//! `Rational` against `BigRational`, above all where machine words overflow.

use std::hash::{BuildHasher, RandomState};

use exact_lp::{ParseRationalError, Rational};
use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::{BigRational, Ratio};
use num_traits::{Signed, ToPrimitive, Zero};

use crate::support::number;

#[test]
fn short_decimals_are_read_in_lowest_terms() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..20_000 {
        let digits = rng.u64(..1000) * 2_u64.pow(rng.u32(..20)) * 5_u64.pow(rng.u32(..14));
        let (places, sign) = (rng.usize(..20), ["", "-", "+"][rng.usize(..3)]);
        let mut text = format!("{digits:0places$}");
        text.insert(text.len() - places, '.');
        let size = BigRational::new(digits.into(), BigInt::from(10).pow(places as u32));
        let expected = if sign == "-" { -size } else { size };
        assert_eq!(number(&format!("{sign}{text}")).to_string(), expected.to_string(), "{text}");
    }
}

fn near_a_boundary(rng: &mut Rng) -> BigInt {
    let power =
        BigInt::from(1) << [0, 1, 3, 31, 32, 53, 62, 63, 63, 64, 127, 128, 300][rng.usize(..13)];
    let size: BigInt = match rng.u8(..4) {
        0 => power * 360 / rng.u16(1..400),
        _ => power + rng.i8(-2..=2),
    };
    if rng.bool() { -size } else { size }
}

fn fraction(rng: &mut Rng) -> BigRational {
    let denominator =
        Some(near_a_boundary(rng)).filter(|number| !number.is_zero() && rng.u8(..4) > 0);
    BigRational::new(near_a_boundary(rng), denominator.unwrap_or(1.into()))
}

#[track_caller]
fn assert_same(ours: Rational, theirs: BigRational) {
    assert_eq!(ours.to_string(), theirs.to_string());
    // Equal values must have one representation, however they were reached.
    let (converted, hasher) = (Rational::from(theirs), RandomState::new());
    assert_eq!(ours, converted);
    assert_eq!(hasher.hash_one(ours), hasher.hash_one(converted));
}

#[test]
fn arithmetic_agrees_with_big_rational() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..4000 {
        let (a, b) = (fraction(&mut rng), fraction(&mut rng));
        let (x, y) = (Rational::from(&a), Rational::from(&b));
        assert_same(&x + &y, &a + &b);
        assert_same(&x - &y, &a - &b);
        assert_same(&x * &y, &a * &b);
        assert_same(&x + &y - &y, a.clone());
        assert_eq!(x.checked_div(&y).map(BigRational::from), (!b.is_zero()).then(|| &a / &b));
        assert_same(-&x, -&a);
        assert_same(x.abs(), a.abs());
        assert_same(x.floor(), a.floor());
        assert_same(x.ceil(), a.ceil());
        assert_same(x.round(), a.round());
        assert_eq!(x.cmp(&y), a.cmp(&b));
        assert_eq!((x.is_positive(), x.is_negative()), (a.is_positive(), a.is_negative()));
        assert_eq!(Some(x.to_f64()), a.to_f64());
        assert_eq!(x.to_i64(), a.is_integer().then(|| a.numer().to_i64()).flatten());
        assert_eq!(number(&a.to_string()), x);
    }
}

#[test]
fn integers_mix_in_every_position() {
    let half = Rational::new(1, 2);
    assert_eq!(&half + 1_u8, number("3/2"));
    assert_eq!(1_usize - &half, half);
    assert_eq!(3_i128 * half.clone() / 3_i16, half);
    assert_eq!(2 / &half, 4);
    assert!(0 < half && half < 1_u64 && 1 == &half * 2);
    assert_eq!(Rational::from(i64::MIN).to_i64(), Some(i64::MIN));
    assert_eq!(Rational::from(u128::MAX), u128::MAX);
    let mut total: Rational = [half.clone(), half.clone()].iter().sum();
    total += 2;
    total *= &half;
    assert_eq!(total, number("1.5"));
    assert_eq!([2, 3].map(Rational::from).into_iter().product::<Rational>(), 6);
}

#[test]
fn ratios_convert_both_ways() {
    assert_eq!(Rational::from(Ratio::new_raw(4_i8, -6)), number("-2/3"));
    assert_eq!(Ratio::<i32>::try_from(number("11/3")), Ok(Ratio::new(11, 3)));
    assert!(Ratio::<u8>::try_from(number("1/300")).is_err());
}

#[test]
fn a_float_means_its_shortest_decimal() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..3000 {
        let decimal = format!("{}e{}", rng.i64(..) >> rng.u8(..64), rng.i8(-12..6));
        for wide in [f64::from_bits(rng.u64(..)), decimal.parse().unwrap()] {
            assert_eq!(Rational::try_from(wide).ok(), format!("{wide:e}").parse().ok(), "{wide:e}");
        }
        for narrow in [f32::from_bits(rng.u32(..)), decimal.parse().unwrap()] {
            assert_eq!(
                Rational::try_from(narrow).ok(),
                format!("{narrow:e}").parse().ok(),
                "{narrow:e}"
            );
        }
    }
    assert_eq!(Rational::try_from(0.1_f32), Ok(Rational::new(1, 10)));
    assert!(Rational::try_from(f64::INFINITY).is_err());
}

#[test]
fn text_is_read_exactly() {
    for (text, numerator, denominator) in [
        ("0.1", 1, 10),
        (".5", 1, 2),
        ("3.", 3, 1),
        ("+12", 12, 1),
        ("-1E+03", -1000, 1),
        ("25e-3", 1, 40),
        ("1.5 / -2", -3, 4),
    ] {
        assert_eq!(number(text), Rational::new(numerator, denominator), "{text}");
    }
    let long = "1234567890".repeat(700);
    assert_eq!(number(&long).to_string(), long);
    assert_eq!(number("1e10000") * number("1e-10000"), 1);
}

#[test]
fn bad_text_is_refused_with_its_cause() {
    let error = |text: &str| text.parse::<Rational>().unwrap_err();
    for text in ["", ".", "-", "1e", "e3", "1e+", "1,5", "1/2/3", "--1", "nan", "inf", "½", "1 2"]
    {
        assert_eq!(error(text), ParseRationalError::Malformed, "{text}");
    }
    assert_eq!(error("1/0"), ParseRationalError::ZeroDenominator);
    assert_eq!(error("1e10001"), ParseRationalError::ExponentTooLarge);
    assert_eq!(error("1e-99999999999999999999999"), ParseRationalError::ExponentTooLarge);
    assert_eq!(error(&"1".repeat(Rational::MAX_DIGITS + 1)), ParseRationalError::TooManyDigits);
}

#[test]
fn formatting_flags_apply() {
    let x = number("11/3");
    assert_eq!(
        format!("{x} {x:?} {x:.2} {x:.0} {x:>6} {x:<6}| {x:+} {x:07.2}"),
        "11/3 11/3 3.67 4   11/3 11/3  | +11/3 0003.67"
    );
    assert_eq!(
        format!("{:.2} {:.2} {:.1}", number("-1/8"), number("-1/1000"), number("5")),
        "-0.13 0.00 5.0"
    );
}
