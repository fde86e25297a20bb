//! The cheapest cycle through each arc of a network, in each way.
//!
//! At a vertex, the arcs that can move both ways cost nothing and form a forest, which has more
//! trees the more degenerate the vertex is. No other arc's cost is negative. The tree with the most
//! arcs is the *hub*. A search never goes on from there, but uses distances worked out beforehand,
//! and so stays near its start.

use lp_exact::{Halt, Monitor};

use super::search::{Edge, Edges, Search};
use super::{Arc, INFINITE};
use crate::NONE;

/// The directions of a search, along the edges or against them.
const FORWARDS: usize = 0;
const BACKWARDS: usize = 1;

/// For each way of each arc, the cost of the cheapest cycle that starts with it and does not come
/// back along it. `None` if the arcs that can move both ways hold a cycle.
pub(super) fn cheapest_cycles(
    nodes: usize,
    arcs: &[Arc],
    mut costs: Vec<[i128; 2]>,
    monitor: &mut Monitor,
) -> Result<Option<Vec<[i128; 2]>>, Halt> {
    let (mut free, mut one_way) = (Vec::new(), Vec::new());
    for (arc, pair) in costs.iter().enumerate() {
        match [pair[0] < INFINITE, pair[1] < INFINITE] {
            [true, true] => free.extend_from_slice(&[2 * arc, 2 * arc + 1]),
            [false, false] => {}
            [true, false] => one_way.push(packed(pair[0], 2 * arc)),
            [false, true] => one_way.push(packed(pair[1], 2 * arc + 1)),
        }
    }
    let Some(forest) = Forest::new(nodes, arcs, &free) else { return Ok(None) };
    one_way.sort_unstable();
    monitor.spend(6 * arcs.len() as u64)?;
    let graph = Graph::new(&forest.trees, arcs, &one_way);
    graph.close_between_trees(&mut costs, monitor)?;
    for direction in [FORWARDS, BACKWARDS] {
        graph.close_within_trees(&forest, direction, &mut costs, monitor)?;
    }
    Ok(Some(costs))
}

/// A finite cost and a number in one, to be sorted by the cost.
fn packed(cost: i128, number: usize) -> u128 {
    (cost as u128) << 32 | number as u128
}

fn unpacked(packed: u128) -> (i128, usize) {
    ((packed >> 32) as i128, packed as u32 as usize)
}

struct Forest {
    /// The top of each node's tree.
    trees: Vec<usize>,
    /// The edge from each node to its parent. That of a top has no node.
    upwards: Vec<Edge>,
    /// The nodes, with each one's descendants straight after it.
    order: Vec<usize>,
    /// Each node's position there, and the size of its subtree.
    spans: Vec<(usize, usize)>,
    /// Each node's child with the largest subtree.
    heavy: Vec<usize>,
}

impl Forest {
    fn new(nodes: usize, arcs: &[Arc], halves: &[usize]) -> Option<Self> {
        let edges = Edges::new(nodes, halves.len(), &|at| {
            let (half, arc) = (halves[at], arcs[halves[at] / 2]);
            (arc[1 - half % 2], Edge { amount: 0, node: arc[half % 2], half })
        });
        let (mut trees, mut order, mut pending) = (vec![NONE; nodes], Vec::new(), Vec::new());
        let mut upwards = vec![Edge { amount: 0, node: NONE, half: NONE }; nodes];
        for top in 0..nodes {
            if trees[top] == NONE {
                trees[top] = top;
                pending.push(top);
            }
            while let Some(node) = pending.pop() {
                order.push(node);
                for edge in edges.of(node) {
                    if edge.half != upwards[node].half {
                        if std::mem::replace(&mut trees[edge.node], top) != NONE {
                            return None;
                        }
                        upwards[edge.node] = Edge { amount: 0, node, half: edge.half ^ 1 };
                        pending.push(edge.node);
                    }
                }
            }
        }
        let (mut spans, mut heavy) = (vec![(0, 1); nodes], vec![NONE; nodes]);
        for position in (0..nodes).rev() {
            let node = order[position];
            let (parent, size) = (upwards[node].node, spans[node].1);
            spans[node].0 = position;
            if parent != NONE {
                spans[parent].1 += size;
                if heavy[parent] == NONE || spans[heavy[parent]].1 < size {
                    heavy[parent] = node;
                }
            }
        }
        Some(Self { trees, upwards, order, spans, heavy })
    }
}

/// The arcs that can move only one way, for each direction.
struct Graph<'f> {
    trees: &'f [usize],
    by_node: [Edges; 2],
    /// Only those that lead to another tree.
    by_tree: [Edges; 2],
    hub: usize,
}

impl<'f> Graph<'f> {
    fn new(trees: &'f [usize], arcs: &[Arc], halves: &[u128]) -> Self {
        let mut sorted = Vec::with_capacity(halves.len());
        for &half in halves {
            let (amount, half) = unpacked(half);
            let (arc, way) = (arcs[half / 2], half % 2);
            sorted.push((arc[1 - way], Edge { amount, node: arc[way], half }));
        }
        let lists = |direction: usize, is_by_tree: bool| {
            Edges::new(trees.len(), sorted.len(), &|at| {
                let (mut start, mut edge) = sorted[at];
                if direction == BACKWARDS {
                    std::mem::swap(&mut start, &mut edge.node);
                }
                match is_by_tree {
                    true if trees[start] == trees[edge.node] => (NONE, edge),
                    true => (trees[start], edge),
                    false => (start, edge),
                }
            })
        };
        let by_tree = [lists(FORWARDS, true), lists(BACKWARDS, true)];
        let degree = |tree| by_tree[FORWARDS].of(tree).len() + by_tree[BACKWARDS].of(tree).len();
        let mut hub = 0;
        for tree in 0..trees.len() {
            if degree(tree) > degree(hub) {
                hub = tree;
            }
        }
        Self { trees, by_node: [lists(FORWARDS, false), lists(BACKWARDS, false)], by_tree, hub }
    }

    /// The distances from the hub to each tree, or backwards from each tree to the hub.
    fn hub_distances(&self, direction: usize) -> Search<'_> {
        let (mut search, mut next) = (Search::new(self.trees), Some((self.hub, 0)));
        while let Some((tree, distance)) = next {
            search.settle(tree, distance, self.by_tree[direction].of(tree));
            next = search.nearest();
        }
        search
    }

    /// Adds to each edge between two trees the distance back to its start.
    fn close_between_trees(
        &self,
        costs: &mut [[i128; 2]],
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        let (from_hub, to_hub) = (self.hub_distances(FORWARDS), self.hub_distances(BACKWARDS));
        let (mut search, mut wanted_by) = (Search::new(self.trees), vec![NONE; self.trees.len()]);
        for source in 0..self.trees.len() {
            let arriving = self.by_tree[BACKWARDS].of(source);
            let by_hub = |target| to_hub.distance(source) + from_hub.distance(target);
            let (mut radius, mut wanted) = (0, 0);
            for edge in arriving {
                let target = self.trees[edge.node];
                // What the hub reaches cannot reach what it does not, and likewise in reverse.
                let is_cut_off = |hub: &Search, first, second| {
                    hub.distance(first) < INFINITE && hub.distance(second) == INFINITE
                };
                let is_known = source == self.hub
                    || target == self.hub
                    || is_cut_off(&from_hub, source, target)
                    || is_cut_off(&to_hub, target, source);
                if !is_known && std::mem::replace(&mut wanted_by[target], source) != source {
                    (radius, wanted) = (radius.max(by_hub(target)), wanted + 1);
                }
            }
            let mut next = Some((source, 0));
            while let Some((tree, distance)) = next.filter(|next| wanted > 0 && next.1 < radius) {
                let onward = if tree == self.hub { &[] } else { self.by_tree[FORWARDS].of(tree) };
                search.settle(tree, distance, onward);
                wanted -= usize::from(wanted_by[tree] == source);
                next = search.nearest();
            }
            for edge in arriving {
                let target = self.trees[edge.node];
                costs[edge.half / 2][edge.half % 2] += search.distance(target).min(by_hub(target));
            }
            monitor.spend(search.restart(NONE) + arriving.len() as u64 / 2)?;
        }
        Ok(())
    }

    /// For each tree, an edge from the hub to each of its nodes, as long as the shortest path that
    /// touches the tree nowhere else.
    fn shortcuts(
        &self,
        forest: &Forest,
        direction: usize,
        monitor: &mut Monitor,
    ) -> Result<Edges, Halt> {
        let (mut search, mut edges) = (Search::new(self.trees), Vec::new());
        for (node, &tree) in self.trees.iter().enumerate() {
            if tree == self.hub || forest.heavy[tree] == NONE {
                continue;
            }
            monitor.spend(search.restart(tree))?;
            search.settle(node, 0, self.by_node[1 - direction].of(node));
            while let Some((place, distance)) = search.nearest() {
                if place == self.hub {
                    edges.push(packed(distance, node));
                    break;
                }
                let is_inside = self.trees[place] == tree;
                let onward = if is_inside { &[] } else { self.by_tree[1 - direction].of(place) };
                search.settle(place, distance, onward);
            }
        }
        edges.sort_unstable();
        Ok(Edges::new(self.trees.len(), edges.len(), &|at| {
            let (amount, node) = unpacked(edges[at]);
            (self.trees[node], Edge { amount, node, half: NONE })
        }))
    }

    /// Finds for each arc of the forest the distance from the subtree below it to the rest of its
    /// tree. One search serves a whole chain of heavy children, whose subtrees only grow.
    fn close_within_trees(
        &self,
        forest: &Forest,
        direction: usize,
        costs: &mut [[i128; 2]],
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        let shortcuts = self.shortcuts(forest, direction, monitor)?;
        let mut search = Search::new(self.trees);
        for (leaf, &tree) in self.trees.iter().enumerate() {
            if forest.heavy[leaf] != NONE {
                continue;
            }
            monitor.spend(search.restart(tree))?;
            let (mut node, mut known) = (leaf, (forest.spans[leaf].0, 0));
            while node != tree {
                let (start, size) = forest.spans[node];
                for part in [start..known.0, known.0 + known.1..start + size] {
                    for &source in &forest.order[part] {
                        search.settle(source, 0, self.by_node[direction].of(source));
                    }
                }
                let up = forest.upwards[node];
                // A path out of the subtree closes the cycle of the arc's way down.
                let half = up.half ^ usize::from(direction == FORWARDS);
                costs[half / 2][half % 2] = loop {
                    let Some((place, distance)) = search.nearest() else { break INFINITE };
                    if self.trees[place] == tree {
                        break distance;
                    }
                    let onward = match place == self.hub {
                        true => shortcuts.of(tree),
                        false => self.by_tree[direction].of(place),
                    };
                    search.settle(place, distance, onward);
                };
                if forest.heavy[up.node] != node {
                    break;
                }
                (node, known) = (up.node, (start, size));
            }
        }
        Ok(())
    }
}
