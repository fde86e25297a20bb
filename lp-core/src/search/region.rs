//! A set of settings of the integer variables: a box, less some points that were listed.

use std::sync::Arc;

use lp_proof::{Problem, SharedInterval};
use lp_vec::CollectVec;

use crate::model::{Interval, RowData};
use crate::number::{Rational, Term};

/// More no-good rows than this slow each solve by more than splitting the region costs.
const MOST_EXCLUSIONS: usize = 32;

/// A setting, and a row that cuts off no other integer point of the box that it was made in.
struct Exclusion {
    setting: Vec<Rational>,
    row: RowData,
}

/// A setting, like `ranges`, has an entry for each of the `columns`.
#[derive(Clone)]
pub(super) struct Region {
    columns: Arc<[usize]>,
    /// Their ends are integers.
    ranges: Vec<SharedInterval>,
    /// Each lies in the box.
    exclusions: Vec<Arc<Exclusion>>,
}

impl Region {
    /// Every setting that the bounds allow.
    pub fn whole(problem: &Problem) -> Self {
        let columns: Arc<[usize]> =
            (0..problem.variables.len()).filter(|&at| problem.variables[at].is_integer).collect();
        let range = |&column: &usize| {
            let Interval { lower, upper } = &*problem.variables[column].bounds;
            let (lower, upper) = (lower.as_ref(), upper.as_ref());
            Interval { lower: lower.map(Rational::ceil), upper: upper.map(Rational::floor) }.into()
        };
        Self { ranges: columns.iter().map(range).collect_vec(), columns, exclusions: Vec::new() }
    }

    /// The setting of a point, given by its value in each column.
    pub fn setting(&self, value: impl Fn(usize) -> Rational) -> Vec<Rational> {
        self.columns.iter().map(|&column| value(column)).collect_vec()
    }

    /// Makes `problem`, whose first `own_rows` rows are the model's, that of this region.
    pub fn impose(&self, problem: &mut Problem, own_rows: usize) {
        for (&column, range) in self.columns.iter().zip(&self.ranges) {
            problem.variables[column].bounds = range.clone();
        }
        problem.rows.truncate(own_rows);
        problem.rows.extend(self.exclusions.iter().map(|exclusion| exclusion.row.clone()));
    }

    /// Excludes `setting` if it is a corner of the box, and else splits the box so that it is at an
    /// end of one more range.
    pub fn without(self, setting: &[Rational]) -> Remainder {
        let is_inside = |at: &usize| {
            let (range, value) = (&self.ranges[*at], Some(&setting[*at]));
            range.lower.as_ref() != value && range.upper.as_ref() != value
        };
        match (0..setting.len()).find(is_inside) {
            Some(at) => {
                let [holding, other] = self.split(at, &setting[at]);
                Remainder { holding: Some(holding), others: vec![other] }
            }
            None => Remainder { holding: None, others: self.without_corner(setting) },
        }
    }

    /// Each `|xⱼ - vⱼ|` is linear in a box with the corner `v`, and `Σ |xⱼ - vⱼ| >= 1` holds at every
    /// integer point but `v`.
    fn without_corner(mut self, corner: &[Rational]) -> Vec<Self> {
        let (mut terms, mut least) = (Vec::new(), Rational::ONE);
        for ((&index, range), value) in self.columns.iter().zip(&self.ranges).zip(corner) {
            if !range.is_point() {
                let is_at_lower = range.lower.as_ref() == Some(value);
                let coefficient = Rational::from(if is_at_lower { 1 } else { -1 });
                least += &coefficient * value;
                terms.push(Term { index, coefficient });
            }
        }
        if terms.is_empty() {
            return Vec::new();
        }
        let row = RowData { terms: terms.into(), sides: Interval::at_least(least).into() };
        self.exclusions.push(Arc::new(Exclusion { setting: corner.to_vec(), row }));
        match (self.exclusions.len() > MOST_EXCLUSIONS).then(|| self.most_even_split()).flatten() {
            Some((at, most)) => self.split(at, &most).into(),
            None => vec![self],
        }
    }

    /// The `x <= most` that comes nearest to halving the exclusions.
    fn most_even_split(&self) -> Option<(usize, Rational)> {
        let count = self.exclusions.len();
        let best_of = |at: usize| {
            let mut values: Vec<_> =
                self.exclusions.iter().map(|one| &one.setting[at]).collect_vec();
            values.sort();
            let steps = (1..count).filter(|&below| values[below - 1] < values[below]);
            steps.map(|below| (count.abs_diff(2 * below), at, values[below - 1])).min()
        };
        let (_, at, most) = (0..self.ranges.len()).filter_map(best_of).min()?;
        Some((at, most.clone()))
    }

    /// The parts with `x <= most` and `x >= most + 1`. A no-good row is implied in the part that
    /// lacks its setting, since one of its distances is at least 1 there.
    fn split(mut self, at: usize, most: &Rational) -> [Self; 2] {
        let mut above = self.clone();
        self.ranges[at].upper = Some(most.clone());
        self.exclusions.retain(|exclusion| exclusion.setting[at] <= *most);
        above.ranges[at].lower = Some(most + 1);
        above.exclusions.retain(|exclusion| exclusion.setting[at] > *most);
        [self, above]
    }
}

/// What is left of a region after one step towards excluding a setting.
pub(super) struct Remainder {
    /// The part that still holds the setting, if one does.
    pub holding: Option<Region>,
    pub others: Vec<Region>,
}
