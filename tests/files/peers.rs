//! CPLEX, HiGHS and GLPK read what we write, and we the logic that CPLEX writes, to the same optimum.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use exact_lp::formats::{self, Format};
use exact_lp::{Model, Sense};
use fastrand::Rng;

use crate::FORMATS;
use crate::collections::{expected, is_close};
use crate::round_trip::{awkward_model, awkward_names};
use crate::support::{Ending, data_folder, ending};

struct Case {
    path: PathBuf,
    format: Format,
    sense: Sense,
    ending: Ending,
}

/// A model whose optimum changes if `name` is misread as a variable of any kind, or as a row.
fn model_around(name: &str, is_binary: bool) -> Result<Model, exact_lp::ModelError> {
    let mut model = Model::new();
    let (x, other, switch) = (model.add_var(name)?, model.add_var("w")?, model.add_var("z")?);
    let (lower, upper) = if is_binary { (0, 1) } else { (-1_000_000, 1_000_000) };
    model.set_bounds(x, lower, upper)?;
    model.set_bounds(switch, 0, 1)?;
    [x, other, switch].into_iter().try_for_each(|variable| model.set_integer(variable, true))?;
    model.minimize(x - 10 * other - 100 * switch)?;
    model.add_row(name, (2 * x).at_least(if is_binary { 1 } else { -7 }))?;
    model.add_row("room", (2 * other + switch).at_most(6))?;
    Ok(model)
}

/// Writes the shared files, a model for each awkward name, and some random models, in every format
/// that can hold them.
fn cases(peer: &str) -> Vec<Case> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(peer);
    fs::create_dir_all(&folder).unwrap();
    let shared = expected().into_iter().filter_map(|(path, ..)| formats::read_path(path).ok());
    let mut models: Vec<Model> = shared.map(|file| file.model).collect();
    models.push(
        formats::read_path(data_folder().join("cases/files/awkward-names.mps")).unwrap().model,
    );
    for name in awkward_names() {
        models.extend([false, true].map(|is_binary| model_around(&name, is_binary).unwrap()));
    }
    let mut rng = Rng::with_seed(7);
    // An unbounded model may get an optimum from a reader that takes a free row's 1e30 literally.
    let random = std::iter::repeat_with(|| awkward_model(&mut rng, false));
    models.extend(
        random.filter(|m| m.variables().len() > 0 && ending(m) != Ending::Unbounded).take(300),
    );

    let mut cases = Vec::new();
    for (number, model) in models.iter().enumerate() {
        let ending = ending(model);
        for (format, extension) in FORMATS.into_iter().zip(["lp", "free.mps", "fixed.mps"]) {
            let path = folder.join(format!("{number}.{extension}"));
            if formats::write(model, format, fs::File::create(&path).unwrap()).is_ok() {
                cases.push(Case { path, format, sense: model.sense(), ending: ending.clone() });
            }
        }
    }
    cases
}

/// A verdict is an optimum, `none`, or anything else for a failure.
fn agrees(ours: &Ending, verdict: &str) -> bool {
    match ours {
        Ending::Optimal(ours) => {
            verdict.parse().is_ok_and(|theirs| is_close(theirs, ours.to_f64()))
        }
        _ => verdict == "none",
    }
}

fn assert_agreement(cases: &[Case], verdicts: &[String]) {
    assert!(cases.len() > 1000 && cases.len() == verdicts.len());
    let disagrees = |(case, verdict): &(&Case, &String)| !agrees(&case.ending, verdict);
    let describe = |(case, verdict): (&Case, _)| {
        format!("{}: {:?}, but {verdict}", case.path.display(), case.ending)
    };
    let faults: Vec<String> = cases.iter().zip(verdicts).filter(disagrees).map(describe).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// What a Python script prints for the cases. A solver may print a banner of its own too.
fn verdicts_of(script: &str, cases: &[Case]) -> Vec<String> {
    let mut python = Command::new("python3");
    python.args(["-c", script]).args(cases.iter().map(|case| &case.path));
    let output = python.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8_lossy(&output.stdout);
    printed.lines().filter_map(|line| line.strip_prefix("verdict: ")).map(Into::into).collect()
}

#[test]
#[ignore = "needs EXACT_LP_DATA and highspy"]
fn highs_finds_the_same_optima() {
    let cases = cases("highs");
    assert_agreement(&cases, &verdicts_of(include_str!("highs.py"), &cases));
}

#[test]
#[ignore = "needs EXACT_LP_DATA and the Python package cplex"]
fn cplex_finds_the_same_optima() {
    let cases = cases("cplex");
    let verdicts = verdicts_of(include_str!("solve_with_cplex.py"), &cases);
    assert_eq!(cases.len(), verdicts.len());
    let solved = cases.into_iter().zip(verdicts).filter(|(_, verdict)| verdict != "too large");
    let (cases, verdicts): (Vec<_>, Vec<_>) = solved.unzip();
    assert_agreement(&cases, &verdicts);
}

#[test]
#[ignore = "needs the Python package cplex"]
fn logic_that_cplex_writes_has_the_optimum_that_it_finds() {
    const MODELS: usize = 200;
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cplex-logic");
    fs::create_dir_all(&folder).unwrap();
    let mut python = Command::new("python3");
    python.args(["-c", include_str!("logic_with_cplex.py")]).arg(&folder).arg(MODELS.to_string());
    let output = python.output().unwrap();
    let verdicts: Vec<&str> = str::from_utf8(&output.stdout).unwrap().lines().collect();
    assert_eq!(verdicts.len(), MODELS, "{}", String::from_utf8_lossy(&output.stderr));
    for (seed, verdict) in verdicts.into_iter().enumerate() {
        for path in ["lp", "mps"].map(|extension| folder.join(format!("{seed}.{extension}"))) {
            let ours = ending(&formats::read_path(&path).unwrap().model);
            assert!(agrees(&ours, verdict), "{}: {ours:?}, but {verdict}", path.display());
        }
    }
}

fn glpk_verdict(case: &Case) -> String {
    let option = match case.format {
        Format::Lp => "--lp",
        Format::FreeMps => "--freemps",
        _ => "--mps",
    };
    let solution = case.path.with_extension("solution");
    let mut glpsol = Command::new("glpsol");
    // Its presolver takes a row with tiny coefficients for redundant.
    glpsol.arg("--nopresol");
    let output = glpsol.arg(option).arg(&case.path).arg("-w").arg(&solution).output().unwrap();
    if !output.status.success() {
        return String::from_utf8_lossy(&output.stdout).into();
    }
    let solution = fs::read_to_string(solution).unwrap();
    let summary = solution.lines().find(|line| line.starts_with("s ")).unwrap();
    match summary.split(' ').skip(4).collect::<Vec<_>>()[..] {
        ["f", "f", optimum] | ["o", optimum] => optimum.into(),
        _ => "none".into(),
    }
}

#[test]
#[ignore = "needs EXACT_LP_DATA and glpsol"]
fn glpk_finds_the_same_optima() {
    let mut cases = cases("glpk");
    // GLPK does not know OBJSENSE.
    cases.retain(|case| case.format == Format::Lp || case.sense == Sense::Minimize);
    assert_agreement(&cases, &cases.iter().map(glpk_verdict).collect::<Vec<_>>());
}
