//! A sparse vector that is summed in place.

/// A dense vector that lists where it has been written.
pub(crate) struct Accumulator<T> {
    values: Vec<T>,
    is_listed: Vec<bool>,
    support: Vec<usize>,
}

impl<T: Clone + Default + PartialEq> Accumulator<T> {
    pub fn new(len: usize) -> Self {
        Self { values: vec![T::default(); len], is_listed: vec![false; len], support: Vec::new() }
    }

    pub fn get(&self, index: usize) -> &T {
        &self.values[index]
    }

    pub fn entry(&mut self, index: usize) -> &mut T {
        if !std::mem::replace(&mut self.is_listed[index], true) {
            self.support.push(index);
        }
        &mut self.values[index]
    }

    /// The places that have been written, in that order. Some may be zero again.
    pub fn support(&self) -> &[usize] {
        &self.support
    }

    pub fn nonzeros(&self) -> impl Iterator<Item = (usize, T)> + Clone {
        let entries = self.support.iter().map(|&index| (index, self.values[index].clone()));
        entries.filter(|(_, value)| *value != T::default())
    }

    /// Changes each written value, until `change` fails.
    pub fn try_update(&mut self, change: impl Fn(&T) -> Option<T>) -> Option<()> {
        for &index in &self.support {
            self.values[index] = change(&self.values[index])?;
        }
        Some(())
    }

    pub fn clear(&mut self) {
        for index in self.support.drain(..) {
            (self.values[index], self.is_listed[index]) = (T::default(), false);
        }
    }
}
