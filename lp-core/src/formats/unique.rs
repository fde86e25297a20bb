//! Making names unique, in time linear in their number.

use std::collections::HashMap;

/// The names that are taken, each with the last suffix tried on it.
#[derive(Default)]
pub(super) struct UniqueNames(HashMap<String, usize>);

impl UniqueNames {
    /// Takes `name`, and tells whether it was free.
    pub fn reserve(&mut self, name: &str) -> bool {
        !self.0.contains_key(name) && self.0.insert(name.into(), 1).is_none()
    }

    /// Takes the first free one of `name`, `name_2`, `name_3`, ….
    pub fn fresh(&mut self, name: &str) -> String {
        if self.reserve(name) {
            return name.into();
        }
        let mut suffix = self.0[name];
        loop {
            suffix += 1;
            let candidate = format!("{name}_{suffix}");
            if self.reserve(&candidate) {
                self.0.insert(name.into(), suffix);
                return candidate;
            }
        }
    }
}
