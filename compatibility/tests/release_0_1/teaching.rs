//! Steps, geometry and plots.

use exact_lp::geometry::{self, BasicSolution, BasicSolutions, Polyhedron};
use exact_lp::steps::{Candidate, Format, Manual, Method, Notation, Options, Pivot, Rule};
use exact_lp::steps::{SlackNames, Step, Steps, StepsError, StepsErrorKind};
use exact_lp::{lp, Plot};

use crate::{furniture, q, Outcome};

#[test]
fn a_recorded_run() -> Outcome {
    let steps: Steps = furniture().steps()?;
    let pivots =
        steps.pivots().map(|pivot: Pivot<'_>| (pivot.phase(), pivot.entering(), pivot.leaving()));
    assert_eq!(pivots.collect::<Vec<_>>(), [(2, "x2", "s2"), (2, "x1", "s3"), (2, "s2", "s1")]);
    assert_eq!((steps.iter().count(), (&steps).into_iter().count()), (4, 4));
    assert_eq!((steps.result()?.objective(), steps.last().objective()), (q("90"), q("90")));
    assert_eq!(
        (steps.model().variables().len(), steps.standard_form().model().variables().len()),
        (2, 5)
    );

    let first: &Step = &steps.as_slice()[0];
    assert_eq!(
        (first.columns(), first.basis()),
        (vec!["x1", "x2", "s1", "s2", "s3"], vec!["s1", "s2", "s3"])
    );
    assert_eq!(first.rows()[2], [2, 4, 0, 0, 1, 10]);
    assert_eq!(first.objective_row(), [-20, -30, 0, 0, 0, 0]);
    assert!(first.phase() == 2 && first.is_feasible() && first.artificial_row().is_none());
    assert!(first.point()["x1"] == 0 && first.explanation().contains("x2"));
    let candidate: &Candidate<'_> = &first.candidates()[1];
    assert_eq!((candidate.variable(), candidate.pivots()), ("x2", &[first.pivot().unwrap()][..]));
    assert_eq!(candidate.ratios()[2], ("s3", q("5/2")));
    Ok(())
}

#[test]
fn methods_and_rules() -> Outcome {
    let diet = lp! { min 3x1 + 2x2; 3x1 + x2 >= 3; 4x1 + 3x2 >= 6; x1 + x2 <= 3; };
    for method in [Method::TwoPhase, Method::BigM, Method::Dual] {
        for rule in [Rule::Dantzig, Rule::Bland, Rule::GreatestImprovement, Rule::SteepestEdge] {
            let options =
                Options::new().method(method).rule(rule).slack_names(SlackNames::Lettered);
            assert_eq!(diet.steps_with(&options)?.result()?.objective(), q("21/5"));
        }
    }
    let given = Options::default().slack_names(SlackNames::NumberedOn).basis(["x1", "x2", "x5"]);
    assert_eq!(diet.steps_with(&given)?.pivots().count(), 0);
    assert_eq!(furniture().steps_with(&Options::new().pivot("x1", "s1"))?.pivots().count(), 2);

    let kind = |result: Result<Steps, StepsError>| result.unwrap_err().kind();
    assert_eq!(kind(diet.steps_with(&Options::new().basis(["x1"]))), StepsErrorKind::Basis);
    assert_eq!(kind(lp! { x <= 1; int x; }.steps()), StepsErrorKind::Integer);
    assert_eq!(kind(lp! { x <= {f64::NAN}; }.steps()), StepsErrorKind::Invalid);
    assert_eq!(kind(lp! { var x[_i in 0..100_000] <= 1; }.steps()), StepsErrorKind::Limit);
    assert_ne!(StepsErrorKind::Unproved, StepsErrorKind::Limit);
    Ok(())
}

#[test]
fn pivoting_by_hand() -> Outcome {
    let mut run: Manual = furniture().steps_by_hand(&Options::new())?;
    assert_eq!(run.candidates().len(), 2);
    assert_eq!(run.pivot("x1", "s3").unwrap_err().kind(), StepsErrorKind::IllegalPivot);
    run.choose("x2")?;
    assert!(run.undo());
    run.pivot("x1", "s1")?;
    assert!(run.steps().len() == 2 && run.current().objective() == 80 && !run.is_finished());
    assert_eq!(run.finish()?.result()?.objective(), 90);
    Ok(())
}

#[test]
fn documents() -> Outcome {
    let model = furniture();
    let (steps, dual) = (model.steps()?, model.dual_form()?);
    for format in [Format::Text, Format::Markdown, Format::Latex, Format::Html] {
        for notation in
            [Notation::Tableau, Notation::Table, Notation::Dictionary, Notation::Revised]
        {
            assert!(
                steps.render(notation, format).contains("90")
                    && steps.fragment(notation, format).contains("90")
            );
            assert!(!steps.last().fragment(notation, format).is_empty());
        }
        let pages = [
            model.render(format),
            model.fragment(format),
            dual.render(format),
            dual.fragment(format),
        ];
        assert!(pages.iter().all(|page| page.contains("wood")));
    }
    assert_eq!(steps.to_json().parse::<serde_json::Value>()?["status"], "optimal");
    let plots: [Plot; 2] = [model.plot()?, steps.plot()?];
    assert!(plots
        .iter()
        .all(|plot| plot.to_string().contains("<svg") && AsRef::<[u8]>::as_ref(plot).len() > 4));
    Ok(())
}

#[test]
fn shapes() -> Outcome {
    let model = furniture();
    let solutions: BasicSolutions = model.basic_solutions()?;
    assert_eq!(solutions.iter().filter(|basic| basic.is_feasible()).count(), 5);
    let best: &BasicSolution =
        (&solutions).into_iter().find(|basic| basic.point() == [3, 1]).unwrap();
    assert_eq!(best.basis(), ["x1", "x2", "s2"]);
    assert!(best.basic_values() == [3, 1, 3] && best.objective() == 90 && !best.is_degenerate());

    let region: Polyhedron = model.region()?;
    assert_eq!(region.variables(), ["x1", "x2"]);
    assert_eq!((region.vertices().len(), region.rays().len(), region.lines().len()), (5, 0, 0));
    assert!(region.dimension() == Some(2) && region.is_bounded() && !region.is_empty());
    assert_eq!(region.to_model()?.region()?, region);
    assert_eq!(model.optimal_face()?, Polyhedron::new(&["x1", "x2"], &[[3, 1]], &[], &[])?);
    assert_eq!(model.eliminate("x2")?.region()?, lp! { x1 <= 4; }.region()?);
    Ok(())
}

// A limit may rise, and never falls.
const _: () = {
    use geometry::{MAX_ITEMS, MAX_PLOT_LINES, MAX_ROWS, MAX_VARIABLES, MAX_WORK};
    assert!(MAX_VARIABLES >= 100 && MAX_ROWS >= 1000 && MAX_ITEMS >= 10_000);
    assert!(MAX_WORK >= 20_000_000 && MAX_PLOT_LINES >= 60);
};
