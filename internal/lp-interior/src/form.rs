//! The problem as the method sees it: `min c·x` subject to `A x = b` and a list of finite bounds.

use lp_revised::{Item, Problem, Units};

use crate::sparse::{Entry, Matrix};

/// A bound this far away is left to the crossover. It often stands for infinity, and its distance
/// would swamp the others.
const REMOTE_BOUND: f64 = 1e13;

/// The constraint `sign · (x[column] − value) ≥ 0`.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub column: u32,
    pub sign: f32,
    pub value: f64,
}

impl Bound {
    #[inline]
    pub fn column(self) -> usize {
        self.column as usize
    }

    #[inline]
    pub fn sign(self) -> f64 {
        f64::from(self.sign)
    }

    #[inline]
    pub fn distance(self, values: &[f64]) -> f64 {
        self.sign() * (values[self.column()] - self.value)
    }
}

/// Has a column for each variable, and each row's activity, that is not fixed.
pub(crate) struct Form {
    /// The scaled problem that it was made from.
    pub problem: Problem,
    pub units: Units,
    pub columns: Matrix,
    pub costs: Vec<f64>,
    pub right_sides: Vec<f64>,
    /// In order of column, and the lower before the upper.
    pub bounds: Vec<Bound>,
    /// The columns without a bound.
    pub free: Vec<u32>,
    /// What each column stands for.
    pub items: Vec<Item>,
    /// The cost of the fixed variables.
    pub constant: f64,
}

impl Form {
    pub fn new(problem: &Problem) -> Self {
        let (problem, units) = problem.scaled();
        let mut form = Self {
            problem: Problem::default(),
            units,
            columns: Matrix::default(),
            costs: Vec::new(),
            right_sides: vec![0.0; problem.rows()],
            bounds: Vec::new(),
            free: Vec::new(),
            items: Vec::new(),
            constant: 0.0,
        };
        for variable in 0..problem.variables() {
            let cost = problem.cost(variable);
            form.add(&problem, Item::Variable(variable), cost, problem.column(variable));
        }
        for row in 0..problem.rows() {
            form.add(&problem, Item::Row(row), 0.0, std::iter::once((row, -1.0)));
        }
        Self { problem, ..form }
    }

    fn add(
        &mut self,
        problem: &Problem,
        item: Item,
        cost: f64,
        entries: impl Iterator<Item = (usize, f64)>,
    ) {
        let [lower, upper] = problem.bounds(item);
        if lower >= upper {
            self.constant += cost * lower;
            return entries.for_each(|(row, value)| self.right_sides[row] -= value * lower);
        }
        let (column, before) = (self.costs.len() as u32, self.bounds.len());
        for (sign, value) in [(1.0, lower), (-1.0, upper)] {
            if f64::from(sign) * value > -REMOTE_BOUND {
                self.bounds.push(Bound { column, sign, value });
            }
        }
        if self.bounds.len() == before {
            self.free.push(column);
        }
        self.columns.items.extend(entries.map(|(row, value)| Entry::new(row, value)));
        self.columns.end_line();
        self.costs.push(cost);
        self.items.push(item);
    }

    pub fn width(&self) -> usize {
        self.costs.len()
    }

    pub fn height(&self) -> usize {
        self.right_sides.len()
    }
}
