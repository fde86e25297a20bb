//! Maximum flows between the root of a network and each of its nodes.
//!
//! The arcs between a node and the root are summed up as its *drain*. A node with one other arc is
//! folded into its neighbour's drain, which disposes of trees in linear time. What is left takes
//! Dinic's method.

use lp_exact::{Halt, Monitor};
use lp_number::{Rational, Term};

use super::dinic::Core;
use super::search::{Edge, Edges};
use super::{Arc, INFINITE, Scaled};
use crate::{End, NONE, signed};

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
    /// For each component and direction, the sum of the drains of its nodes that are not folded.
    drains: Vec<[i128; 2]>,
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
        let mut drains = vec![[0; 2]; nodes];
        for at in 0..2 * nodes {
            if folds[at / 2].node == NONE {
                drains[components[at / 2]][at % 2] += capacities[at];
            }
        }
        Self {
            arcs,
            rooms,
            folds,
            components,
            drains,
            known,
            core: Core::new(nodes, core, capacities),
        }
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
                let most = self.drains[self.components[top]][direction];
                self.known[top][direction] = self.core.maximum(top, direction, most, monitor)?;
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
