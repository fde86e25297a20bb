//! The interactive page.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use exact_lp::Model;
use exact_lp::steps::{Format, Notation};

use crate::gallery::{extremes, named, odd_names, shapes};
use crate::model;

fn page(model: &Model, notation: Notation) -> String {
    model.steps().unwrap().render(notation, Format::Html)
}

fn three_variables() -> Model {
    model("max 100 x1 + 10 x2 + x3; x1 <= 1; 20 x1 + x2 <= 100; 200 x1 + 20 x2 + x3 <= 10000")
}

#[test]
fn the_page_holds_every_step_and_loads_nothing() {
    let html = page(&named("furniture"), Notation::Tableau);
    assert_eq!(html.matches("<table class=\"tableau\">").count(), 4);
    assert_eq!(html.matches("<g data-point=").count(), 4);
    assert_eq!(html.matches("<g data-move=").count(), 3);
    let html = html.replace("xmlns=\"http://www.w3.org/2000/svg\"", "");
    for outside in ["http", "src=", "href=", "url(", "@import"] {
        assert!(!html.contains(outside), "{outside}");
    }
}

#[test]
fn only_two_variables_get_a_plot() {
    let html = page(&three_variables(), Notation::Tableau);
    assert!(html.contains("Step 8 of 8") && !html.contains("<svg") && !html.contains("No plot"));
}

#[test]
fn names_stay_text() {
    let html = page(&odd_names(), Notation::Dictionary);
    assert!(html.contains("&lt;b&gt;") && !html.contains("<b>"));
    assert_eq!(html.matches("</script>").count(), 1);
    assert!(!html.contains(|letter: char| letter.is_control() && letter != '\n'));
}

/// Runs `browser.js` over the documents, and returns what it reports.
fn in_chromium(check: &str, documents: &[(String, String)]) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("chromium-{check}"));
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    let documents = serde_json::to_string(documents).unwrap().replace('<', "\\u003c");
    let script = include_str!("browser.js");
    let harness = format!(
        "<!DOCTYPE html><meta charset=utf-8><body><script>{script}\nrun({check}, {documents});</script>"
    );
    fs::write(folder.join("harness.html"), harness).unwrap();

    let mut chromium = Command::new("chromium");
    chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
    chromium.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]);
    // Chromium will not start as root with its sandbox on.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        chromium.arg("--no-sandbox");
    }
    chromium.arg(format!("--user-data-dir={}", folder.join("profile").display()));
    chromium.args(["--virtual-time-budget=60000", "--dump-dom"]).arg(folder.join("harness.html"));
    let output = chromium.stdin(Stdio::null()).output().expect("put chromium on PATH");
    let dom = String::from_utf8_lossy(&output.stdout);
    let report = dom.split_once("<pre>").and_then(|(_, rest)| rest.split_once("</pre>"));
    report
        .unwrap_or_else(|| panic!("no report: {}", String::from_utf8_lossy(&output.stderr)))
        .0
        .into()
}

#[test]
#[ignore = "needs chromium"]
fn a_reader_steps_forward_and_back() {
    let furniture = page(&named("furniture"), Notation::Tableau);
    let report = in_chromium("stepThrough", &[("furniture".into(), furniture)]);
    insta::assert_snapshot!(report);
}

#[test]
#[ignore = "needs chromium"]
fn the_page_fits_any_screen_and_needs_no_script() {
    let mut pages = Vec::new();
    for notation in [Notation::Tableau, Notation::Table, Notation::Dictionary, Notation::Revised] {
        for (name, model) in
            [("ray", named("ray")), ("names", odd_names()), ("cube", three_variables())]
        {
            pages.push((format!("{name} {notation:?}"), page(&model, notation)));
        }
    }
    assert_eq!(in_chromium("layOut", &pages), "12 checked");
}

#[test]
#[ignore = "needs chromium"]
fn no_labels_overlap_in_a_real_font() {
    let models = shapes().into_iter().chain(extremes());
    let plots: Vec<_> =
        models.map(|(name, model)| (name.into(), model.plot().unwrap().to_string())).collect();
    assert_eq!(in_chromium("measureLabels", &plots), format!("{} checked", plots.len()));
}
