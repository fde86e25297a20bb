//! The command's new subcommands, flags, exit statuses and JSON.

use std::fs;
use std::process::Command;

use serde_json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_exact-lp");
const SAVED: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../compatibility/tests/release_0_2/saved");

/// A copy of the saved files, to run the command in.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        for file in fs::read_dir(SAVED).unwrap().map(Result::unwrap) {
            fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
        }
        Self(folder)
    }

    /// What a command line prints, which must end with this status.
    #[track_caller]
    fn run(&self, status: i32, line: &str) -> String {
        let output =
            Command::new(PROGRAM).args(line.split(' ')).current_dir(&self.0).output().unwrap();
        assert_eq!(
            output.status.code(),
            Some(status),
            "{line}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    fn json(&self, line: &str) -> Value {
        self.run(0, line).parse().unwrap()
    }
}

#[test]
fn solve() {
    let folder = Folder::new();
    let listed = folder.json("solve knapsack.lpm --json --solutions 3 --start gap.json");
    assert_eq!(listed["certified"], false);
    for (rank, objective) in ["333", "327", "326"].into_iter().enumerate() {
        assert_eq!(listed["solutions"][rank]["objective"], objective);
    }
    let near = folder.json("solve knapsack.lpm --json --gap 0.2");
    assert!(
        near["status"] == "optimal" || near["status"] == "within_gap" && near["bound"].is_string()
    );

    let snapped = folder.json("solve shares.lp --json --snap");
    assert!(snapped["snapped"] == true && snapped["variables"]["a"] == "1/3");
    assert_eq!(folder.json("solve page.lpm --json --from notation")["objective"], "36");

    let interior = folder.json("solve page.lpm --json --method interior");
    assert!(interior["objective"] == "36" && interior["duals"]["c2"] == "3/2");
}

#[test]
fn certificates() {
    let folder = Folder::new();
    assert_eq!(folder.json("solve sets.lp --json --certificate new.vipr.gz")["certified"], true);
    folder.run(0, "solve shares.lp --snap --certificate shares.vipr");
    for (status, files) in [
        (0, "sets.lp new.vipr.gz"),
        (0, "shares.lp shares.vipr --snap"),
        (0, "conditions.lpm conditions.vipr"),
        (0, "knapsack.lpm gap.vipr"),
        (0, "parity.vipr"),
        (0, "fit.lpm fit.json"),
        (1, "functions.lpm conditions.vipr"),
        (1, "knapsack.lpm gap.json"),
    ] {
        folder.run(status, &format!("verify {files}"));
    }
}

#[test]
fn convert_and_weave() {
    let folder = Folder::new();
    for (form, optimum) in [
        ("max-inequality", "36"),
        ("min-inequality", "-36"),
        ("equality", "36"),
        ("dual --dual-names y", "36"),
    ] {
        folder.run(0, &format!("convert page.lpm out.lpm --form {form}"));
        assert_eq!(folder.json("solve out.lpm --json")["objective"], optimum);
    }
    folder.run(0, "convert page.lpm - --to notation --form phase-one --artificials every-row");
    assert!(folder.run(0, "convert transport.lpm - --to rs").contains("ship[p"));

    for (status, optimum) in [(0, "77"), (1, "78")] {
        let page = format!("```lp,answer\nmax 7x\nx <= 11\nassert objective == {optimum}\n```\n");
        fs::write(folder.0.path().join("in.md"), page).unwrap();
        folder.run(status, "weave in.md out.md");
    }
    assert!(fs::read_to_string(folder.0.path().join("out.md")).unwrap().contains("77"));
    folder.run(0, "mdbook supports html");
}

#[test]
fn steps() {
    let folder = Folder::new();
    for flags in [
        "--artificials every-row --objective-columns",
        "--artificials single --row-operations",
        "--objective-row z-minus-c --order written --keep-sign-rows",
        "--objective-row c-minus-z --order natural --drop-sign-rows",
        "--rule lexicographic --brief",
        "--notation revised --factors",
    ] {
        let run = folder.json(&format!("steps page.lpm --format json {flags}"));
        assert_eq!(run["objective"], "36", "{flags}");
    }
    assert!(!folder.run(0, "steps page.lpm --blank").contains("36"));
    for (method, list, key) in [
        ("branch-and-bound --node-order best-bound", "nodes", "status"),
        ("barrier", "iterates", "mu"),
        ("ellipsoid", "iterates", "volume"),
        ("lagrangian --dualise c3", "iterates", "multipliers"),
    ] {
        let run = folder.json(&format!("steps page.lpm --format json --method {method}"));
        assert!(run["objective"] == "36" && !run[list][0][key].is_null(), "{method}");
    }
    let cuts = folder.json("steps parity.lpm --format json --method gomory");
    assert!(cuts["status"] == "infeasible" && cuts["cuts"].is_array());
}

#[test]
fn geometry_and_homework() {
    let folder = Folder::new();
    let shape = folder.json("geometry page.lpm --json");
    let count = |key: &str| shape[key].as_array().unwrap().len();
    assert_eq!(["vertices", "edges", "rays", "lines"].map(count), [5, 5, 0, 0]);
    assert!(folder.json("geometry page.lpm --json --bases")["bases"][0]["feasible"].is_boolean());
    assert_eq!(folder.json("geometry page.lpm --json --optimal-face")["objective"], "36");
    assert!(folder.json("geometry page.lpm --json --eliminate x2")["rows"].is_array());
    folder.run(0, "plot page.lpm out.html --show region,lines");
    folder.run(0, "plot knapsack.lpm tree.svg --method branch-and-bound --chart");

    let right = folder.json("check page.lpm --json --point x1=2,x2=6 --duals c2=3/2,c3=1");
    assert!(right["correct"] == true && right["vertex"] == true);
    let wrong: Value = folder.run(1, "check page.lpm --json --point x1=5").parse().unwrap();
    assert!(wrong["feasible"] == false && wrong["violated"] == serde_json::json!({"c1": "1"}));
    let exercise =
        folder.run(0, "exercise --variables 2 --rows 3 --pivots 3 --seed 7 --ending optimal");
    assert!(exercise.starts_with("max 6x1 + x2;"));
}
