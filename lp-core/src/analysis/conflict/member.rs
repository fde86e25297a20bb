//! The members of a conflict, and the sets and models that they make.

use std::cmp::Ordering;

use lp_revised::Side;
use lp_vec::CollectVec;

use crate::logic::{Call, Leaf, LeafMut, Walk};
use crate::model::{Interval, ModelData, Stamp};
use crate::number::rational_gcd;
use crate::number::{Rational, Term, Vector};

/// Integer multipliers read better than fractions only while they stay about this short.
const LARGEST_INTEGER_MULTIPLIER: i64 = 1_000_000;

/// A whole row, or one side of a variable's bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Member {
    Row(usize),
    Bound(usize, Side),
}

pub(super) fn end(interval: &Interval, side: Side) -> Option<&Rational> {
    if side == Side::Lower { interval.lower.as_ref() } else { interval.upper.as_ref() }
}

/// Every row, and every finite bound.
pub(super) fn all(model: &ModelData) -> Vec<Member> {
    let mut members: Vec<Member> = (0..model.rows.len()).map(Member::Row).collect_vec();
    for (at, variable) in model.variables.iter().enumerate() {
        let finite =
            [Side::Lower, Side::Upper].map(|side| end(&variable.bounds, side).and(Some(side)));
        members.extend(finite.into_iter().flatten().map(|side| Member::Bound(at, side)));
    }
    members
}

/// The rows that Farkas multipliers use, and the bounds that cancel what is left of their sum.
pub(super) fn support(model: &ModelData, multipliers: &Vector) -> Vec<Member> {
    let rows = (0..model.rows.len()).filter(|&row| multipliers.sign(row).is_ne());
    let sums = multipliers.combine_rows(model.variables.len(), &|row| &model.rows[row].terms);
    let bounds =
        sums.iter().enumerate().filter_map(|(at, sum)| match sum.compare(&Rational::ZERO) {
            Ordering::Equal => None,
            Ordering::Greater => Some(Member::Bound(at, Side::Lower)),
            Ordering::Less => Some(Member::Bound(at, Side::Upper)),
        });
    rows.map(Member::Row).chain(bounds).collect_vec()
}

/// The multipliers scaled to coprime integers, if those are short.
pub(super) fn as_integers(multipliers: Vector) -> Vector {
    let values = || (0..multipliers.len()).map(|row| multipliers.get(row));
    let (mut gcd, mut largest) = (Rational::ZERO, Rational::ZERO);
    for value in values().filter(|value| !value.is_zero()) {
        (gcd, largest) = (rational_gcd(&gcd, value), largest.max(value.abs()));
        if &gcd * LARGEST_INTEGER_MULTIPLIER < largest {
            return multipliers.clone();
        }
    }
    Vector::Reduced(values().map(|y| y.checked_div(&gcd).unwrap_or_default()).collect_vec())
}

/// The objective's functions that keep some input within the points of a `piecewise`. They are no
/// member, and like integrality they hold throughout.
fn limiting_calls(model: &ModelData) -> Vec<Call> {
    let mut calls = model.logic.objective.clone();
    calls.retain(|call| {
        let mut has_points = false;
        call.visit(&mut |leaf| has_points |= matches!(leaf, Leaf::Points(_)));
        has_points
    });
    calls
}

fn visit_logic(model: &ModelData, members: &[Member], visit: &mut dyn FnMut(Leaf<'_>)) {
    limiting_calls(model).visit(visit);
    for member in members {
        if let Member::Row(row) = *member
            && let Some(logic) = model.logic.of_row(row)
        {
            logic.visit(visit);
        }
    }
}

/// Which variables occur in the members.
fn mentioned(model: &ModelData, members: &[Member]) -> Vec<bool> {
    let mut occurs = vec![false; model.variables.len()];
    visit_logic(model, members, &mut |leaf| {
        if let Leaf::Variable(at) | Leaf::Binary(at) = leaf {
            occurs[at] = true;
        }
    });
    for member in members {
        match *member {
            Member::Row(row) => model.rows[row].terms.iter().for_each(|a| occurs[a.index] = true),
            Member::Bound(variable, _) => occurs[variable] = true,
        }
    }
    occurs
}

pub(super) fn mention_integers(model: &ModelData, members: &[Member]) -> bool {
    let occurs = mentioned(model, members);
    model.variables.iter().zip(occurs).any(|(variable, occurs)| occurs && variable.is_integer)
}

/// The members alone, with the variables that they mention and no objective.
pub(super) fn submodel(model: &ModelData, members: &[Member], stamp: Stamp) -> ModelData {
    let mut part = ModelData::default();
    let mut position = vec![0; model.variables.len()];
    for (at, _) in mentioned(model, members).into_iter().enumerate().filter(|entry| entry.1) {
        position[at] = part.push_variable(Interval::FREE, stamp);
        part.variables[position[at]].is_integer = model.variables[at].is_integer;
        part.variable_names.push(&model.variable_names.get(at));
    }
    visit_logic(model, members, &mut |leaf| {
        if let Leaf::Binary(at) = leaf {
            let binary = Interval { lower: Some(Rational::ZERO), upper: Some(Rational::ONE) };
            part.variables[position[at]].bounds = binary.into();
        }
    });
    for member in members {
        match *member {
            Member::Row(at) => {
                let row = &model.rows[at];
                let moved = |term: &Term| Term { index: position[term.index], ..term.clone() };
                let index = part.push_row(
                    row.terms.iter().map(moved).collect_vec(),
                    row.sides.clone(),
                    stamp,
                );
                part.relations[index] = model.relations[at];
                part.row_names.push(&model.row_names.get(at));
                part.logic.rows.extend(model.logic.of_row(at).map(|logic| (index, logic.clone())));
            }
            Member::Bound(at, side) => {
                let bounds = &mut part.variables[position[at]].bounds;
                let own = if side == Side::Lower { &mut bounds.lower } else { &mut bounds.upper };
                *own = end(&model.variables[at].bounds, side).cloned();
            }
        }
    }
    let calls = limiting_calls(model);
    if !calls.is_empty() {
        part.push_row(Vec::new(), Interval::FREE, stamp);
        part.attach_calls(calls);
        part.row_names.push_unused("objective");
    }
    part.logic.edit(&mut |leaf| {
        if let LeafMut::Variable(at) = leaf {
            *at = position[*at];
        }
    });
    part
}
