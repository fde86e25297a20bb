//! The open nodes: best bound first while they fit in memory, and depth first after that.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use lp_revised::Basis;

use super::branching::Branch;
use super::domain::Difference;
use lp_exact::{Halt, LimitKind};

/// Once the open nodes take this many bytes, the search goes depth first, which adds few more.
const BEST_FIRST_BYTES: usize = 256 << 20;

/// The search stops rather than let the open nodes take more bytes than this.
const MOST_BYTES: usize = 512 << 20;

/// What is known of a node, apart from its domain.
#[derive(Clone)]
pub(super) struct Node {
    /// Proved: no point of the node that improves on the incumbent is below this.
    pub bound: f64,
    /// A guide to the best objective in the node.
    pub estimate: f64,
    /// The branchings on a very wide range that lead here. Preferring few keeps the search from
    /// following one endless path.
    pub wide_depth: u32,
    /// The branchings that lead here.
    pub depth: u32,
    /// The branching that makes the node, until it has been applied.
    pub branch: Option<Branch>,
}

impl Node {
    pub fn root(bound: f64) -> Self {
        Self { bound, estimate: bound, wide_depth: 0, depth: 0, branch: None }
    }
}

/// A node that waits for its turn.
pub(super) struct Open {
    pub node: Node,
    pub difference: Difference,
    pub basis: Basis,
    /// Among equals the latest comes first, and so the order is total.
    serial: u64,
}

impl Open {
    fn bytes(&self) -> usize {
        // The heap may hold twice the room that it uses.
        let basis = self.basis.variables.capacity() + self.basis.rows.capacity();
        2 * size_of::<Self>() + self.difference.bytes() + basis
    }
}

impl Ord for Open {
    fn cmp(&self, other: &Self) -> Ordering {
        (other.node.estimate.total_cmp(&self.node.estimate))
            .then(other.node.wide_depth.cmp(&self.node.wide_depth))
            .then(self.serial.cmp(&other.serial))
    }
}

impl PartialOrd for Open {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Open {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl Eq for Open {}

#[derive(Default)]
pub(super) struct Tree {
    heap: BinaryHeap<Open>,
    stack: Vec<Open>,
    bytes: usize,
    serial: u64,
}

impl Tree {
    pub fn push(&mut self, node: Node, difference: Difference, basis: Basis) -> Result<(), Halt> {
        self.serial += 1;
        let open = Open { node, difference, basis, serial: self.serial };
        self.bytes += open.bytes();
        if self.is_depth_first() {
            self.stack.push(open)
        } else {
            self.heap.push(open)
        }
        if self.bytes > MOST_BYTES { Err(Halt::Limit(LimitKind::Memory)) } else { Ok(()) }
    }

    pub fn pop(&mut self) -> Option<Open> {
        let open = self.stack.pop().or_else(|| self.heap.pop())?;
        self.bytes -= open.bytes();
        Some(open)
    }

    pub fn is_empty(&self) -> bool {
        self.bytes == 0
    }

    pub fn is_depth_first(&self) -> bool {
        self.bytes > BEST_FIRST_BYTES
    }

    /// A guide to the best objective in any open node.
    pub fn best_estimate(&self) -> f64 {
        self.heap.peek().map_or(f64::INFINITY, |open| open.node.estimate)
    }

    /// The least proved bound of any open node.
    pub fn bound(&self) -> f64 {
        self.heap
            .iter()
            .chain(&self.stack)
            .fold(f64::INFINITY, |low, open| open.node.bound.min(low))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_tree_goes_depth_first_and_then_stops() {
        let mut tree = Tree::default();
        // The room is reserved but never touched.
        let mut push = |bound| {
            let basis = Basis { variables: Vec::with_capacity(100 << 20), rows: Vec::new() };
            tree.push(Node::root(bound), Difference::default(), basis)
        };
        assert!([2.0, 1.0, 3.0, 5.0, 4.0].into_iter().all(|bound| push(bound).is_ok()));
        assert_eq!(push(6.0), Err(Halt::Limit(LimitKind::Memory)));
        assert_eq!(tree.bound(), 1.0);
        let order = std::iter::from_fn(|| tree.pop()).map(|open| open.node.bound);
        assert!(order.eq([6.0, 4.0, 5.0, 3.0, 1.0, 2.0]));
        assert!(tree.is_empty());
    }
}
