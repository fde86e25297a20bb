//! `solve --certificate`.

use std::fs;

use crate::{FURNITURE, Folder, INFEASIBLE, KNAPSACK, UNBOUNDED, market_split, run};

const ODD: &str = "min x\nst\n 2 x - 2 y = 1\nbounds\n x <= 5\ngeneral\n x y\nend";

fn files(folder: &Folder) -> usize {
    fs::read_dir(folder.path("")).unwrap().count()
}

#[test]
fn what_is_written_verifies() {
    let folder = Folder::new();
    let endings = [
        (KNAPSACK, "has the optimum 5"),
        (FURNITURE, "has the optimum 90"),
        (ODD, "is infeasible"),
        (INFEASIBLE, "is infeasible"),
    ];
    for (model, finding) in endings {
        for (name, first_byte) in [("p.vipr", b"V%".as_slice()), ("p.vipr.gz", &[0x1f])] {
            let out = folder.path(name);
            assert_eq!(run(&["solve", "-", "--certificate", &out], model).code, 0);
            assert!(first_byte.contains(&fs::read(&out).unwrap()[0]));
            let checked = run(&["verify", "-", &out], model);
            assert!(checked.stdout.starts_with(&format!("verified: the model {finding}\n")));
        }
    }
    assert_eq!(files(&folder), 2);
}

#[test]
fn a_linear_program_answers_as_without_one() {
    let folder = Folder::new();
    let out = folder.path("p.vipr");
    for (model, flag) in [(FURNITURE, "--sensitivity"), (INFEASIBLE, "--conflict")] {
        let with = run(&["solve", "-", flag, "--certificate", &out], model);
        assert_eq!((with.code, with.stdout), (0, run(&["solve", "-", flag], model).stdout));
    }
}

#[test]
fn an_answer_that_calls_itself_certified_proves_nothing() {
    let folder = Folder::new();
    let (model, out) = (folder.file("m.lp", KNAPSACK), folder.path("p.vipr"));
    let solved = run(&["solve", &model, "--json", "--certificate", &out], "");
    assert_eq!(solved.json()["certified"], true);
    run(&["verify", &model, "-"], solved.stdout).assert_fails(1, "a file of its own");
}

#[test]
fn a_limit_leaves_a_certificate_of_what_was_known() {
    let folder = Folder::new();
    let (model, out) = (folder.file("m.lp", market_split()), folder.path("p.vipr"));
    for limit in ["0", "0.3"] {
        let solved =
            run(&["solve", &model, "--json", "--time-limit", limit, "--certificate", &out], "");
        assert_eq!(solved.code, 3);
        assert_eq!(solved.stderr.contains("proves no bound"), solved.json()["bound"].is_null());
        let checked = run(&["verify", &model, &out], "");
        assert!(checked.code == 0 && checked.stderr.contains("neither an optimum"), "{checked:?}");
    }
}

#[test]
fn an_unbounded_model_has_none() {
    let folder = Folder::new();
    let out = folder.file("p.vipr", "earlier");
    let solved = run(&["solve", "-", "--certificate", &out], UNBOUNDED);
    assert!(solved.code == 0 && solved.stderr.contains("no certificate was written"));
    assert!(fs::read(out).unwrap() == b"earlier" && files(&folder) == 1);
}

#[test]
fn a_bad_path_is_refused_before_the_search() {
    let folder = Folder::new();
    let model = folder.file("m.lp", market_split());
    for name in ["missing/p.vipr", "missing/", "", "m.lp/p.vipr", &"p".repeat(300)] {
        let solved = run(&["solve", &model, "--certificate", &folder.path(name)], "");
        solved.assert_fails(1, "cannot write");
    }
    run(&["solve", &model, "--certificate", &model], "").assert_fails(2, "replace the model");
    assert_eq!(files(&folder), 1);
}

#[test]
fn on_standard_output_it_stands_alone() {
    let solved = run(&["solve", "-", "--certificate", "-"], KNAPSACK);
    assert!(solved.stderr.starts_with("optimal: the maximum is 5\n  certified"), "{solved:?}");
    assert_eq!(run(&["verify", "-"], solved.stdout).code, 0);
    run(&["solve", "-", "--json", "--certificate", "-"], KNAPSACK).assert_fails(2, "cannot both");
}

#[test]
fn it_is_for_the_model_as_the_flags_change_it() {
    let folder = Folder::new();
    let model = "max x\nst\n 0.333333333 x <= 1.5\ngeneral\n x\nend";
    let (model, out) = (folder.file("m.lp", model), folder.path("p.vipr"));
    let solved = run(&["solve", &model, "--snap", "--relax", "--certificate", &out], "");
    assert!(solved.stderr.contains("under --relax --snap"), "{solved:?}");
    assert!(run(&["verify", &model, &out, "--snap", "--relax"], "").stdout.contains("9/2"));
    run(&["verify", &model, &out, "--relax"], "").assert_fails(1, "another problem");
}
