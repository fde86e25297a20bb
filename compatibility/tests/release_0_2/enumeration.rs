//! The saved integer models again in plain Rust, with the objective at each feasible point, best first.

use std::ops::RangeInclusive;

fn objectives<const N: usize>(
    ranges: [RangeInclusive<i64>; N],
    objective: impl Fn([i64; N]) -> Option<i64>,
) -> Vec<i64> {
    let mut points = vec![[0; N]];
    for (at, range) in ranges.iter().enumerate() {
        for mut point in std::mem::take(&mut points) {
            for value in range.clone() {
                point[at] = value;
                points.push(point);
            }
        }
    }
    let mut values: Vec<_> = points.into_iter().filter_map(objective).collect();
    values.sort_by(|a, b| b.cmp(a));
    values
}

pub fn conditions() -> Vec<i64> {
    objectives([0..=9, 0..=9, 0..=9, 0..=1, 0..=1, 0..=1], |[x, y, z, a, b, c]| {
        let statements = [
            2 * x + 3 * y + z <= 23,
            x == 0 || a == 1,
            y == 0 || (4..=7).contains(&y),
            x != z,
            a + b + c < 3,
            x + 2 <= y || y + 3 <= x,
            z <= 2 || x + z <= 9 || (b == 1 && y >= 5),
            [2, 5, 8].contains(&x) || z < 3,
        ];
        (!statements.contains(&false)).then_some(5 * x + 4 * y + 3 * z - 6 * a - 5 * b + 2 * c)
    })
}

/// The objective is counted in tenths, since the curve has slopes of 1/2 and 1/5.
pub fn functions_in_tenths() -> Vec<i64> {
    objectives([-4..=8, -4..=8, -4..=8], |[x, y, z]| {
        let statements = [
            x + 2 * y - z <= 6,
            (x - y).abs() >= 3,
            x.max(z) >= 5,
            x.abs() + (y + z).abs() <= 7,
            (x + z).min(3 - y) <= 4,
        ];
        let curve = match x {
            ..=0 => 20 + 5 * x,
            1..=3 => 20 + 30 * x,
            _ => 110 + 2 * (x - 3),
        };
        let rest = 2 * (y - z).abs() - x.max(2 * y) + y.min(z).min(1);
        (!statements.contains(&false)).then_some(curve + 10 * rest)
    })
}

pub fn sets() -> Vec<i64> {
    objectives([0..=5, 0..=5, 0..=5, 0..=4, 0..=1], |[x, y, z, w, b]| {
        let statements = [
            x + y + z + 2 * w <= 12,
            b == 1 || z + w <= 3,
            w == 0 || w >= 3,
            y * w == 0,
            x * z == 0,
        ];
        (!statements.contains(&false)).then_some(2 * x + y + 3 * z + 4 * w - 7 * b)
    })
}

pub fn knapsack() -> Vec<i64> {
    let worth = [92, 57, 49, 68, 60, 43, 67, 84, 87, 72];
    let weight = [23, 31, 29, 44, 53, 38, 63, 85, 89, 82];
    objectives([const { 0..=1 }; 10], |take| {
        let total = |each: [i64; 10]| take.iter().zip(each).map(|(x, a)| x * a).sum::<i64>();
        (total(weight) <= 200).then(|| total(worth))
    })
}
