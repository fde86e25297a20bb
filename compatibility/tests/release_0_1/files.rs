//! Model files, and the answers and models that release 0.1 saved.

use std::fs::{self, File};

use exact_lp::formats::{self, Answer, Format, Location, ModelFile, ReadError, ReadErrorKind};
use exact_lp::formats::{Reader, Status, Verified, Warning, WriteError};
use exact_lp::{lp, Condition, Model, Rational, VerifyError};

use crate::{furniture, q, saved, Outcome};

#[test]
fn reading_and_writing() -> Outcome {
    for format in [Format::Lp, Format::FreeMps, Format::FixedMps] {
        let mut bytes = Vec::new();
        assert_eq!(formats::write(&furniture(), format, &mut bytes)?, []);
        let ModelFile { model, format: found, warnings, .. } =
            Reader::new().format(format).read(&bytes)?;
        assert_eq!((model.solve()?.objective(), found, warnings.len()), (q("90"), format, 0));
    }
    let reader = Reader::default().size_limit(1000);
    let path = saved("furniture.lp");
    for file in [
        formats::read_path(&path)?,
        reader.read_path(&path)?,
        reader.read_from(File::open(&path)?)?,
    ] {
        assert_eq!(file.model.solve()?.objective(), 90);
    }
    let warning: &Warning =
        &formats::read("min x\nst\n x >= 1\nbounds\n x <= -2\nend")?.warnings[0];
    assert!(warning.line() == Some(5) && warning.to_string().contains(warning.message()));
    Ok(())
}

#[test]
fn bad_files() {
    let error: ReadError = formats::read("Minimize\n x y\nEnd").unwrap_err();
    let place: &Location = error.location().unwrap();
    assert_eq!((error.kind(), place.line(), place.column()), (ReadErrorKind::Malformed, 2, 4));
    assert!(place.excerpt()[1] == "y" && error.to_string().contains(error.message()));
    let kind = |result: Result<ModelFile, ReadError>| result.unwrap_err().kind();
    assert_eq!(kind(formats::read("min [ x^2 ] / 2\nst\nend")), ReadErrorKind::Unsupported);
    assert_eq!(kind(Reader::new().size_limit(1).read("min x\nend")), ReadErrorKind::TooLarge);
    assert!(matches!(kind(formats::read_path(saved("none.lp"))), ReadErrorKind::Io(_)));

    let full: &mut [u8] = &mut [];
    assert!(matches!(formats::write(&furniture(), Format::Lp, full), Err(WriteError::Io(_))));
    let bad = lp! { max {f64::NAN} * x; x <= 1; };
    assert!(matches!(formats::write(&bad, Format::Lp, Vec::new()), Err(WriteError::Invalid(_))));
}

fn saved_answer(name: &str) -> Result<(Model, Answer), Box<dyn std::error::Error>> {
    let model = formats::read_path(saved(&format!("{name}.lp")))?.model;
    Ok((model, serde_json::from_str(&fs::read_to_string(saved(&format!("{name}.json")))?)?))
}

#[test]
fn saved_answers_open_whole_and_verify() -> Outcome {
    for (name, status) in [
        ("furniture", Status::Optimal),
        ("infeasible", Status::Infeasible),
        ("unbounded", Status::Unbounded),
    ] {
        let (model, answer) = saved_answer(name)?;
        let verified: Verified = answer.verify(&model)?;
        assert_eq!(answer.status(), status);
        assert_eq!(verified.unchecked().len() == 0, status == Status::Unbounded);

        let stored: serde_json::Value =
            serde_json::from_slice(&fs::read(saved(&format!("{name}.json")))?)?;
        let reopened = serde_json::to_value(&answer)?;
        for (key, value) in stored.as_object().unwrap() {
            assert!(
                &reopened[key] == value || ["version", "seconds"].contains(&key.as_str()),
                "{key}"
            );
        }
    }
    Ok(())
}

#[test]
fn answers_from_solutions() -> Outcome {
    let (mut model, stored) = saved_answer("furniture")?;
    let answer =
        Answer::from_result(&model.solve())?.with_sensitivity(&model.solve()?.sensitivity()?);
    assert!(answer.variables().eq(stored.variables()) && answer.objective() == Some(q("90")));
    assert!(!answer.is_relaxed() && answer.clone().relaxed().is_relaxed());

    model.set_rhs("wood", -1)?;
    let Err(exact_lp::SolveError::Infeasible(proof)) = model.solve() else { panic!() };
    let refusal = Answer::from_result(&model.solve())?.with_conflict(&proof.conflict());
    assert!(refusal.verify(&model).is_ok() && refusal.status() != Status::Limit);

    use Condition::{ComplementarySlackness, Consistency, Contradiction, DualFeasibility};
    let error: VerifyError = answer.verify(&model).unwrap_err();
    assert_eq!(error.condition(), Condition::Feasibility);
    let others = [Condition::Format, Condition::Integrality, Condition::Ray, Condition::Unchecked];
    assert!(![ComplementarySlackness, Consistency, Contradiction, DualFeasibility]
        .iter()
        .chain(&others)
        .any(|other| *other == error.condition()));
    Ok(())
}

#[test]
fn a_saved_model_opens_whole() -> Outcome {
    let text = fs::read_to_string(saved("model.json"))?;
    let model: Model = serde_json::from_str(&text)?;
    assert_eq!(model.solve()?.objective(), q("25/3"));
    let (stored, reopened) = (text.parse::<serde_json::Value>()?, serde_json::to_value(&model)?);
    assert!(["sense", "constant", "variables", "rows"]
        .iter()
        .all(|key| stored[key] == reopened[key]));
    assert_eq!(serde_json::from_str::<Rational>("\"-11/3\"")?, q("-11/3"));
    Ok(())
}
