//! The certificates that `certify` writes, against enumeration, the quick search and a second checker.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use exact_lp::__private::Prover;
use exact_lp::formats::{Answer, read_path};
use exact_lp::{Best, LimitKind, Model, Options, Proof, Rational, Sense, SolveError, Stop, lp};
use fastrand::Rng;

use crate::brute_force::{boxed, small};
use crate::support::{Ending, data_folder, ending, random};
use crate::{integers, rounds, weighted};

const CERTIFIED: &str = "\n  certified: a checked certificate proves this";
const NOT_CERTIFIED: &str = "\n  not certified: this rests on the exact search";

/// Knapsack rows, which leave a gap at the root.
fn knapsacks(rng: &mut Rng) -> Model {
    let mut model = Model::new();
    let take = integers(&mut model, 14, 0.0, 1.0);
    for _ in 0..3 {
        let row = weighted(&take, |_| rng.i32(20..100).into()).at_most(400);
        model.add_row("", row).unwrap();
    }
    model.maximize(weighted(&take, |_| rng.i32(200..300).into()) / 7 + 5).unwrap();
    model
}

/// Models and options that between them end in every way.
fn cases(seed: u64, count: usize) -> impl Iterator<Item = (Model, Options)> {
    let mut rng = Rng::with_seed(seed);
    (0..count * rounds()).map(move |at| match at % 8 {
        0 => (random::model(&mut rng, 4, 5), Options::new()),
        1 => (knapsacks(&mut rng), Options::new().gap(0.05)),
        2 => (knapsacks(&mut rng), Options::new().node_limit(rng.u64(..6))),
        3 => (knapsacks(&mut rng), Options::new()),
        4 => (boxed(&mut rng, (8, 0), &0.into(), small), Options::new()),
        5 => (boxed(&mut rng, (3, 2), &(-1).into(), |rng| small(rng) / 3), Options::new()),
        _ => {
            let mut model = random::model(&mut rng, 4, 5);
            let variables: Vec<_> = model.variables().map(|x| x.handle()).collect();
            variables.iter().for_each(|x| model.set_integer(x, rng.u8(..4) > 0).unwrap());
            (model, Options::new().node_limit(300))
        }
    })
}

/// The certificate, once it and the answer agree with the quick search, and a word for the ending.
fn certified(model: &Model, options: &Options) -> (Vec<u8>, &'static str) {
    let mut text = Vec::new();
    let result = model.certify(options, &mut text);
    let proved = || model.verify_certificate(&text[..]).unwrap();
    let (bound, kind) = match result {
        Ok(best) if best.is_optimal() => {
            assert_eq!(Ending::Optimal(best.objective()), ending(model), "{model}");
            assert_eq!(proved().optimum(), Some(best.objective()), "{model}");
            return (text, if model.has_integers() { "optimal" } else { "linear" });
        }
        Err(SolveError::Infeasible(_)) => {
            assert!(ending(model) == Ending::Infeasible && proved().range().is_none(), "{model}");
            return (text, "infeasible");
        }
        Err(SolveError::Unbounded(_)) => {
            assert!(ending(model) == Ending::Unbounded && text.is_empty(), "{model}");
            return (text, "unbounded");
        }
        Ok(best) => {
            assert_eq!(proved().best().unwrap().objective(), best.objective(), "{model}");
            (best.bound(), if best.stop() == Stop::WithinGap { "gap" } else { "limit" })
        }
        Err(SolveError::Limit(limit)) => (limit.bound(), "limit"),
        Err(other) => panic!("{other}\n{model}"),
    };
    let range = proved().range().unwrap();
    let better = if model.sense() == Sense::Maximize { range.upper() } else { range.lower() };
    assert_eq!(better, bound, "{model}");
    if let Ok(plan) = model.solve_with(&Options::new().node_limit(1000)) {
        assert!(range.contains(&plan.objective()), "{model}");
    }
    (text, kind)
}

fn assert_has_every_ending(kinds: &[&str]) {
    for kind in ["optimal", "linear", "infeasible", "unbounded", "gap", "limit"] {
        assert!(kinds.iter().filter(|&&found| found == kind).count() >= 5, "{kind}");
    }
}

#[test]
fn seeded_models_are_certified_as_the_quick_search_answers() {
    let kinds = cases(1, 400).map(|(model, options)| certified(&model, &options).1);
    assert_has_every_ending(&kinds.collect::<Vec<_>>());
}

fn saved(result: &Result<Best, SolveError>) -> serde_json::Value {
    serde_json::to_value(Answer::from_search(result).unwrap()).unwrap()
}

#[test]
fn a_report_and_an_answer_say_whether_they_are_certified() {
    let odd = Model::from(lp! { min x; 2x - 2y = 1; x, y <= 5; int x, y; });
    let packed = knapsacks(&mut Rng::with_seed(1));
    let all = Options::new();
    let (near, short) = (all.clone().gap(0.2), all.clone().node_limit(2));
    for (model, options) in [(&odd, &all), (&packed, &all), (&packed, &near), (&packed, &short)] {
        let report = |result: &Result<Best, SolveError>| {
            result.as_ref().map_or_else(ToString::to_string, ToString::to_string)
        };
        let (with, without) = (model.certify(options, io::sink()), model.search(options));
        assert!(report(&with).contains(CERTIFIED), "{with:?}");
        assert!(report(&without).contains(NOT_CERTIFIED), "{without:?}");
        assert!(saved(&with)["certified"] == true && saved(&without)["certified"] == false);

        let loaded: Answer = serde_json::from_value(saved(&with)).unwrap();
        assert!(loaded.verify(model).unwrap_err().to_string().contains("not checked"));
    }
}

#[test]
fn a_linear_program_keeps_its_duals_ranges_and_conflict() {
    let mut model = lp! { max 20x1 + 30x2; x1 + x2 <= 4; wood: 2x1 + 4x2 <= 10; };
    let best = model.certify(&Options::new(), io::sink()).unwrap();
    let plan = best.solution().unwrap();
    assert!(best.x1 == 3 && plan.duals().wood == 5);
    assert_eq!(plan.sensitivity().unwrap().rhs_ranges().wood.upper(), Some(Rational::from(16)));

    model.set_rhs("wood", -1).unwrap();
    let Err(SolveError::Infeasible(proof)) = model.certify(&Options::new(), io::sink()) else {
        panic!("wood cannot be negative");
    };
    assert!(proof.proof() == Proof::Farkas && proof.conflict().rows().count() == 1);
}

#[test]
fn a_solve_that_stops_at_once_still_has_a_certificate() {
    let model = knapsacks(&mut Rng::with_seed(2));
    let cancelled = Options::new().on_progress(|_| ControlFlow::Break(()));
    for options in [Options::new().time_limit(Duration::ZERO), cancelled] {
        assert_eq!(certified(&model, &options).1, "limit");
        assert_eq!(certified(&model.relaxation(), &options).1, "limit");
    }
}

#[test]
fn any_names_will_do() {
    let mut model = Model::new();
    for (name, cost) in ["a b", "a_b", "%", "OBJ", "{", "t_a", "é", "x0"].into_iter().zip(1..) {
        let x = model.add_var(name).unwrap();
        model.set_integer(x, true).unwrap();
        model.set_cost(x, cost).unwrap();
        model.add_row(name, (2 * x).at_least(cost)).unwrap();
    }
    assert_eq!(certified(&model, &Options::new()).1, "optimal");
}

#[test]
fn an_output_that_fails_is_an_error() {
    let model = lp! { max x; 2x <= 7; int x; };
    let error = model.certify(&Options::new(), &mut [0; 10][..]).unwrap_err();
    assert!(
        matches!(error, SolveError::Unwritten { kind: io::ErrorKind::WriteZero, .. }),
        "{error}"
    );
}

#[test]
fn the_budget_for_compiling_covers_the_certificate() {
    let model = knapsacks(&mut Rng::with_seed(3));
    let mut provers = (10..60).map(|step| Prover::new(&model, 1.5_f64.powi(step) as u64));
    let mut just_solved = provers.find(|prover| prover.objective().is_ok()).unwrap();
    let Err(SolveError::Limit(limit)) = just_solved.certify() else { panic!("it came free") };
    assert_eq!(limit.kind(), LimitKind::Work);
    Prover::new(&model, u64::MAX).certify().unwrap();
}

/// Has `vipr_check.py` check certificates, in one process, and gives what each proves.
fn checked_independently(test: &str, certificates: &[Vec<u8>]) -> Vec<String> {
    const SCRIPT: &str = "
import runpy, sys
check = runpy.run_path(sys.argv[1])['check']
for path in sys.argv[2:]:
    print(path, file=sys.stderr)
    proved = check(path)[1]
    is_optimum = proved[0] is not None and proved[0] == proved[1]
    print(proved if proved == 'infeasible' else 'optimum' if is_optimum else 'range')
";
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
    std::fs::create_dir_all(&folder).unwrap();
    let save = |(at, text): (usize, &Vec<u8>)| {
        let path = folder.join(format!("{at}.vipr"));
        std::fs::File::create(&path).unwrap().write_all(text).unwrap();
        path
    };
    let paths: Vec<PathBuf> = certificates.iter().enumerate().map(save).collect();
    let mut python = Command::new("python3");
    python.args(["-c", SCRIPT]).arg(data_folder().join("tools/vipr_check.py")).args(paths);
    let output = python.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    std::fs::remove_dir_all(folder).unwrap();
    String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect()
}

#[test]
#[ignore = "needs EXACT_LP_DATA and gmpy2"]
fn a_second_checker_accepts_those_of_seeded_models() {
    let mut cases: Vec<_> =
        cases(2, 1200).map(|(model, options)| certified(&model, &options)).collect();
    assert_has_every_ending(&cases.iter().map(|case| case.1).collect::<Vec<_>>());
    cases.retain(|case| case.1 != "unbounded");
    let (texts, kinds): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
    let proved = checked_independently("seeded", &texts);
    assert_eq!(proved.len(), kinds.len());
    for (proved, kind) in proved.iter().zip(kinds) {
        match kind {
            "optimal" | "linear" => assert_eq!(proved, "optimum"),
            "infeasible" => assert_eq!(proved, "infeasible"),
            _ => assert_ne!(proved, "infeasible"),
        }
    }
}

#[test]
#[ignore = "needs EXACT_LP_DATA and gmpy2"]
fn a_second_checker_accepts_those_of_miplib() {
    let names = [
        "air03", "dcmulti", "enigma", "fixnet6", "gen", "gr4x6", "gt2", "lseu", "misc05", "mod010",
        "p0282", "sentoy",
    ];
    let certify = |name| {
        let path = data_folder().join(format!("data/miplib/{name}.mps.gz"));
        certified(&read_path(path).unwrap().model, &Options::new()).0
    };
    assert_eq!(checked_independently("miplib", &names.map(certify)), ["optimum"; 12]);
}
