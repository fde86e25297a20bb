//! The widest ranges of right sides and costs.
//!
//! They depend only on the optimal point and its duals. An end that `Ranging` does not settle is
//! proved by a linear program of its own, which has the model's matrix and starts from its basis.

use lp_ranges::{End, FALL, RISE, Ranging};
use lp_revised::Status;

use super::face::{Binding, Face, unit};
use crate::answer::{Optimum, SolveError};
use crate::control::{Monitor, Stage};
use crate::model::{Interval, Model, ModelData, Relation, RowData, Sense};
use crate::number::{Fraction, Rational, Term};

/// The side of a row that its range is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RightSide {
    Lower,
    Upper,
    /// The two sides of an equality, moving together.
    Both,
}

impl RightSide {
    /// For a range, the side nearer to the activity, which is the one that binds if one does.
    pub fn of(model: &ModelData, index: usize, activity: &Fraction) -> Self {
        let row = &model.rows[index];
        match (&row.sides.lower, &row.sides.upper) {
            _ if row.sides.is_point() => Self::Both,
            (Some(lower), Some(upper)) if activity.compare(&((lower + upper) / 2)).is_lt() => {
                Self::Lower
            }
            (Some(_), None) => Self::Lower,
            (None, None) if model.relations[index] == Relation::AtLeast => Self::Lower,
            _ => Self::Upper,
        }
    }

    pub fn value(self, row: &RowData) -> Option<&Rational> {
        if self == Self::Lower { row.sides.lower.as_ref() } else { row.sides.upper.as_ref() }
    }
}

/// About what the ends of a range cost to reduce.
fn work(range: &Interval) -> u64 {
    1 + range.lower.iter().chain(&range.upper).map(Rational::work).sum::<u64>()
}

/// For each row, the right sides at which some point is still complementary to the duals.
pub(super) fn rhs_ranges(
    model: &Model,
    optimum: &Optimum,
    ranging: &mut Ranging,
    is_unique: bool,
    monitor: &mut Monitor,
) -> Result<Vec<Interval>, SolveError> {
    monitor.enter(Stage::Exact)?;
    let (point, mut face) = (optimum.point().values(), None);
    let (point_work, mut ranges) = (point.work(), Vec::with_capacity(model.data().rows.len()));
    for (index, row) in model.data().rows.iter().enumerate() {
        let activity = point.row_product(&row.terms);
        let side = RightSide::of(model.data(), index, &activity);
        let held = side.value(row).filter(|_| ranging.is_held(index));
        let start = held.cloned().unwrap_or_else(|| activity.reduce());
        let mut end = |way: usize, sense: Sense| -> Result<_, SolveError> {
            // A side without a dual value may loosen freely, and tighten as far as some optimum allows.
            if held.is_none() && (side == RightSide::Lower) == (way == FALL) {
                return Ok(None);
            }
            Ok(match ranging.shift(index, way, monitor)? {
                End::At(distance) if way == RISE => Some(&start + distance),
                End::At(distance) => Some(&start - distance),
                End::Unbounded => None,
                End::Unknown if held.is_none() && is_unique => Some(start.clone()),
                End::Unknown => {
                    let face = face.get_or_insert_with(|| face_with_change(model, optimum));
                    match held {
                        None => face.end(sense, &row.terms, monitor)?,
                        Some(rhs) => {
                            let mut limits = row.sides.shifted(&-rhs);
                            limits.lower.take_if(|_| side != RightSide::Upper);
                            limits.upper.take_if(|_| side != RightSide::Lower);
                            extreme_change(face, index, limits, sense, monitor)?.map(|by| by + rhs)
                        }
                    }
                }
            })
        };
        let range =
            Interval { lower: end(FALL, Sense::Minimize)?, upper: end(RISE, Sense::Maximize)? };
        monitor.spend(row.terms.len() as u64 * point_work + work(&range))?;
        ranges.push(range);
    }
    Ok(ranges)
}

/// The optima, with one more variable for the change of a right side.
fn face_with_change(model: &Model, optimum: &Optimum) -> Face {
    let mut face = Face::of_optima(model, optimum);
    let stamp = face.model.stamp;
    face.model.data_mut().push_variable(Interval::FREE, stamp);
    face.model.data_mut().variable_names.push_numbered();
    if let Some(basis) = &mut face.basis {
        basis.variables.push(Status::AtZero);
    }
    face
}

/// Lends the face's last variable to a row, and finds how far it goes within these limits.
fn extreme_change(
    face: &mut Face,
    row: usize,
    limits: Interval,
    sense: Sense,
    monitor: &mut Monitor,
) -> Result<Option<Rational>, SolveError> {
    let data = face.model.data_mut();
    let change = data.variables.len() - 1;
    data.variables[change].bounds = limits.into();
    data.rows[row].terms.to_mut().push(Term { index: change, coefficient: -Rational::ONE });
    let end = face.end(sense, &unit(change), monitor);
    face.model.data_mut().rows[row].terms.to_mut().pop();
    end
}

/// For each variable, the costs at which no feasible direction from the point improves.
///
/// If the cheapest direction that raises the variable by 1 loses `k`, its cost may improve by `k`.
pub(super) fn cost_ranges(
    model: &Model,
    optimum: &Optimum,
    ranging: &mut Ranging,
    monitor: &mut Monitor,
) -> Result<Vec<Interval>, SolveError> {
    monitor.enter(Stage::Exact)?;
    let (original, mut cone) = (model.data(), None);
    let mut ranges = Vec::with_capacity(original.variables.len());
    for (index, cost) in original.costs() {
        let mut break_even = |way: usize, step: Rational| {
            match ranging.loss(index, way, monitor)? {
                End::Unbounded => return Ok(None),
                End::At(loss) => return Ok(Some(cost - original.sense.orient(&loss) * step)),
                End::Unknown => {}
            }
            let cone = cone.get_or_insert_with(|| directions(model, optimum));
            let fixed = Interval::exactly(step.clone()).into();
            let allowed = std::mem::replace(&mut cone.data_mut().variables[index].bounds, fixed);
            let cheapest = cone.optimum(optimum.basis.as_ref(), monitor);
            cone.data_mut().variables[index].bounds = allowed;
            match cheapest {
                Ok(cheapest) => Ok(Some(cost - cheapest.point().objective() * step)),
                Err(SolveError::Infeasible(_)) => Ok(None),
                Err(other) => Err(other),
            }
        };
        let (rising, falling) =
            (break_even(RISE, Rational::ONE)?, break_even(FALL, -Rational::ONE)?);
        let range = match original.sense {
            Sense::Maximize => Interval { lower: falling, upper: rising },
            Sense::Minimize => Interval { lower: rising, upper: falling },
        };
        monitor.spend(work(&range))?;
        ranges.push(range);
    }
    Ok(ranges)
}

/// The cone of the feasible directions from the optimal point.
fn directions(model: &Model, optimum: &Optimum) -> Model {
    let (mut cone, point) = (model.clone(), optimum.point().values());
    let data = cone.data_mut();
    data.constant = Rational::ZERO;
    for (index, variable) in data.variables.iter_mut().enumerate() {
        variable.bounds = Binding::of(&point.entry(index), &variable.bounds).directions().into();
    }
    for row in &mut data.rows {
        row.sides = Binding::of(&point.row_product(&row.terms), &row.sides).directions().into();
    }
    cone
}
