//! The constraints that later steps may use, with their assumptions, and the tightest bounds.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use super::constraint::Constraint;
use super::meter::Meter;
use super::number::Ratio;
use super::refusal::RefusalKind::Invalid;
use super::refusal::Result;

/// The indices of `asm` steps, rising.
#[derive(Default)]
pub(super) struct Assumptions(pub(super) Vec<u32>);

impl Assumptions {
    /// Adds those of `other`, apart from `discharged`.
    #[inline]
    pub(super) fn include(&mut self, other: &Self, discharged: Option<u32>) {
        let Some(first) = other.0.first() else { return };
        let mut at = self.0.partition_point(|own| own < first);
        self.0.reserve(other.0.len());
        for &index in other.0.iter().filter(|&&index| Some(index) != discharged) {
            while self.0.get(at).is_some_and(|&own| own < index) {
                at += 1;
            }
            if self.0.get(at) != Some(&index) {
                self.0.insert(at, index);
            }
        }
    }
}

/// A constraint that holds wherever its assumptions do.
pub(super) struct Fact {
    pub(super) constraint: Constraint,
    pub(super) assumptions: Assumptions,
}

impl Fact {
    fn bytes(&self) -> u64 {
        self.constraint.bytes() + 4 * self.assumptions.0.len() as u64
    }
}

pub(super) struct Store {
    /// By index; `None` once forgotten.
    facts: Vec<Option<Box<Fact>>>,
    /// Pairs of a last use and the index to forget after it, the earliest first.
    expiries: BinaryHeap<Reverse<(u32, u32)>>,
    /// For each variable, the tightest upper and lower bound that rests on no assumption.
    bounds: Vec<[Option<Ratio>; 2]>,
}

impl Store {
    pub(super) fn new(variables: usize) -> Self {
        let bounds = vec![[None, None]; variables];
        Self { facts: Vec::new(), expiries: BinaryHeap::new(), bounds }
    }

    /// How many constraints there have been, which is the index of the next.
    pub(super) fn len(&self) -> usize {
        self.facts.len()
    }

    /// The fact at an index below `len`. A false last use can only make this fail.
    #[inline]
    pub(super) fn get(&self, index: u32) -> Result<&Fact> {
        self.facts[index as usize].as_deref().ok_or_else(|| {
            Invalid.because(format!("it uses constraint {index} after that one's stated last use"))
        })
    }

    /// The tightest known `b` with `x ≥ b` for `Greater`, or with `x ≤ b` for `Less`.
    pub(super) fn bound(&self, variable: u32, sense: Ordering) -> Option<&Ratio> {
        self.bounds[variable as usize][usize::from(sense.is_gt())].as_ref()
    }

    /// Appends a fact, and forgets every one whose last use has now passed.
    pub(super) fn push(
        &mut self,
        fact: Fact,
        last_use: Option<u32>,
        meter: &mut Meter,
    ) -> Result<()> {
        if fact.assumptions.0.is_empty() {
            self.tighten(&fact.constraint);
        }
        let index = self.facts.len() as u32;
        meter.hold(fact.bytes())?;
        self.facts.push(Some(Box::new(fact)));
        self.expiries.extend(last_use.map(|last_use| Reverse((last_use, index))));
        while let Some(&Reverse((last_use, expired))) = self.expiries.peek()
            && last_use <= index
        {
            self.expiries.pop();
            meter.release(self.facts[expired as usize].take().map_or(0, |fact| fact.bytes()));
        }
        Ok(())
    }

    fn tighten(&mut self, constraint: &Constraint) {
        let Some((variable, own_sense, side)) = constraint.as_bound() else { return };
        let known = &mut self.bounds[variable as usize];
        for (sense, known) in [Ordering::Less, Ordering::Greater].into_iter().zip(known) {
            if own_sense != sense.reverse()
                && known.as_ref().is_none_or(|known| side.compare(known) == sense)
            {
                *known = Some(side.clone());
            }
        }
    }
}
