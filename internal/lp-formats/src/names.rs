//! The names of variables or rows, in a few bytes more than their text.

use std::borrow::Cow;
use std::hash::{BuildHasher, Hasher};
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};
use lp_proof::Place;

/// What a problem's variables and rows are called.
pub trait Naming {
    /// The name, which is unique among those of its kind.
    fn name(&self, place: Place) -> Cow<'_, str>;
}

/// Names by position. A row may have none.
#[derive(Debug, Default)]
pub struct NameList {
    /// The number of positions.
    pub count: usize,
    /// The names, end to end.
    pub text: String,
    /// Where each ends in `text`. The positions past this list have no name.
    pub ends: Vec<usize>,
}

impl NameList {
    /// The name, or `""` if there is none.
    pub(crate) fn get(&self, position: usize) -> &str {
        &self.text[self.range(position)]
    }

    fn range(&self, position: usize) -> Range<usize> {
        let Some(&end) = self.ends.get(position) else { return 0..0 };
        position.checked_sub(1).map_or(0, |before| self.ends[before])..end
    }

    pub(crate) fn push(&mut self, name: &str) {
        if !name.is_empty() {
            self.ends.resize(self.count, self.text.len());
            self.text.push_str(name);
            self.ends.push(self.text.len());
        }
        self.count += 1;
    }
}

/// A list of names that can be searched.
#[derive(Default)]
pub(crate) struct NameTable {
    pub list: NameList,
    positions: HashTable<u32>,
    hasher: DefaultHashBuilder,
    ignores_case: bool,
}

/// There are more names than a table has positions for.
pub(crate) struct TableFull;

impl NameTable {
    pub fn ignoring_case() -> Self {
        Self { ignores_case: true, ..Self::default() }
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
        let is_same = |&at: &u32| {
            let known = &self.list.text.as_bytes()[self.list.range(at as usize)];
            known == name.as_bytes()
                || self.ignores_case && known.eq_ignore_ascii_case(name.as_bytes())
        };
        self.positions.find(self.hash(name), is_same).map(|&at| at as usize)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// Appends a name unless it is known, and tells whether it was new.
    pub fn reserve(&mut self, name: &str) -> bool {
        let is_new = !self.contains(name);
        if is_new {
            // A reader refuses a file that fills a table, so a name that does not fit need not be kept.
            let _ = self.insert(name);
        }
        is_new
    }

    /// Appends a name that [`find`](Self::find) does not know, and gives its position.
    pub fn insert(&mut self, name: &str) -> Result<usize, TableFull> {
        let position = u32::try_from(self.list.count).map_err(|_| TableFull)?;
        self.list.push(name);
        let mut positions = std::mem::take(&mut self.positions);
        let hash_at = |&at: &u32| self.hash(self.list.get(at as usize));
        positions.insert_unique(self.hash(name), position, hash_at);
        self.positions = positions;
        Ok(position as usize)
    }
}
