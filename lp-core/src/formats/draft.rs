//! A model while it is being read: what both readers need to know about its variables.

use std::hash::{BuildHasher, Hasher, RandomState};

use hashbrown::HashTable;

use super::ReadError;
use super::assumptions::{Assumptions, Place};
use super::error::quoted;
use super::numeral::Extended;
use super::source::Source;
use crate::model::{Interval, Model, ModelData, Stamp};
use crate::number::Rational;

/// What a reader returns.
pub(super) struct Contents {
    pub model: Model,
    pub assumptions: Assumptions,
}

/// Intersects bounds with `[0, 1]`.
pub(super) fn clip_to_binary(Interval { lower, upper }: &mut Interval) {
    *lower = lower.take().max(Some(Rational::ZERO));
    *upper = Some(upper.take().map_or(Rational::ONE, |upper| upper.min(Rational::ONE)));
}

/// Where a variable's bounds were last set, if they were.
#[derive(Clone, Copy, Default)]
pub(super) struct Stated<'a> {
    pub lower: Option<&'a str>,
    pub upper: Option<&'a str>,
}

pub(super) struct Draft<'a> {
    pub data: ModelData,
    pub stamp: Stamp,
    /// One for each variable.
    pub stated: Vec<Stated<'a>>,
    pub assumptions: Assumptions,
    positions: HashTable<usize>,
    hasher: RandomState,
    ignores_case: bool,
}

impl<'a> Draft<'a> {
    pub fn new() -> Self {
        Self {
            data: ModelData::default(),
            stamp: Stamp::fresh(),
            stated: Vec::new(),
            assumptions: Assumptions::default(),
            positions: HashTable::new(),
            hasher: RandomState::new(),
            ignores_case: false,
        }
    }

    pub fn ignoring_case() -> Self {
        Self { ignores_case: true, ..Self::new() }
    }

    pub fn variable_count(&self) -> usize {
        self.stated.len()
    }

    pub fn name(&self, variable: usize) -> &str {
        self.data.variable_names.given(variable).unwrap_or_default()
    }

    fn hash(&self, name: &str) -> u64 {
        let mut hasher = self.hasher.build_hasher();
        match self.ignores_case {
            true => name.bytes().for_each(|byte| hasher.write_u8(byte.to_ascii_lowercase())),
            false => hasher.write(name.as_bytes()),
        }
        hasher.finish()
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        let is_same =
            |known: &str| known == name || self.ignores_case && known.eq_ignore_ascii_case(name);
        self.positions.find(self.hash(name), |&at| is_same(self.name(at))).copied()
    }

    /// Remembers a limit that is written as a number, if it counts as infinite.
    pub fn note_dropped(&mut self, place: Place, limit: &Extended) {
        if let Extended::Huge(limit) = limit {
            self.assumptions.drop_limit(place, limit);
        }
    }

    /// Adds a variable that [`find`](Self::find) does not know.
    pub fn declare(&mut self, source: &mut Source<'a>, name: &'a str) -> Result<usize, ReadError> {
        source.check_name(name)?;
        let index = self.data.push_variable(Interval::NON_NEGATIVE, self.stamp);
        self.data.variable_names.push(name);
        self.stated.push(Stated::default());
        let mut positions = std::mem::take(&mut self.positions);
        positions.insert_unique(self.hash(name), index, |&at| self.hash(self.name(at)));
        self.positions = positions;
        Ok(index)
    }

    /// The model. Crossed bounds make it infeasible, which is worth a warning but is no error.
    pub fn finish(self, source: &mut Source<'a>) -> Contents {
        for (index, (variable, stated)) in self.data.variables.iter().zip(self.stated).enumerate() {
            let Some(at) = stated.upper.or(stated.lower) else { continue };
            if variable.bounds.is_crossed() {
                source.warn("crossed bounds", at, &|| {
                    let name = quoted(&self.data.variable_names.get(index));
                    let advice = match stated.lower {
                        None => "; the lower bound stays 0 unless one is given, such as `-inf`",
                        Some(_) => "",
                    };
                    format!(
                        "the lower bound of {name} is above its upper bound, so the model is \
                         infeasible{advice}"
                    )
                });
            }
        }
        Contents { model: Model::from_data(self.data, self.stamp), assumptions: self.assumptions }
    }
}
