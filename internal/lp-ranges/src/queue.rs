//! The one priority queue that the searches and the sparse solves share.

use std::collections::BinaryHeap;

/// Numbers, which leave in the rising order of their keys.
#[derive(Default)]
pub(super) struct Queue(BinaryHeap<(i128, usize)>);

impl Queue {
    pub fn push(&mut self, key: i128, number: usize) {
        self.0.push((-key, number));
    }

    pub fn peek(&self) -> Option<(i128, usize)> {
        self.0.peek().map(|&(key, number)| (-key, number))
    }

    pub fn pop(&mut self) -> Option<(i128, usize)> {
        self.0.pop().map(|(key, number)| (-key, number))
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}
