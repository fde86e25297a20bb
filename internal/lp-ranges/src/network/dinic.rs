//! Dinic's method for the maximum flow from one node into the drains of all.

use lp_exact::{Halt, Monitor};

use super::search::{Edge, Edges};
use crate::NONE;

/// The nodes that are not folded. A flow from the root is found as one to it, with all arcs reversed.
pub(super) struct Core {
    /// Here an edge's `half` is the position of its capacity.
    edges: Edges,
    /// The two drains of each node, and then the two ways of each arc.
    capacities: Vec<i128>,
    /// What has been added to capacities, to be taken off again.
    changes: Vec<(usize, i128)>,
    /// The nodes that this phase reaches, and for each node its level and its next edge to try.
    reached: Vec<usize>,
    levels: Vec<(usize, usize)>,
}

impl Core {
    pub fn new(nodes: usize, edges: Edges, capacities: Vec<i128>) -> Self {
        let levels = vec![(NONE, 0); nodes];
        Self { edges, capacities, changes: Vec::new(), reached: Vec::new(), levels }
    }

    pub fn drain(&self, node: usize, direction: usize) -> i128 {
        self.capacities[2 * node + direction]
    }

    /// The maximum flow, which is known to be at most `most`.
    pub fn maximum(
        &mut self,
        source: usize,
        direction: usize,
        most: i128,
        monitor: &mut Monitor,
    ) -> Result<i128, Halt> {
        // The first phases look only for the nearest drains, which are often enough.
        let (mut flow, mut drains, mut outcome) = (0, 8_usize, Ok(()));
        while flow < most && outcome.is_ok() {
            let (found, steps) = self.find_levels(source, direction, drains);
            outcome = monitor.spend(1 + steps as u64 / 4);
            if found == 0 {
                break;
            }
            flow += self.push_blocking_flow(source, direction);
            drains = drains.saturating_mul(4);
        }
        while let Some((at, change)) = self.changes.pop() {
            self.capacities[at] -= change;
        }
        outcome.map(|()| flow)
    }

    /// Searches breadth first, until it has met so many open drains. Returns their count, and its work.
    fn find_levels(&mut self, source: usize, direction: usize, wanted: usize) -> (usize, usize) {
        while let Some(node) = self.reached.pop() {
            self.levels[node] = (NONE, 0);
        }
        self.levels[source].0 = 0;
        self.reached.push(source);
        let (mut next, mut found, mut steps) =
            (0, usize::from(self.drain(source, direction) > 0), 0);
        while found < wanted
            && let Some(&node) = self.reached.get(next)
        {
            for edge in self.edges.of(node) {
                if self.levels[edge.node].0 == NONE && self.capacities[edge.half ^ direction] > 0 {
                    self.levels[edge.node].0 = self.levels[node].0 + 1;
                    self.reached.push(edge.node);
                    found += usize::from(self.drain(edge.node, direction) > 0);
                }
            }
            (next, steps) = (next + 1, steps + self.edges.of(node).len());
        }
        // The nodes that were not searched have no edge to try.
        for &node in &self.reached[next..] {
            self.levels[node].1 = NONE;
        }
        (found, steps)
    }

    /// Fills the drains that were reached, along edges that go one level further.
    fn push_blocking_flow(&mut self, source: usize, direction: usize) -> i128 {
        const PLENTY: i128 = i128::MAX;
        // The nodes before this one on the path, each with what it was offered and has still to place.
        let mut path = Vec::new();
        let (mut node, mut offered, mut left) = (source, PLENTY, PLENTY);
        loop {
            let drained = left.min(self.drain(node, direction));
            self.add(2 * node + direction, -drained);
            left -= drained;
            let (level, next) = self.levels[node];
            let edges = self.edges.of(node).get(next..).filter(|_| left > 0).unwrap_or_default();
            let is_open = |edge: &Edge| {
                self.levels[edge.node].0 == level + 1 && self.capacities[edge.half ^ direction] > 0
            };
            if let Some(skipped) = edges.iter().position(is_open) {
                let at = edges[skipped].half ^ direction;
                self.levels[node].1 += skipped;
                path.push((node, at, offered, left));
                offered = left.min(self.capacities[at]);
                (node, left) = (edges[skipped].node, offered);
                continue;
            }
            if left > 0 {
                self.levels[node].0 = NONE;
            }
            let placed = offered - left;
            let Some(before) = path.pop() else { return placed };
            self.add(before.1, -placed);
            self.add(before.1 ^ 1, placed);
            (node, offered, left) = (before.0, before.2, before.3 - placed);
        }
    }

    fn add(&mut self, at: usize, change: i128) {
        if change != 0 {
            self.capacities[at] += change;
            self.changes.push((at, change));
        }
    }
}
