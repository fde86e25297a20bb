//! The widest ranges of right sides and costs.
//!
//! They depend only on the optimal point and its duals. An end that the basis does not settle is
//! proved by a linear program of its own, which has the model's matrix and starts from that basis.

use lp_revised::Status;

use super::classical::{End, Ends};
use super::face::{Binding, Face, unit};
use crate::answer::{Optimum, SolveError};
use crate::control::Monitor;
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
    model: &ModelData,
    mut face: Face,
    ends: &Ends,
    is_unique: bool,
    monitor: &mut Monitor,
) -> Result<Vec<Interval>, SolveError> {
    // The change of the right side is one more variable, lent to each row in turn.
    let stamp = face.model.stamp;
    let change = face.model.data_mut().push_variable(Interval::FREE, stamp);
    face.model.data_mut().variable_names.push_numbered();
    face.basis.iter_mut().for_each(|basis| basis.variables.push(Status::AtZero));

    let point = face.point.clone();
    let (point_work, mut ranges) = (point.work(), Vec::new());
    for (index, row) in model.rows.iter().enumerate() {
        let activity = point.row_product(&row.terms);
        let side = RightSide::of(model, index, &activity);
        let is_held = face.model.data().rows[index].sides.is_point();
        let [falling, rising] = &ends.shifts[index];
        let mut reach = |sense, end: &End| match end {
            End::Unknown if !is_unique => face.end(sense, &row.terms, monitor),
            _ => Ok(Some(activity.reduce())),
        };
        let range = match side.value(row).filter(|_| is_held) {
            // A side without a dual value may loosen freely, and tighten as far as some optimum allows.
            None if side == RightSide::Lower => {
                Interval { lower: None, upper: reach(Sense::Maximize, rising)? }
            }
            None => Interval { lower: reach(Sense::Minimize, falling)?, upper: None },
            Some(rhs) => {
                let mut limits = row.sides.shifted(&-rhs);
                limits.lower.take_if(|_| side != RightSide::Upper);
                limits.upper.take_if(|_| side != RightSide::Lower);
                let data = face.model.data_mut();
                data.variables[change].bounds = limits.into();
                data.rows[index]
                    .terms
                    .to_mut()
                    .push(Term { index: change, coefficient: -Rational::ONE });
                let mut end = |sense, end: &End, sign: i32| match end {
                    End::At(distance) => Ok(Some(distance * sign)),
                    End::Unbounded => Ok(None),
                    End::Unknown => face.end(sense, &unit(change), monitor),
                };
                let changes = Interval {
                    lower: end(Sense::Minimize, falling, -1)?,
                    upper: end(Sense::Maximize, rising, 1)?,
                };
                face.model.data_mut().rows[index].terms.to_mut().pop();
                changes.shifted(rhs)
            }
        };
        monitor.spend(row.terms.len() as u64 * point_work + work(&range))?;
        ranges.push(range);
    }
    Ok(ranges)
}

/// For each variable, the costs at which no feasible direction from the point improves.
///
/// If the cheapest direction that raises the variable by 1 loses `k`, its cost may improve by `k`.
pub(super) fn cost_ranges(
    model: &Model,
    optimum: &Optimum,
    ends: &Ends,
    monitor: &mut Monitor,
) -> Result<Vec<Interval>, SolveError> {
    let (original, point) = (model.data(), optimum.point().values());
    let mut cone = model.clone();
    let data = cone.data_mut();
    data.constant = Rational::ZERO;
    for (index, variable) in data.variables.iter_mut().enumerate() {
        variable.bounds = Binding::of(&point.entry(index), &variable.bounds).directions().into();
    }
    for row in &mut data.rows {
        row.sides = Binding::of(&point.row_product(&row.terms), &row.sides).directions().into();
    }

    let mut ranges = Vec::new();
    for (index, cost) in original.costs() {
        let allowed = cone.data().variables[index].bounds.clone();
        let mut break_even = |step: Rational| {
            match &ends.losses[index][usize::from(step.sign().is_gt())] {
                _ if !allowed.contains(&step) => return Ok(None),
                End::Unbounded => return Ok(None),
                End::At(loss) => return Ok(Some(cost - original.sense.orient(loss) * step)),
                End::Unknown => {}
            }
            cone.data_mut().variables[index].bounds = Interval::exactly(step.clone()).into();
            match cone.optimum(optimum.basis.as_ref(), monitor) {
                Ok(cheapest) => Ok(Some(cost - cheapest.point().objective() * step)),
                Err(SolveError::Infeasible(_)) => Ok(None),
                Err(other) => Err(other),
            }
        };
        let (rising, falling) = (break_even(Rational::ONE)?, break_even(-Rational::ONE)?);
        cone.data_mut().variables[index].bounds = allowed;
        let range = match original.sense {
            Sense::Maximize => Interval { lower: falling, upper: rising },
            Sense::Minimize => Interval { lower: rising, upper: falling },
        };
        monitor.spend(work(&range))?;
        ranges.push(range);
    }
    Ok(ranges)
}
