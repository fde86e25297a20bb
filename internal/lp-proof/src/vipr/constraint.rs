//! Linear forms over one denominator, constraints on them, and when one dominates another.

use std::cmp::Ordering;
use std::rc::Rc;

use lp_number::Rational;

use super::number::{Int, Ratio};

/// `Σ aⱼxⱼ / denominator`, with the terms by rising `j`, no `aⱼ` zero and the denominator positive.
pub(super) struct Linear {
    pub(super) terms: Vec<(u32, Int)>,
    pub(super) denominator: Int,
    /// The words of all the `aⱼ`, for the meter.
    pub(super) words: u64,
}

impl Linear {
    pub(super) fn new(terms: Vec<(u32, Int)>, denominator: Int) -> Self {
        let words = terms.iter().map(|term| term.1.words()).sum();
        Self { terms, denominator, words }
    }

    pub(super) fn coefficient(&self, variable: u32) -> Rational {
        match self.terms.binary_search_by_key(&variable, |term| term.0) {
            Ok(at) => self.terms[at].1.to_rational() / self.denominator.to_rational(),
            Err(_) => Rational::ZERO,
        }
    }

    /// The first variable in which the two differ.
    pub(super) fn difference(&self, other: &Self) -> Option<u32> {
        if std::ptr::eq(self, other) {
            return None;
        }
        let is_same_scale = self.denominator == other.denominator;
        for ((j, a), (k, b)) in self.terms.iter().zip(&other.terms) {
            let is_equal = match is_same_scale {
                true => a == b,
                false => a.times(&other.denominator) == b.times(&self.denominator),
            };
            if j != k || !is_equal {
                return Some(*j.min(k));
            }
        }
        let extra = self.terms.get(other.terms.len()).or(other.terms.get(self.terms.len()));
        extra.map(|term| term.0)
    }

    /// A variable that is continuous or has a fractional coefficient. If there is none, the form
    /// is whole at every feasible point.
    pub(super) fn fractional_term(&self, is_integer: &[bool]) -> Option<u32> {
        let is_whole = |a: &Int| a.is_multiple_of(&self.denominator);
        let term = self.terms.iter().find(|(j, a)| !is_integer[*j as usize] || !is_whole(a));
        term.map(|term| term.0)
    }
}

/// `form ≥ side` if the sense is `Greater`, `form ≤ side` if it is `Less`, else `form = side`.
#[derive(Clone)]
pub(super) struct Constraint {
    pub(super) form: Rc<Linear>,
    pub(super) sense: Ordering,
    pub(super) side: Ratio,
}

impl Constraint {
    /// Whether it holds where its form has this value.
    pub(super) fn admits(&self, value: &Ratio) -> bool {
        let order = value.compare(&self.side);
        order.is_eq() || order == self.sense
    }

    /// Whether it is a contradiction such as `0 ≥ 1`.
    pub(super) fn is_absurd(&self) -> bool {
        self.form.terms.is_empty() && !self.admits(&Ratio::ZERO)
    }

    /// Whether its sense is `sense` or an equality, which has both.
    pub(super) fn has_sense(&self, sense: Ordering) -> bool {
        self.sense.is_eq() || self.sense == sense
    }

    /// Whether it is absurd, or limits the same form at least as tightly as `other`.
    pub(super) fn dominates(&self, other: &Self) -> bool {
        self.is_absurd()
            || (self.has_sense(other.sense)
                && self.form.difference(&other.form).is_none()
                && other.admits(&self.side))
    }

    /// If it has one variable `x`, then that, and the sense and side that it has when solved for `x`.
    pub(super) fn as_bound(&self) -> Option<(u32, Ordering, Ratio)> {
        let [(variable, a)] = &self.form.terms[..] else { return None };
        Some((*variable, scaled(self.sense, a), self.scaled_side().over(a)))
    }

    /// The side that goes with the integer terms: the side times their denominator.
    pub(super) fn scaled_side(&self) -> Ratio {
        let numerator = self.side.numerator.times(&self.form.denominator);
        Ratio { numerator, denominator: self.side.denominator.clone() }
    }

    /// The memory that can be out of proportion to its text. A shared form is counted elsewhere.
    pub(super) fn bytes(&self) -> u64 {
        let form = if Rc::strong_count(&self.form) == 1 { self.form.words } else { 0 };
        8 * (form + self.side.words())
    }

    /// Its sense and side, for a message.
    pub(super) fn limit(&self) -> String {
        let sense = ["<=", "=", ">="][(self.sense as i8 + 1) as usize];
        format!("{sense} {}", self.side.to_rational().brief())
    }
}

/// The sense of a constraint after multiplying it by `factor`, which is not zero.
pub(super) fn scaled(sense: Ordering, factor: &Int) -> Ordering {
    if factor.sign().is_lt() { sense.reverse() } else { sense }
}
