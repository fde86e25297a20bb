//! Wrong and singular bases and false claims, against the tableau's answers.

use fastrand::Rng;
use lp_revised::{Direction, Side, Status, Violation};

use super::float::numbered_item;
use super::*;
use crate::control::Options;
use crate::model::{Interval, Sense, Stamp};
use crate::number::{Rational, Term};
use crate::tableau;

fn random_model(rng: &mut Rng) -> ModelData {
    let interval = |rng: &mut Rng| {
        let lower = Rational::new(rng.i8(-4..=1), 2);
        let upper = &lower + rng.u8(..6);
        Interval { lower: (rng.u8(..4) > 0).then_some(lower), upper: rng.bool().then_some(upper) }
    };
    let (mut model, stamp, width) = (ModelData::default(), Stamp::fresh(), rng.usize(1..7));
    let terms = |rng: &mut Rng| -> Vec<Term> {
        let term = |index| Term { index, coefficient: Rational::new(rng.i8(-2..=2), rng.u8(1..3)) };
        (0..width).map(term).filter(|term| !term.coefficient.is_zero()).collect()
    };
    for index in 0..width {
        model.push_variable(interval(rng), stamp);
        model.variable_names.push(&format!("x{index}"));
    }
    let mut row = terms(rng);
    for index in 0..rng.usize(..7) {
        row = if rng.u8(..4) == 0 { row } else { terms(rng) };
        model.push_row(row.clone(), interval(rng), stamp);
        model.row_names.push(&format!("r{index}"));
    }
    let sense = if rng.bool() { Sense::Maximize } else { Sense::Minimize };
    model.set_objective(sense, &terms(rng), Rational::ZERO);
    model
}

fn random_proposal(model: &ModelData, rng: &mut Rng) -> Proposal {
    let choices = [Status::Basic, Status::Basic, Status::AtLower, Status::AtUpper, Status::AtZero];
    let mut statuses =
        |count| (0..count + rng.usize(..2)).map(|_| choices[rng.usize(..5)]).collect();
    let basis =
        Basis { variables: statuses(model.variables.len() - 1), rows: statuses(model.rows.len()) };
    let item = numbered_item(model, rng.usize(..model.variables.len() + model.rows.len()));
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
        Verdict::Optimal { point, .. } => Ok(point.objective().clone()),
        Verdict::Infeasible(_) => Err("infeasible"),
        Verdict::Unbounded { .. } => Err("unbounded"),
    }
}

#[test]
fn any_proposal_is_mended_by_refinement_and_by_exact_pivots_alone() {
    let (mut rng, monitor) = (Rng::with_seed(5), &mut Monitor::new(&Options::new()));
    let mut endings = Vec::new();
    for _ in 0..1500 {
        let model = random_model(&mut rng);
        let expected =
            summary(&verify(&model, tableau::solve(&model, monitor).unwrap().0).unwrap());
        let (proposal, units) = (random_proposal(&model, &mut rng), Units::new(&model));

        let vertex = Vertex::new(BasisSystem::mended(&model, &proposal.basis, monitor).unwrap());
        assert_eq!(summary(&pivot_to_the_end(vertex, monitor).unwrap().0), expected, "{model:?}");

        let (verdict, basis) = settle(&model, &units, proposal, monitor).unwrap();
        assert_eq!(summary(&verdict), expected, "{model:?}");
        assert_eq!(BasisSystem::mended(&model, &basis, monitor).unwrap().basis(), basis);
        endings.push(expected.err());
    }
    for ending in [None, Some("infeasible"), Some("unbounded")] {
        assert!(endings.iter().filter(|&&other| other == ending).count() > 100, "{ending:?}");
    }
}
