//! Small dense models, random or given, to be solved and checked.

use std::ops::ControlFlow;

use crate::{Basis, Item, Problem, Proposal, Status, Tick};
use fastrand::Rng;

pub const INFINITY: f64 = f64::INFINITY;

/// `min c·z` subject to `[A −I] z = 0`: the variables come first, then the rows' activities.
#[derive(Clone, Debug)]
pub struct Model {
    pub rows: Vec<Vec<f64>>,
    pub costs: Vec<f64>,
    pub bounds: Vec<(f64, f64)>,
}

pub fn go_on(_: Tick) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

impl Model {
    /// Small integers make it degenerate, and it has singletons and parallel lines for presolve.
    pub fn random(rng: &mut Rng, size: usize) -> Self {
        let (height, width) = (rng.usize(..=size), rng.usize(..=size * 3 / 2));
        let density = (1.0 + 3.0 * rng.f64()) / (1 + height.min(width)) as f64;
        let small = |rng: &mut Rng| f64::from(rng.i32(-3..=3));
        let mut rows: Vec<Vec<f64>> = (0..height)
            .map(|_| {
                (0..width).map(|_| if rng.f64() < density { small(rng) } else { 0.0 }).collect()
            })
            .collect();
        for _ in 0..rng.usize(..3) * height.min(width).min(1) {
            let (from, to, factor) = (rng.usize(..height), rng.usize(..height), small(rng));
            rows[to] = rows[from].iter().map(|value| factor * value).collect();
            let (from, to, factor) = (rng.usize(..width), rng.usize(..width), small(rng));
            rows.iter_mut().for_each(|row| row[to] = factor * row[from]);
        }
        let mut point: Vec<f64> = (0..width).map(|_| small(rng).max(0.0)).collect();
        let activities: Vec<f64> =
            rows.iter().map(|row| row.iter().zip(&point).map(|(a, x)| a * x).sum()).collect();
        point.extend(activities);
        let (is_feasible, is_bounded) = (rng.u8(..4) > 0, rng.u8(..4) > 0);
        let mut bounds = Vec::new();
        for value in point {
            let value = if is_feasible || rng.u8(..4) > 0 { value } else { value + small(rng) };
            let (below, above) = (value - small(rng).max(0.0), value + small(rng).max(0.0));
            let kinds = [
                (below, INFINITY),
                (below, INFINITY),
                (-INFINITY, above),
                (below, above),
                (value, value),
                (-INFINITY, INFINITY),
            ];
            bounds.push(kinds[rng.usize(..5).max(rng.usize(..20).saturating_sub(14))]);
        }
        let mut reduced_cost = |(lower, upper): (f64, f64)| {
            let least = if is_bounded && upper == INFINITY { 0.0 } else { -3.0 };
            small(rng).clamp(least, if is_bounded && lower == -INFINITY { 0.0 } else { 3.0 })
        };
        let mut costs: Vec<f64> =
            bounds[..width].iter().map(|&bounds| reduced_cost(bounds)).collect();
        for (row, &bounds) in rows.iter().zip(&bounds[width..]) {
            let dual = reduced_cost(bounds);
            costs.iter_mut().zip(row).for_each(|(cost, a)| *cost += dual * a);
        }
        Self { rows, costs, bounds }
    }

    pub fn problem(&self) -> Problem {
        let mut problem = Problem::default();
        for &(lower, upper) in &self.bounds[self.costs.len()..] {
            problem.add_row(lower, upper);
        }
        for (variable, (&cost, &(lower, upper))) in self.costs.iter().zip(&self.bounds).enumerate()
        {
            let column: Vec<_> = self.rows.iter().map(|row| row[variable]).enumerate().collect();
            problem.add_variable(cost, lower, upper, &column);
        }
        problem
    }

    pub fn solve(&self, start: Option<&Basis>) -> Proposal {
        crate::solve(&self.problem(), start, &mut go_on)
    }

    pub fn column(&self, column: usize) -> Vec<f64> {
        let entry = |(index, row): (usize, &Vec<f64>)| {
            row.get(column).copied().unwrap_or(-f64::from(column == row.len() + index))
        };
        self.rows.iter().enumerate().map(entry).collect()
    }

    pub fn item(&self, column: usize) -> Item {
        column.checked_sub(self.costs.len()).map_or(Item::Variable(column), Item::Row)
    }

    pub fn index(&self, item: Item) -> usize {
        match item {
            Item::Variable(variable) => variable,
            Item::Row(row) => self.costs.len() + row,
        }
    }

    /// Any statuses at all: most likely singular, miscounted, and resting at infinite bounds.
    pub fn random_basis(&self, rng: &mut Rng) -> Basis {
        let choices =
            [Status::Basic, Status::Basic, Status::AtLower, Status::AtUpper, Status::AtZero];
        let mut statuses = |count| (0..count).map(|_| choices[rng.usize(..5)]).collect();
        Basis { variables: statuses(self.costs.len()), rows: statuses(self.rows.len()) }
    }
}
