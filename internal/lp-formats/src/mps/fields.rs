//! Splitting a data line into fields. This is all that tells free MPS from fixed.

use std::ops::Range;

use crate::error::ReadError;
use crate::source::{Source, after};
use crate::text::quoted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    Free,
    Fixed,
}

/// The six fields of a line, as the fixed layout places them. One that is absent is empty.
pub(super) struct Fields<'a> {
    /// The type of a row or bound.
    pub kind: &'a str,
    /// The row being declared, the column, or the set.
    pub name: &'a str,
    /// Each a row and its value; in BOUNDS, a column and its bound.
    pub pairs: [(&'a str, &'a str); 2],
}

/// The first field that a free line holds.
#[derive(Clone, Copy)]
pub(super) enum Start {
    Kind,
    Name,
    Pair,
}

/// The character positions of the fixed fields, from 0. A number may run on into the gap after it,
/// and what follows position 72 is a card's sequence number.
const FIXED_FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..38, 39..47, 49..72];

impl<'a> Fields<'a> {
    fn new([kind, name, first, first_value, second, second_value]: [&'a str; 6]) -> Self {
        Self { kind, name, pairs: [(first, first_value), (second, second_value)] }
    }

    /// Places the words of a free line, of which there is at least one.
    pub fn free(source: &Source<'a>, words: &[&'a str], start: Start) -> Result<Self, ReadError> {
        let mut fields = [after(words[words.len() - 1]); 6];
        let slots = &mut fields[start as usize..];
        if let Some(extra) = words.get(slots.len()) {
            return Err(source.malformed(extra, TOO_MANY_FIELDS));
        }
        slots[..words.len()].copy_from_slice(words);
        Ok(Self::new(fields))
    }

    /// Cuts up a fixed line. A `$` starts a comment, unless it starts a name that `is_name` knows.
    pub fn fixed(
        source: &Source<'a>,
        line: &'a str,
        is_name: &dyn Fn(usize, &str) -> bool,
    ) -> Result<Self, ReadError> {
        let is_ascii = line.is_ascii();
        let offset = |position: usize| match is_ascii {
            true => position.min(line.len()),
            false => line.char_indices().nth(position).map_or(line.len(), |(offset, _)| offset),
        };
        let mut fields = [after(line); 6];
        let mut gap_start = 0;
        for (index, place) in FIXED_FIELDS.iter().enumerate() {
            let (start, end) = (offset(place.start), offset(place.end));
            let (gap, field) = (line[gap_start..start].trim_ascii(), line[start..end].trim_ascii());
            if gap.starts_with('$')
                && line[..source.offset(gap) - source.offset(line)].ends_with(' ')
            {
                break;
            }
            if !gap.is_empty() {
                let message = "this lies between the fields of fixed MPS, which are columns 2-3, \
                               5-12, 15-22, 25-36, 40-47 and 50-61";
                return Err(source.malformed(gap, message));
            }
            if index > 1 && field.starts_with('$') && !is_name(index, field) {
                break;
            }
            // A comment may start within the room that a number leaves.
            if let (3 | 5, Some((number, _))) = (index, field.split_once(" $")) {
                fields[index] = number.trim_ascii_end();
                break;
            }
            let is_word = |at: usize| line.as_bytes().get(at).is_some_and(u8::is_ascii_graphic);
            if index == 5 && end > start && is_word(end - 1) && is_word(end) {
                return Err(source.malformed(field, "this number runs past column 72 of fixed MPS"));
            }
            (fields[index], gap_start) = (field, end);
        }
        Ok(Self::new(fields))
    }
}

const TOO_MANY_FIELDS: &str =
    "the line has too many fields; a name may hold spaces only in fixed MPS, within its columns";

/// Refuses any of these fields that is present.
pub(super) fn require_absent(source: &Source<'_>, fields: &[&str]) -> Result<(), ReadError> {
    match fields.iter().find(|field| !field.is_empty()) {
        Some(extra) => Err(source.malformed(extra, TOO_MANY_FIELDS)),
        None => Ok(()),
    }
}

/// Picks the first of the sets in a RHS, RANGES or BOUNDS section.
#[derive(Default)]
pub(super) struct FirstSet<'a> {
    first: &'a str,
    current: &'a str,
}

impl<'a> FirstSet<'a> {
    pub fn is_named(&self, word: &str) -> bool {
        !word.is_empty() && word == self.current
    }

    /// Whether a line of this set counts. A line without a set name continues the one before.
    pub fn admits(&mut self, source: &mut Source<'a>, set: &'a str) -> bool {
        if self.first.is_empty() {
            (self.first, self.current) = (set, set);
        } else if !set.is_empty() && set != self.current {
            self.current = set;
            if set != self.first {
                source.warn("ignored sets", set, &|| {
                    let [set, first] = [set, self.first].map(quoted);
                    format!("the set {set} is ignored: only the first set, {first}, is used")
                });
            }
        }
        self.current == self.first
    }
}
