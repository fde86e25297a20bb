//! Random small models against vertex enumeration.

use exact_lp::{Method, Options};
use fastrand::Rng;

use crate::support::{Ending, ending_with, oracle, random};

#[test]
fn every_method_agrees_with_vertex_enumeration() {
    let mut rng = Rng::with_seed(7);
    let mut counts = [0; 3];
    for _ in 0..1200 {
        let model = random::model(&mut rng, 3, 5);
        let expected = oracle::ending(&model);
        for method in [Method::Tableau, Method::Revised] {
            assert_eq!(ending_with(&model, &Options::new().method(method)), expected, "{model}");
        }
        counts[match expected {
            Ending::Optimal(_) => 0,
            Ending::Infeasible => 1,
            Ending::Unbounded => 2,
        }] += 1;
    }
    assert!(counts.iter().all(|&count| count > 100), "too few of some ending: {counts:?}");
}
