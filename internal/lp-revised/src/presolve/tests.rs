//! Postsolve alone must give an optimal basis, with no help from the solve that follows it.

use super::postsolve::Step;
use super::presolve;
use crate::meter::Meter;
use crate::scaling::scale;
use crate::tests::check::check;
use crate::tests::for_random_models;
use crate::tests::model::go_on;
use crate::{Basis, Limits, Simplex, Status, Verdict};

#[test]
fn every_reduction_maps_an_optimal_basis_back() {
    let mut uses = [0; 7];
    for_random_models(3000, |model, _| {
        let (scaled, scaling) = scale(&model.problem(), &mut Meter::unobserved());
        let reduced = presolve(&scaled, scaling.objective_unit, &mut Meter::new(&mut go_on))
            .unwrap()
            .unwrap();
        let mut simplex = Simplex::new(&reduced.problem);
        if simplex.solve(Limits::default(), &mut go_on) != Verdict::Optimal {
            return;
        }
        let mut variables = reduced.postsolve(&simplex);
        for (status, bounds) in variables.iter_mut().zip(&scaled.bounds) {
            if *status != Status::Basic {
                *status = bounds.resting_place(*status).0;
            }
        }
        let rows = variables.split_off(model.costs.len());
        let optimum = check(&model, &Verdict::Optimal, &Basis { variables, rows });
        assert!((simplex.objective() + reduced.objective_offset - optimum).abs() < 1e-7);
        for step in &reduced.history.steps {
            uses[match step {
                Step::Fix { .. } => 0,
                Step::Force { .. } => 1,
                Step::DropEmpty { .. } => 2,
                Step::Substitute { inheritance: None, .. } => 3,
                Step::Substitute { .. } => 4,
                Step::Merge { .. } => 5,
                Step::AddRow { .. } => 6,
            }] += 1;
        }
    });
    assert!(uses.iter().all(|&count| count > 20), "{uses:?}");
}
