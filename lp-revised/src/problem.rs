//! A linear program in floating point.

/// A variable or a row's activity: anything that has bounds and a [`Status`](crate::Status).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// The variable with this index.
    Variable(usize),
    /// The activity `a·x` of the row with this index.
    Row(usize),
}

/// `min c·x` subject to `A x − r = 0` and bounds on `x` and `r`. A missing bound is an infinity.
#[derive(Clone, Debug, Default)]
pub struct Problem {}

impl Problem {
    /// Adds the row `lower ≤ a·x ≤ upper`, whose coefficients come with the variables.
    pub fn add_row(&mut self, _lower: f64, _upper: f64) {}

    /// Adds a variable with its column: finite coefficients of distinct rows that were added before.
    pub fn add_variable(&mut self, _cost: f64, _lower: f64, _upper: f64, _column: &[(usize, f64)]) {
    }
}
