//! Rows or columns, grouped by how many entries they have.

use crate::sparse::refill;

/// Circular doubly linked lists. The members come first, and then one head for each count.
#[derive(Clone, Debug, Default)]
pub(super) struct Buckets {
    members: usize,
    /// The previous and the next node.
    links: Vec<[u32; 2]>,
}

impl Buckets {
    pub fn clear(&mut self, members: usize, greatest_count: usize) {
        self.members = members;
        refill(&mut self.links, members + greatest_count + 1, [0; 2]);
        for (node, links) in self.links.iter_mut().enumerate() {
            *links = [node as u32; 2];
        }
    }

    #[inline]
    pub fn insert(&mut self, member: usize, count: usize) {
        let head = self.members + count;
        let next = std::mem::replace(&mut self.links[head][1], member as u32);
        self.links[member] = [head as u32, next];
        self.links[next as usize][0] = member as u32;
    }

    #[inline]
    pub fn remove(&mut self, member: usize) {
        let [previous, next] = self.links[member];
        self.links[previous as usize][1] = next;
        self.links[next as usize][0] = previous;
    }

    #[inline]
    pub fn first(&self, count: usize) -> Option<usize> {
        self.after(self.members + count)
    }

    #[inline]
    pub fn after(&self, node: usize) -> Option<usize> {
        let next = self.links.get(node)?[1] as usize;
        (next < self.members).then_some(next)
    }
}
