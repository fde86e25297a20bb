//! MIPLIB problems, solved again with the optimum watched: no deduction may cut it off.

use exact_lp::__private::problem_of;
use exact_lp::Rational;
use exact_lp::formats::read_path;
use lp_exact::Monitor;
use lp_mip::{Ending, Settings};
use lp_proof::{FeasiblePoint, Problem, Verdict};

use crate::support::data_folder;

const QUICK: [&str; 12] = [
    "air03", "dcmulti", "enigma", "fixnet6", "gen", "gr4x6", "gt2", "lseu", "mod008", "p0282",
    "p0548", "vpm1",
];

fn optimum(name: &str, problem: &Problem, known_optimum: Option<Vec<Rational>>) -> FeasiblePoint {
    let limits = lp_exact::Settings { node_limit: Some(500_000), ..Default::default() };
    let settings = Settings { known_optimum, ..Settings::default() };
    match lp_mip::search(problem, &settings, &mut Monitor::new(limits)).ending {
        Ending::Proved(Verdict::Optimal(optimal)) => optimal.point().clone(),
        Ending::Interrupted(stop) => panic!("{name} stops with {:?}", stop.halt),
        other => panic!("{name} ends as {other:?}"),
    }
}

#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn no_deduction_cuts_off_a_published_optimum() {
    let folder = data_folder().join("data/miplib");
    let listing = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    for name in QUICK {
        let line = listing.lines().find(|line| line.split('\t').next() == Some(name)).unwrap();
        let listed: f64 = line.split('\t').nth(6).unwrap().parse().unwrap();
        let model = read_path(folder.join(format!("{name}.mps.gz"))).unwrap().model;
        let problem = problem_of(&model).unwrap();
        let best = optimum(name, problem, None);
        // Some listed values have only six digits.
        let found = best.objective().to_f64();
        assert!((found - listed).abs() <= 5e-6 * listed.abs(), "{name}: {found} for {listed}");
        let audited = optimum(name, problem, Some(best.values().to_vec()));
        assert_eq!(audited.objective(), best.objective(), "{name}");
    }
}
