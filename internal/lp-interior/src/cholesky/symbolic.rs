//! Where the factor's nonzeros lie, and what it costs to compute them.

use std::ops::Range;

use super::minimum_fill;
use crate::meter::{Failure, Meter};
use crate::sparse::{Graph, Lines, NONE, inverse};

/// Wider supernodes are split. Products of this depth already run at full speed, and a time limit
/// is seen between them.
const WIDEST: usize = 128;

/// A dense product does about this many multiplications in one unit of work.
pub(super) const PRODUCTS_PER_WORK: usize = 24;

/// An order of elimination, with the tree and the counts that follow from it.
pub(crate) struct Elimination {
    /// The node at each position. Every subtree is contiguous.
    pub order: Vec<u32>,
    /// By position, like the rest.
    parents: Vec<u32>,
    /// The nonzeros of each column of `L`, with the diagonal.
    pub(super) counts: Vec<u32>,
    /// The first column of each supernode, and then the number of columns.
    firsts: Vec<u32>,
}

impl Elimination {
    /// Finds an order with little fill. It may give up once `L` must have over `most_entries`.
    pub fn new(graph: &Graph, most_entries: u64, meter: &mut Meter) -> Result<Self, Failure> {
        let order = minimum_fill::order(graph, most_entries, meter)?;
        let tree = elimination_tree(graph, &order, meter)?;
        let visits = postorder(&tree);
        let renamed = inverse(&visits);
        let rename = |parent: u32| if parent == NONE { NONE } else { renamed[parent as usize] };
        let parents: Vec<u32> = visits.iter().map(|&old| rename(tree[old as usize])).collect();
        let order: Vec<u32> = visits.iter().map(|&old| order[old as usize]).collect();
        let counts = column_counts(graph, &order, &parents, meter)?;
        let firsts = partition(&parents, &counts);
        Ok(Self { order, parents, counts, firsts })
    }

    /// The width and height of each supernode.
    fn shapes(&self) -> impl Iterator<Item = (u64, u64)> {
        self.firsts.windows(2).map(|ends| {
            let width = u64::from(ends[1] - ends[0]);
            (width, width + u64::from(self.counts[ends[1] as usize - 1]) - 1)
        })
    }

    /// The memory that the factor needs.
    pub fn bytes(&self) -> u64 {
        self.shapes().map(|(width, height)| (8 * width + 4) * height).sum()
    }

    /// About the work of one factorisation.
    pub fn factor_work(&self) -> u64 {
        let work = |(width, height): (u64, u64)| {
            let updated = (height - width).pow(2) / 2;
            let products = width.saturating_mul(updated + width * height / 2);
            let scattered = if width as usize == WIDEST { 0 } else { updated / 2 };
            products / PRODUCTS_PER_WORK as u64 + scattered + 2 * width * height + 30
        };
        self.shapes().map(work).fold(0, u64::saturating_add)
    }

    /// The work of one solve with the factors.
    pub fn solve_work(&self) -> u64 {
        self.shapes().map(|(width, height)| width * height / 2 + height + 10).sum()
    }
}

/// The parent of each position (Liu, 1986).
fn elimination_tree(graph: &Graph, order: &[u32], meter: &mut Meter) -> Result<Vec<u32>, Failure> {
    let positions = inverse(order);
    let (mut parents, mut ancestors) = (vec![NONE; order.len()], vec![NONE; order.len()]);
    for (position, &node) in (0..).zip(order) {
        let neighbours = graph.line(node as usize);
        for &neighbour in neighbours {
            let mut at = positions[neighbour as usize];
            while at < position {
                let next = std::mem::replace(&mut ancestors[at as usize], position);
                if next == NONE {
                    parents[at as usize] = position;
                }
                at = next;
            }
        }
        meter.spend(10 + 2 * neighbours.len())?;
    }
    Ok(parents)
}

/// The nodes of a forest, each after its descendants. Parents have higher numbers than children.
fn postorder(parents: &[u32]) -> Vec<u32> {
    let mut sizes = vec![1; parents.len()];
    for (node, &parent) in parents.iter().enumerate() {
        if parent != NONE {
            sizes[parent as usize] += sizes[node];
        }
    }
    // Each subtree's places are handed out from the last one down.
    let (mut visits, mut ends) = (vec![0; parents.len()], vec![0; parents.len()]);
    let mut forest_end = parents.len();
    for (node, &parent) in parents.iter().enumerate().rev() {
        let end = if parent == NONE { &mut forest_end } else { &mut ends[parent as usize] };
        let place = *end - 1;
        *end -= sizes[node];
        (visits[place], ends[node]) = (node as u32, place);
    }
    visits
}

/// Counts each column's nonzeros without forming them (Gilbert, Ng and Peyton, 1994).
///
/// A row of `L` is a subtree. Adding 1 at each of its leaves, and taking 1 where two successive
/// leaves meet and above its root, makes the sum over any column's descendants 1 just if the row
/// has an entry there.
fn column_counts(
    graph: &Graph,
    order: &[u32],
    parents: &[u32],
    meter: &mut Meter,
) -> Result<Vec<u32>, Failure> {
    let (size, positions) = (order.len(), inverse(order));
    let mut first_descendants: Vec<u32> = (0..size as u32).collect();
    let mut sets = first_descendants.clone();
    let (mut sums, mut last_leaves) = (vec![0i64; size], vec![NONE; size]);
    for (column, &node) in order.iter().enumerate() {
        let (first, neighbours) = (first_descendants[column], graph.line(node as usize));
        sums[column] += i64::from(first as usize == column);
        for &neighbour in neighbours {
            let row = positions[neighbour as usize] as usize;
            if row < column {
                continue;
            }
            let last = std::mem::replace(&mut last_leaves[row], column as u32);
            if last == NONE {
                sums[column] += 1;
            } else if last < first {
                sums[column] += 1;
                sums[find(&mut sets, last)] -= 1;
            }
        }
        if parents[column] != NONE {
            let parent = parents[column] as usize;
            sums[parent] += sums[column] - 1;
            sets[column] = parent as u32;
            first_descendants[parent] = first_descendants[parent].min(first);
        }
        meter.spend(10 + 2 * neighbours.len())?;
    }
    Ok(sums.into_iter().map(|count| count as u32).collect())
}

/// The root of a node's set, found with path halving.
fn find(sets: &mut [u32], mut node: u32) -> usize {
    while sets[node as usize] != node {
        sets[node as usize] = sets[sets[node as usize] as usize];
        node = sets[node as usize];
    }
    node as usize
}

/// Groups chains of columns into supernodes, storing some zeros for the sake of wider ones.
fn partition(parents: &[u32], counts: &[u32]) -> Vec<u32> {
    let (mut firsts, mut width, mut zeros) = (Vec::new(), 0, 0);
    for (column, &count) in counts.iter().enumerate() {
        if column > 0 && parents[column - 1] as usize == column && width < WIDEST as u64 {
            let added = width * u64::from(count + 1 - counts[column - 1]);
            let stored = (width + 1) * (u64::from(count) + width / 2);
            let one_in = if width < 16 { 4 } else { 10 };
            if added == 0 || (zeros + added) * one_in <= stored {
                (width, zeros) = (width + 1, zeros + added);
                continue;
            }
        }
        firsts.push(column as u32);
        (width, zeros) = (1, 0);
    }
    firsts.push(counts.len() as u32);
    firsts
}

/// Runs of columns of `L` that share their rows, and so are stored as dense blocks.
pub(crate) struct Supernodes {
    firsts: Vec<u32>,
    /// The rows of each in order, starting with its own columns.
    pub(super) rows: Lines<u32>,
    /// Where each one's block starts among the values, and then their number.
    pub(super) offsets: Vec<usize>,
    /// The supernode of each column.
    pub(super) owners: Vec<u32>,
    pub(super) solve_work: usize,
}

impl Supernodes {
    pub fn new(graph: &Graph, plan: &Elimination, meter: &mut Meter) -> Result<Self, Failure> {
        let (count, positions) = (plan.firsts.len() - 1, inverse(&plan.order));
        let mut this = Self {
            firsts: plan.firsts.clone(),
            rows: Lines::default(),
            offsets: vec![0],
            owners: Vec::with_capacity(positions.len()),
            solve_work: plan.solve_work() as usize,
        };
        for supernode in 0..count {
            this.owners.resize(this.columns(supernode).end, supernode as u32);
        }
        let (mut first_children, mut siblings) = (vec![NONE; count], vec![NONE; count]);
        let (mut seen_in, mut below) = (vec![NONE; positions.len()], Vec::new());
        for supernode in 0..count {
            let (columns, mut work) = (this.columns(supernode), 0);
            let mut add = |row: u32| {
                work += 2;
                if row as usize >= columns.end && seen_in[row as usize] != supernode as u32 {
                    seen_in[row as usize] = supernode as u32;
                    below.push(row);
                }
            };
            let mut child = first_children[supernode];
            while child != NONE {
                this.rows.line(child as usize).iter().for_each(|&row| add(row));
                child = siblings[child as usize];
            }
            for &node in &plan.order[columns.clone()] {
                graph.line(node as usize).iter().for_each(|&other| add(positions[other as usize]));
            }
            below.sort_unstable();
            meter.spend(work + 8 * below.len())?;
            debug_assert_eq!(below.len() + 1, plan.counts[columns.end - 1] as usize);
            this.offsets
                .push(this.offsets[supernode] + columns.len() * (columns.len() + below.len()));
            this.rows.items.extend(columns.start as u32..columns.end as u32);
            this.rows.items.append(&mut below);
            this.rows.end_line();
            if let Some(&parent) = this.owners.get(plan.parents[columns.end - 1] as usize) {
                siblings[supernode] =
                    std::mem::replace(&mut first_children[parent as usize], supernode as u32);
            }
        }
        Ok(this)
    }

    pub(super) fn len(&self) -> usize {
        self.firsts.len() - 1
    }

    #[inline]
    pub(super) fn columns(&self, supernode: usize) -> Range<usize> {
        self.firsts[supernode] as usize..self.firsts[supernode + 1] as usize
    }

    /// Where a supernode's block lies among the values.
    #[inline]
    pub(super) fn block(&self, supernode: usize) -> Range<usize> {
        self.offsets[supernode]..self.offsets[supernode + 1]
    }
}
