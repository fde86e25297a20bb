//! Each cut holds at every integer point, not only at the optimum.

use fastrand::Rng;
use lp_exact::Monitor;
use lp_number::Rational;
use lp_proof::{Problem, Row, Sense};

use super::{models, oracle, rounds};
use crate::cliques::ConflictGraph;
use crate::context::Context;
use crate::cuts::Cutting;
use crate::domain::Domain;
use crate::formulation::Formulation;
use crate::history::History;
use crate::mip::Mip;
use crate::probing::probe;
use crate::subproblem::{Relaxed, Subproblem};
use crate::{Part, Parts};

/// The cuts of some rounds of one separator.
fn cuts(problem: &Problem, part: Part) -> Option<Vec<Row>> {
    let mut monitor = Monitor::default();
    let probes =
        if part == Part::ImpliedBounds || part == Part::Aggregation { Part::Probing } else { part };
    let context = &mut Context::new(problem, Parts::NONE.with(&[part, probes]), &mut monitor);
    let formulation = Formulation::new(Mip::new(problem));
    formulation.problem().crossed_limits().is_none().then_some(())?;
    let mut domain = Domain::new(&formulation);
    domain.propagate().ok()?;
    let findings = probe(&formulation, &mut domain, context).unwrap();
    let graph = ConflictGraph::new(&formulation, &domain, &findings, context).unwrap();
    let mut subproblem =
        Subproblem::new(formulation, domain, History::new(problem.variables.len()));
    let mut cutting = Cutting::new(graph, &findings, &mut subproblem, &context.proof);
    let first = subproblem.formulation.rows.len();
    for _ in 0..4 {
        if subproblem.propagate(context).unwrap()
            && subproblem.solve(context).unwrap() == Relaxed::Promising
        {
            cutting.separate_at_root(&mut subproblem, context).unwrap();
        }
    }
    Some(
        (first..subproblem.formulation.rows.len())
            .map(|id| subproblem.formulation.exact_row(id))
            .collect(),
    )
}

fn check(part: Part, generators: &[models::Generator]) {
    let (mut rng, mut count) = (Rng::with_seed(part as u64), 0);
    for round in 0..60 * rounds() {
        let problem = generators[round % generators.len()](&mut rng);
        let mut cuts = cuts(&problem, part).unwrap_or_default();
        rng.shuffle(&mut cuts);
        cuts.truncate(4);
        let mut settings = if cuts.is_empty() { Vec::new() } else { oracle::settings(&problem) };
        for cut in cuts {
            count += 1;
            settings.retain_mut(|setting| {
                setting.set_objective(Sense::Maximize, &cut.terms, Rational::ZERO);
                let furthest = oracle::best_of(setting);
                let holds = furthest.as_ref().map_or_else(
                    |is_unbounded| !is_unbounded,
                    |point| cut.sides.contains(point.objective()),
                );
                assert!(holds, "{cut:?}\n{furthest:?}\n{problem:?}");
                furthest.is_ok()
            });
        }
    }
    assert!(count >= 15 * rounds(), "{count}");
}

const MIXED: &[models::Generator] = &[
    models::knapsacks,
    models::fixed_charges,
    models::equations,
    models::near_ties,
    models::huge_numbers,
    models::schedule,
];

#[test]
fn roundings_of_aggregated_rows() {
    check(Part::Aggregation, MIXED);
}

#[test]
fn gomory_cuts() {
    check(Part::Gomory, MIXED);
}

#[test]
fn covers() {
    check(Part::Covers, &[models::knapsacks, models::knapsacks, models::near_ties]);
}

#[test]
fn limits_on_the_number_of_items() {
    check(Part::Covers, &[models::bounded_knapsack]);
}

#[test]
fn flow_covers() {
    check(Part::FlowCovers, &[models::fixed_charges]);
}

#[test]
fn dicuts_and_path_inequalities() {
    check(Part::Dicuts, &[models::fixed_charges, models::lot_sizing]);
}

#[test]
fn cliques() {
    check(Part::Cliques, &[models::packing, models::packing, models::packing, models::knapsacks]);
}

#[test]
fn zero_half_cuts() {
    check(Part::ZeroHalf, &[models::packing, models::packing, models::knapsacks]);
}

#[test]
fn implied_bounds() {
    check(Part::ImpliedBounds, &[models::fixed_charges, models::schedule, models::knapsacks]);
}
