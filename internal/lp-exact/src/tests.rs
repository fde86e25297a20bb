//! Wrong and singular bases and false claims. The verifier vouches for each verdict.

use fastrand::Rng;
use lp_number::{Rational, Term};
use lp_proof::{Interval, Problem, Sense, Verdict};
use lp_revised::{Basis, Direction, Proposal, Side, Status, Verdict as Claim, Violation};

use crate::basis::BasisSystem;
use crate::float::numbered_item;
use crate::monitor::Monitor;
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
fn any_proposal_is_mended_by_refinement_and_by_exact_pivots_alone() {
    let (mut rng, monitor) = (Rng::with_seed(5), &mut Monitor::default());
    let mut endings = Vec::new();
    for _ in 0..1500 {
        let problem = random_problem(&mut rng);
        let expected = summary(&solve(&problem, None, monitor).unwrap().verdict);
        let (proposal, units) =
            (random_proposal(&problem, &mut rng), Units::new(&problem, monitor).unwrap());

        let vertex = Vertex::new(BasisSystem::mended(&problem, &proposal.basis, monitor).unwrap());
        assert_eq!(summary(&pivot_to_the_end(vertex, monitor).unwrap().0), expected, "{problem:?}");

        let (verdict, basis) = settle(&problem, &units, proposal, monitor).unwrap();
        assert_eq!(summary(&verdict), expected, "{problem:?}");
        assert_eq!(BasisSystem::mended(&problem, &basis, monitor).unwrap().basis(), basis);
        endings.push(expected.err());
    }
    for ending in [None, Some("infeasible"), Some("unbounded")] {
        assert!(endings.iter().filter(|&&other| other == ending).count() > 100, "{ending:?}");
    }
}
