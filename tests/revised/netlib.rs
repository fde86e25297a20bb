//! All of Netlib, against the exact answers of other solvers.

use std::fs;
use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::time::Duration;

use exact_lp::{Method, Model, Options, SolveError, Stage, formats};
use fastrand::Rng;

use crate::recast::{random_sign, recast};
use crate::support::{data_folder, number};
use crate::{FLOAT_METHODS, power_of_ten};

/// Solves every problem of a folder in the form that `rewrite` gives it.
fn check(folder: &str, count: usize, method: Method, mut rewrite: impl FnMut(Model) -> Model) {
    let folder = data_folder().join("data").join(folder);
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert_eq!(table.lines().skip(1).count(), count);
    for line in table.lines().skip(1) {
        let cells: Vec<&str> = line.split('\t').collect();
        let (name, status) = (cells[0], cells[4]);
        let model =
            rewrite(formats::read_path(folder.join(format!("{name}.mps.gz"))).unwrap().model);
        // The limit only turns a hang into a failure.
        match model.solve_with(&Options::new().method(method).time_limit(Duration::from_secs(1200)))
        {
            Ok(solution) => assert!(solution.objective() == number(cells[6]), "{name}"),
            Err(SolveError::Infeasible(_)) => assert_eq!(status, "infeasible", "{name}"),
            Err(other) => panic!("{name}: {other}"),
        }
    }
}

#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn as_given() {
    for &method in FLOAT_METHODS {
        check("netlib", 91, method, |model| model);
        check("netlib-infeas", 29, method, |model| model);
    }
}

#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn shuffled_renamed_and_negated() {
    let mut rng = Rng::with_seed(6);
    check("netlib", 91, Method::Auto, |model| recast(&model, &mut rng, &random_sign));
    for _ in 0..3 {
        check("netlib-infeas", 29, Method::Auto, |model| recast(&model, &mut rng, &random_sign));
    }
}

/// Cancels a solve that makes more than `most` pivots after its floating-point stage.
fn with_few_repairs(most: u64) -> Options {
    let proposed = OnceLock::new();
    Options::new().on_progress(move |progress| {
        let is_repairing = progress.stage != Stage::Float;
        if is_repairing && progress.iterations > proposed.get_or_init(|| progress.iterations) + most
        {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    })
}

/// None of these disguises changes the optimum. One that blinded the floating-point simplex would
/// leave thousands of pivots to the exact one.
#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn in_extreme_units_with_huge_bounds_and_with_huge_penalties() {
    let mut rng = Rng::with_seed(7);
    for name in ["bandm", "capri", "degen2", "etamacro", "scfxm2", "tuff"] {
        let path = data_folder().join(format!("data/netlib/{name}.mps.gz"));
        let model = formats::read_path(path).unwrap().model;
        let scaled = recast(&model, &mut rng, &|rng| power_of_ten(rng.i32(-300..300)));
        let (mut bounded, mut elastic) = (model.clone(), model.clone());
        for variable in model.variables().filter(|variable| variable.bounds().upper().is_none()) {
            bounded.set_upper_bound(variable.handle(), f64::MAX).unwrap();
        }
        for row in model.constraints() {
            elastic
                .add_column(format!("excess {}", row.name()), 1e30, [(row.handle(), -1)])
                .unwrap();
        }
        for disguised in [scaled, bounded, elastic] {
            let options = with_few_repairs(2 * model.constraints().len() as u64);
            let solution =
                disguised.solve_with(&options).unwrap_or_else(|error| panic!("{name}: {error}"));
            assert!(solution.objective() == model.solve().unwrap().objective(), "{name}");
        }
    }
}
