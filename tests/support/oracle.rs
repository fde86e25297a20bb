//! Brute force: tries every intersection of limits. It shares no code with the solvers.

use exact_lp::{Interval, Model, Rational, Sense};

use super::Ending;

/// Far outside any vertex of a small model with small data.
const FAR: i64 = 1_000_000;

/// The dense coefficients of each variable and row, with the interval that they must lie in.
pub fn limits(model: &Model) -> Vec<(Vec<Rational>, Interval)> {
    let handles: Vec<_> = model.variables().map(|variable| variable.handle()).collect();
    let unit = |own| handles.iter().map(|&other| u8::from(own == other).into()).collect();
    let mut limits: Vec<_> = model.variables().map(|x| (unit(x.handle()), x.bounds())).collect();
    for row in model.constraints() {
        let coefficient =
            |&handle| row.terms().filter(|(x, _)| x.handle() == handle).map(|(_, a)| a).sum();
        limits.push((handles.iter().map(coefficient).collect(), row.sides()));
    }
    limits
}

pub fn dot(left: &[Rational], right: &[Rational]) -> Rational {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

pub fn objective(model: &Model, point: &[Rational]) -> Rational {
    model.variables().zip(point).map(|(x, value)| x.cost() * value).sum::<Rational>()
        + model.objective_constant()
}

pub fn is_feasible(model: &Model, point: &[Rational]) -> bool {
    limits(model).iter().all(|(row, interval)| interval.contains(&dot(row, point)))
}

/// The vertices of the feasible region, cut off at `±reach` where a variable has no bound.
pub fn vertices(model: &Model, reach: i64) -> Vec<Vec<Rational>> {
    let (limits, size) = (limits(model), model.variables().len());
    let mut planes = Vec::new();
    for (index, (row, interval)) in limits.iter().enumerate() {
        let wall = |at: i64| (index < size).then(|| at.into());
        for side in [interval.lower().or(wall(-reach)), interval.upper().or(wall(reach))]
            .into_iter()
            .flatten()
        {
            planes.push([row.clone(), vec![side]].concat());
        }
    }
    planes.dedup();
    let mut found = Vec::new();
    intersect(&planes, size, Vec::new(), &mut found);
    found.retain(|point| {
        point.iter().all(|value| value.abs() <= reach)
            && limits.iter().all(|(row, interval)| interval.contains(&dot(row, point)))
    });
    found.sort();
    found.dedup();
    found
}

/// Extends `chosen`, which is in reduced echelon form, by every independent choice of planes.
fn intersect(
    planes: &[Vec<Rational>],
    size: usize,
    mut chosen: Vec<(usize, Vec<Rational>)>,
    found: &mut Vec<Vec<Rational>>,
) {
    if chosen.len() == size {
        chosen.sort();
        return found.push(chosen.into_iter().map(|(_, plane)| plane[size].clone()).collect());
    }
    let without = |plane: &[Rational], (column, pivot): &(usize, Vec<Rational>)| -> Vec<Rational> {
        plane.iter().zip(pivot).map(|(a, b)| a - &plane[*column] * b).collect()
    };
    for (index, plane) in planes.iter().enumerate() {
        let plane = chosen.iter().fold(plane.clone(), |plane, pivot| without(&plane, pivot));
        if let Some(column) = plane[..size].iter().position(|a| !a.is_zero()) {
            let pivot = (column, plane.iter().map(|a| a / &plane[column]).collect());
            let mut next: Vec<_> =
                chosen.iter().map(|(at, other)| (*at, without(other, &pivot))).collect();
            next.push(pivot);
            intersect(&planes[index + 1..], size, next, found);
        }
    }
}

/// How a small continuous model ends. It is unbounded if a wider cut-off gives a better optimum.
pub fn ending(model: &Model) -> Ending {
    let best = |reach| {
        let values = vertices(model, reach).into_iter().map(|point| objective(model, &point));
        if model.sense() == Sense::Maximize { values.max() } else { values.min() }
    };
    match best(FAR) {
        None => Ending::Infeasible,
        Some(near) if best(2 * FAR).as_ref() == Some(&near) => Ending::Optimal(near),
        Some(_) => Ending::Unbounded,
    }
}
