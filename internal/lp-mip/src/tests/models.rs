//! Small random models, each with a structure that some part of the solver looks for.

use fastrand::Rng;
use lp_number::Rational;
use lp_proof::{Interval, Problem, Sense};

use crate::mip::term;

pub type Generator = fn(&mut Rng) -> Problem;

pub const ALL: [(&str, Generator); 13] = [
    ("lot sizing", lot_sizing),
    ("knapsacks", knapsacks),
    ("packing", packing),
    ("fixed charges", fixed_charges),
    ("equations", equations),
    ("twins", twins),
    ("near ties", near_ties),
    ("huge numbers", huge_numbers),
    ("rounded fractions", rounded_fractions),
    ("bins", bins),
    ("schedule", schedule),
    ("blocks", blocks),
    ("sparse", sparse),
];

#[derive(Default)]
pub struct Builder(pub Problem);

impl Builder {
    pub fn variable(
        &mut self,
        bounds: Interval,
        is_integer: bool,
        cost: impl Into<Rational>,
    ) -> usize {
        let column = self.0.push_variable(bounds);
        (self.0.variables[column].is_integer, self.0.variables[column].cost) =
            (is_integer, cost.into());
        column
    }

    pub fn integer(&mut self, upper: i64, cost: impl Into<Rational>) -> usize {
        self.variable(between(0, upper), true, cost)
    }

    pub fn continuous(&mut self, cost: impl Into<Rational>) -> usize {
        self.variable(Interval::NON_NEGATIVE, false, cost)
    }

    pub fn row<T: Into<Rational>>(
        &mut self,
        terms: impl IntoIterator<Item = (usize, T)>,
        sides: Interval,
    ) {
        let terms = terms.into_iter().map(|(column, a)| term(column, a.into()));
        self.0.push_row(terms.filter(|term| !term.coefficient.is_zero()).collect(), sides);
    }
}

pub fn between(lower: impl Into<Rational>, upper: impl Into<Rational>) -> Interval {
    Interval { lower: Some(lower.into()), upper: Some(upper.into()) }
}

pub fn at_most(side: impl Into<Rational>) -> Interval {
    Interval::at_most(side.into())
}

pub fn at_least(side: impl Into<Rational>) -> Interval {
    Interval::at_least(side.into())
}

pub fn exactly(side: impl Into<Rational>) -> Interval {
    Interval::exactly(side.into())
}

/// The same problem with its columns and rows in another order.
pub fn shuffled(mut problem: Problem, rng: &mut Rng) -> Problem {
    let mut places: Vec<usize> = (0..problem.variables.len()).collect();
    rng.shuffle(&mut places);
    for (variable, &place) in problem.variables.clone().into_iter().zip(&places) {
        problem.variables[place] = variable;
    }
    problem
        .rows
        .iter_mut()
        .flat_map(|row| row.terms.to_mut())
        .for_each(|term| term.index = places[term.index]);
    rng.shuffle(&mut problem.rows);
    problem
}

/// Rows of these numbers that pass near a point of the box.
fn boxed(
    rng: &mut Rng,
    integers: usize,
    continuous: usize,
    number: &dyn Fn(&mut Rng) -> Rational,
) -> Problem {
    let (mut model, mut inside) = (Builder::default(), Vec::new());
    for _ in 0..integers {
        let (lower, width) =
            (rng.i64(-4..2).min(0) / 2, if integers > 5 { 1 } else { rng.i64(1..4) });
        model.variable(between(lower, lower + width), true, number(rng));
        inside.push(Rational::from(lower + rng.i64(0..=width)));
    }
    for _ in 0..continuous {
        let bounds = [
            Interval::NON_NEGATIVE,
            Interval::FREE,
            between(0, Rational::new(7, 3)),
            between(-1, 2),
            at_most(2),
        ];
        model.variable(rng.choice(bounds).unwrap(), false, number(rng));
        inside.push(Rational::new(rng.i32(0..5), 2));
    }
    for _ in 0..rng.usize(1..5) + continuous {
        let row: Vec<Rational> = inside.iter().map(|_| number(rng)).collect();
        let level: Rational = row.iter().zip(&inside).map(|(a, x)| a * x).sum();
        let shift = number(rng).abs() * Rational::new(rng.i32(-1..6), 4);
        let sides = match rng.u8(..10) {
            0..4 => at_most(level + shift),
            4..7 => at_least(level - shift),
            7 => between(&level - shift.abs(), level),
            _ => exactly(level),
        };
        model.row(row.into_iter().enumerate(), sides);
    }
    Problem {
        sense: if rng.bool() { Sense::Maximize } else { Sense::Minimize },
        constant: rng.i32(-3..3).into(),
        ..model.0
    }
}

pub fn knapsacks(rng: &mut Rng) -> Problem {
    let mut model = Builder::default();
    let x: Vec<usize> =
        (0..8).map(|at| model.integer(if at < 7 { 1 } else { 3 }, -rng.i32(5..40))).collect();
    for _ in 0..rng.usize(1..4) {
        let weights: Vec<i32> = x.iter().map(|_| rng.i32(-5..30)).collect();
        model.row(
            x.iter().copied().zip(weights.clone()),
            at_most(weights.iter().sum::<i32>() * rng.i32(3..6) / 10),
        );
    }
    model.0
}

/// A knapsack of items that come several at a time, some from below 0.
pub fn bounded_knapsack(rng: &mut Rng) -> Problem {
    let mut model = Builder::default();
    let item = |_| {
        let (lower, weight) = (rng.i32(-2..2), rng.i32(9..20) * [1, 1, 1, -1][rng.usize(..4)]);
        let bounds = between(lower, lower + rng.i32(0..4));
        (model.variable(bounds, true, -weight - 10 * weight.signum()), weight)
    };
    let terms: Vec<_> = (0..5).map(item).collect();
    model.row(terms, at_most(rng.i32(0..50)));
    model.0
}

pub fn packing(rng: &mut Rng) -> Problem {
    let mut model = Builder::default();
    let mut x: Vec<usize> = (0..9).map(|_| model.integer(1, -rng.i32(3..7))).collect();
    for _ in 0..rng.usize(8..20) {
        rng.shuffle(&mut x);
        let terms: Vec<(usize, i32)> = x[..rng.usize(2..4)]
            .iter()
            .map(|&column| (column, if rng.u8(..8) > 0 { 1 } else { -1 }))
            .collect();
        let side = 1 - terms.iter().filter(|term| term.1 < 0).count() as i32;
        model.row(
            terms,
            [exactly(side), at_least(side), at_most(side)][rng.usize(..24).min(2)].clone(),
        );
    }
    model.0
}

/// A network whose arcs are opened by binary variables with big coefficients.
pub fn fixed_charges(rng: &mut Rng) -> Problem {
    let (mut model, mut nodes) = (Builder::default(), vec![Vec::new(); 4]);
    let unit = rng
        .choice([Rational::ONE, Rational::new(1, 2), Rational::new(1_000_003, 700_000)])
        .unwrap();
    for arc in 0..6 {
        let (open, flow) =
            (model.integer(1, rng.i32(10..60)), model.continuous(Rational::new(rng.i32(0..9), 2)));
        model.row(
            [(flow, 1), (open, -rng.choice([7, 11, 14, 1_000, 1_000_000_000]).unwrap())],
            at_most(0),
        );
        let to = 1 + arc % 3;
        nodes[if arc < 3 { rng.usize(..to) } else { (to + rng.usize(1..4)) % 4 }].push((flow, -1));
        nodes[to].push((flow, 1));
    }
    for node in nodes.into_iter().skip(1) {
        let demand = &unit * rng.i32(0..7);
        model.row(node, if rng.u8(..4) > 0 { exactly(demand) } else { at_least(demand) });
    }
    model.0
}

/// Stock is carried forward, and in some models demand may be met late.
pub fn lot_sizing(rng: &mut Rng) -> Problem {
    let (mut model, mut balances) = (Builder::default(), vec![Vec::new(); 5]);
    let carried = if rng.bool() { &[(1, 1), (-1, 3)][..] } else { &[(1, 1)] };
    for period in 0..5 {
        let (is_idle, made) = (model.integer(1, -rng.i32(10..40)), model.continuous(rng.i32(1..3)));
        model.row([(made, 1), (is_idle, 40)], at_most(40));
        balances[period].push((made, 1));
        for &(sign, cost) in carried.iter().filter(|_| period > 0) {
            let stock = model.continuous(cost);
            balances[period - 1].push((stock, -sign));
            balances[period].push((stock, sign));
        }
    }
    balances
        .into_iter()
        .for_each(|terms| model.row(terms, exactly(Rational::new(rng.i32(-2..20), 2))));
    model.0
}

pub fn equations(rng: &mut Rng) -> Problem {
    let continuous = rng.usize(..3);
    boxed(rng, 4, continuous, &|rng| {
        Rational::new(rng.i32(-6..=7), rng.choice([1, 1, 1, 2, 3]).unwrap())
    })
}

/// Columns and rows that are multiples of others, at the same cost or not.
fn twins(rng: &mut Rng) -> Problem {
    let continuous = rng.usize(..3);
    let mut problem = boxed(rng, 3, continuous, &|rng| rng.i32(-2..=3).into());
    for _ in 0..2 {
        let (column, ratio) =
            (rng.usize(..problem.variables.len()), rng.choice([1, 1, -1, 2]).unwrap());
        let mut twin = problem.variables[column].clone();
        twin.cost = twin.cost * ratio + rng.choice([0, 0, 1, -1]).unwrap();
        for row in &mut problem.rows {
            let copy = row
                .terms
                .iter()
                .find(|term| term.index == column)
                .map(|a| term(problem.variables.len(), &a.coefficient * ratio));
            row.terms.to_mut().extend(copy);
        }
        problem.variables.push(twin);
    }
    let terms = problem.rows[0].terms.iter().map(|a| term(a.index, &a.coefficient * -2)).collect();
    problem.push_row(terms, at_most(rng.i32(0..9)));
    problem
}

pub fn near_ties(rng: &mut Rng) -> Problem {
    let nudge: Rational = rng.choice(["1e-7", "1e-12", "1e-12", "1e-17"]).unwrap().parse().unwrap();
    let (integers, continuous) = rng.choice([(7, 0), (3, 2)]).unwrap();
    boxed(rng, integers, continuous, &|rng| &nudge * rng.i32(-2..=2) + rng.i32(-2..=3))
}

pub fn huge_numbers(rng: &mut Rng) -> Problem {
    let (reach, continuous) = (rng.choice([6, 12, 18, 100]).unwrap(), rng.usize(..2));
    let power = |rng: &mut Rng| {
        format!("1e{}", if rng.u8(..4) == 0 { rng.i32(-reach..=reach) } else { 0 })
            .parse::<Rational>()
            .unwrap()
    };
    boxed(rng, 4, continuous, &|rng| power(rng) * rng.i32(-9..=9))
}

/// Sixths in twelve digits, with a side that the exact sixths would meet.
fn rounded_fractions(rng: &mut Rng) -> Problem {
    let mut model = Builder::default();
    let x: Vec<usize> = (0..7).map(|_| model.integer(1, rng.i32(-9..9))).collect();
    for _ in 0..rng.usize(1..3) {
        let scale = 1_000_000_000_000_i64;
        let sixth =
            |rng: &mut Rng| Rational::new(rng.i64(1..12) * scale / 6 + rng.i64(0..2), scale);
        let (terms, side): (Vec<_>, _) =
            (x.iter().map(|&column| (column, sixth(rng))).collect(), rng.i32(2..5));
        model.row(terms, rng.choice([at_most(side), at_least(side), exactly(side)]).unwrap());
    }
    model.0
}

/// Items in identical bins, some of them identical too.
pub fn bins_of(sizes: &[i32], bins: usize, capacity: i32) -> Builder {
    let mut model = Builder::default();
    let mut put: Vec<Vec<usize>> = Vec::new();
    for _ in sizes {
        put.push((0..bins).map(|_| model.integer(1, 0)).collect());
        model.row(put[put.len() - 1].iter().map(|&column| (column, 1)), exactly(1));
    }
    for bin in 0..bins {
        let is_used = model.integer(1, 5);
        model.row(
            put.iter()
                .zip(sizes)
                .map(|(item, &size)| (item[bin], size))
                .chain([(is_used, -capacity)]),
            at_most(0),
        );
    }
    model
}

fn bins(rng: &mut Rng) -> Problem {
    let sizes: Vec<i32> = (0..5).map(|_| rng.i32(3..8)).collect();
    let mut model = bins_of(&sizes, 3, rng.i32(8..14));
    // The first item may like one bin better, which leaves the other two alike.
    model.0.variables[0].cost = rng.choice([0, 0, -1, 1]).unwrap().into();
    model.0
}

/// Jobs on one machine, whose order is chosen by binary variables.
pub fn schedule(rng: &mut Rng) -> Problem {
    let mut model = Builder::default();
    let denominator = rng.choice([1, 1, 10, 7_000]).unwrap();
    let lengths: Vec<Rational> =
        (0..3).map(|_| Rational::new(rng.i32(1..9 * denominator), denominator)).collect();
    let starts: Vec<usize> =
        (0..3).map(|_| model.variable(at_least(rng.i32(0..6)), false, rng.i32(0..4))).collect();
    for (a, b) in [(0, 1), (0, 2), (1, 2)] {
        let is_first = model.integer(1, 0);
        model.row([(starts[b], 1), (starts[a], -1), (is_first, -50)], at_least(&lengths[a] - 50));
        model.row([(starts[a], 1), (starts[b], -1), (is_first, 50)], at_least(lengths[b].clone()));
    }
    model.0
}

/// Three problems side by side.
fn blocks(rng: &mut Rng) -> Problem {
    let mut whole = Problem::default();
    for continuous in [0, 0, 1] {
        let (mut block, first) = (
            boxed(rng, 2 - continuous, continuous, &|rng| rng.i32(-5..=7).into()),
            whole.variables.len(),
        );
        block
            .rows
            .iter_mut()
            .flat_map(|row| row.terms.to_mut())
            .for_each(|term| term.index += first);
        whole.variables.extend(block.variables);
        whole.rows.extend(block.rows);
    }
    whole
}

/// Short rows and columns of small numbers, on which presolve has most to do.
fn sparse(rng: &mut Rng) -> Problem {
    let continuous = rng.usize(..5);
    boxed(rng, 4, continuous, &|rng| rng.choice([0, 0, 0, 0, 0, 1, 1, -1, -1, 2]).unwrap().into())
}
