//! A linear program in floating point.

use crate::Status;
use crate::sparse::Matrix;

/// A variable or a row's activity: anything that has bounds and a [`Status`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// The variable with this index.
    Variable(usize),
    /// The activity `a·x` of the row with this index.
    Row(usize),
}

/// A closed interval, whose ends may be infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub lower: f64,
    pub upper: f64,
}

impl Bounds {
    pub const FREE: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);

    #[inline]
    pub const fn new(lower: f64, upper: f64) -> Self {
        Self { lower, upper }
    }

    #[inline]
    pub fn width(self) -> f64 {
        self.upper - self.lower
    }

    #[inline]
    pub fn is_fixed(self) -> bool {
        self.lower == self.upper
    }

    /// The status and value of a nonbasic item: as `preferred` if it can be, or else nearest to zero.
    #[inline]
    pub fn resting_place(self, preferred: Status) -> (Status, f64) {
        let Self { lower, upper } = self;
        match preferred {
            Status::AtLower if lower.is_finite() => (preferred, lower),
            Status::AtUpper if upper.is_finite() => (preferred, upper),
            _ if lower.is_finite() && lower.abs() <= upper.abs() => (Status::AtLower, lower),
            _ if upper.is_finite() => (Status::AtUpper, upper),
            _ => (Status::AtZero, 0.0),
        }
    }

    /// The interval's image under multiplication by a nonzero `factor`.
    #[inline]
    pub fn times(self, factor: f64) -> Self {
        let (a, b) = (self.lower * factor, self.upper * factor);
        if factor > 0.0 { Self::new(a, b) } else { Self::new(b, a) }
    }

    /// The interval measured in a positive `unit`. Finite ends stay finite.
    #[inline]
    pub fn in_units(self, unit: f64) -> Self {
        let convert =
            |end: f64| if end.is_finite() { (end / unit).clamp(f64::MIN, f64::MAX) } else { end };
        Self::new(convert(self.lower), convert(self.upper))
    }

    /// How far `value` lies outside; negative if it lies inside.
    #[inline]
    pub fn violation(self, value: f64) -> f64 {
        crate::sparse::max(self.lower - value, value - self.upper)
    }
}

/// `min c·x` subject to `A x − r = 0` and bounds on `x` and `r`. A missing bound is an infinity.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub(crate) columns: Matrix,
    pub(crate) costs: Vec<f64>,
    pub(crate) variable_bounds: Vec<Bounds>,
    pub(crate) row_bounds: Vec<Bounds>,
    /// After presolve, for each row and then each variable: whether its lower and its upper bound
    /// are its own. The others are implied, and only help the dual simplex.
    pub(crate) needed_sides: Vec<[bool; 2]>,
}

impl Problem {
    /// An empty problem with memory for this many variables, rows and coefficients.
    pub fn with_capacity(variables: usize, rows: usize, coefficients: usize) -> Self {
        Self {
            columns: Matrix::with_capacity(variables, coefficients),
            costs: Vec::with_capacity(variables),
            variable_bounds: Vec::with_capacity(variables),
            row_bounds: Vec::with_capacity(rows),
            needed_sides: Vec::new(),
        }
    }

    /// Adds the row `lower ≤ a·x ≤ upper`, whose coefficients come with the variables.
    pub fn add_row(&mut self, lower: f64, upper: f64) {
        self.row_bounds.push(Bounds::new(lower, upper));
    }

    /// Adds a variable with its column: finite coefficients of distinct rows.
    pub fn add_variable(&mut self, cost: f64, lower: f64, upper: f64, column: &[(usize, f64)]) {
        for &(row, coefficient) in column {
            if coefficient != 0.0 {
                self.columns.push(row, coefficient);
            }
        }
        self.columns.end_line();
        self.costs.push(cost);
        self.variable_bounds.push(Bounds::new(lower, upper));
    }
}
