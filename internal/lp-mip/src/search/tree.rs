//! The open nodes, and the order in which they are taken.
//!
//! A plunge goes on to a child or a sibling, which is cheap and finds points. Once it strays too
//! far from the best bound, the next starts at the node with the best estimate or the best bound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use lp_exact::{Halt, LimitKind};

use super::path::{self, Path};
use crate::proof::{NodeProof, ProvedBound};
use crate::relaxation::Snapshot;
use crate::signed::Signed;

/// With more memory than this in open nodes, the search goes depth first and stores no more bases.
const DEPTH_FIRST_BYTES: usize = 256 << 20;

/// Only a plunge that never ends can take the memory on to this.
const MOST_BYTES: usize = 1 << 30;

/// A plunge ends at a node that has used up this share of the gap.
const PLUNGE_GAP: f64 = 0.5;

/// Without an incumbent, a plunge ends after this many closed nodes.
const PLUNGE_BACKTRACKS: u32 = 30;

/// A plunge ends after each so many branchings on wide ranges, as it might never end otherwise.
const PLUNGE_WIDE_BRANCHINGS: u32 = 16;

/// The branching that made a node.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub variable: Signed,
    pub distance: f64,
    pub parent_objective: f64,
}

#[derive(Clone)]
pub(super) struct Node {
    pub path: Path,
    pub origin: Option<Origin>,
    pub basis: Option<Rc<Snapshot>>,
    pub bound: ProvedBound,
    pub proof: NodeProof,
    /// Guides: the value of the relaxation, and the expected one of the best integer point.
    pub objective: f64,
    pub estimate: f64,
    pub depth: u32,
    pub wide_depth: u32,
}

impl Node {
    pub const ROOT: Self = Self {
        path: None,
        origin: None,
        basis: None,
        bound: ProvedBound::NONE,
        proof: NodeProof::ROOT,
        objective: f64::NEG_INFINITY,
        estimate: f64::NEG_INFINITY,
        depth: 0,
        wide_depth: 0,
    };

    fn bytes(&self) -> usize {
        let basis = self.basis.as_ref().map_or(0, |basis| basis.bytes());
        size_of::<Self>()
            + 2 * size_of::<Key>()
            + path::bytes(&self.path)
            + basis
            + self.bound.bytes()
    }
}

/// Greater keys go first: a lower value, then fewer wide branchings, then the newer node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    value: Reverse<i64>,
    wide_depth: Reverse<u32>,
    serial: u64,
    slot: u32,
}

/// An integer that is ordered like `value`.
fn ordered(value: f64) -> i64 {
    let bits = (value + 0.0).to_bits().cast_signed();
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

#[derive(Default)]
pub(super) struct Tree {
    /// The siblings along the current plunge.
    plunge: Vec<Node>,
    backtracks: u32,
    /// The other nodes, each with its serial number. A key with another number is stale.
    slots: Vec<Option<(u64, Node)>>,
    free_slots: Vec<u32>,
    by_objective: BinaryHeap<Key>,
    by_estimate: BinaryHeap<Key>,
    serial: u64,
    pub plunges: u64,
    bytes: usize,
    /// The share of a complete binary tree that has been closed.
    pub closed_share: f64,
}

impl Tree {
    pub fn is_depth_first(&self) -> bool {
        self.bytes > DEPTH_FIRST_BYTES
    }

    pub fn len(&self) -> usize {
        self.plunge.len() + self.slots.len() - self.free_slots.len()
    }

    /// Opens a child. The last one opened is the first to be taken.
    pub fn open(&mut self, node: Node) -> Result<(), Halt> {
        self.bytes += node.bytes();
        self.plunge.push(node);
        if self.bytes > MOST_BYTES { Err(Halt::Limit(LimitKind::Memory)) } else { Ok(()) }
    }

    pub fn note_closed(&mut self, node: &Node) {
        self.backtracks += 1;
        self.closed_share += 0.5_f64.powi(node.depth.min(1_000).cast_signed());
    }

    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.slots.iter().flatten().map(|(_, node)| node).chain(&self.plunge)
    }

    /// The next node, and whether it starts a plunge.
    pub fn next(&mut self, cutoff: f64) -> Option<(Node, bool)> {
        let goes_on = self.plunge_goes_on(cutoff);
        let node = if goes_on { self.plunge.pop() } else { self.start_plunge() }?;
        self.bytes -= node.bytes();
        Some((node, !goes_on))
    }

    fn plunge_goes_on(&mut self, cutoff: f64) -> bool {
        self.drop_stale_keys();
        let Some(node) = self.plunge.last() else { return false };
        if self.is_depth_first() || node.bound.value > cutoff {
            return true;
        }
        if node.wide_depth > 0 && node.wide_depth.is_multiple_of(PLUNGE_WIDE_BRANCHINGS) {
            return false;
        }
        if cutoff == f64::INFINITY {
            return self.backtracks < PLUNGE_BACKTRACKS;
        }
        let best = self.least_at_front();
        node.objective - best <= PLUNGE_GAP * (cutoff - best)
            && self.backtracks < 10 * PLUNGE_BACKTRACKS
    }

    /// A guide: the least relaxation among the nodes.
    pub fn least_objective(&mut self) -> f64 {
        self.drop_stale_keys();
        self.least_at_front()
    }

    /// The same, once stale keys have been dropped.
    fn least_at_front(&self) -> f64 {
        let waiting =
            self.by_objective.peek().and_then(|key| self.slots[key.slot as usize].as_ref());
        let firsts = [waiting.map(|(_, node)| node), self.plunge.first()];
        let [waiting, plunging] =
            firsts.map(|node| node.map_or(f64::INFINITY, |node| node.objective));
        waiting.min(plunging)
    }

    fn start_plunge(&mut self) -> Option<Node> {
        for node in std::mem::take(&mut self.plunge) {
            self.serial += 1;
            let slot = self.free_slots.pop().unwrap_or_else(|| {
                self.slots.push(None);
                self.slots.len() as u32 - 1
            });
            let key = |value| Key {
                value: Reverse(ordered(value)),
                wide_depth: Reverse(node.wide_depth),
                serial: self.serial,
                slot,
            };
            self.by_objective.push(key(node.objective));
            self.by_estimate.push(key(node.estimate));
            self.slots[slot as usize] = Some((self.serial, node));
        }
        (self.backtracks, self.plunges) = (0, self.plunges + 1);
        let heap = if self.plunges.is_multiple_of(3) {
            &mut self.by_objective
        } else {
            &mut self.by_estimate
        };
        let slot = heap.pop()?.slot;
        self.free_slots.push(slot);
        self.slots[slot as usize].take().map(|(_, node)| node)
    }

    fn drop_stale_keys(&mut self) {
        let is_live = |key: &Key| {
            self.slots[key.slot as usize].as_ref().is_some_and(|slot| slot.0 == key.serial)
        };
        for heap in [&mut self.by_objective, &mut self.by_estimate] {
            if heap.len() > 2 * self.slots.len() {
                heap.retain(is_live);
            }
            while heap.peek().is_some_and(|key| !is_live(key)) {
                heap.pop();
            }
        }
    }
}
