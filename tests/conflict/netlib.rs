//! The infeasible problems of Netlib.

use exact_lp::formats::read_path;

use crate::support::data_folder;
use crate::{infeasibility, restricted, size};

/// Leaving out a member takes a solve, so only this many of each conflict are tried.
const MEMBERS_TRIED: usize = 4;

#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn each_has_an_irreducible_conflict() {
    let folder = data_folder().join("data/netlib-infeas");
    let listing = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let names: Vec<_> =
        listing.lines().skip(1).filter_map(|line| line.split('\t').next()).collect();
    assert_eq!(names.len(), 29);
    for name in names {
        let model = read_path(folder.join(format!("{name}.mps.gz"))).unwrap().model;
        let conflict = infeasibility(&model).unwrap().conflict();
        assert!(conflict.is_irreducible(), "{name}");

        // The conflict of an irreducible model is all of it.
        let part = conflict.model();
        let again = infeasibility(&part).unwrap().conflict();
        assert_eq!(size(&again), size(&conflict), "{name}");
        for member in (0..size(&again)).step_by(size(&again).div_ceil(MEMBERS_TRIED)) {
            assert!(infeasibility(&restricted(&part, &again, Some(member))).is_none(), "{name}");
        }
    }
}
