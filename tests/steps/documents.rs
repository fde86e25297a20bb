//! The documents themselves, held as snapshots.

use exact_lp::lp;
use exact_lp::steps::{Format, Method, Notation, Options, Rule};
use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::{FORMATS, NOTATIONS, models};

#[test]
fn each_notation_in_each_format() {
    let steps = lp! { max 2x1 + x2; x1 + 2x2 >= 2; 2x1 + 2x2 <= 5; }.steps().unwrap();
    for notation in NOTATIONS {
        assert_snapshot!(format!("{notation:?}"), steps.render(notation, Format::Text));
    }
    for format in &FORMATS[1..] {
        let boards = NOTATIONS.map(|notation| steps.as_slice()[0].fragment(notation, *format));
        assert_snapshot!(format!("boards-{format:?}"), boards.join("\n"));
    }
    assert_snapshot!("Markdown", steps.render(Notation::Tableau, Format::Markdown));
    assert_snapshot!("Latex", steps.render(Notation::Tableau, Format::Latex));
    assert_snapshot!("Html", steps.fragment(Notation::Tableau, Format::Html));
}

#[test]
fn each_method_and_ending() {
    let with = |method| Options::new().method(method);
    assert_snapshot!("infeasible", models::infeasible().steps().unwrap());
    assert_snapshot!("unbounded", models::ray().steps().unwrap());
    assert_snapshot!("dual", models::diet().steps_with(&with(Method::Dual)).unwrap());
    let big_m = models::penalties().steps_with(&with(Method::BigM)).unwrap();
    assert_snapshot!("big-m", big_m.render(Notation::Table, Format::Text));
}

#[test]
fn each_kind_of_sentence() {
    let runs = [
        (models::artificial_stays(), Options::new()),
        (models::redundant_row(), Options::new().rule(Rule::Bland)),
        (models::furniture(), Options::new().rule(Rule::GreatestImprovement)),
        (models::thirds(), Options::new().rule(Rule::SteepestEdge)),
        (models::infeasible_with_ray(), Options::new().method(Method::BigM).rule(Rule::Bland)),
        (lp! { min x; x >= 2; x <= 1; }.into(), Options::new().method(Method::Dual)),
    ];
    let mut sentences = String::new();
    for (model, options) in runs {
        for step in &model.steps_with(&options).unwrap() {
            sentences += &(step.explanation() + "\n");
        }
        sentences += "\n";
    }
    assert_snapshot!(sentences);
}

#[test]
fn a_model_and_its_forms() {
    let model = lp! {
        var x free;
        var y <= 4;
        max 0.25x + 3y + 1;
        mix: 1 <= x + y <= 5;
        x - 2y = -1;
    };
    let forms = [model.standard_form(), model.canonical_form(), model.dual_form()];
    assert_snapshot!("forms", forms.map(|form| form.unwrap().render(Format::Text)).join("\n"));
    assert_snapshot!("model", FORMATS.map(|format| model.fragment(format)).join("\n"));
    assert_snapshot!("wide-model", models::dense(13, 1).fragment(Format::Text));
}

#[test]
fn an_optimum_in_many_variables_names_those_that_are_not_zero() {
    let model =
        lp! { max a + b + c + d + e + f + g + h + 2i; a + b + c + d + e + f + g + h + i <= 3; };
    let text = model.steps().unwrap().to_string();
    assert!(
        text.contains("The maximum is z = 6, with i = 3 and every other variable 0."),
        "{text}"
    );
}

#[test]
fn json_has_the_status_the_pivots_and_the_tableaux() {
    let parse = |model: exact_lp::Model| -> Value {
        serde_json::from_str(&model.steps().unwrap().to_json()).unwrap()
    };
    let run = parse(models::furniture());
    assert_eq!((&run["status"], &run["objective"]), (&json!("optimal"), &json!("90")));
    assert_eq!(run["pivots"][0], json!({"phase": 2, "enter": "x2", "leave": "s2"}));
    assert_eq!(run["tableaux"][3]["rows"][1], json!(["0", "1", "-1", "0", "1/2", "1"]));
    assert_eq!(parse(models::infeasible())["farkas"], json!({"c1": "2", "c2": "1"}));
    assert_eq!(parse(models::beale())["tableaux"][6]["repeats"], 0);
    assert_snapshot!(models::ray().steps().unwrap().to_json());
}

#[test]
fn a_model_with_decimals_is_set_out_in_decimals() {
    let model = lp! { min 0.4x + 0.5y; 0.3x + 0.5y >= 2.5; y <= 1/3; };
    let text = model.fragment(Format::Text);
    assert!(text.contains("0.4 x + 0.5 y") && text.contains("0.3 x + 0.5 y >= 2.5"), "{text}");
    assert!(text.contains("y <= 1/3"), "{text}");
    assert!(model.plot().unwrap().to_string().contains("0.3 x + 0.5 y ≥ 2.5"));
    assert!(lp! { max 0.5x; x <= 1; }.fragment(Format::Text).contains("1/2 x"));
}
