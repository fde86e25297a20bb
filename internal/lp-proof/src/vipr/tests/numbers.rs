//! The checker's own arithmetic and its reading of digits, against `Rational`.

use std::cmp::Ordering;

use fastrand::Rng;
use lp_number::Rational;
use num_bigint::BigInt;

use crate::vipr::digits::{short, short_fraction};
use crate::vipr::number::{Int, Ratio, integer};

/// Often at the edge of a machine word.
fn random_integer(rng: &mut Rng) -> BigInt {
    let power = BigInt::from(1) << [0, 1, 3, 62, 63, 64, 126, 127, 128, 200][rng.usize(..10)];
    let size: BigInt = match rng.u8(..3) {
        0 => power,
        1 => power + rng.i8(-1..=1),
        _ => power * rng.u16(..) / 999 * 3,
    };
    if rng.bool() { size } else { -size }
}

fn random_ratio(rng: &mut Rng) -> (Ratio, Rational) {
    let below = random_integer(rng).magnitude().clone().max(1_u8.into());
    let text = format!("{}/{below}", random_integer(rng));
    (Ratio::parse(text.as_bytes()).unwrap(), text.parse().unwrap())
}

#[test]
fn integers_agree_with_big_ones() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..5000 {
        let [a, b, c] = [(); 3].map(|()| random_integer(rng));
        let [x, y, mut z] = [&a, &b, &c].map(|big| Int::from(big.clone()));
        assert_eq!(x.times(&y), (&a * &b).into());
        assert_eq!(x.clone().negated(), (-&a).into());
        assert_eq!(x.sign(), a.cmp(&BigInt::ZERO));
        z.add_product(&x, &y);
        assert_eq!(z, (c + &a * &b).into());
        if y.sign().is_gt() {
            let quotient = x.to_rational() / y.to_rational();
            let (floor, is_exact) = (x.divided_by(&y), x.is_multiple_of(&y));
            assert_eq!((floor.to_rational(), is_exact), (quotient.floor(), quotient.is_integer()));
        }
        if x.sign().is_gt() && y.sign().is_gt() {
            let mut multiple = x;
            multiple.cover(&y);
            assert_eq!(multiple, num_integer::lcm(a, b).into());
        }
    }
}

#[test]
fn fractions_agree_with_reduced_ones() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..5000 {
        let ((x, a), (y, b)) = (random_ratio(rng), random_ratio(rng));
        let factor = Int::from(random_integer(rng));
        assert_eq!((x.compare(&y), x.is_integer()), (a.cmp(&b), a.is_integer()));
        assert_eq!(x.rounded(Ordering::Greater).to_rational(), a.ceil());
        assert_eq!(x.rounded(Ordering::Less).to_rational(), a.floor());
        assert_eq!(x.clone().plus(-1).to_rational(), &a - 1);
        if !factor.is_zero() {
            let quotient = x.clone().over(&factor);
            assert!(quotient.denominator.sign().is_gt());
            assert_eq!(quotient.to_rational(), &a / factor.to_rational());
        }
        let mut sum = x;
        sum.add_product(&factor, &y);
        assert_eq!(sum.to_rational(), a + factor.to_rational() * b);
    }
}

#[test]
fn digits_of_every_length_end_at_every_other_byte() {
    let rng = &mut Rng::with_seed(3);
    for length in (1..100).chain([2000, 2001, 4321]) {
        for digits in ["9".repeat(length), (0..length).map(|_| rng.digit(10)).collect()] {
            assert_eq!(integer(digits.as_bytes()), Some(digits.parse::<BigInt>().unwrap().into()));
            let expected = (length <= 38).then(|| (digits.parse().unwrap(), length));
            for byte in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                assert_eq!(short(&[digits.as_bytes(), &[byte], b"12345678"].concat()), expected);
            }
            let mut spoilt = digits.into_bytes();
            spoilt[rng.usize(..length)] = b':';
            assert_eq!(integer(&spoilt), None);
        }
    }
}

#[test]
fn each_spelling_of_a_number() {
    assert_eq!(short_fraction(b"-12/345 6"), Some(((-12, 345), 7)));
    assert_eq!(short_fraction(b"120 /3"), Some(((120, 1), 3)));
    for text in ["-0.25", "+3", "+3/4", ".5", "1e400", "-1.5E-400", "007", "-0"] {
        assert_eq!(
            Ratio::parse(text.as_bytes()).unwrap().to_rational(),
            text.parse::<Rational>().unwrap()
        );
    }
    for text in ["", "-", "--1", "1/", "/2", "1/2/3", "1/+2", "0.5/2", "1_0", "0x1", "1/0", "٣"] {
        assert!(Ratio::parse(text.as_bytes()).is_err(), "{text}");
    }
}
