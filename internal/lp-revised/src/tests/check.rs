//! Checks a verdict from its basis alone, by dense arithmetic that shares nothing with the solver.

use crate::{Basis, Direction, Side, Status, Verdict};

use super::model::{INFINITY, Model};

const TOLERANCE: f64 = 1e-7;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The tableau `B⁻¹ [A −I]` by Gauss–Jordan elimination, with the basic column of each of its rows.
fn tableau(model: &Model, statuses: &[Status]) -> (Vec<Vec<f64>>, Vec<usize>) {
    let columns: Vec<_> = (0..statuses.len()).map(|column| model.column(column)).collect();
    let mut rows: Vec<Vec<f64>> = (0..model.rows.len())
        .map(|row| columns.iter().map(|column| column[row]).collect())
        .collect();
    let basic: Vec<_> =
        (0..statuses.len()).filter(|&column| statuses[column] == Status::Basic).collect();
    for (done, &column) in basic.iter().enumerate() {
        let best = (done..rows.len())
            .max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()));
        rows.swap(done, best.unwrap());
        assert!(rows[done][column].abs() > 1e-11, "the basis is singular");
        let pivot_row: Vec<_> = rows[done].iter().map(|value| value / rows[done][column]).collect();
        for row in &mut rows {
            let factor = row[column];
            row.iter_mut().zip(&pivot_row).for_each(|(value, pivot)| *value -= factor * pivot);
        }
        rows[done] = pivot_row;
    }
    (rows, basic)
}

/// The least value of `coefficients · z` within the bounds.
pub fn least_value(model: &Model, coefficients: &[f64]) -> f64 {
    let terms =
        coefficients.iter().zip(&model.bounds).filter(|(coefficient, _)| coefficient.abs() > 1e-9);
    terms.map(|(coefficient, (lower, upper))| (coefficient * lower).min(coefficient * upper)).sum()
}

/// Asserts that the basis has the right count and rests at finite bounds. Returns those values.
pub fn resting_values(model: &Model, basis: &Basis) -> Vec<f64> {
    let statuses = [&basis.variables[..], &basis.rows[..]].concat();
    assert_eq!(statuses.len(), model.bounds.len());
    assert_eq!(
        statuses.iter().filter(|&&status| status == Status::Basic).count(),
        model.rows.len()
    );
    let rest = |(status, &bounds): (&Status, &(f64, f64))| match status {
        Status::Basic => 0.0,
        Status::AtLower => bounds.0,
        Status::AtUpper => bounds.1,
        Status::AtZero => {
            if bounds == (-INFINITY, INFINITY) {
                0.0
            } else {
                f64::NAN
            }
        }
    };
    let values: Vec<f64> = statuses.iter().zip(&model.bounds).map(rest).collect();
    assert!(values.iter().all(|value| value.is_finite()));
    values
}

/// Asserts that the basis shows the verdict. Returns the optimum, which is infinite if there is
/// none.
pub fn check(model: &Model, verdict: &Verdict, basis: &Basis) -> f64 {
    let statuses = [&basis.variables[..], &basis.rows[..]].concat();
    let mut values = resting_values(model, basis);
    let (rows, basic) = tableau(model, &statuses);
    let mut reduced_costs = model.costs.clone();
    reduced_costs.resize(statuses.len(), 0.0);
    for (row, &column) in rows.iter().zip(&basic) {
        values[column] = -dot(row, &values);
        let cost = reduced_costs[column];
        reduced_costs.iter_mut().zip(row).for_each(|(reduced, entry)| *reduced -= cost * entry);
    }
    let is_within = |(value, (lower, upper)): (&f64, &(f64, f64))| {
        (lower - TOLERANCE..=upper + TOLERANCE).contains(value)
    };
    let is_feasible = values.iter().zip(&model.bounds).all(is_within);
    match verdict {
        Verdict::Optimal => {
            let objective = dot(&model.costs, &values);
            assert!(is_feasible && least_value(model, &reduced_costs) >= objective - TOLERANCE);
            objective
        }
        Verdict::Infeasible(violations) => {
            let mut sum = vec![0.0; statuses.len()];
            for violation in violations {
                let position =
                    basic.iter().position(|&column| column == model.index(violation.item));
                let sign = if violation.side == Side::Upper { -1.0 } else { 1.0 };
                sum.iter_mut()
                    .zip(&rows[position.unwrap()])
                    .for_each(|(sum, entry)| *sum += sign * entry);
            }
            assert!(least_value(model, &sum) > TOLERANCE);
            INFINITY
        }
        Verdict::Unbounded { entering, direction } => {
            let (entering, sign) =
                (model.index(*entering), if *direction == Direction::Up { 1.0 } else { -1.0 });
            assert!(is_feasible && sign * reduced_costs[entering] < -TOLERANCE);
            let moves =
                basic.iter().zip(&rows).map(|(&column, row)| (column, -sign * row[entering]));
            for (column, rate) in
                moves.chain([(entering, sign)]).filter(|(_, rate)| rate.abs() > 1e-9)
            {
                let (lower, upper) = model.bounds[column];
                assert!(if rate > 0.0 { upper } else { lower }.is_infinite());
            }
            -INFINITY
        }
        other => panic!("no verdict: {other:?}"),
    }
}
