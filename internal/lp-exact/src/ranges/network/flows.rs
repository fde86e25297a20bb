//! Maximum flows between the root of a network and each of its nodes.
//!
//! The arcs between a node and the root are summed up as its *drain*. A node with one other arc is
//! folded into its neighbour's drain, which disposes of trees in linear time. What is left takes
//! Dinic's method.

use lp_number::{Rational, Term};

use super::search::{Edge, Edges};
use super::{Arc, INFINITE, Scaled};
use crate::monitor::{Halt, Monitor};
use crate::ranges::{End, NONE, signed};

/// The directions of a flow.
const TO_ROOT: usize = 0;
const FROM_ROOT: usize = 1;

const UNKNOWN: i128 = -1;

pub(super) struct Flows {
    arcs: Vec<Arc>,
    rooms: Scaled,
    /// For a folded node, the edge to the neighbour that it was folded into.
    folds: Vec<Edge>,
    /// Nodes with the same number are joined by arcs with room, away from the root.
    components: Vec<usize>,
    /// The maximum flows that are known, by node and direction.
    known: Vec<[i128; 2]>,
    core: Core,
}

impl Flows {
    pub fn new(nodes: usize, arcs: Vec<Arc>, rooms: Scaled) -> Self {
        let (root, mut inner) = (nodes - 1, Vec::new());
        let mut capacities = vec![0; 2 * nodes];
        for (at, (arc, room)) in arcs.iter().zip(&rooms.pairs).enumerate() {
            if let Some(way) = arc.iter().position(|&node| node == root) {
                capacities[2 * arc[1 - way] + TO_ROOT] += room[way];
                capacities[2 * arc[1 - way] + FROM_ROOT] += room[1 - way];
            } else if *room != [0, 0] {
                inner.push(at);
            }
        }
        let edge = |half: usize| {
            let (arc, way) = (half / 2, half % 2);
            (arcs[arc][1 - way], Edge { amount: rooms.pairs[arc][way], node: arcs[arc][way], half })
        };
        let edges = Edges::new(nodes, 2 * inner.len(), &|at| edge(2 * inner[at / 2] + at % 2));

        let mut folds = vec![Edge { amount: 0, node: NONE, half: NONE }; nodes];
        let mut degrees = vec![0; nodes];
        for (node, degree) in degrees.iter_mut().enumerate() {
            *degree = edges.of(node).len();
        }
        for mut node in 0..nodes {
            while degrees[node] == 1
                && let Some(&last) = edges.of(node).iter().find(|edge| degrees[edge.node] > 0)
            {
                for direction in [TO_ROOT, FROM_ROOT] {
                    let room = rooms.pairs[last.half / 2][(last.half ^ direction ^ 1) % 2];
                    capacities[2 * last.node + direction] +=
                        room.min(capacities[2 * node + direction]);
                }
                (folds[node], degrees[node], node) = (last, 0, last.node);
                degrees[node] -= 1;
            }
        }

        inner.retain(|&arc| degrees[arcs[arc][0]] > 0 && degrees[arcs[arc][1]] > 0);
        for &arc in &inner {
            capacities.extend_from_slice(&rooms.pairs[arc]);
        }
        let core = Edges::new(nodes, 2 * inner.len(), &|at| {
            let (start, edge) = edge(2 * inner[at / 2] + at % 2);
            (start, Edge { half: 2 * nodes + at, ..edge })
        });
        let (components, known) = (components(nodes, &edges), vec![[UNKNOWN; 2]; nodes]);
        Self { arcs, rooms, folds, components, known, core: Core::new(nodes, core, capacities) }
    }

    /// The most that can flow back by other arcs, when this one moves this way.
    pub fn around(&mut self, arc: usize, way: usize, monitor: &mut Monitor) -> Result<End, Halt> {
        let (root, room) = (self.folds.len() - 1, self.rooms.pairs[arc]);
        let (source, sink) = (self.arcs[arc][way], self.arcs[arc][1 - way]);
        let is_folded = |node: usize| self.folds[node].half / 2 == arc;
        let flow = if source == sink {
            return Ok(End::Unbounded);
        } else if sink == root {
            self.maximum(source, TO_ROOT, monitor)? - room[1 - way]
        } else if source == root {
            self.maximum(sink, FROM_ROOT, monitor)? - room[1 - way]
        } else if is_folded(source) {
            self.core.drain(source, TO_ROOT).min(self.beyond(source, FROM_ROOT, monitor)?)
        } else if is_folded(sink) {
            self.core.drain(sink, FROM_ROOT).min(self.beyond(sink, TO_ROOT, monitor)?)
        } else if self.components[source] != self.components[sink] {
            self.maximum(source, TO_ROOT, monitor)?.min(self.maximum(sink, FROM_ROOT, monitor)?)
        } else {
            return Ok(End::Unknown);
        };
        Ok(End::of(self.rooms.unscaled(flow)))
    }

    /// A cycle with room through this way of an arc, and each arc's change when it is full or, if
    /// nothing limits it, has gone one unit.
    pub fn cycle(&self, arc: usize, way: usize) -> Option<Vec<Term>> {
        let rooms = self.rooms.pairs.as_flattened();
        let edges = Edges::new(self.folds.len(), rooms.len(), &|half| {
            let (ends, is_open) = (self.arcs[half / 2], rooms[half] > 0 && half / 2 != arc);
            let edge = Edge { amount: rooms[half], node: ends[half % 2], half };
            (if is_open { ends[1 - half % 2] } else { NONE }, edge)
        });
        let (start, mut entered_by) = (self.arcs[arc][way], vec![NONE; self.folds.len()]);
        entered_by[start] = 2 * arc + way;
        let mut pending = vec![start];
        while let Some(node) = pending.pop() {
            for edge in edges.of(node) {
                if entered_by[edge.node] == NONE {
                    entered_by[edge.node] = edge.half;
                    pending.push(edge.node);
                }
            }
        }
        let (mut halves, mut room, mut node) = (Vec::new(), INFINITE, self.arcs[arc][1 - way]);
        while halves.last() != Some(&entered_by[start]) {
            let half = entered_by[node];
            (room, node) = (room.min(*rooms.get(half)?), self.arcs[half / 2][1 - half % 2]);
            halves.push(half);
        }
        let (amount, mut changes) =
            (self.rooms.unscaled(room).unwrap_or(Rational::ONE), Vec::new());
        for &half in &halves {
            changes.push(Term { index: half / 2, coefficient: signed(&amount, half % 2) });
        }
        Some(changes)
    }

    /// The maximum flow of a folded node's neighbour, without what the node adds to it.
    fn beyond(
        &mut self,
        node: usize,
        direction: usize,
        monitor: &mut Monitor,
    ) -> Result<i128, Halt> {
        let Edge { node: neighbour, half, .. } = self.folds[node];
        let room = self.rooms.pairs[half / 2][(half ^ direction ^ 1) % 2];
        Ok(self.maximum(neighbour, direction, monitor)?
            - room.min(self.core.drain(node, direction)))
    }

    fn maximum(
        &mut self,
        node: usize,
        direction: usize,
        monitor: &mut Monitor,
    ) -> Result<i128, Halt> {
        let (mut chain, mut top) = (Vec::new(), node);
        while self.known[top][direction] == UNKNOWN {
            if self.folds[top].node == NONE {
                self.known[top][direction] = self.core.maximum(top, direction, monitor)?;
            } else {
                chain.push(top);
                top = self.folds[top].node;
            }
        }
        while let Some(folded) = chain.pop() {
            let half = self.folds[folded].half;
            let room = self.rooms.pairs[half / 2][(half ^ direction) % 2];
            self.known[folded][direction] = self.core.drain(folded, direction)
                + room.min(self.beyond(folded, direction, monitor)?);
        }
        Ok(self.known[node][direction])
    }
}

fn components(nodes: usize, edges: &Edges) -> Vec<usize> {
    let (mut components, mut pending) = (vec![NONE; nodes], Vec::new());
    for first in 0..nodes {
        pending.push(first);
        while let Some(node) = pending.pop() {
            if components[node] == NONE {
                components[node] = first;
                for edge in edges.of(node) {
                    pending.push(edge.node);
                }
            }
        }
    }
    components
}

/// The nodes that are not folded. A flow from the root is found as one to it, with all arcs reversed.
struct Core {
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
    fn new(nodes: usize, edges: Edges, capacities: Vec<i128>) -> Self {
        let levels = vec![(NONE, 0); nodes];
        Self { edges, capacities, changes: Vec::new(), reached: Vec::new(), levels }
    }

    fn drain(&self, node: usize, direction: usize) -> i128 {
        self.capacities[2 * node + direction]
    }

    fn maximum(
        &mut self,
        source: usize,
        direction: usize,
        monitor: &mut Monitor,
    ) -> Result<i128, Halt> {
        // The first phases look only for the nearest drains, which are often enough.
        let (mut flow, mut drains, mut outcome) = (0, 8_usize, Ok(()));
        while outcome.is_ok() {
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
