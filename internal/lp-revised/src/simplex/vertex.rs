//! A basic solution, primal and dual, for the working costs and bounds.

use super::tableau::Tableau;
use crate::Status;
use crate::lu::{Purpose, Solved};
use crate::meter::Meter;
use crate::problem::Bounds;
use crate::sparse::{Matrix, Vector, max};

/// The costs and bounds of all columns.
#[derive(Clone, Debug)]
pub(super) struct Terms {
    pub costs: Vec<f64>,
    pub bounds: Vec<Bounds>,
}

/// A basis with its solution. Iterations update the solution, and recomputing it removes their
/// error.
#[derive(Clone, Debug)]
pub(super) struct Vertex {
    pub tableau: Tableau,
    /// The given terms, except while a method has perturbed or shifted them.
    pub terms: Terms,
    /// The total by which the costs have been shifted.
    pub cost_shift: f64,
    pub status: Vec<Status>,
    pub values: Vec<f64>,
    /// Iterations keep these only for the priced columns.
    pub reduced_costs: Vec<f64>,
    pub objective: f64,
    pub stale: Stale,
    pub scratch: Scratch,
}

/// What [`Vertex::refresh`] has to recompute.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stale {
    pub factors: bool,
    pub values: bool,
    pub reduced_costs: bool,
}

/// Vectors that the solves reuse.
#[derive(Clone, Debug, Default)]
pub(super) struct Scratch {
    /// By row, and zero between uses.
    pub dense: Vec<f64>,
    pub right_side: Vector,
    pub solution: Solved,
}

impl Scratch {
    pub fn new(rows: usize) -> Self {
        Self { dense: vec![0.0; rows], ..Self::default() }
    }

    /// Solves `Bᵀ y = c` for the basic columns' `costs`, into `solution`.
    pub fn solve_for_duals(&mut self, tableau: &mut Tableau, costs: &[f64]) {
        self.right_side.write(tableau.rows, |basic_costs| {
            for (position, &column) in tableau.basic.iter().enumerate() {
                basic_costs.push_significant(position, costs[column as usize]);
            }
        });
        tableau.factors.solve_transposed(&self.right_side, Purpose::Other, &mut self.solution);
    }
}

/// The sign of the moves that a nonbasic column can make: zero if it is free to make both.
#[inline]
pub(super) fn sense(status: Status) -> f64 {
    [0.0, 1.0, -1.0, 0.0][status as usize]
}

/// How far a nonbasic column's reduced cost is on the wrong side of zero.
#[inline]
pub(super) fn dual_violation(status: Status, reduced_cost: f64) -> f64 {
    if status == Status::AtZero { reduced_cost.abs() } else { -sense(status) * reduced_cost }
}

impl Vertex {
    pub fn new(matrix: Matrix, rows: usize, terms: Terms) -> Self {
        let width = matrix.lines();
        let mut vertex = Self {
            tableau: Tableau::new(matrix, rows),
            terms,
            cost_shift: 0.0,
            status: vec![Status::Basic; width],
            values: vec![0.0; width],
            reduced_costs: vec![0.0; width],
            objective: 0.0,
            stale: Stale { factors: true, values: true, reduced_costs: true },
            scratch: Scratch::new(rows),
        };
        for column in 0..width - rows {
            vertex.rest(column, Status::AtZero);
        }
        vertex
    }

    pub fn width(&self) -> usize {
        self.status.len()
    }

    /// Makes a column nonbasic as `preferred` if its bounds allow, or else at the bound nearer to
    /// zero.
    #[inline]
    pub fn rest(&mut self, column: usize, preferred: Status) {
        (self.status[column], self.values[column]) =
            self.terms.bounds[column].resting_place(preferred);
    }

    /// Replaces the basis. Columns that stay basic keep their `weights`, which are by position.
    pub fn set_statuses(
        &mut self,
        status_of: &dyn Fn(usize) -> Status,
        weights: &mut Vec<f64>,
        meter: &mut Meter,
    ) {
        let (rows, basic) = (self.tableau.rows, &mut self.tableau.basic);
        weights.resize(basic.len(), 1.0);
        for position in (0..basic.len()).rev() {
            if status_of(basic[position] as usize) != Status::Basic {
                basic.swap_remove(position);
                weights.swap_remove(position);
                self.stale.factors = true;
            }
        }
        for column in 0..self.width() {
            match status_of(column) {
                Status::Basic if self.status[column] == Status::Basic => {}
                Status::Basic => {
                    self.status[column] = Status::Basic;
                    self.tableau.basic.push(column as u32);
                    self.stale.factors = true;
                }
                status => self.rest(column, status),
            }
        }
        self.stale.values = true;
        if self.tableau.basic.len() != rows {
            self.factorise(meter);
        }
    }

    /// Puts each fixed nonbasic column at the bound that its reduced cost favours, in case the two
    /// differ in exact arithmetic or are moved apart later.
    pub fn settle_fixed_columns(&mut self) {
        for (column, status) in self.status.iter_mut().enumerate() {
            if self.terms.bounds[column].is_fixed()
                && sense(*status) * self.reduced_costs[column] < 0.0
            {
                *status = status.mirrored();
            }
        }
    }

    /// Replaces a column's working bounds, and moves it along if it rests at one.
    #[inline]
    pub fn set_bounds(&mut self, column: usize, bounds: Bounds) {
        self.terms.bounds[column] = bounds;
        if self.status[column] != Status::Basic {
            let old = self.values[column];
            self.rest(column, self.status[column]);
            self.stale.values |= self.values[column] != old;
        }
    }

    #[inline]
    pub fn set_cost(&mut self, column: usize, cost: f64) {
        self.stale.reduced_costs |= self.terms.costs[column] != cost;
        self.terms.costs[column] = cost;
    }

    /// Changes a nonbasic column's working cost, and so its reduced cost alone.
    pub fn shift_cost(&mut self, column: usize, shift: f64) {
        self.cost_shift += shift.abs();
        self.terms.costs[column] += shift;
        self.reduced_costs[column] += shift;
        self.objective += shift * self.values[column];
    }

    /// Undoes all perturbing and shifting.
    pub fn restore(&mut self, given: &Terms) {
        self.restore_costs(given);
        self.restore_bounds(given);
    }

    pub fn restore_costs(&mut self, given: &Terms) {
        if self.terms.costs != given.costs {
            self.terms.costs.copy_from_slice(&given.costs);
            self.stale.reduced_costs = true;
        }
        self.cost_shift = 0.0;
    }

    pub fn restore_bounds(&mut self, given: &Terms) {
        for (column, &bounds) in given.bounds.iter().enumerate() {
            if self.terms.bounds[column] != bounds {
                self.set_bounds(column, bounds);
            }
        }
    }

    #[inline]
    pub fn can_enter(&self, column: usize) -> bool {
        self.status[column] != Status::Basic && !self.terms.bounds[column].is_fixed()
    }

    /// Prepares for iterations, after the basis or the bounds have been changed by other means.
    pub fn select_priced_columns(&mut self) {
        let Tableau { priced, matrix, rows, .. } = &mut self.tableau;
        let (status, bounds) = (&self.status, &self.terms.bounds);
        priced.select(matrix, *rows, |column| {
            status[column] != Status::Basic && !bounds[column].is_fixed()
        });
    }

    /// Like [`Vertex::select_priced_columns`], if only these `count` columns can have changed.
    pub fn reprice(&mut self, columns: impl Iterator<Item = usize>, count: usize) {
        if count > 16 + self.width() / 8 {
            return self.select_priced_columns();
        }
        for column in columns {
            let can_enter = self.can_enter(column);
            self.tableau.priced.set(column, self.tableau.matrix.line(column), can_enter);
        }
    }

    /// Exchanges two columns, once the tableau's row and column for them have been computed.
    pub fn exchange(&mut self, position: usize, leaves_at: Status, entering: usize, pivot: f64) {
        let leaving = self.tableau.basic_at(position);
        self.rest(leaving, leaves_at);
        self.status[entering] = Status::Basic;
        let can_return = self.can_enter(leaving);
        let Tableau { priced, matrix, basic, factors, .. } = &mut self.tableau;
        basic[position] = entering as u32;
        factors.update(position, pivot);
        priced.set(entering, matrix.line(entering), false);
        priced.set(leaving, matrix.line(leaving), can_return);
        self.stale =
            Stale { factors: self.tableau.should_refactorise(), values: true, reduced_costs: true };
    }

    /// How far the basic column at `position` lies outside its bounds.
    #[inline]
    pub fn violation_at(&self, position: usize) -> f64 {
        let column = self.tableau.basic_at(position);
        self.terms.bounds[column].violation(self.values[column])
    }

    /// How many basic columns lie outside their bounds by more than `tolerance`.
    pub fn primal_violations(&self, tolerance: f64) -> usize {
        let mut count = 0;
        for position in 0..self.tableau.rows {
            count += usize::from(self.violation_at(position) > tolerance);
        }
        count
    }

    pub fn worst_primal_violation(&self) -> f64 {
        (0..self.tableau.rows).fold(0.0, |worst, position| max(self.violation_at(position), worst))
    }

    /// How far a column's reduced cost is on the wrong side of zero, if it has a wrong side.
    #[inline]
    pub fn dual_violation(&self, column: usize) -> f64 {
        let violation = dual_violation(self.status[column], self.reduced_costs[column]);
        if self.terms.bounds[column].is_fixed() { 0.0 } else { violation }
    }

    pub fn worst_dual_violation(&self) -> f64 {
        (0..self.width()).fold(0.0, |worst, column| max(self.dual_violation(column), worst))
    }

    /// How far a boxed nonbasic column would move to reach its other bound.
    #[inline]
    pub fn flip_distance(&self, column: usize) -> f64 {
        sense(self.status[column]) * self.terms.bounds[column].width()
    }

    /// Moves a nonbasic column to its other bound, and returns the move. The basic values stay.
    #[inline]
    pub fn flip(&mut self, column: usize) -> f64 {
        let old = self.values[column];
        self.rest(column, self.status[column].mirrored());
        self.stale.values = true;
        self.values[column] - old
    }
}
