//! A number is a string such as `"11/3"`, since no format's own numbers are exact at every size.

use std::fmt::{self, Formatter};

use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Lazy, Rational};

/// Writes a string in lowest terms, such as `"11/3"`.
impl Serialize for Rational {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Reads a string that holds a fraction or a plain decimal, or an integer. A float is refused, since
/// it may have been rounded.
impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Lazy::deserialize(deserializer).map(|number| number.get().clone())
    }
}

impl Serialize for Lazy {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.get().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Lazy {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(NumberVisitor),
            false => deserializer.deserialize_str(NumberVisitor),
        }
    }
}

struct NumberVisitor;

impl Visitor<'_> for NumberVisitor {
    type Value = Lazy;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("an exact number as a string, such as \"11/3\"")
    }

    fn visit_i64<E>(self, value: i64) -> Result<Lazy, E> {
        Ok(Rational::from(value).into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Lazy, E> {
        Ok(Rational::from(value).into())
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Lazy, E> {
        let refuse = |why: &dyn fmt::Display| E::custom(format_args!("`{}`: {why}", excerpt(text)));
        // A long exponent would let a few bytes stand for thousands.
        let is_long = |exponent: &str| {
            exponent
                .trim_start_matches(['+', '-', '0'])
                .bytes()
                .take_while(u8::is_ascii_digit)
                .count()
                > 2
        };
        if text.split(['e', 'E']).skip(1).any(is_long) {
            return Err(refuse(&"the exponent is past the limit of 99; write the digits out"));
        }
        text.parse().map_err(|error| refuse(&error))
    }
}

/// The start of a refused text, with nothing in it that could steer a terminal.
fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let start = text.chars().take(LONGEST).flat_map(char::escape_debug);
    start.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}
