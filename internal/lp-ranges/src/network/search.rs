//! Lists of edges, and Dijkstra's search over them.
//!
//! Each list is in the order of cost, and only its next useful edge is queued (Spira, 1973). So a
//! search that ends early never sees the dear edges.

use super::INFINITE;
use crate::NONE;
use crate::queue::Queue;

/// One way of an arc, as seen from one of its nodes.
#[derive(Clone, Copy, Default)]
pub(super) struct Edge {
    /// Its cost or its capacity.
    pub amount: i128,
    /// The node at its other end.
    pub node: usize,
    /// Twice the arc, plus the way.
    pub half: usize,
}

/// Lists of edges, end to end.
pub(super) struct Edges {
    starts: Vec<usize>,
    edges: Vec<Edge>,
}

impl Edges {
    /// `edge` gives each of `count` edges with its list, which may be [`NONE`]. Their order is kept.
    pub fn new(lists: usize, count: usize, edge: &dyn Fn(usize) -> (usize, Edge)) -> Self {
        let mut starts = vec![0; lists + 2];
        for at in 0..count {
            let (list, _) = edge(at);
            if list != NONE {
                starts[list + 2] += 1;
            }
        }
        for list in 0..lists {
            starts[list + 2] += starts[list + 1];
        }
        let mut edges = vec![Edge::default(); starts[lists + 1]];
        for at in 0..count {
            let (list, edge) = edge(at);
            if list != NONE {
                edges[starts[list + 1]] = edge;
                starts[list + 1] += 1;
            }
        }
        Self { starts, edges }
    }

    pub fn of(&self, list: usize) -> &[Edge] {
        &self.edges[self.starts[list]..self.starts[list + 1]]
    }
}

/// A search in which each tree is one *place*, named by its top node. One tree may be open, and
/// then each of its nodes is a place. Sources can be added at any time.
pub(super) struct Search<'g> {
    trees: &'g [usize],
    open: usize,
    distances: Vec<i128>,
    settled: Vec<usize>,
    /// What is left of each list, and the distance at which it starts.
    lists: Vec<(&'g [Edge], i128)>,
    queue: Queue,
    steps: usize,
}

impl<'g> Search<'g> {
    pub fn new(trees: &'g [usize]) -> Self {
        let (distances, queue) = (vec![INFINITE; trees.len()], Queue::default());
        let (settled, lists) = (Vec::new(), Vec::new());
        Self { trees, open: NONE, distances, settled, lists, queue, steps: 0 }
    }

    /// Begins again with this tree open, and returns the work of the last search.
    pub fn restart(&mut self, open: usize) -> u64 {
        while let Some(place) = self.settled.pop() {
            self.distances[place] = INFINITE;
        }
        self.lists.clear();
        self.queue.clear();
        self.open = open;
        1 + std::mem::take(&mut self.steps) as u64 / 8
    }

    pub fn distance(&self, place: usize) -> i128 {
        self.distances[place]
    }

    /// Fixes the distance of a place, and goes on from there along these edges.
    pub fn settle(&mut self, place: usize, distance: i128, onward: &'g [Edge]) {
        self.distances[place] = distance;
        self.settled.push(place);
        self.lists.push((onward, distance));
        self.advance(self.lists.len() - 1);
    }

    /// The nearest place that can be brought nearer than it is settled, and its distance.
    pub fn nearest(&mut self) -> Option<(usize, i128)> {
        loop {
            let (distance, list) = self.queue.peek()?;
            let place = self.place(self.lists[list].0[0].node);
            if distance < self.distances[place] {
                return Some((place, distance));
            }
            self.queue.pop();
            self.advance(list);
        }
    }

    fn place(&self, node: usize) -> usize {
        if self.trees[node] == self.open { node } else { self.trees[node] }
    }

    /// Queues the next edge of a list that brings its place nearer.
    fn advance(&mut self, list: usize) {
        let (edges, start) = self.lists[list];
        self.steps += 24;
        for (at, edge) in edges.iter().enumerate() {
            if start + edge.amount < self.distances[self.place(edge.node)] {
                self.steps += at;
                self.lists[list].0 = &edges[at..];
                return self.queue.push(start + edge.amount, list);
            }
        }
        self.steps += edges.len();
    }
}
