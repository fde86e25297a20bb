//! Every end is checked by solving again at it, and just past it.

use fastrand::Rng;
use lp_exact::solve;
use lp_number::Term;
use lp_proof::{Sense, Verdict};
use num_bigint::BigInt;

use super::*;

fn term(index: usize, coefficient: impl Into<Rational>) -> Term {
    Term { index, coefficient: coefficient.into() }
}

fn optimum(problem: &Problem, start: Option<&Basis>) -> Option<Rational> {
    match solve(problem, start, &mut Monitor::default()).unwrap().verdict {
        Verdict::Optimal(optimum) => Some(optimum.point().objective().clone()),
        _ => None,
    }
}

fn assert_widest(end: &End, holds: &dyn Fn(&Rational) -> bool, problem: &Problem) {
    // It is far less than the gap between two fractions as long as this end.
    let tiny = Rational::new(
        1,
        BigInt::from(1) << (60 + 3 * if let End::At(end) = end { end.bits() } else { 900 }),
    );
    match end {
        End::At(end) => {
            assert!(holds(end), "{end} is too far in {problem:?}");
            assert!(!holds(&(end + tiny)), "{end} is too near in {problem:?}");
        }
        End::Unbounded => assert!(holds(&(Rational::ONE / tiny)), "no end in {problem:?}"),
        End::Unknown => {}
    }
}

#[derive(Default, Debug)]
struct Tally {
    ends: usize,
    unknown: usize,
    solved: usize,
    networks: usize,
}

/// Checks the ends of every `stride`th item, and that the tableau agrees with the network on all.
fn check(problem: &Problem, stride: usize, tally: &mut Tally) {
    let monitor = &mut Monitor::default();
    let outcome = solve(problem, None, monitor).unwrap();
    let Verdict::Optimal(best) = &outcome.verdict else { return };
    let (values, duals, basis) =
        (best.point().values(), best.duals().unwrap(), outcome.basis.as_ref());
    let [mut ranging, mut general] =
        [(); 2].map(|()| Ranging::new(problem, values, duals, basis, monitor).unwrap());
    tally.solved += 1;
    if tally.solved.is_multiple_of(2) && ranging.network.is_none() {
        ranging.reach_side_by_side(monitor).unwrap();
    }
    tally.networks += usize::from(general.network.take().is_some());
    let (width, objective) = (problem.variables.len(), best.point().objective());
    for (item, way) in (0..2 * (width + problem.rows.len())).map(|half| (half / 2, half % 2)) {
        let [end, other] =
            [&mut ranging, &mut general].map(|ranging| match item.checked_sub(width) {
                None => ranging.loss(item, way, monitor).unwrap(),
                Some(row) => ranging.shift(row, way, monitor).unwrap(),
            });
        assert!(
            end == other || [&end, &other].contains(&&End::Unknown),
            "{end:?} {other:?} {item} {way} {problem:?}"
        );
        if item < width && end == End::At(Rational::ZERO) && ranging.network.is_some() {
            let neighbour = ranging.neighbour(values, item).unwrap();
            assert_ne!(neighbour.get(item), values.get(item));
            assert_eq!(monitor.verify_point(problem, neighbour).unwrap().objective(), objective);
        }
        tally.ends += 1;
        tally.unknown += usize::from(other == End::Unknown);
        if item % stride != 0 {
            continue;
        }
        let holds = |distance: &Rational| {
            let (mut changed, change) = (problem.clone(), signed(distance, way));
            let Some(row) = item.checked_sub(width) else {
                let change = problem.sense.orient(&-change);
                changed.variables[item].cost += &change;
                return optimum(&changed, basis) == Some(objective + change * values.get(item));
            };
            let level = values.row_product(&problem.rows[row].terms).reduce();
            let (sides, moved): (&mut Interval, _) =
                (&mut changed.rows[row].sides, &level + &change);
            for side in [&mut sides.lower, &mut sides.upper] {
                side.take_if(|side| ranging.is_held(row) && *side == level);
            }
            let is_within = sides.contains(&moved);
            *sides = Interval::exactly(moved);
            is_within && optimum(&changed, basis) == Some(objective + change * duals.get(row))
        };
        assert_widest(&end, &holds, problem);
    }
}

/// Checks so many problems of a family, of which most must have an optimum.
fn check_family(count: u64, stride: usize, family: &dyn Fn(&mut Rng) -> Problem) -> Tally {
    let mut tally = Tally::default();
    for seed in 0..count {
        check(&family(&mut Rng::with_seed(seed)), stride, &mut tally);
    }
    assert!(2 * tally.solved as u64 > count && 15 * tally.unknown < tally.ends, "{tally:?}");
    tally
}

/// Draws from few values, so that ties abound, or from many decimals.
fn numbers(rng: &mut Rng) -> impl FnMut(i64, i64) -> Rational + use<> {
    let (unit, mut rng) = ([1, 1, 2, 100][rng.usize(..4)], rng.fork());
    move |low, high| Rational::new(rng.i64(low * unit..=high * unit), unit)
}

/// Limits of any kind that hold `level`.
fn around(level: Rational, rng: &mut Rng) -> Interval {
    let mut end = |sign: i8| {
        [Some(0), Some(0), Some(1), Some(2), None][rng.usize(..5)].map(|gap| &level + gap * sign)
    };
    Interval { lower: end(-1), upper: end(1) }
}

fn push_variable(problem: &mut Problem, bounds: Interval, cost: Rational) -> usize {
    let index = problem.push_variable(bounds);
    problem.variables[index].cost = cost;
    index
}

/// A feasible problem with this matrix, whose limits are all of random kinds.
fn with_rows(rng: &mut Rng, width: usize, rows: Vec<Vec<Term>>) -> Problem {
    let (mut problem, mut number, mut point) = (Problem::default(), numbers(rng), Vec::new());
    problem.sense = if rng.bool() { Sense::Minimize } else { Sense::Maximize };
    for at in 0..width {
        point.push(number(0, 1));
        push_variable(&mut problem, around(point[at].clone(), rng), number(-1, 1));
    }
    let point = Vector::from(point);
    for terms in rows {
        let sides = around(point.row_product(&terms).reduce(), rng);
        problem.push_row(terms, sides);
    }
    problem
}

#[test]
fn transport_ends_are_true_and_widest() {
    let tally = check_family(40, 3, &|rng| {
        let (size, most) = (rng.usize(2..8), rng.i64(1..4));
        let (mut problem, mut cost, mut amount) = (Problem::default(), numbers(rng), numbers(rng));
        for _ in 0..size * size {
            push_variable(&mut problem, Interval::NON_NEGATIVE, cost(1, 6));
        }
        let (mut demands, kind): (Vec<_>, _) =
            ((0..size).map(|_| amount(1, most)).collect(), rng.u8(..3));
        for (at, demand) in demands.iter().enumerate() {
            let sides = if kind == 0 { Interval::exactly } else { Interval::at_least };
            problem.push_row(
                (0..size).map(|i| term(i * size + at, 1)).collect(),
                sides(demand.clone()),
            );
        }
        rng.shuffle(&mut demands);
        for (at, demand) in demands.iter().enumerate() {
            let sides = if kind == 0 { Interval::exactly } else { Interval::at_most };
            problem.push_row(
                (0..size).map(|j| term(at * size + j, 1)).collect(),
                sides(demand + kind / 2),
            );
        }
        problem
    });
    assert_eq!(tally.networks, 40);
}

#[test]
fn inventory_ends_are_true_and_widest() {
    let tally = check_family(40, 3, &|rng| {
        let (mut problem, mut number) = (Problem::default(), numbers(rng));
        let (as_rows, kept) = (rng.bool(), Rational::new(rng.u8(9..13).min(10), 10));
        for period in 0..rng.usize(2..16) {
            for most in [3, 4] {
                let limits = Interval { lower: Some(Rational::ZERO), upper: Some(most.into()) };
                let bounds = if as_rows { Interval::NON_NEGATIVE } else { limits };
                let index =
                    push_variable(&mut problem, bounds, number(0, if most == 3 { 5 } else { 1 }));
                if as_rows {
                    problem.push_row(vec![term(index, 2)], Interval::at_most((2 * most).into()));
                }
            }
            let mut terms = vec![term(2 * period, 1), term(2 * period + 1, -1)];
            terms.extend((period > 0).then(|| term(2 * period - 1, &kept)));
            problem.push_row(terms, Interval::exactly(number(0, 3)));
        }
        problem
    });
    assert!((20..40).contains(&tally.networks), "{tally:?}");
}

#[test]
fn ends_in_any_network_are_true_and_widest() {
    let tally = check_family(400, 9, &|rng| {
        let nodes = rng.usize(1..14);
        let (mut rows, width) = (vec![Vec::new(); nodes + 1], rng.usize(1..=3 * nodes));
        for arc in 0..width {
            let tail = rng.usize(..=nodes);
            for (node, sign) in [(tail, -1), ((tail + rng.usize(1..=nodes)) % (nodes + 1), 1)] {
                rows[node].push(term(arc, if node % 3 == 0 { -sign } else { sign }));
            }
        }
        rows.truncate(nodes + rng.usize(..2));
        for _ in 0..rng.usize(..4) {
            rows.push(vec![term(rng.usize(..width), [-2, 3][rng.usize(..2)])]);
        }
        with_rows(rng, width, rows)
    });
    assert!(4 * tally.networks > 3 * tally.solved, "{tally:?}");
}

fn general(rng: &mut Rng, size: usize, coefficient: &dyn Fn(&mut Rng) -> Rational) -> Problem {
    let mut rows = vec![Vec::new(); size];
    for (index, row) in (0..size * size).map(|at| (at / size, at % size)) {
        if rng.usize(..10) < 6 {
            rows[row].push(term(index, coefficient(rng) * [-1, 1][rng.usize(..2)]));
        }
    }
    with_rows(rng, size, rows)
}

#[test]
fn degenerate_ends_are_true_and_widest() {
    check_family(120, 3, &|rng| {
        let size = rng.usize(1..11);
        general(rng, size, &|rng| rng.u8(1..3).into())
    });
}

#[test]
fn ends_with_long_numbers_are_true_and_widest() {
    check_family(8, 5, &|rng| general(rng, 14, &|rng| Rational::new(rng.u32(1..), 1_000_000_000)));
}

#[test]
fn ends_that_floats_cannot_tell_apart_or_cannot_hold_are_true_and_widest() {
    for step in ["1e-20", "1e120"] {
        let step: Rational = step.parse().unwrap();
        check_family(6, 2, &|rng| general(rng, 6, &|rng| &step * (rng.u8(..4) / 3) + 1));
    }
}
