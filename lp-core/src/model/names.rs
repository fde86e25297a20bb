//! The names of a model's variables, or of its rows.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::OnceLock;

/// Below this many names, scanning them is quicker than hashing them.
const SCAN_LIMIT: usize = 24;

/// Names by position. Those who push a name see to it that it is new.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    count: usize,
    /// The given names, end to end.
    text: String,
    /// Where each ends in `text`. A name that is empty, or is past this list, is numbered: `c1`,
    /// `c2`, … by position, with a suffix if a given name has taken that.
    ends: Vec<usize>,
    /// The names that have replaced those in `text`.
    renamed: HashMap<usize, String>,
    /// The position of each given name; built by the first search.
    index: OnceLock<HashMap<String, usize>>,
}

impl Names {
    pub fn with_capacity(count: usize) -> Self {
        const USUAL_LENGTH: usize = 8;
        let text = String::with_capacity(count * USUAL_LENGTH);
        Self { text, ends: Vec::with_capacity(count), ..Self::default() }
    }

    /// Takes over `count` names, laid out as these two fields are.
    pub fn from_parts(count: usize, text: String, ends: Vec<usize>) -> Self {
        Self { count, text, ends, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    /// Pushes a name that is not empty.
    pub fn push(&mut self, name: &str) {
        if let Some(index) = self.index.get_mut() {
            index.insert(name.to_owned(), self.count);
        }
        self.ends.resize(self.count, self.text.len());
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.count += 1;
    }

    pub fn push_numbered(&mut self) {
        self.count += 1;
    }

    /// Pushes `name`, with a suffix if it is taken.
    pub fn push_unused(&mut self, name: &str) {
        self.push(&self.unused(name));
    }

    /// Pushes and returns `wanted`, with a suffix if it is taken.
    pub fn claim(&mut self, wanted: &str) -> String {
        let name = self.unused(wanted);
        self.push(&name);
        name
    }

    pub fn rename(&mut self, position: usize, name: &str) {
        self.index.take();
        self.renamed.insert(position, name.to_owned());
    }

    pub fn get(&self, position: usize) -> Cow<'_, str> {
        match self.given(position) {
            Some(name) => name.into(),
            None => self.unused(&format!("c{}", position + 1)).into(),
        }
    }

    /// Whether the name is the one that an unlabelled row would get here.
    pub fn is_numbered(&self, position: usize) -> bool {
        self.given(position).is_none_or(|name| name == format!("c{}", position + 1))
    }

    /// The name, unless it is a generated one.
    pub fn given(&self, position: usize) -> Option<&str> {
        if let Some(name) = self.renamed.get(&position) {
            return Some(name);
        }
        let end = *self.ends.get(position)?;
        let start = position.checked_sub(1).map_or(0, |before| self.ends[before]);
        (start < end).then(|| &self.text[start..end])
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.find_given(name).or_else(|| {
            let number: usize = name.strip_prefix('c')?.split('_').next()?.parse().ok()?;
            number
                .checked_sub(1)
                .filter(|&position| position < self.len() && self.get(position) == name)
        })
    }

    pub fn find_given(&self, name: &str) -> Option<usize> {
        if self.len() < SCAN_LIMIT {
            return (0..self.len()).find(|&position| self.given(position) == Some(name));
        }
        let build =
            || (0..self.len()).filter_map(|at| Some((self.given(at)?.to_owned(), at))).collect();
        self.index.get_or_init(build).get(name).copied()
    }

    /// The first of `name`, `name_2`, `name_3`, … that no given name has taken.
    pub fn unused(&self, name: &str) -> String {
        let mut candidate = name.to_owned();
        let mut suffix = 1;
        while self.find_given(&candidate).is_some() {
            suffix += 1;
            candidate = format!("{name}_{suffix}");
        }
        candidate
    }
}
