//! Searching, starting, listing and certifying.

use std::io::ErrorKind;
use std::ops::ControlFlow;

use exact_lp::formats::{Answer, Status};
use exact_lp::{lp, Best, LimitKind, Options, Point, Solutions, SolveError, Stop};

use crate::{enumeration, model_in, Outcome};

#[test]
fn a_search_stops_within_its_gap() -> Outcome {
    let (model, optimum) = (model_in("knapsack.lpm"), enumeration::knapsack()[0]);
    let options = Options::new().gap(0.2).on_progress(|progress| {
        assert!(progress.gap.is_none_or(|gap| gap >= 0.0));
        ControlFlow::Continue(())
    });
    let result = model.search(&options);
    let status = Answer::from_search(&result)?.status();
    let best: Best = result?;
    assert!(best.objective() <= optimum && best.bound().unwrap() >= optimum);
    assert!(best.gap().unwrap() <= 0.2 && best.solution().is_some() == best.is_optimal());
    assert!(matches!(
        (best.stop(), status),
        (Stop::Optimal, Status::Optimal) | (Stop::WithinGap, Status::WithinGap)
    ));
    assert_eq!(model.solve_with(&options.warm_start(&best))?.objective(), optimum);
    Ok(())
}

#[test]
fn a_start_is_kept_at_a_limit() -> Outcome {
    let model = lp! { max 5x + 8y; x + y <= 6; wood: 5x + 9y <= 45; int x, y; };
    let vars = model.vars();
    let start = Options::new().start([(vars.x, 3)]).start([("y", 3)]);
    let best = model.search(&start.clone().node_limit(0))?;
    assert!(matches!(best.stop(), Stop::Optimal | Stop::Limit(LimitKind::Nodes)));
    assert!(best.objective() >= 39 && best.notes().is_empty());
    assert!(best.value(vars.x)? == best.x && best.slack("wood")? == best.slacks().wood);
    assert_eq!(best.evaluate(5 * best.model().vars().x + 8 * vars.y)?, best.objective());

    assert!(model.solve_with(&start)?.notes().is_empty());
    assert!(!model.solve_with(&Options::new().start([("y", 9)]))?.notes().is_empty());
    Ok(())
}

#[test]
fn solutions_come_best_first() -> Outcome {
    for (file, objectives) in
        [("knapsack.lpm", enumeration::knapsack()), ("conditions.lpm", enumeration::conditions())]
    {
        let model = model_in(file);
        let listing: Solutions = model.solutions_with(&Options::new());
        let points: Vec<Point> = listing.take(4).collect::<Result<_, _>>()?;
        assert!(points.iter().map(Point::objective).eq(objectives[..4].iter().copied()));
        let answer = Answer::from_result(&model.solve())?.with_solutions(&points);
        let last = &serde_json::to_value(answer)?["solutions"][3];
        assert_eq!(last["objective"], objectives[3].to_string());
    }
    assert_eq!(model_in("parity.lpm").solutions().count(), 0);
    Ok(())
}

#[test]
fn certifying() -> Outcome {
    let model = lp! { max 5x + 8y; x + y <= 6; 5x + 9y <= 45; int x, y; };
    let mut certificate = Vec::new();
    let best = model.certify(&Options::new(), &mut certificate)?;
    assert!(best.is_optimal() && best.y == 5);
    assert_eq!(model.verify_certificate(&certificate[..])?.optimum(), Some(40.into()));

    let error = model.certify(&Options::new(), &mut [0; 8][..]).unwrap_err();
    assert!(matches!(error, SolveError::Unwritten { kind: ErrorKind::WriteZero, .. }));
    Ok(())
}
