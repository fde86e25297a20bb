//! The keys of a closed model's family as one string, which costs rustc one token however many they are.
//!
//! Each number ends in `,` and each string follows its length, so `("mid", 7)` is `3,mid7,`.

use std::fmt::Write;
use std::sync::Arc;

use lp_closed::Key;

use super::keys::{Keys, Members};

/// Appends a key, at compile time.
pub fn write_key(text: &mut String, key: &Key) {
    match key {
        Key::Whole(number) => _ = write!(text, "{number},"),
        Key::Text(string) => _ = write!(text, "{},{string}", string.len()),
        Key::Tuple(parts) => parts.iter().for_each(|part| write_key(text, part)),
        Key::Other(_) => {}
    }
}

/// The `count` keys that were written to `text`.
#[must_use]
pub fn written_keys<K: WrittenKey>(count: usize, mut text: &'static str) -> Arc<Keys<K>> {
    let mut members = Members::new("", 0, 0);
    for _ in 0..count {
        members.push(K::read(&mut text));
    }
    members.finish()
}

pub trait WrittenKey {
    fn read(text: &mut &'static str) -> Self;
}

impl WrittenKey for i64 {
    fn read(text: &mut &'static str) -> Self {
        let (number, rest) = text.split_once(',').unwrap_or_default();
        *text = rest;
        number.parse().expect("`write_key` wrote a number here")
    }
}

impl WrittenKey for usize {
    fn read(text: &mut &'static str) -> Self {
        i64::read(text).try_into().expect("a key is too large for this target's `usize`")
    }
}

impl WrittenKey for &str {
    fn read(text: &mut &'static str) -> Self {
        let length = usize::read(text);
        let (string, rest) = text.split_at(length);
        *text = rest;
        string
    }
}

impl WrittenKey for () {
    fn read(_: &mut &'static str) -> Self {}
}

macro_rules! tuples {
    () => {};
    ($First:ident $($Part:ident)*) => {
        impl<$First: WrittenKey, $($Part: WrittenKey),*> WrittenKey for ($First, $($Part),*) {
            fn read(text: &mut &'static str) -> Self {
                ($First::read(text), $($Part::read(text)),*)
            }
        }
        tuples!($($Part)*);
    };
}

tuples!(A B C D E F G H);
