//! Rustc compiles the programs that `convert` writes, and they find the optimum that `solve` does.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use crate::{Folder, run};

/// Each model's name, text and optimum.
const MODELS: &[(&str, &str, &str)] = &[
    (
        // Dantzig's transport problem.
        "transport",
        r#"let supply = {"seattle": 350, "san diego": 600}
let demand = {"new york": 325, "chicago": 300, "topeka": 275}
let miles = {"seattle":   {"new york": 2.5, "chicago": 1.7, "topeka": 1.8},
             "san diego": {"new york": 2.5, "chicago": 1.8, "topeka": 1.4}}
var ship[p in supply, m in demand]   # cases
Minimize sum(0.09 * miles[p][m] * ship[p, m] for p in supply, m in demand)
subject to
out[p in supply]: sum(ship[p, m] for m in demand) ≤ supply[p]
sum(ship[p, m] for p in supply) ≥ demand[m] for m in demand
assert ship["seattle", "topeka"] == 0"#,
        "6147/40",
    ),
    (
        "page",
        "Maximize Z = 3x₁ + 5x₂ + ½ type\ns.t. x₁ ≤ 4\n2x₂ ≤ 12\n3x₁ + 2x₂ ≤ 18\n3type + 0x₁ ≤ 2",
        "109/3",
    ),
    (
        // Two of three lines can open, and the best are the last two: 2 * 30 + 3 * 30 - 20.
        "logic",
        "var make[p in 0..3] <= 30\nvar open[0..3] binary
max sum((p + 1) * make[p] - 10 open[p] for p in 0..3)
make[p] > 0 ⇒ open[p] for p in 0..3
batch[p in 0..3]: make[p] = 0 OR make[p] >= 20
not all(open[p] for p in 0..3)",
        "130",
    ),
    (
        // With no space, Rust's functions of these names would be called. The best point is x = 2.
        "words_as_calls",
        "var x int, <= 9\nvar b bin\nmax x - 20b\nx <= 4 or(b)\nnot(x) >= 3",
        "2",
    ),
    (
        // The median is 4, and the tariff for 12 is 50 + 2 * 3.
        "functions",
        "let seen = [1, 4, 9]\nvar fit free\nvar used >= 12
min sum(abs(fit - seen[i]) for i in 0..3) + piecewise(used; [(0, 0), (10, 50), (20, 80)])",
        "64",
    ),
    (
        // Rust's `t - 1` would underflow, and its `t / 2` would round, on an inferred `usize`.
        "indices",
        "var x[t in 0..4] <= t / 2 + max(t - 1, 0)\nmax sum(x[t] for t in 0..4)
x[t] <= 1 + if t > 0 { x[t - 1] } for t in 0..4",
        "9/2",
    ),
    (
        // An index that goes negative on the way, in a model with nothing else to evaluate.
        "wrapping",
        "var x[i in 0..3] <= 1 + i\nmax sum(x[i] for i in 0..3)\nx[i] + x[(i - 1 + 3) % 3] <= 3 for i in 0..3",
        "4",
    ),
];

#[test]
fn they_compile_and_find_the_same_optimum() {
    let (folder, library) = (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    let (mut modules, mut calls) = (String::from("#![deny(warnings)]\n"), String::new());
    for (name, text, optimum) in MODELS {
        let file = folder.file(&format!("{name}.lpm"), text);
        assert_eq!(run(&["solve", &file, "--json"], "").json()["objective"], *optimum, "{name}");
        let converted = run(&["convert", &file, &folder.path(&format!("{name}.rs"))], "");
        assert_eq!(converted.code, 0, "{converted:?}");
        writeln!(modules, "mod {name} {{ include!(\"{name}.rs\"); pub fn run() {{ main() }} }}")
            .unwrap();
        writeln!(calls, "println!(\"@\"); {name}::run();").unwrap();
    }
    folder.file("main.rs", format!("{modules}fn main() {{\n{calls}}}\n"));
    folder.file("Cargo.lock", std::fs::read(library.join("Cargo.lock")).unwrap());
    let manifest = format!(
        "[package]\nname = 'converted'\nedition = '2024'\n[[bin]]\nname = 'converted'\n\
         path = 'main.rs'\n[dependencies]\nexact-lp.path = {library:?}\n[workspace]\n"
    );
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--offline", "--manifest-path"])
        .arg(folder.file("Cargo.toml", manifest))
        .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("converted"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let printed = String::from_utf8(output.stdout).unwrap();
    let reports: Vec<_> = printed.split("@\n").skip(1).collect();
    assert_eq!(reports.len(), MODELS.len());
    for ((name, _, optimum), report) in MODELS.iter().zip(reports) {
        let mut words = report.lines().next().unwrap().split(' ');
        assert!(words.any(|word| word == *optimum), "{name}: {report}");
    }
}
