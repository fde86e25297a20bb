//! A rough optimum, primal and dual, from a first-order method that needs no factors.
//!
//! The method is the primal-dual hybrid gradient with diagonal step sizes (Pock and Chambolle,
//! 2011), reflected, and drawn towards an anchor as in Halpern's iteration (Lu and Yang, 2024).
//!
//! For any positive *scales* `p` of the values and `q` of the duals, the steps `pⱼ / Σᵢ |aᵢⱼ| qᵢ` and
//! `qᵢ / Σⱼ |aᵢⱼ| pⱼ` are stable. They work best if each scale is its coordinate's distance from the
//! optimum. So after each *epoch* the scales follow the distances that were travelled in it.

use super::vertex::{Terms, Vertex};
use crate::meter::{Halt, Meter};
use crate::problem::Bounds;
use crate::scaling::Magnitudes;
use crate::sparse::{Matrix, add_multiple, dot, max, min};

/// The iterations between two looks at the columns that rest at a bound. An epoch has two rounds.
const ROUND: usize = 16;

/// A shorter distance in the scaled problem may be rounding error.
const LEAST_DISTANCE: f64 = 1e-9;

/// A variable's value, or a row's dual.
#[derive(Clone, Copy)]
pub(super) struct Coordinate {
    /// The latest estimate. A variable's is within its bounds, and a dual has a feasible sign.
    pub value: f64,
    iterate: f64,
    anchor: f64,
    step: f64,
    scale: f64,
}

impl Coordinate {
    /// Takes a new value, and returns the iterate's reflection in it.
    #[inline]
    fn advance(&mut self, value: f64, pull: f64) -> f64 {
        let reflection = 2.0 * value - self.iterate;
        (self.value, self.iterate) = (value, reflection + pull * (self.anchor - reflection));
        reflection
    }
}

pub(super) struct Estimate<'a> {
    matrix: &'a Matrix,
    terms: &'a Terms,
    pub variables: Vec<Coordinate>,
    pub rows: Vec<Coordinate>,
    /// The rows' iterates, side by side.
    duals: Vec<f64>,
    /// Each variable's reduced cost at the start of the last round.
    reduced_costs: Vec<f64>,
    /// The variables that may move in this round, and the rows' activities from the others.
    moving: Vec<u32>,
    resting_activities: Vec<f64>,
    activities: Vec<f64>,
}

impl<'a> Estimate<'a> {
    /// Starts from the duals of a fresh vertex, which also gives the first scales.
    pub fn new(vertex: &'a Vertex, terms: &'a Terms) -> Self {
        let (height, width) = (vertex.tableau.rows, vertex.tableau.variables());
        let (mut value_sizes, mut dual_sizes) = (Distances::default(), Distances::default());
        let mut duals = vertex.reduced_costs[width..].to_vec();
        for (dual, cost) in duals.iter_mut().zip(&vertex.terms.costs[width..]) {
            *dual -= cost;
            dual_sizes.add(*dual);
        }
        for &value in &vertex.values[..width] {
            value_sizes.add(value);
        }
        let at =
            |value, scale| Coordinate { value, iterate: value, anchor: value, step: 0.0, scale };
        let (value_scale, dual_scale) = (value_sizes.typical(), dual_sizes.typical());
        let (mut variables, mut rows) = (Vec::with_capacity(width), Vec::with_capacity(height));
        for &bounds in &terms.bounds[..width] {
            variables.push(at(clamp(0.0, bounds), value_scale));
        }
        for &dual in &duals {
            rows.push(at(dual, dual_scale));
        }
        Self {
            matrix: &vertex.tableau.matrix,
            terms,
            variables,
            rows,
            duals,
            reduced_costs: vec![0.0; width],
            moving: Vec::new(),
            resting_activities: vec![0.0; height],
            activities: vec![0.0; height],
        }
    }

    /// Iterates for one epoch, and returns the objective of the values.
    pub fn improve(&mut self, meter: &mut Meter) -> Result<f64, Halt> {
        self.choose_steps();
        for round in 0..2 {
            let entries = self.find_moving();
            for iteration in round * ROUND..(round + 1) * ROUND {
                self.iterate(1.0 / (iteration + 2) as f64);
                meter.report((entries + 2 * self.rows.len()) as u64, None)?;
            }
        }
        meter.report(3 * (self.matrix.entries().len() + self.variables.len()) as u64, None)?;
        end_epoch(&mut self.variables);
        end_epoch(&mut self.rows);
        let mut objective = 0.0;
        for (variable, cost) in self.variables.iter().zip(&self.terms.costs) {
            objective += cost * variable.value;
        }
        Ok(objective)
    }

    fn choose_steps(&mut self) {
        // An empty line gets a long step, but a finite one.
        const LEAST_SUM: f64 = 1e-30;
        let sums = &mut self.activities;
        sums.fill(LEAST_SUM);
        for (column, variable) in self.variables.iter_mut().enumerate() {
            let mut sum = LEAST_SUM;
            for entry in self.matrix.line(column) {
                sum += entry.value.abs() * self.rows[entry.index()].scale;
                sums[entry.index()] += entry.value.abs() * variable.scale;
            }
            variable.step = variable.scale / sum;
        }
        for (at, row) in self.rows.iter_mut().enumerate() {
            (row.step, self.duals[at]) = (row.scale / sums[at], row.iterate);
        }
    }

    /// Sets aside each variable that its reduced cost holds at a bound by more than that has lately
    /// changed. Returns the entries of the others.
    fn find_moving(&mut self) -> usize {
        self.moving.clear();
        self.resting_activities.fill(0.0);
        let mut entries = 0;
        for (column, variable) in self.variables.iter().enumerate() {
            let (line, bounds) = (self.matrix.line(column), self.terms.bounds[column]);
            let reduced_cost = self.terms.costs[column] - dot(line, &self.duals);
            let change =
                reduced_cost - std::mem::replace(&mut self.reduced_costs[column], reduced_cost);
            let bound = if reduced_cost > 0.0 { bounds.lower } else { bounds.upper };
            if variable.iterate != bound
                || variable.anchor != bound
                || reduced_cost.abs() <= change.abs()
            {
                self.moving.push(column as u32);
                entries += line.len() + 2;
            } else if bound != 0.0 {
                add_multiple(&mut self.resting_activities, bound, line);
            }
        }
        entries
    }

    /// One step of the values and one of the duals, each drawn to its anchor by the share `pull`.
    fn iterate(&mut self, pull: f64) {
        let Terms { costs, bounds } = self.terms;
        let (duals, activities) = (&mut self.duals[..], &mut self.activities[..]);
        activities.copy_from_slice(&self.resting_activities);
        for &column in &self.moving {
            let column = column as usize;
            let (variable, line) = (&mut self.variables[column], self.matrix.line(column));
            let target = variable.iterate - variable.step * (costs[column] - dot(line, duals));
            let reflection = variable.advance(clamp(target, bounds[column]), pull);
            if reflection != 0.0 {
                add_multiple(activities, reflection, line);
            }
        }
        let sides = &bounds[self.variables.len()..];
        for (at, row) in self.rows.iter_mut().enumerate() {
            let target = row.step * activities[at] - row.iterate;
            let sides = Bounds::new(row.step * sides[at].lower, row.step * sides[at].upper);
            row.advance(clamp(target, sides) - target, pull);
            duals[at] = row.iterate;
        }
    }
}

#[inline]
fn clamp(value: f64, bounds: Bounds) -> f64 {
    max(bounds.lower, min(bounds.upper, value))
}

/// Anchors the coordinates at their values, and moves their scales halfway to their travel.
fn end_epoch(coordinates: &mut [Coordinate]) {
    let mut distances = Distances::default();
    for coordinate in coordinates.iter() {
        distances.add(coordinate.value - coordinate.anchor);
    }
    // A coordinate that stood still must be able to start again.
    let least = 0.5 * distances.typical();
    for it in coordinates {
        it.scale = (it.scale * ((it.value - it.anchor).abs() + least)).sqrt();
        (it.iterate, it.anchor) = (it.value, it.value);
    }
}

/// The geometric mean of the distances that are not negligible.
#[derive(Default)]
struct Distances(Magnitudes);

impl Distances {
    #[inline]
    fn add(&mut self, distance: f64) {
        if distance.abs() > LEAST_DISTANCE {
            self.0.add(distance, 1.0);
        }
    }

    fn typical(&self) -> f64 {
        self.0.mean().unwrap_or(1.0)
    }
}
