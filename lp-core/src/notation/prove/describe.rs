//! Numbers and points, for the message of a failed assertion.

use lp_vec::{CollectVec, SortByNumber};

use super::proof::Proof;
use crate::number::Rational;

/// A message lists no more values than this.
const MAX_VALUES: usize = 12;

/// `x = 3, y = 1`. A long list keeps the positions in `first`, and then what is not 0.
fn listed(values: &[Rational], first: &[usize], name: &dyn Fn(usize) -> String) -> String {
    let mut shown: Vec<usize> = (0..values.len()).collect_vec();
    if shown.len() > MAX_VALUES {
        let first = &first[..first.len().min(MAX_VALUES)];
        shown.sort_by_number(|&position| (!first.contains(&position), values[position].is_zero()));
        shown.truncate(MAX_VALUES);
        shown.sort_unstable();
    }
    let mut items: Vec<_> = shown
        .iter()
        .map(|&position| format!("{} = {}", name(position), values[position]))
        .collect_vec();
    items.extend((shown.len() < values.len()).then(|| "…".into()));
    items.join(", ")
}

impl Proof<'_> {
    pub(super) fn point(&self, values: &[Rational], first: &[usize]) -> String {
        listed(values, first, &|variable| self.model.variable_names.get(variable).into())
    }

    pub(super) fn duals(&self, values: &[Rational], first: &[usize]) -> String {
        listed(values, first, &|row| format!("dual({})", self.model.row_names.get(row)))
    }
}
