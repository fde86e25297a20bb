//! Integers that are held in two machine words while they fit.

use std::io::Write;

use lp_number::Rational;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Int {
    /// It is not the least `i128`, so it can be negated.
    Small(i128),
    Big(Box<BigInt>),
}

impl Default for Int {
    fn default() -> Self {
        Self::Small(0)
    }
}

impl From<BigInt> for Int {
    fn from(big: BigInt) -> Self {
        big.to_i128()
            .filter(|&small| small != i128::MIN)
            .map_or_else(|| Self::Big(Box::new(big)), Self::Small)
    }
}

impl Int {
    pub const ONE: Self = Self::Small(1);

    /// `number · multiple`, where that is a multiple of the number's denominator.
    pub fn scaled(number: &Rational, multiple: &Rational) -> Self {
        match (number.as_small(), multiple.as_small()) {
            (Some((numerator, denominator)), Some((multiple, _))) => {
                Self::Small(i128::from(numerator) * i128::from(multiple / denominator))
            }
            _ => number.times_multiple(multiple).parts().0.into_owned().into(),
        }
    }

    fn big(&self) -> BigInt {
        match self {
            Self::Small(small) => (*small).into(),
            Self::Big(big) => (**big).clone(),
        }
    }

    pub fn to_rational(&self) -> Rational {
        match self {
            Self::Small(small) => (*small).into(),
            Self::Big(_) => self.big().into(),
        }
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Small(small) => *small < 0,
            Self::Big(big) => big.is_negative(),
        }
    }

    pub fn negated_if(&self, is_negated: bool) -> Self {
        match self {
            _ if !is_negated => self.clone(),
            Self::Small(small) => Self::Small(-small),
            Self::Big(big) => Self::Big(Box::new(-&**big)),
        }
    }

    pub fn abs(&self) -> Self {
        self.negated_if(self.is_negative())
    }

    pub fn add_product(&mut self, a: &Self, b: &Self) {
        if let (Self::Small(sum), Self::Small(a), Self::Small(b)) = (&mut *self, a, b)
            && let Some(new) = a
                .checked_mul(*b)
                .and_then(|product| sum.checked_add(product))
                .filter(|&new| new != i128::MIN)
        {
            *sum = new;
        } else {
            *self = (self.big() + a.big() * b.big()).into();
        }
    }

    /// Appends its decimal digits. The formatter would take most of the time of writing a proof.
    pub fn write(&self, out: &mut Vec<u8>) {
        const GROUP: u128 = 10_000_000_000_000_000_000;
        match *self {
            Self::Small(small) if small.unsigned_abs() < GROUP * GROUP => {
                out.extend(b"-".iter().filter(|_| small < 0));
                match u64::try_from(small.unsigned_abs()) {
                    Ok(word) => write_digits(word, 1, out),
                    Err(_) => {
                        write_digits((small.unsigned_abs() / GROUP) as u64, 1, out);
                        write_digits((small.unsigned_abs() % GROUP) as u64, 19, out);
                    }
                }
            }
            _ => _ = write!(out, "{}", self.big()),
        }
    }
}

/// Appends a number's digits, with zeros in front if they are fewer than `width`.
pub(super) fn write_digits(mut number: u64, width: usize, out: &mut Vec<u8>) {
    let (mut digits, mut start) = ([b'0'; 20], 20);
    while number > 0 {
        start -= 1;
        digits[start] += (number % 10) as u8;
        number /= 10;
    }
    out.extend_from_slice(&digits[start.min(20 - width)..]);
}
