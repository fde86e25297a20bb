//! The model in floating point, and the margins that make reasoning with it exactly valid.
//!
//! Every float here is within one rounding of the exact number. A sum of `n` products of such
//! floats is then off by less than `(n + 4)·ε` times the sum of their sizes (Higham, *Accuracy and
//! Stability of Numerical Algorithms*, section 3.1, with `ε` twice the unit roundoff to spare).

use lp_number::Rational;
use lp_proof::{Interval, Problem};

/// Products of three numbers between this and its reciprocal neither overflow nor underflow.
pub(super) const LARGEST: f64 = 1e100;

/// Far more than underflow can lose in any sum, and far less than anything of interest.
const UNDERFLOW: f64 = 1e-200;

/// Floats hold every integer below this exactly.
pub(super) const WHOLE_FLOATS: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// A bound on the error in a sum of `terms` products whose sizes add up to `size`.
#[inline]
pub(super) fn sum_error(terms: usize, size: f64) -> f64 {
    (terms + 4) as f64 * f64::EPSILON * size
}

/// A float above any number that is within three roundings of `value`.
#[inline]
pub(super) fn above(value: f64) -> f64 {
    value + (4.0 * f64::EPSILON * value.abs() + UNDERFLOW)
}

/// A float that is not below `value`. Past [`LARGEST`] it is infinite.
pub(super) fn float_above(value: &Rational) -> f64 {
    let nearest = value.to_f64();
    match nearest {
        _ if nearest.abs() < WHOLE_FLOATS && value.is_integer() => nearest,
        _ if nearest < LARGEST => above(nearest.max(-LARGEST)),
        _ => f64::INFINITY,
    }
}

/// A float that is not above `value`.
pub(super) fn float_below(value: &Rational) -> f64 {
    -float_above(&-value)
}

/// A closed interval of floats, whose ends may be infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Range {
    pub lower: f64,
    pub upper: f64,
}

impl Range {
    pub const FREE: Self = Self { lower: f64::NEG_INFINITY, upper: f64::INFINITY };

    /// A range that holds the whole interval.
    pub fn around(interval: &Interval) -> Self {
        Self {
            lower: interval.lower.as_ref().map_or(f64::NEG_INFINITY, float_below),
            upper: interval.upper.as_ref().map_or(f64::INFINITY, float_above),
        }
    }

    /// The nearest floats, so that an equation stays one. An end past [`LARGEST`] moves outward.
    pub fn near(interval: &Interval) -> Self {
        let upper = |end: f64| if end < LARGEST { end.max(-LARGEST) } else { f64::INFINITY };
        Self {
            lower: interval.lower.as_ref().map_or(f64::NEG_INFINITY, |end| -upper(-end.to_f64())),
            upper: interval.upper.as_ref().map_or(f64::INFINITY, |end| upper(end.to_f64())),
        }
    }

    #[inline]
    pub fn width(self) -> f64 {
        self.upper - self.lower
    }
}

/// The rows or the columns of a sparse matrix.
pub(super) struct Lines {
    starts: Vec<usize>,
    entries: Vec<(usize, f64)>,
}

impl Lines {
    #[inline]
    pub fn line(&self, index: usize) -> &[(usize, f64)] {
        &self.entries[self.starts[index]..self.starts[index + 1]]
    }

    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    /// Appends a line, or an empty one if floats cannot stand for it. Says which.
    fn push(&mut self, terms: &mut dyn Iterator<Item = (usize, &Rational)>) -> bool {
        let start = self.entries.len();
        self.entries.extend(terms.filter(|term| !term.1.is_zero()).map(|(at, a)| (at, a.to_f64())));
        let fits = |entry: &(usize, f64)| (1.0 / LARGEST..LARGEST).contains(&entry.1.abs());
        let is_faithful = self.entries[start..].iter().all(fits);
        if !is_faithful {
            self.entries.truncate(start);
        }
        self.starts.push(self.entries.len());
        is_faithful
    }

    /// The transpose of the first `lines` lines, which are `width` wide.
    fn transposed(&self, lines: usize, width: usize) -> Self {
        let mut starts = vec![0; width + 2];
        let used = &self.entries[..self.starts[lines]];
        used.iter().for_each(|entry| starts[entry.0 + 2] += 1);
        (2..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut entries = vec![(0, 0.0); used.len()];
        for line in 0..lines {
            for &(index, value) in self.line(line) {
                entries[starts[index + 1]] = (line, value);
                starts[index + 1] += 1;
            }
        }
        Self { starts, entries }
    }
}

/// A relaxation of the model in floats: a row with numbers too large or small is left free.
pub(super) struct Sketch {
    /// The model's rows, and after them the objective.
    pub rows: Lines,
    pub columns: Lines,
    pub sides: Vec<Range>,
    pub is_integer: Vec<bool>,
    /// The positions of the integer variables.
    pub integers: Vec<usize>,
    has_objective: bool,
}

impl Sketch {
    pub fn new(model: &Problem) -> Self {
        let (width, height) = (model.variables.len(), model.rows.len());
        let size = width + model.rows.iter().map(|row| row.terms.len()).sum::<usize>();
        let mut rows =
            Lines { starts: Vec::with_capacity(height + 2), entries: Vec::with_capacity(size) };
        rows.starts.push(0);
        let mut sides = Vec::with_capacity(height);
        for row in &model.rows {
            let is_kept = rows.push(&mut row.terms.iter().map(|a| (a.index, &a.coefficient)));
            sides.push(if is_kept { Range::near(&row.sides) } else { Range::FREE });
        }
        let has_objective = rows.push(&mut model.costs());
        let is_integer: Vec<bool> = model.variables.iter().map(|x| x.is_integer).collect();
        let integers = (0..width).filter(|&variable| is_integer[variable]).collect();
        let columns = rows.transposed(height, width);
        Self { rows, columns, sides, is_integer, integers, has_objective }
    }

    /// Adds a multiple of a row to each variable's sum, and the term's size to the sum of sizes.
    #[inline]
    pub fn add_row(&self, row: usize, multiple: f64, sums: &mut [(f64, f64)]) {
        for &(variable, coefficient) in self.rows.line(row) {
            let (sum, size) = &mut sums[variable];
            *sum += multiple * coefficient;
            *size += (multiple * coefficient).abs();
        }
    }

    /// Replaces the size of each variable's sum, of one term and some rows, by its greatest error.
    pub fn sizes_to_errors(&self, sums: &mut [(f64, f64)]) {
        for (variable, (_, size)) in sums.iter_mut().enumerate() {
            *size = sum_error(self.columns.line(variable).len() + 1, *size);
        }
    }

    /// The non-zero costs, unless floats cannot stand for them.
    pub fn objective(&self) -> Option<&[(usize, f64)]> {
        self.has_objective.then(|| self.rows.line(self.sides.len()))
    }
}
