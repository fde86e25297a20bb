//! What a user waits for: a cold debug build of a first model beside good_lp's, and debug rebuilds
//! of closed and of large written-out models. The argument `rebuild` leaves out the cold builds.
//!
//! Cargo builds a path dependency incrementally, which is slower the first time, so the cold build
//! is timed both by path and from git. The latter is the last commit, built as a released crate is.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const FEATURES: &str = "features = [\"files\", \"teaching\"]";

const COLD_ROUNDS: usize = 2;

const OUR_FIRST_MODEL: &str = "fn main() {
    let plan = exact_lp::lp! { max 20x1 + 30x2; x1 + x2 <= 4; -x1 + x2 <= 1; 2x1 + 4x2 <= 10; };
    println!(\"{}\", plan.solve().unwrap().x1);
}";

const THEIR_FIRST_MODEL: &str = "use good_lp::*;
fn main() {
    variables! { problem: x1 >= 0; x2 >= 0; }
    let plan = problem.maximise(20 * x1 + 30 * x2).using(microlp)
        .with(constraint!(x1 + x2 <= 4)).with(constraint!(-x1 + x2 <= 1)).with(constraint!(2 * x1 + 4 * x2 <= 10));
    println!(\"{}\", plan.solve().unwrap().value(x1));
}";

/// The README's model. Its `EDIT` changes from build to build, as in the models below.
const README_MODEL: &str = "max 20x1 + 30x2; x1 + x2 <= 4; -x1 + x2 <= EDIT; wood: 2x1 + 4x2 <= 10;
    assert objective == 90;";

const CLOSED_TRANSPORT: &str = r#"let supply = {"seattle": 350, "san diego": 600 + EDIT};
    let demand = {"new york": 325, "chicago": 300, "topeka": 275};
    let miles = {"seattle":   {"new york": 2.5, "chicago": 1.7, "topeka": 1.8},
                 "san diego": {"new york": 2.5, "chicago": 1.8, "topeka": 1.4}};
    var ship[p in supply, m in demand];
    min sum(0.09 * miles[p][m] * ship[p, m] for p in supply, m in demand);
    sum(ship[p, m] for m in demand) <= supply[p] for p in supply;
    sum(ship[p, m] for p in supply) >= demand[m] for m in demand;
    assert objective == 153.675;
    assert ship["seattle", "topeka"] == 0;"#;

/// Models past the budget, each in another way.
const REFUSED: [(&str, &str); 3] = [
    ("a huge range", "var x[0..10_000_000_000]; x[0] <= EDIT; assert feasible;"),
    ("sets that only running shows to be large", "var x[i in 0..9000, j in 0..i]; x[1, 0] <= EDIT; assert feasible;"),
    (
        "a market split",
        "var x[0..70] bin; let w[r in 0..7, j in 0..70] = {EDIT + (j + 70 * r + 2) * (j + 70 * r + 2) * (j + 70 * r + 2) % 1009};
        let total[r in 0..7] = sum(w[r, j] for j in 0..70);
        sum(w[r, j] * x[j] for j in 0..70) = {total[r] / 2} for r in 0..7; assert infeasible;",
    ),
];

/// A market split with no family or sum, which has the larger allowance of such models.
fn written_split(rows: usize, columns: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let names: Vec<_> = (0..columns).map(|column| format!("x{column}")).collect();
    let mut model = format!("bin {};", names.join(", "));
    for _ in 0..rows {
        let weights: Vec<_> = names.iter().map(|_| rng.u32(1..1000)).collect();
        let terms: Vec<_> = weights.iter().zip(&names).map(|(w, x)| format!("{w} {x}")).collect();
        model += &format!("{} = {} + EDIT;", terms.join(" + "), weights.iter().sum::<u32>() / 2);
    }
    model + "assert infeasible;"
}

/// Twelve equations with decimals of 3,000 digits, written out.
fn written_equations() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let names: Vec<_> = (0..12).map(|column| format!("x{column}")).collect();
    let mut model = format!("free {};", names.join(", "));
    for _ in &names {
        let digits = |_| (0..3000).map(|_| rng.digit(10)).collect::<String>();
        let terms = names.iter().map(digits).zip(&names).map(|(a, x)| format!("0.{a} {x}"));
        model += &format!("{} = 1 + EDIT;", terms.collect::<Vec<_>>().join(" + "));
    }
    model + "assert feasible;"
}

/// A crate outside the workspace with one dependency.
struct Package(PathBuf);

/// The processor seconds of the child processes that have ended, where the system tells.
fn children_seconds() -> Option<f64> {
    let stat = fs::read_to_string("/proc/self/stat").ok()?;
    let ticks = stat.rsplit_once(") ")?.1.split(' ').skip(13).take(2);
    Some(ticks.filter_map(|ticks| ticks.parse::<f64>().ok()).sum::<f64>() / 100.0)
}

impl Package {
    fn new(workspace: &Path, name: &str, dependency: &str) -> Result<Self> {
        let folder = workspace.join("target/compile-bench").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n[workspace]\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        // The workspace's versions are on this machine already.
        fs::copy(workspace.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        let package = Self(folder);
        fs::write(package.0.join("src/main.rs"), "fn main() {}")?;
        package.cargo("fetch")?;
        Ok(package)
    }

    fn cargo(&self, command: &str) -> Result<()> {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args([command, "--quiet"]).env("CARGO_TARGET_DIR", "target").current_dir(&self.0);
        let output = cargo.output()?;
        if output.status.success() { Ok(()) } else { Err(String::from_utf8(output.stderr)?.into()) }
    }

    /// Builds `source`, and gives the seconds of the clock and of the processors.
    fn build(&self, source: &str) -> Result<[f64; 2]> {
        self.time(source, false)
    }

    /// The quickest of several builds of a program that solves and prints `model`, each after an edit.
    fn edit(&self, model: &str, is_refused: bool) -> Result<[f64; 2]> {
        let mut best = [f64::INFINITY; 2];
        for edit in 1..=5 {
            let model = model.replace("EDIT", &edit.to_string());
            let source = format!(
                "fn main() {{ let model = exact_lp::lp! {{ {model} }}; println!(\"{{}}\", model.solve().unwrap()); }}"
            );
            best = shorter(best, self.time(&source, is_refused)?);
        }
        Ok(best)
    }

    fn time(&self, source: &str, is_refused: bool) -> Result<[f64; 2]> {
        fs::write(self.0.join("src/main.rs"), source)?;
        let (start, before) = (Instant::now(), children_seconds());
        match self.cargo("build") {
            Err(error) if is_refused && error.to_string().contains("more than the budget") => {}
            Ok(()) if is_refused => return Err("a model past the budget was built".into()),
            result => result?,
        }
        let used =
            children_seconds().zip(before).map_or(f64::NAN, |(after, before)| after - before);
        Ok([start.elapsed().as_secs_f64(), used])
    }

    /// The least times to build a program again after each of its numbers has changed.
    fn rebuild(&self, source: &dyn Fn(u64) -> String) -> Result<[f64; 2]> {
        self.build(&source(0))?;
        (1..=3).try_fold([f64::INFINITY; 2], |best, seed| {
            Ok(shorter(best, self.build(&source(seed))?))
        })
    }

    fn cold_build(&self, source: &str) -> Result<[f64; 2]> {
        self.cargo("clean")?;
        self.build(source)
    }
}

/// A program with a literal model whose rows have `terms` terms. Each seed changes every number.
fn literal_model(rows: usize, terms: usize, variables: usize, seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut source = String::from("fn main() { let plan = exact_lp::lp! { max x0;\n");
    for row in 0..rows {
        let sum: Vec<_> = (0..terms)
            .map(|at| format!("{}x{}", rng.u8(1..100), (row * terms + at) % variables))
            .collect();
        source += &format!("{} <= {};\n", sum.join(" + "), rng.u16(1..));
    }
    source + "}.solve().unwrap(); println!(\"{} {}\", plan.x0, plan.duals().c1); }"
}

/// A program whose objective is written out as `c[0] * x[0] + c[1] * x[1] + …`. No integer in it has a
/// stated type, so rustc carries each one's obligations to the end of `main`.
fn written_model(terms: usize, seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let costs: Vec<_> = (0..terms).map(|_| rng.u8(1..100)).collect();
    let sum: Vec<_> = (0..terms).map(|at| format!("c[{at}] * x[{at}]")).collect();
    format!(
        "fn main() {{ let c = {costs:?};
        let plan = exact_lp::lp! {{ var x[i in 0..{terms}] <= 1; max {}; }}.solve().unwrap();
        println!(\"{{}}\", plan.objective()); }}",
        sum.join("\n + ")
    )
}

fn shorter(one: [f64; 2], other: [f64; 2]) -> [f64; 2] {
    [one[0].min(other[0]), one[1].min(other[1])]
}

fn main() -> Result<()> {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("no workspace")?;
    let ours = Package::new(
        workspace,
        "ours",
        &format!("exact-lp = {{ path = {workspace:?}, {FEATURES} }}"),
    )?;
    println!("| Debug build | Clock (s) | Processors (s) |\n|---|--:|--:|");
    let row = |name: &str, [clock, used]: [f64; 2]| println!("| {name} | {clock:.2} | {used:.2} |");

    if std::env::args().nth(1).as_deref() != Some("rebuild") {
        let dependency =
            "good_lp = { version = \"1\", default-features = false, features = [\"microlp\"] }";
        let theirs = Package::new(workspace, "theirs", dependency)?;
        let source = format!("git = \"file://{}\"", workspace.display());
        let least = Package::new(workspace, "least", &format!("exact-lp = {{ {source} }}"))?;
        let whole =
            Package::new(workspace, "whole", &format!("exact-lp = {{ {source}, {FEATURES} }}"))?;
        let profile = "[profile.dev.package.\"*\"]\ndebug = false";
        let bare =
            Package::new(workspace, "bare", &format!("exact-lp = {{ {source} }}\n{profile}"))?;
        let builds = [
            ("good_lp", &theirs, THEIR_FIRST_MODEL),
            ("exact-lp from git", &least, OUR_FIRST_MODEL),
            ("exact-lp from git, without its debug information", &bare, OUR_FIRST_MODEL),
            ("exact-lp from git, with features", &whole, OUR_FIRST_MODEL),
            ("exact-lp by path, with features", &ours, OUR_FIRST_MODEL),
        ];
        let mut best = [[f64::INFINITY; 2]; 5];
        for _ in 0..COLD_ROUNDS {
            for ((_, package, source), best) in builds.iter().zip(&mut best) {
                *best = shorter(*best, package.cold_build(source)?);
            }
        }
        for ((name, ..), time) in builds.iter().zip(best) {
            row(&format!("cold, {name}: {:.2}×", time[0] / best[0][0]), time);
        }
    }
    let (readme, transport) =
        (ours.edit(README_MODEL, false)?, ours.edit(CLOSED_TRANSPORT, false)?);
    row("rebuild, the README's model", readme);
    row(
        &format!("rebuild, the closed transport model: {:.2}×", transport[0] / readme[0]),
        transport,
    );
    for (name, model) in REFUSED {
        row(&format!("refusal of {name}"), ours.edit(model, true)?);
    }
    for (name, model) in [
        ("equations with long numbers", written_equations()),
        ("a market split far out of reach", written_split(7, 70)),
        ("a market split nearly within reach", written_split(4, 28)),
    ] {
        row(&format!("refusal of {name}, written out"), ours.edit(&model, true)?);
    }
    for (rows, terms, variables) in [(3, 2, 2), (1000, 5, 200), (1000, 5, 1000), (1, 5000, 5000)] {
        let best = ours.rebuild(&|seed| literal_model(rows, terms, variables, seed))?;
        row(&format!("rebuild, {rows} × {terms} terms on {variables} variables"), best);
    }
    let best = ours.rebuild(&|seed| written_model(5000, seed))?;
    row("rebuild, 5000 terms `c[i] * x[i]` over untyped integers", best);
    Ok(())
}
