//! Seeded models of the classic kinds, large enough for the search to matter.

use exact_lp::{Model, lp};
use fastrand::Rng;

fn numbers(rng: &mut Rng, count: usize, range: std::ops::Range<u32>) -> Vec<u32> {
    (0..count).map(|_| rng.u32(range.clone())).collect()
}

fn table(rng: &mut Rng, rows: usize, columns: usize, range: std::ops::Range<u32>) -> Vec<Vec<u32>> {
    (0..rows).map(|_| numbers(rng, columns, range.clone())).collect()
}

fn knapsack(rng: &mut Rng, rows: usize, n: usize) -> Model {
    let weight = table(rng, rows, n, 1..1000);
    let mean = |i: usize| weight.iter().map(|row| row[i]).sum::<u32>() / rows as u32;
    let value: Vec<u32> = (0..n).map(|i| mean(i) + rng.u32(..300)).collect();
    lp! {
        var x[i in 0..n] bin;
        max sum(value[i] * x[i] for i in 0..n);
        sum(weight[r][i] * x[i] for i in 0..n) <= 200 * n for r in 0..rows;
    }
    .into()
}

fn generalised_assignment(rng: &mut Rng, agents: usize, jobs: usize) -> Model {
    let (cost, size) = (table(rng, agents, jobs, 10..50), table(rng, agents, jobs, 5..25));
    lp! {
        var x[a in 0..agents, j in 0..jobs] bin;
        min sum(cost[a][j] * x[a, j] for a in 0..agents, j in 0..jobs);
        sum(x[a, j] for a in 0..agents) = 1 for j in 0..jobs;
        sum(size[a][j] * x[a, j] for j in 0..jobs) <= 12 * jobs / agents for a in 0..agents;
    }
    .into()
}

fn facility_location(rng: &mut Rng, sites: usize, towns: usize) -> Model {
    let (rent, room) = (numbers(rng, sites, 600..1400), numbers(rng, sites, 150..400));
    let (freight, demand) = (table(rng, sites, towns, 1..30), numbers(rng, towns, 10..50));
    lp! {
        var open[s in 0..sites] bin;
        var ship[s in 0..sites, t in 0..towns];
        min sum(rent[s] * open[s] for s in 0..sites)
            + sum(freight[s][t] * ship[s, t] for s in 0..sites, t in 0..towns);
        sum(ship[s, t] for s in 0..sites) >= demand[t] for t in 0..towns;
        sum(ship[s, t] for t in 0..towns) <= room[s] * open[s] for s in 0..sites;
    }
    .into()
}

fn set_cover(rng: &mut Rng, rows: usize, n: usize) -> Model {
    let (cost, draw) = (numbers(rng, n, 5..20), table(rng, rows, n, 0..20));
    lp! {
        var x[i in 0..n] bin;
        min sum(cost[i] * x[i] for i in 0..n);
        sum(x[i] for i in 0..n if draw[r][i] == 0 || i == r % n) >= 1 for r in 0..rows;
    }
    .into()
}

fn shifts(rng: &mut Rng, hours: usize) -> Model {
    let (needed, pay) = (numbers(rng, hours, 5..40), table(rng, 3, hours, 20..26));
    let lengths = [4_usize, 7, 9];
    lp! {
        var begin[k in 0..3, h in 0..hours] int;
        min sum((lengths[k] * pay[k][h] + 30) * begin[k, h] for k in 0..3, h in 0..hours);
        sum(begin[k, (h + hours - ago) % hours] for k in 0..3, ago in 0..lengths[k] if ago != 4)
            >= needed[h] for h in 0..hours;
    }
    .into()
}

fn lot_sizing(rng: &mut Rng, products: usize, weeks: usize) -> Model {
    let (demand, setup) = (table(rng, products, weeks, 10..90), numbers(rng, products, 150..400));
    lp! {
        var runs[p in 0..products, t in 0..weeks] bin;
        var make[p in 0..products, t in 0..weeks];
        var stock[p in 0..products, t in 0..=weeks];
        min sum(setup[p] * runs[p, t] + 1.5 stock[p, t + 1] for p in 0..products, t in 0..weeks);
        stock[p, 0] = 0 for p in 0..products;
        stock[p, t] + make[p, t] - stock[p, t + 1] = demand[p][t] for p in 0..products, t in 0..weeks;
        make[p, t] <= 1000 runs[p, t] for p in 0..products, t in 0..weeks;
        sum(make[p, t] for p in 0..products) <= 100 * products for t in 0..weeks;
    }
    .into()
}

fn job_shop(rng: &mut Rng, jobs: usize, machines: usize) -> Model {
    let time = table(rng, jobs, machines, 1..20);
    let mut route: Vec<Vec<usize>> = vec![(0..machines).collect(); jobs];
    route.iter_mut().for_each(|order| rng.shuffle(order));
    lp! {
        var end;
        var start[j in 0..jobs, m in 0..machines];
        var first[i in 0..jobs, j in 0..i, m in 0..machines] bin;
        min end;
        start[j, m] + time[j][m] <= end for j in 0..jobs, m in 0..machines;
        start[j, route[j][k - 1]] + time[j][route[j][k - 1]] <= start[j, route[j][k]]
            for j in 0..jobs, k in 1..machines;
        start[i, m] + time[i][m] <= start[j, m] + 1000 (1 - first[i, j, m])
            for i in 0..jobs, j in 0..i, m in 0..machines;
        start[j, m] + time[j][m] <= start[i, m] + 1000 first[i, j, m]
            for i in 0..jobs, j in 0..i, m in 0..machines;
    }
    .into()
}

fn queens(n: usize) -> Model {
    lp! {
        var x[r in 0..n, c in 0..n] bin;
        sum(x[r, c] for c in 0..n) = 1 for r in 0..n;
        sum(x[r, c] for r in 0..n) = 1 for c in 0..n;
        sum(x[r, c] for r in 0..n, c in 0..n if r + c == d) <= 1 for d in 0..2 * n - 1;
        sum(x[r, c] for r in 0..n, c in 0..n if r + n == d + c) <= 1 for d in 1..2 * n;
    }
    .into()
}

pub fn models() -> Vec<(String, Model)> {
    let rng = &mut Rng::with_seed(1);
    let models = [
        ("knapsack, 200 items", knapsack(rng, 1, 200)),
        ("knapsack, 5 rows and 40 items", knapsack(rng, 5, 40)),
        ("generalised assignment, 5 by 40", generalised_assignment(rng, 5, 40)),
        ("generalised assignment, 8 by 48", generalised_assignment(rng, 8, 48)),
        ("facility location, 12 by 30", facility_location(rng, 12, 30)),
        ("facility location, 25 by 60", facility_location(rng, 25, 60)),
        ("set cover, 150 by 200", set_cover(rng, 150, 200)),
        ("shifts, 24 hours", shifts(rng, 24)),
        ("shifts, 48 hours", shifts(rng, 48)),
        ("lot sizing, 1 by 24", lot_sizing(rng, 1, 24)),
        ("lot sizing, 3 by 10", lot_sizing(rng, 3, 10)),
        ("job shop, 6 by 5", job_shop(rng, 6, 5)),
        ("queens, 24", queens(24)),
    ];
    models.into_iter().map(|(name, model)| (format!("generated: {name}"), model)).collect()
}
