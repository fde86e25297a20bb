//! Wrong and singular bases and false claims. The verifier vouches for each verdict.

use fastrand::Rng;
use lp_number::{Rational, Term};
use lp_proof::{Interval, Problem, Sense, Verdict};
use lp_revised::{Basis, Direction, Proposal, Side, Status, Verdict as Claim, Violation};

use crate::basis::BasisSystem;
use crate::float::numbered_item;
use crate::monitor::{Monitor, Settings};
use crate::refine::Refiner;
use crate::solve::{pivot_to_the_end, settle, solve};
use crate::units::Units;
use crate::vertex::Vertex;

fn random_problem(rng: &mut Rng) -> Problem {
    let interval = |rng: &mut Rng| {
        let lower = Rational::new(rng.i8(-4..=1), 2);
        let upper = &lower + rng.u8(..6);
        Interval { lower: (rng.u8(..4) > 0).then_some(lower), upper: rng.bool().then_some(upper) }
    };
    let (mut problem, width) = (Problem::default(), rng.usize(1..7));
    let terms = |rng: &mut Rng| -> Vec<Term> {
        let term = |index| Term { index, coefficient: Rational::new(rng.i8(-2..=2), rng.u8(1..3)) };
        (0..width).map(term).filter(|term| !term.coefficient.is_zero()).collect()
    };
    for _ in 0..width {
        problem.push_variable(interval(rng));
    }
    let mut row = terms(rng);
    for _ in 0..rng.usize(..7) {
        row = if rng.u8(..4) == 0 { row } else { terms(rng) };
        problem.push_row(row.clone(), interval(rng));
    }
    let sense = if rng.bool() { Sense::Maximize } else { Sense::Minimize };
    problem.set_objective(sense, &terms(rng), Rational::ZERO);
    problem
}

fn random_proposal(problem: &Problem, rng: &mut Rng) -> Proposal {
    let choices = [Status::Basic, Status::Basic, Status::AtLower, Status::AtUpper, Status::AtZero];
    let mut statuses =
        |count| (0..count + rng.usize(..2)).map(|_| choices[rng.usize(..5)]).collect();
    let basis = Basis {
        variables: statuses(problem.variables.len() - 1),
        rows: statuses(problem.rows.len()),
    };
    let item = numbered_item(problem, rng.usize(..problem.variables.len() + problem.rows.len()));
    let verdict = match rng.u8(..4) {
        0 => Claim::Optimal,
        1 => Claim::Infeasible(vec![Violation { item, side: Side::Lower }]),
        2 => Claim::Unbounded { entering: item, direction: Direction::Up },
        _ => Claim::Unknown,
    };
    Proposal { verdict, basis }
}

fn summary(verdict: &Verdict) -> Result<Rational, &'static str> {
    match verdict {
        Verdict::Optimal(optimum) => Ok(optimum.point().objective().clone()),
        Verdict::Infeasible(_) => Err("infeasible"),
        Verdict::Unbounded(_) => Err("unbounded"),
    }
}

#[test]
fn any_proposal_is_repaired_by_refinement_and_by_exact_pivots_alone() {
    let (mut rng, monitor) = (Rng::with_seed(5), &mut Monitor::default());
    let mut endings = Vec::new();
    for _ in 0..1500 {
        let problem = random_problem(&mut rng);
        let expected = summary(&solve(&problem, None, monitor).unwrap().verdict);
        let (proposal, units) =
            (random_proposal(&problem, &mut rng), Units::new(&problem, monitor).unwrap());

        let vertex =
            Vertex::new(BasisSystem::repaired(&problem, &proposal.basis, monitor).unwrap());
        assert_eq!(summary(&pivot_to_the_end(vertex, monitor).unwrap().0), expected, "{problem:?}");

        let (verdict, basis) = settle(&problem, &units, proposal, monitor).unwrap();
        assert_eq!(summary(&verdict), expected, "{problem:?}");
        assert_eq!(BasisSystem::repaired(&problem, &basis, monitor).unwrap().basis(), basis);
        endings.push(expected.err());
    }
    for ending in [None, Some("infeasible"), Some("unbounded")] {
        assert!(endings.iter().filter(|&&other| other == ending).count() > 100, "{ending:?}");
    }
}

/// Minimises over variables that are at least 0. A row is its coefficients and then its upper side.
fn written(costs: &str, rows: &[&str]) -> Problem {
    let numbers =
        |text: &str| -> Vec<Rational> { text.split(' ').map(|x| x.parse().unwrap()).collect() };
    let terms = |numbers: Vec<Rational>| -> Vec<Term> {
        let terms = numbers.into_iter().zip(0..).filter(|(value, _)| !value.is_zero());
        terms.map(|(coefficient, index)| Term { index, coefficient }).collect()
    };
    let mut problem = Problem::default();
    costs.split(' ').for_each(|_| _ = problem.push_variable(Interval::NON_NEGATIVE));
    problem.set_objective(Sense::Minimize, &terms(numbers(costs)), Rational::ZERO);
    for row in rows {
        let mut row = numbers(row);
        let side = row.pop().unwrap();
        problem.push_row(terms(row), Interval::at_most(side));
    }
    problem
}

/// The optimum by exact pivots alone, and their number.
fn pivots_from(problem: &Problem, basis: &Basis) -> (Rational, u64) {
    let monitor = &mut Monitor::new(Settings { iteration_limit: Some(100), ..Settings::default() });
    let vertex = Vertex::new(BasisSystem::repaired(problem, basis, monitor).unwrap());
    let (verdict, _) = pivot_to_the_end(vertex, monitor).unwrap();
    (summary(&verdict).unwrap(), monitor.progress.iterations)
}

#[test]
fn blands_rule_ends_beales_cycle() {
    let rows = ["1 0 0 1/4 -8 -1 9 0", "0 1 0 1/2 -12 -1/2 3 0", "0 0 1 0 0 1 0 1"];
    let mut problem = written("0 0 0 -3/4 20 -1/2 6", &rows);
    problem.rows.iter_mut().for_each(|row| row.sides.lower = row.sides.upper.clone());
    let basis = Basis { variables: vec![Status::Basic; 3], rows: vec![Status::AtUpper; 3] };
    let (optimum, pivots) = pivots_from(&problem, &basis);
    assert_eq!(optimum, Rational::new(-5, 4));
    // The cycle has six pivots, so Dantzig's rule did go round it.
    assert!(pivots > 12, "{pivots}");
}

#[test]
fn the_ratio_test_tells_apart_steps_that_floats_cannot() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..100 {
        let step = Rational::new(rng.u64(1..), rng.u64(1..));
        let longer = &step + "1e-60".parse::<Rational>().unwrap();
        let mut rows = [format!("7 {}", longer * 7), format!("3 {}", &step * 3)];
        rng.shuffle(&mut rows);
        let problem = written("-1", &[&rows[0], &rows[1]]);
        assert_eq!(pivots_from(&problem, &Basis::default()), (-step, 1));
    }
}

#[test]
fn one_refinement_repairs_a_primal_or_dual_error_that_floats_cannot_see() {
    use Status::{AtLower, AtUpper, Basic};
    let more = format!("1.{}1", "0".repeat(30));
    let cases = [
        (written("-1", &[&format!("1 {more}"), "1 1"]), vec![Basic], vec![AtUpper, Basic]),
        (written(&format!("-1 -{more}"), &["1 1 1"]), vec![Basic, AtLower], vec![AtUpper]),
    ];
    for (problem, variables, rows) in cases {
        let (wrong, monitor) = (Basis { variables, rows }, &mut Monitor::default());
        let mut vertex = Vertex::new(BasisSystem::repaired(&problem, &wrong, monitor).unwrap());
        let units = Units::new(&problem, monitor).unwrap();
        let mut refiner = Refiner::new(&problem, &units, monitor).unwrap();
        let better = refiner.refine(&mut vertex, &Claim::Optimal, monitor).unwrap().basis;
        assert_eq!([&wrong, &better].map(|basis| pivots_from(&problem, basis).1), [1, 0]);
    }
}
