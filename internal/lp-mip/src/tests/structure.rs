//! Each part finds the structure that it is for, and the debug mode finds a wrong deduction.

use fastrand::Rng;
use lp_exact::{Halt, Monitor};
use lp_number::Rational;
use lp_proof::{Interval, Problem, Verdict};

use super::models::{Builder, at_least, at_most, between, bins_of, exactly, shuffled};
use crate::audit::Witness;
use crate::context::Context;
use crate::domain::{Domain, Reason};
use crate::formulation::Formulation;
use crate::mip::Mip;
use crate::presolve::presolve;
use crate::signed::Signed;
use crate::symmetry::Symmetry;
use crate::{Ending, Part, Parts, Settings, search};

fn presolved(problem: &Problem, parts: Parts) -> Option<Mip> {
    let mut monitor = Monitor::default();
    presolve(Mip::new(problem), &mut Context::new(problem, parts, &mut monitor))
        .ok()
        .map(|(mip, _)| mip)
}

fn nodes(problem: &Problem, parts: Parts) -> (Option<Rational>, u64) {
    let mut monitor = Monitor::default();
    let objective =
        match search(problem, &Settings { parts, ..Settings::default() }, &mut monitor).ending {
            Ending::Proved(Verdict::Optimal(optimal)) => Some(optimal.point().objective().clone()),
            Ending::Proved(Verdict::Infeasible(_)) => None,
            other => panic!("{other:?}"),
        };
    (objective, monitor.progress.nodes)
}

#[test]
fn a_big_coefficient_shrinks_to_the_implied_bound() {
    let mut model = Builder::default();
    let (open, flow, other) = (model.integer(1, 9), model.continuous(-2), model.continuous(-1));
    model.row([(flow, 1), (open, -1_000_000)], at_most(0));
    model.row([(flow, 1), (other, 1)], at_most(7));
    let mip = presolved(&model.0, Parts::NONE.with(&[Part::Presolve])).unwrap();
    let coefficients: Vec<_> =
        mip.problem.rows[0].terms.iter().map(|term| term.coefficient.clone()).collect();
    assert_eq!(coefficients, [1, -7]);
}

#[test]
fn flows_of_a_network_are_implied_integers_and_those_of_an_odd_cycle_are_not() {
    for (sign, is_network) in [(-1, true), (1, false)] {
        let mut model = Builder::default();
        let flows = [2, 3, 4].map(|cost| model.variable(between(0, 9), false, -cost));
        for at in 0..3 {
            let switch = model.integer(1, 3);
            model.row([(flows[at], 1), (flows[(at + 1) % 3], sign), (switch, -2)], between(-3, 3));
        }
        let mip = presolved(&model.0, Parts::NONE.with(&[Part::Presolve, Part::ImpliedIntegers]))
            .unwrap();
        assert_eq!(mip.is_implied[..3], [is_network; 3]);
    }
}

#[test]
fn thirds_that_fall_short_are_refuted_without_a_search() {
    let mut model = Builder::default();
    let thirds = ["0.3333333333333333", "0.6666666666666666", "1.3333333333333333"]
        .map(|text| text.parse::<Rational>().unwrap());
    let terms: Vec<_> =
        (0..60).map(|at| (model.integer(1, at), thirds[at as usize % 3].clone())).collect();
    model.row(terms, exactly(20));
    let (objective, nodes) = nodes(&model.0, Parts::default().without(&[Part::QuickStart]));
    assert!(objective.is_none() && nodes <= 2, "{nodes}");
}

#[test]
fn the_orbit_of_a_bin_shrinks_as_items_are_placed() {
    for seed in 0..10 {
        let problem = shuffled(bins_of(&[3, 4, 5, 6], 6, 11).0, &mut Rng::with_seed(seed));
        let mut monitor = Monitor::default();
        let context = &mut Context::new(&problem, Parts::default(), &mut monitor);
        let formulation = Formulation::new(Mip::new(&problem));
        let (mut symmetry, mut domain) =
            (Symmetry::detect(&formulation, context).unwrap().unwrap(), Domain::new(&formulation));
        let used: Vec<usize> = (0..problem.variables.len())
            .filter(|&column| problem.variables[column].cost == 5)
            .collect();
        for decided in 0..5 {
            assert_eq!(symmetry.orbit(used[5], &domain, context).unwrap().len(), 6 - decided);
            domain.decide(Signed::plus(used[decided]).is_true()).unwrap();
        }
    }
}

/// Pigeons with a row for each pair that could share a hole.
fn pigeonhole(holes: usize) -> Problem {
    let mut model = Builder::default();
    let seats: Vec<Vec<usize>> =
        (0..=holes).map(|_| (0..holes).map(|_| model.integer(1, 0)).collect()).collect();
    for (pigeon, own) in seats.iter().enumerate() {
        model.row(own.iter().map(|&seat| (seat, 1)), at_least(1));
        for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |hole| (other, hole)))
        {
            model.row([(own[hole], 1), (seats[other][hole], 1)], at_most(1));
        }
    }
    model.0
}

#[test]
fn symmetry_cliques_and_conflicts_each_shorten_the_pigeonhole_search() {
    let (problem, (verdict, plain)) = (pigeonhole(6), nodes(&pigeonhole(6), Parts::NONE));
    assert_eq!(verdict, None);
    for (part, most) in
        [(Part::Symmetry, plain / 5), (Part::Cliques, 1), (Part::Conflicts, plain - 1)]
    {
        let (verdict, nodes) = nodes(&problem, Parts::NONE.with(&[part]));
        assert!(verdict.is_none() && nodes <= most, "{part:?}: {nodes} of {plain}");
    }
}

#[test]
fn components_cost_the_sum_of_their_searches_and_not_the_product() {
    let (mut model, mut rng) = (Builder::default(), Rng::with_seed(1));
    for _ in 0..5 {
        let terms: Vec<_> = (0..6)
            .map(|_| rng.i32(20..60))
            .map(|weight| (model.integer(1, -weight - 7), weight))
            .collect();
        model.row(terms, at_most(125));
    }
    let [together, apart] = [&[Part::Presolve][..], &[Part::Presolve, Part::Components]]
        .map(|parts| nodes(&model.0, Parts::NONE.with(parts)));
    assert!(together.0 == apart.0 && 5 * apart.1 < together.1, "{together:?} {apart:?}");
}

#[test]
fn integers_beyond_the_reach_of_floats_are_branched_on_exactly() {
    let (mut model, far): (_, Rational) = (Builder::default(), "1e30".parse().unwrap());
    let [x, y] = [-2, -3].map(|cost| model.variable(Interval::FREE, true, cost));
    model.row([(x, 2), (y, 5)], at_most(&far * 7 + 4));
    model.row([(x, 5), (y, 2)], at_most(&far * 7 + 4));
    // Around (far, far), the best step within both rows is (-1, 1).
    assert_eq!(nodes(&model.0, Parts::default()).0, Some(far * -5 - 1));
}

#[test]
fn the_debug_mode_reports_a_deduction_but_not_a_decision() {
    let mut model = Builder::default();
    let x = model.integer(1, -1);
    let mut monitor = Monitor::default();
    let mut context = Context::new(&model.0, Parts::default(), &mut monitor);
    context.witness = Witness { values: Some(vec![Rational::ONE]), objective: (-1).into() };
    for (reason, is_fault) in
        [(Reason::Decision, false), (Reason::ReducedCost(crate::proof::Fact::NONE), true)]
    {
        let mut domain = Domain::new(&Formulation::new(Mip::new(&model.0)));
        assert!(context.witness.check_node(&domain, true, &context.incumbent).is_err());
        domain.open_level();
        domain.tighten(Signed::minus(x).is_true(), reason).unwrap();
        let result = context.witness.check_node(&domain, true, &context.incumbent);
        assert_eq!(matches!(result, Err(Halt::Unproved(_))), is_fault);
    }
}
