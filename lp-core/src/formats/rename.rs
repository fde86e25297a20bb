//! Giving variables or rows names that a format allows.

use super::error::quoted;
use super::unique::UniqueNames;
use super::warning::Warnings;
use super::{Format, lp, mps};
use crate::model::Names;

const FIXED_LENGTH: usize = 8;
/// Readers allow 255 bytes, and a line should stay under that too, with its indent and a colon.
const LONGEST: usize = 250;
/// What a new name leaves for the suffix that makes it unique.
const SUFFIX_ROOM: usize = 12;

/// The names of one list, as they are written.
pub(super) struct Renamer {
    format: Format,
    /// "variable" or "row".
    noun: &'static str,
    taken: UniqueNames,
    last_number: usize,
}

impl Renamer {
    pub fn new(format: Format, noun: &'static str) -> Self {
        Self { format, noun, taken: UniqueNames::default(), last_number: 0 }
    }

    fn lawful(&self, name: &str) -> String {
        match self.format {
            Format::Lp => lp::lawful_name(name),
            Format::FreeMps | Format::FixedMps => mps::lawful_name(name),
        }
    }

    fn fits(&self, name: &str) -> bool {
        match self.format {
            Format::FixedMps => name.len() <= FIXED_LENGTH && name.is_ascii(),
            _ => name.len() <= LONGEST,
        }
    }

    /// A name for each. Those that are lawful stay as they are, so they are reserved first.
    pub fn rename(&mut self, names: &Names, warnings: &mut Warnings) -> Vec<String> {
        let mut written: Vec<String> = (0..names.len()).map(|at| names.get(at).into()).collect();
        let mut changed = Vec::new();
        for (position, name) in written.iter().enumerate() {
            if !(self.lawful(name) == *name && self.fits(name) && self.taken.reserve(name)) {
                changed.push(position);
            }
        }
        for position in changed {
            self.last_number = self.last_number.max(position);
            let new = self.fresh(&written[position]);
            warnings.add("new names", &|| {
                let (old, new) = (quoted(&written[position]), quoted(&new));
                (None, format!("{} {old} is written as {new}", self.noun))
            });
            written[position] = new;
        }
        written
    }

    /// An unused lawful name like `wanted`. Where that is too long, it is `V` or `R` and a number.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let lawful = self.lawful(wanted);
        // A cut can leave a bracket open.
        let cut = self.lawful(&lawful[..lawful.floor_char_boundary(LONGEST - SUFFIX_ROOM)]);
        let mut name = self.taken.fresh(&cut);
        if !self.fits(&name) {
            loop {
                self.last_number += 1;
                name = format!("{}{}", self.noun[..1].to_ascii_uppercase(), self.last_number);
                if self.taken.reserve(&name) {
                    break;
                }
            }
        }
        name
    }
}
