//! Files that 0.2 read or wrote. A certificate or the multipliers of a model with logic speak of the
//! rows of its rewriting, so these tests also hold that rewriting still.

use std::fs;

use exact_lp::formats::{
    self, Answer, CertificateError, Certified, Format, ReadErrorKind, Reader, Status,
};
use exact_lp::{Condition, Model, Rational};
use serde_json::Value;

use crate::{enumeration, model_in, q, saved, Outcome};

fn text(name: &str) -> String {
    fs::read_to_string(saved(name)).unwrap()
}

fn checked(model: &Model, certificate: &str) -> Result<Certified, CertificateError> {
    model.verify_certificate(text(certificate).as_bytes())
}

/// Each model with logic: its file, the stem of what was saved of it, and its optimum.
fn logic() -> [(&'static str, &'static str, Rational); 4] {
    [
        ("conditions.lpm", "conditions", enumeration::conditions()[0].into()),
        ("functions.lpm", "functions", Rational::new(enumeration::functions_in_tenths()[0], 10)),
        ("sets.lp", "sets", enumeration::sets()[0].into()),
        ("fit.lpm", "fit", q("38")),
    ]
}

#[test]
fn the_notation_as_text() -> Outcome {
    assert_eq!(model_in("transport.lpm").solve()?.objective(), q("153.675"));
    let page = formats::read_path(saved("page.lpm"))?;
    let plan = page.model.solve()?;
    assert!(page.format == Format::Notation && page.warnings_about(&Ok(plan.clone())).is_empty());
    assert!(plan["x1"] == 2 && plan["x2"] == 6 && plan.dual("c2")? == q("3/2"));

    let reader = Reader::new().format(Format::Notation);
    let error = reader.read("max x; 3x <= 1; assert x == 1/2;").unwrap_err();
    assert_eq!(error.kind(), ReadErrorKind::FalseAssertion);
    Ok(())
}

#[test]
fn lp_solve_format() -> Outcome {
    let file = formats::read("max: 3x + 2y; c1: 2x + 2y <= 9; x <= 3; int y;")?;
    assert_eq!(file.model.solve()?.objective(), q("23/2"));
    Ok(())
}

#[test]
fn models_with_logic_open_whole() -> Outcome {
    for (file, stem, optimum) in logic() {
        assert_eq!(model_in(file).solve()?.objective(), optimum, "{file}");

        let stored: Value = text(&format!("{stem}.model.json")).parse()?;
        let model: Model = serde_json::from_str(&text(&format!("{stem}.model.json")))?;
        assert!(stored["version"] == 2 && model.has_logic());
        assert_eq!(model.solve()?.objective(), optimum, "{stem}");
        let reopened = serde_json::to_value(&model)?;
        for key in ["sense", "constant", "variables", "rows", "functions", "logic"] {
            assert_eq!(stored[key], reopened[key], "{stem}: {key}");
        }
    }
    Ok(())
}

#[test]
fn certificates_of_models_with_logic() -> Outcome {
    for (file, stem, optimum) in logic() {
        for model in [model_in(file), serde_json::from_str(&text(&format!("{stem}.model.json")))?] {
            let proved = checked(&model, &format!("{stem}.vipr"))?;
            assert_eq!(proved.optimum().as_ref(), Some(&optimum), "{stem}");
            assert_eq!(proved.best().unwrap().objective(), optimum);
        }
    }
    Ok(())
}

#[test]
fn certificates_of_an_optimum_a_gap_and_infeasibility() -> Outcome {
    let (model, optimum) = (model_in("knapsack.lpm"), enumeration::knapsack()[0]);
    assert_eq!(checked(&model, "knapsack.vipr")?.optimum(), Some(optimum.into()));
    let alone = formats::verify_certificate(text("knapsack.vipr").as_bytes())?;
    assert_eq!(alone.optimum(), Some((-optimum).into()));

    let partial = checked(&model, "gap.vipr")?;
    let range = partial.range().unwrap();
    assert!(partial.optimum().is_none());
    assert!(range.lower().unwrap() < optimum && range.upper().unwrap() > optimum);

    assert!(checked(&model_in("parity.lpm"), "parity.vipr")?.range().is_none());
    let refusal = checked(&model, "parity.vipr").unwrap_err();
    assert!(refusal.line().is_some() && !refusal.message().is_empty());
    Ok(())
}

#[test]
fn answers_open_whole_and_verify() -> Outcome {
    for (file, name, status, is_proof) in [
        ("fit.lpm", "fit.json", Status::Optimal, true),
        ("gulf.lpm", "gulf.json", Status::Infeasible, true),
        ("shares.lp", "shares.json", Status::Optimal, true),
        ("conditions.lpm", "conditions.json", Status::Optimal, false),
        ("knapsack.lpm", "gap.json", Status::WithinGap, false),
        ("knapsack.lpm", "listed.json", Status::Optimal, false),
        ("parity.lpm", "parity.json", Status::Infeasible, false),
    ] {
        let answer: Answer = serde_json::from_str(&text(name))?;
        assert_eq!((answer.status(), answer.is_snapped()), (status, name == "shares.json"));
        // An integer answer holds no proof of its own, and all else in it must pass.
        let fault = answer.verify(&model_in(file)).err().map(|error| error.condition());
        assert_eq!(fault, (!is_proof).then_some(Condition::Unchecked), "{name}");

        let (stored, reopened) = (text(name).parse::<Value>()?, serde_json::to_value(&answer)?);
        for (key, value) in stored.as_object().unwrap() {
            let may_differ = ["version", "seconds"].contains(&key.as_str());
            assert!(&reopened[key] == value || may_differ, "{name}: {key}");
        }
    }
    Ok(())
}

#[test]
fn logic_is_written_in_each_format() -> Outcome {
    for (file, _, optimum) in logic() {
        for format in [Format::Notation, Format::Lp, Format::FreeMps] {
            let mut written = Vec::new();
            formats::write(&model_in(file), format, &mut written)?;
            let model = Reader::new().format(format).read(written)?.model;
            assert_eq!(model.solve()?.objective(), optimum, "{file} as {format:?}");
        }
    }
    Ok(())
}
