//! The parts of rows and variables, stored so that many small ones can share an allocation.
//!
//! Each reads as the plain value that it dereferences to, and is copied before it is changed.

use std::fmt::{self, Debug, Formatter};
use std::ops::{Deref, DerefMut, Range};
use std::sync::Arc;

use lp_number::Term;

use crate::interval::Interval;

/// An [`Interval`] in one word. Its clones share it, and `[0, inf)` takes no memory.
#[derive(Clone, Default)]
pub struct SharedInterval(Option<Arc<Interval>>);

#[doc(hidden)]
impl From<Interval> for SharedInterval {
    fn from(interval: Interval) -> Self {
        Self((interval != Interval::NON_NEGATIVE).then(|| Arc::new(interval)))
    }
}

impl Deref for SharedInterval {
    type Target = Interval;

    #[inline]
    fn deref(&self) -> &Interval {
        static DEFAULT: Interval = Interval::NON_NEGATIVE;
        self.0.as_deref().unwrap_or(&DEFAULT)
    }
}

impl DerefMut for SharedInterval {
    fn deref_mut(&mut self) -> &mut Interval {
        Arc::make_mut(self.0.get_or_insert_with(|| Arc::new(Interval::NON_NEGATIVE)))
    }
}

#[doc(hidden)]
impl PartialEq<Interval> for SharedInterval {
    fn eq(&self, other: &Interval) -> bool {
        **self == *other
    }
}

impl Debug for SharedInterval {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&**self, f)
    }
}

/// A row's terms in two words: a block of its own, or a part of one that holds many rows.
#[derive(Clone, Default)]
pub struct Terms {
    block: Option<Arc<Vec<Term>>>,
    start: u32,
    /// [`ALL`] if the terms are the whole block, however long that is.
    end: u32,
}

const ALL: u32 = u32::MAX;

impl Terms {
    /// Cuts a block into consecutive rows of these lengths, without copying it.
    pub fn split(
        block: Vec<Term>,
        lengths: impl IntoIterator<Item = usize>,
    ) -> impl Iterator<Item = Self> {
        let (block, mut position) = (Arc::new(block), 0);
        lengths.into_iter().map(move |length| {
            let range = position..position + length;
            position = range.end;
            Self::part(&block, range)
        })
    }

    /// A part of a block, which other rows may hold too.
    #[must_use]
    pub fn part(block: &Arc<Vec<Term>>, range: Range<usize>) -> Self {
        match (u32::try_from(range.start), u32::try_from(range.end)) {
            (Ok(start), Ok(end)) if end != ALL => Self { block: Some(block.clone()), start, end },
            _ => block[range].to_vec().into(),
        }
    }

    /// The terms, to be changed.
    pub fn to_mut(&mut self) -> &mut Vec<Term> {
        if self.end != ALL {
            *self = self.to_vec().into();
        }
        Arc::make_mut(self.block.get_or_insert_default())
    }
}

impl From<Vec<Term>> for Terms {
    fn from(terms: Vec<Term>) -> Self {
        Self { block: (!terms.is_empty()).then(|| Arc::new(terms)), start: 0, end: ALL }
    }
}

impl Deref for Terms {
    type Target = [Term];

    #[inline]
    fn deref(&self) -> &[Term] {
        match &self.block {
            None => &[],
            Some(block) if self.end == ALL => block,
            Some(block) => &block[self.start as usize..self.end as usize],
        }
    }
}

impl<'a> IntoIterator for &'a Terms {
    type Item = &'a Term;
    type IntoIter = std::slice::Iter<'a, Term>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl Debug for Terms {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&**self, f)
    }
}

#[cfg(test)]
mod tests {
    use lp_number::Rational;

    use super::*;

    #[test]
    fn a_change_reaches_no_other_holder() {
        let term = |index| Term { index, coefficient: Rational::ONE };
        let mut rows: Vec<Terms> = Terms::split((0..3).map(term).collect(), [1, 0, 2]).collect();
        let earlier = rows[0].clone();
        rows[0].to_mut().push(term(7));
        let later = rows[0].clone();
        rows[0].to_mut().remove(0);
        let found = [&earlier, &later, &rows[0], &rows[1], &rows[2]];
        let indices = found.map(|terms| terms.iter().map(|term| term.index).collect::<Vec<_>>());
        assert_eq!(indices, [vec![0], vec![0, 7], vec![7], vec![], vec![1, 2]]);

        for interval in [Interval::FREE, Interval::NON_NEGATIVE] {
            let original = SharedInterval::from(interval.clone());
            let mut copy = original.clone();
            copy.upper = Some(Rational::ONE);
            assert_eq!((&*original, &copy.lower), (&interval, &interval.lower));
            assert_eq!(copy.upper, Some(Rational::ONE));
        }
    }
}
