//! The keys of a closed model's families, and their types in Rust.

use std::fmt::{self, Debug, Display, Formatter};
use std::rc::Rc;

/// What tells a family's member from the others. It prints under `{:?}` as the same value does in Rust.
pub enum Key {
    /// A whole number.
    Whole(i64),
    /// A string.
    Text(Rc<str>),
    /// Several parts, or none.
    Tuple(Vec<Key>),
    /// How an index is written that is no key, as an unlabelled family may have.
    Other(String),
}

/// The type of all the keys of a family. It displays as in Rust.
#[derive(Clone, Debug, PartialEq)]
pub enum KeyType {
    /// `usize`
    Unsigned,
    /// `i64`, for a set with a negative member.
    Signed,
    /// `&'static str`
    Text,
    /// Several parts, or none.
    Tuple(Vec<KeyType>),
}

impl Key {
    /// Its type, if it is a key.
    pub fn key_type(&self) -> Option<KeyType> {
        Some(match self {
            Self::Whole(0..) => KeyType::Unsigned,
            Self::Whole(_) => KeyType::Signed,
            Self::Text(_) => KeyType::Text,
            Self::Tuple(parts) => {
                let mut types = Vec::new();
                for part in parts {
                    types.push(part.key_type()?);
                }
                KeyType::Tuple(types)
            }
            Self::Other(_) => return None,
        })
    }

    /// How many bytes its strings add to a name.
    pub fn text_length(&self) -> usize {
        match self {
            Self::Whole(_) => 0,
            Self::Text(text) => text.len(),
            Self::Tuple(parts) => parts.iter().map(Self::text_length).sum(),
            Self::Other(text) => text.len(),
        }
    }
}

impl KeyType {
    /// Widens this type to hold `key`, or tells that none holds both.
    pub fn admit(&mut self, key: &Key) -> bool {
        match (&mut *self, key) {
            (Self::Unsigned, Key::Whole(..0)) => *self = Self::Signed,
            (Self::Unsigned | Self::Signed, Key::Whole(_)) | (Self::Text, Key::Text(_)) => {}
            (Self::Tuple(types), Key::Tuple(parts)) if types.len() == parts.len() => {
                return types.iter_mut().zip(parts).all(|(part_type, part)| part_type.admit(part));
            }
            _ => return false,
        }
        true
    }
}

impl Debug for Key {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole(number) => Display::fmt(number, f),
            Self::Text(text) => Debug::fmt(text, f),
            Self::Other(text) => f.write_str(text),
            Self::Tuple(parts) => write_tuple(f, parts, Debug::fmt),
        }
    }
}

impl Display for KeyType {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unsigned => f.write_str("usize"),
            Self::Signed => f.write_str("i64"),
            Self::Text => f.write_str("&str"),
            Self::Tuple(parts) => write_tuple(f, parts, Display::fmt),
        }
    }
}

fn write_tuple<T>(
    f: &mut Formatter<'_>,
    parts: &[T],
    write: fn(&T, &mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    f.write_str("(")?;
    for (position, part) in parts.iter().enumerate() {
        f.write_str(if position == 0 { "" } else { ", " })?;
        write(part, f)?;
    }
    f.write_str(")")
}
