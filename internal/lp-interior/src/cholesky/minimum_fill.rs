//! A fill-reducing order, by approximate minimum fill on the quotient graph (Amestoy, Davis and
//! Duff, 1996; Rothberg and Eisenstat, 1998).
//!
//! An eliminated node becomes an *element*, which stands for the clique of its neighbours. The
//! others are *variables*. Variables with the same neighbours merge into one of greater weight.

use crate::meter::{Failure, Meter};
use crate::sparse::{Graph, NONE};

#[derive(Clone, Copy, Default)]
struct Node {
    /// Its list in the pool. A variable lists its elements and then its variables.
    start: usize,
    len: u32,
    elements: u32,
    /// For a variable, a bound on its neighbours' weight. For an element, its variables' weight.
    degree: u32,
    /// For a variable next to the pivot: twice the edges that are known among its neighbours,
    /// apart from those of the pivot's element.
    known_edges: f32,
    /// For a variable next to the pivot: a sum over its list, to find equal lists by.
    hash: u32,
}

/// The variables by score. Scores within a sixty-fourth of each other count as equal.
struct Queue {
    heads: Vec<u32>,
    /// For each variable, its bucket and the variables before and after it there.
    links: Vec<[u32; 3]>,
    least: usize,
}

impl Queue {
    fn bucket(score: f32) -> usize {
        (((score.max(0.0) + 1.0).to_bits() - 1f32.to_bits()) >> 17) as usize
    }

    fn new(nodes: usize) -> Self {
        Self {
            heads: vec![NONE; Self::bucket(f32::MAX) + 1],
            links: vec![[NONE; 3]; nodes],
            least: 0,
        }
    }

    fn insert(&mut self, variable: usize, score: f32) {
        let bucket = Self::bucket(score);
        let next = std::mem::replace(&mut self.heads[bucket], variable as u32);
        self.links[variable] = [bucket as u32, NONE, next];
        if next != NONE {
            self.links[next as usize][1] = variable as u32;
        }
        self.least = self.least.min(bucket);
    }

    fn remove(&mut self, variable: usize) {
        let [bucket, previous, next] = self.links[variable];
        match previous {
            NONE => self.heads[bucket as usize] = next,
            _ => self.links[previous as usize][2] = next,
        }
        if next != NONE {
            self.links[next as usize][1] = previous;
        }
    }

    fn pop(&mut self) -> Option<usize> {
        self.least += self.heads[self.least..].iter().position(|&head| head != NONE)?;
        let variable = self.heads[self.least] as usize;
        self.remove(variable);
        Some(variable)
    }
}

struct Quotient {
    nodes: Vec<Node>,
    pool: Vec<u32>,
    /// How many nodes a variable stands for. It is negated while the variable is next to the
    /// pivot, and zero for anything but a variable.
    weights: Vec<i32>,
    /// For an element next to the pivot's: `stamp` plus its weight outside the pivot's. It is zero
    /// for an absorbed element, and below `stamp` for the others.
    outside: Vec<u64>,
    stamp: u64,
    /// The nodes that a variable stands for form a ring.
    rings: Vec<u32>,
    queue: Queue,
    /// The variables of the pivot's element.
    members: Vec<u32>,
    /// Chains of the members with like hashes, and marks for comparing their lists.
    chain_heads: Vec<u32>,
    chain_links: Vec<u32>,
    marks: Vec<u32>,
    order: Vec<u32>,
    /// The weight of all variables.
    left: u32,
    work: usize,
}

/// The nodes in the order of elimination.
pub(super) fn order(
    graph: &Graph,
    most_entries: u64,
    meter: &mut Meter,
) -> Result<Vec<u32>, Failure> {
    // A node with very many neighbours would be read at nearly every step, and come last anyway.
    let most_neighbours = 16 + 10 * graph.len().isqrt();
    let is_dense = |node: usize| graph.line(node).len() > most_neighbours;
    let (mut quotient, mut entries) = (Quotient::new(graph, &is_dense), 0);
    while let Some(pivot) = quotient.queue.pop() {
        let before = quotient.left;
        quotient.eliminate(pivot);
        // The new element is a clique, which is still to be eliminated.
        let clique = u64::from(quotient.nodes[pivot].degree);
        entries += u64::from(before - quotient.left) * clique;
        if entries + clique * clique / 2 > most_entries {
            return Err(Failure::TooLarge);
        }
        meter.spend(std::mem::take(&mut quotient.work))?;
    }
    let mut order = quotient.order;
    order.extend((0..graph.len() as u32).filter(|&node| is_dense(node as usize)));
    Ok(order)
}

impl Quotient {
    fn new(graph: &Graph, is_left_out: &dyn Fn(usize) -> bool) -> Self {
        let size = graph.len();
        let weights: Vec<i32> = (0..size).map(|node| i32::from(!is_left_out(node))).collect();
        let (mut nodes, mut queue) = (vec![Node::default(); size], Queue::new(size));
        for index in (0..size).filter(|&index| weights[index] > 0) {
            let neighbours = graph.line(index);
            let degree = neighbours.iter().map(|&other| weights[other as usize] as u32).sum();
            let (start, len) = (graph.span(index).start, neighbours.len() as u32);
            nodes[index] = Node { start, len, degree, ..Node::default() };
            queue.insert(index, degree as f32 - 1.0);
        }
        Self {
            nodes,
            pool: graph.items.clone(),
            left: weights.iter().sum::<i32>() as u32,
            weights,
            outside: vec![1; size],
            stamp: 2,
            rings: (0..size as u32).collect(),
            queue,
            members: Vec::new(),
            chain_heads: vec![NONE; size.next_power_of_two()],
            chain_links: vec![NONE; size],
            marks: vec![NONE; size],
            order: Vec::with_capacity(size),
            work: graph.items.len() + 20 * size,
        }
    }

    fn eliminate(&mut self, pivot: usize) {
        self.emit(pivot);
        self.gather_members(pivot);
        self.measure_elements();
        for at in 0..self.members.len() {
            self.update_member(self.members[at] as usize, pivot);
        }
        self.merge_twins();
        self.finish_element(pivot);
        self.stamp += self.nodes.len() as u64 + 1;
        self.work += 40 + 25 * self.members.len();
    }

    /// Puts the nodes that a variable stands for next in the order.
    fn emit(&mut self, variable: usize) {
        self.left -= std::mem::take(&mut self.weights[variable]).unsigned_abs();
        let mut node = variable as u32;
        loop {
            self.order.push(node);
            node = self.rings[node as usize];
            if node as usize == variable {
                return;
            }
        }
    }

    /// Finds the pivot's neighbours, and absorbs its elements.
    fn gather_members(&mut self, pivot: usize) {
        let Self { nodes, pool, weights, members, queue, outside, work, .. } = self;
        members.clear();
        let mut gather = |variables: &[u32]| {
            *work += variables.len();
            for &variable in variables {
                let weight = &mut weights[variable as usize];
                if *weight > 0 {
                    *weight = -*weight;
                    members.push(variable);
                    queue.remove(variable as usize);
                }
            }
        };
        let list = |node: Node| &pool[node.start..][..node.len as usize];
        let (elements, variables) = list(nodes[pivot]).split_at(nodes[pivot].elements as usize);
        for &element in elements {
            if std::mem::take(&mut outside[element as usize]) != 0 {
                gather(list(nodes[element as usize]));
            }
        }
        gather(variables);
    }

    /// Finds how much of each element next to a member lies outside the pivot's.
    fn measure_elements(&mut self) {
        for &member in &self.members {
            let node = self.nodes[member as usize];
            let weight = u64::from(self.weights[member as usize].unsigned_abs());
            for &element in &self.pool[node.start..][..node.elements as usize] {
                let outside = &mut self.outside[element as usize];
                if *outside >= self.stamp {
                    *outside -= weight;
                } else if *outside != 0 {
                    *outside = self.stamp + u64::from(self.nodes[element as usize].degree) - weight;
                }
            }
            self.work += node.elements as usize;
        }
    }

    /// Drops from a member's list what the pivot's element covers, and bounds its other neighbours.
    fn update_member(&mut self, member: usize, pivot: usize) {
        let node = self.nodes[member];
        let list = &mut self.pool[node.start..][..node.len as usize];
        let (mut kept, mut degree, mut hash, mut known_edges) = (0, 0, 0u32, 0);
        for at in 0..node.elements as usize {
            let element = list[at];
            let outside = &mut self.outside[element as usize];
            if *outside <= self.stamp {
                *outside = 0;
                continue;
            }
            let beyond = *outside - self.stamp;
            let whole = u64::from(self.nodes[element as usize].degree);
            known_edges += beyond * (2 * whole - beyond - 1);
            (degree, hash) = (degree + beyond, hash.wrapping_add(element));
            list[kept] = element;
            kept += 1;
        }
        let (elements, mut direct) = (kept, 0);
        for at in node.elements as usize..list.len() {
            let variable = list[at];
            let weight = self.weights[variable as usize];
            list[kept] = variable;
            kept += usize::from(weight > 0);
            direct += weight.max(0) as u64;
            hash = hash.wrapping_add(if weight > 0 { variable } else { 0 });
        }
        self.work += list.len() + node.elements as usize;
        if kept == 0 {
            // It has no neighbour but the pivot's, so eliminating it causes no fill.
            return self.emit(member);
        }
        // The pivot, or an element that it absorbed, has left room for this.
        list[kept] = list[elements];
        list[elements] = list[0];
        list[0] = pivot as u32;
        degree += direct;
        known_edges += 2 * direct * u64::from(self.weights[member].unsigned_abs());
        let is_tighter = degree <= u64::from(node.degree);
        self.nodes[member] = Node {
            start: node.start,
            len: kept as u32 + 1,
            elements: elements as u32 + 1,
            degree: if is_tighter { degree as u32 } else { node.degree },
            known_edges: if is_tighter { known_edges as f32 } else { 0.0 },
            hash,
        };
        let chain = hash as usize & (self.chain_heads.len() - 1);
        self.chain_links[member] = std::mem::replace(&mut self.chain_heads[chain], member as u32);
    }

    /// Merges the members that have equal lists.
    fn merge_twins(&mut self) {
        for at in 0..self.members.len() {
            let hash = self.nodes[self.members[at] as usize].hash;
            let chain = hash as usize & (self.chain_heads.len() - 1);
            let mut first = std::mem::replace(&mut self.chain_heads[chain], NONE);
            while first != NONE {
                if self.weights[first as usize] != 0 && self.chain_links[first as usize] != NONE {
                    self.absorb_twins(first as usize);
                }
                first = self.chain_links[first as usize];
            }
        }
    }

    /// Merges into `first` the later members of its chain that have the same list.
    fn absorb_twins(&mut self, first: usize) {
        let list = |node: Node| &self.pool[node.start..][..node.len as usize];
        let node = self.nodes[first];
        for &neighbour in list(node) {
            self.marks[neighbour as usize] = first as u32;
        }
        let mut next = self.chain_links[first];
        while next != NONE {
            let (twin, other) = (next as usize, self.nodes[next as usize]);
            if self.weights[twin] != 0
                && (other.hash, other.len, other.elements) == (node.hash, node.len, node.elements)
                && list(other).iter().all(|&own| self.marks[own as usize] == first as u32)
            {
                self.weights[first] += std::mem::take(&mut self.weights[twin]);
                self.rings.swap(first, twin);
            }
            next = self.chain_links[twin];
            self.work += 2;
        }
        for &neighbour in list(node) {
            self.marks[neighbour as usize] = NONE;
        }
        self.work += 2 * node.len as usize;
    }

    /// Stores the pivot's element, and scores its members by their fill for each node eliminated.
    fn finish_element(&mut self, pivot: usize) {
        let size: u32 =
            self.members.iter().map(|&at| self.weights[at as usize].unsigned_abs()).sum();
        let start = self.pool.len();
        for &member in &self.members {
            let weight = self.weights[member as usize].unsigned_abs();
            if weight == 0 {
                continue;
            }
            self.weights[member as usize] = weight as i32;
            self.pool.push(member);
            let node = &mut self.nodes[member as usize];
            let new_edges = |beyond: u32| beyond as f32 * (beyond as f32 - 1.0 + 2.0 * size as f32);
            let beyond = node.degree.min(self.left - size);
            let fill = (new_edges(node.degree) - node.known_edges).min(new_edges(beyond));
            node.degree = beyond + size - weight;
            self.queue.insert(member as usize, fill / (weight + 1) as f32);
        }
        let len = (self.pool.len() - start) as u32;
        self.nodes[pivot] = Node { start, len, degree: size, ..Node::default() };
    }
}
