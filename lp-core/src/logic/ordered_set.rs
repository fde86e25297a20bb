//! A special ordered set in terms of `and` and `or`, for where it has no form of its own.

use lp_vec::CollectVec;

use super::{Formula, Sum, Test};
use crate::model::Interval;
use crate::number::{Rational, Term};

/// One half of the members is 0, and the other is such a set. That takes about `n log n` terms.
pub(crate) fn spelled_out(width: usize, members: &[usize]) -> Formula {
    if members.len() <= width {
        return Formula::All(Vec::new());
    }
    // The halves of a set of type 2 share a member.
    let second = (members.len() + 1 - width) / 2;
    let (left, after) = members.split_at(second + width - 1);
    let (before, right) = members.split_at(second);
    Formula::Any(vec![only(width, left, after), only(width, right, before)])
}

fn only(width: usize, used: &[usize], unused: &[usize]) -> Formula {
    let mut parts: Vec<Formula> = unused.iter().map(|&index| is_zero(index)).collect_vec();
    if used.len() > width {
        parts.push(spelled_out(width, used));
    }
    if parts.len() == 1 { parts.remove(0) } else { Formula::All(parts) }
}

pub(super) fn is_zero(index: usize) -> Formula {
    let sum = Sum { terms: vec![Term { index, coefficient: Rational::ONE }], ..Sum::default() };
    Formula::Compare(Box::new((sum, Test::Within(Interval::exactly(Rational::ZERO)))))
}
