//! The names in statements that have been reported. They may well be right, so nothing more is said
//! about them.

use std::collections::HashSet;

use crate::token::{Token, visit_idents};

pub struct Tainted<'a>(HashSet<&'a str>);

impl<'a> Tainted<'a> {
    pub fn new(failed: &[&'a [Token]]) -> Self {
        let mut names = HashSet::new();
        for tokens in failed {
            visit_idents(tokens, &mut |name| _ = names.insert(name));
        }
        Self(names)
    }

    pub fn insert(&mut self, name: &'a str) {
        self.0.insert(name);
    }

    /// `ship[north]` counts as `ship`.
    pub fn contains(&self, name: &str) -> bool {
        name.split('[').next().is_some_and(|stem| self.0.contains(stem))
    }
}
