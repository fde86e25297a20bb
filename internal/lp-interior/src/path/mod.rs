//! Follows the central path with Mehrotra's predictor and corrector (1992), and Gondzio's further
//! correctors (1996).
//!
//! Each finite bound has a *gap* `g > 0`, which is its distance from `x` once the point is feasible,
//! and a *multiplier* `z > 0`. On the path, all products `g z` are equal.

mod direction;
mod partition;
mod refine;
mod start;
mod step;

use lp_revised::Point;

use crate::form::Form;
use crate::meter::{Failure, Meter};
use crate::newton::{Newton, Plan};
use crate::sparse::{dot, norm};

/// Nearly every problem that has an optimum needs well under half of these.
const MOST_ITERATIONS: usize = 300;

/// With errors this small, it is nearly always plain which bounds hold at the optimum.
const TOLERANCE: f64 = 1e-9;

/// If the method can get no further, a point with this error still saves the simplex most of its
/// work.
const USEFUL_ERROR: f64 = 1e-3;

/// A point of the method, or a direction from one.
#[derive(Clone, Default)]
struct Iterate {
    values: Vec<f64>,
    duals: Vec<f64>,
    gaps: Vec<f64>,
    multipliers: Vec<f64>,
}

impl Iterate {
    /// The mean of the products `g z`.
    fn complementarity(&self) -> f64 {
        let sum: f64 = self.gaps.iter().zip(&self.multipliers).map(|(g, z)| g * z).sum();
        sum / self.gaps.len().max(1) as f64
    }
}

/// By how much the point misses each equation.
#[derive(Default)]
struct Residuals {
    /// `b − A x`
    rows: Vec<f64>,
    /// `|A| |x|`, the size of each row's terms.
    row_sizes: Vec<f64>,
    /// `c − Aᵀ y − Σ sign · z`
    columns: Vec<f64>,
    /// `sign · (x − bound) − g`
    bounds: Vec<f64>,
}

/// How far a point is from optimal, each part relative to the size of its terms.
#[derive(Clone, Copy)]
struct Errors {
    primal: f64,
    dual: f64,
    gap: f64,
}

impl Errors {
    fn worst(self) -> f64 {
        let sum = self.primal + self.dual + self.gap;
        if sum.is_finite() { self.primal.max(self.dual).max(self.gap) } else { f64::INFINITY }
    }
}

struct Path<'a> {
    form: &'a Form,
    newton: Newton,
    point: Iterate,
    residuals: Residuals,
    objective: f64,
    /// The diagonal `Σ z / g` for each column, regularised.
    hessian: Vec<f64>,
    /// The direction in hand, and a rival to it.
    direction: Iterate,
    trial: Iterate,
    /// The changes in the products `g z` that a direction is to make.
    targets: Vec<f64>,
    /// Of the Newton system.
    right_side: Vec<f64>,
    solution: Vec<f64>,
    most_correctors: usize,
    /// Whether the factors have become so inexact that every solve is refined.
    is_refining: bool,
}

/// A point near the middle of the optimal face.
pub(crate) fn follow(form: &Form, plan: Plan, meter: &mut Meter) -> Result<Point, Failure> {
    let mut path = Path {
        form,
        most_correctors: plan.most_correctors(),
        newton: Newton::new(form, plan, meter)?,
        point: Iterate::default(),
        residuals: Residuals::default(),
        objective: 0.0,
        hessian: Vec::new(),
        direction: Iterate::default(),
        trial: Iterate::default(),
        targets: Vec::new(),
        right_side: Vec::new(),
        solution: Vec::new(),
        is_refining: false,
    };
    path.start(meter)?;
    let mut watch = Watch::default();
    let (mut best, mut least_error) = (None, USEFUL_ERROR);
    for _ in 0..MOST_ITERATIONS {
        let errors = path.measure(meter)?;
        if errors.worst() < least_error {
            (best, least_error) = (Some(path.point.clone()), errors.worst());
        }
        if least_error <= TOLERANCE
            || watch.has_stalled(errors, path.point.complementarity(), least_error)
        {
            break;
        }
        meter.begin_iteration(path.objective * form.units.objective())?;
        path.iterate(meter)?;
    }
    Ok(partition::complementary_point(form, &best.ok_or(Failure::Stalled)?))
}

impl Path<'_> {
    /// Computes the residuals and the objective.
    fn measure(&mut self, meter: &mut Meter) -> Result<Errors, Failure> {
        let Self { form, point, residuals, .. } = self;
        residuals.rows.clone_from(&form.right_sides);
        residuals.row_sizes = vec![0.0; form.height()];
        residuals.columns.clear();
        self.objective = form.constant;
        for ((column, &cost), &value) in form.columns.iter().zip(&form.costs).zip(&point.values) {
            for entry in column {
                residuals.rows[entry.index()] -= entry.value * value;
                residuals.row_sizes[entry.index()] += (entry.value * value).abs();
            }
            residuals.columns.push(cost - dot(column, &point.duals));
            self.objective += cost * value;
        }
        residuals.bounds.clear();
        let (mut products, mut bound_error) = (0.0, 0f64);
        for ((bound, gap), multiplier) in
            form.bounds.iter().zip(&point.gaps).zip(&point.multipliers)
        {
            let residual = bound.distance(&point.values) - gap;
            residuals.bounds.push(residual);
            residuals.columns[bound.column()] -= bound.sign() * multiplier;
            products += gap * multiplier;
            bound_error = bound_error.max(residual.abs() / (1.0 + bound.value.abs() + gap));
        }
        meter.spend(2 * form.columns.items.len() + 6 * form.width() + 4 * form.bounds.len())?;
        // Where the right sides are all zero, the terms give the scale, unless they are diverging.
        let primal_size = 1.0 + norm(&form.right_sides).max(norm(&residuals.row_sizes).min(1e3));
        Ok(Errors {
            primal: bound_error.max(norm(&residuals.rows) / primal_size),
            dual: norm(&residuals.columns) / (1.0 + norm(&form.costs)),
            gap: products / (1.0 + (self.objective - form.constant).abs()),
        })
    }
}

/// Notices when the iterates have stopped improving.
#[derive(Default)]
struct Watch {
    /// For each iteration so far, the least that each measure of progress had been by then.
    records: Vec<[f64; 3]>,
}

impl Watch {
    /// Progress is a fall by a third, within this many iterations, in an error that still matters.
    const PATIENCE: usize = 15;

    /// Near the optimum, what is left is soon removed or else is rounding error.
    const FINAL_PATIENCE: usize = 3;

    fn has_stalled(&mut self, errors: Errors, complementarity: f64, least_error: f64) -> bool {
        let relevant =
            |error: f64, measure: f64| if error > TOLERANCE { measure } else { f64::INFINITY };
        let now = [
            relevant(errors.primal, errors.primal),
            relevant(errors.dual, errors.dual),
            relevant(errors.gap, complementarity),
        ];
        let last = self.records.last().copied().unwrap_or(now);
        let record = [0, 1, 2].map(|at| now[at].min(last[at]));
        self.records.push(record);
        let patience = if least_error < 1e-6 || errors.gap < TOLERANCE {
            Self::FINAL_PATIENCE
        } else {
            Self::PATIENCE
        };
        let is_idle = self
            .records
            .iter()
            .rev()
            .nth(patience)
            .is_some_and(|earlier| (0..3).all(|at| 1.5 * record[at] >= earlier[at]));
        // Without an optimum, the iterates grow without bound.
        let is_diverging = complementarity > 1e8 * record[2] && errors.gap > TOLERANCE;
        is_idle || is_diverging || errors.worst().is_infinite()
    }
}
