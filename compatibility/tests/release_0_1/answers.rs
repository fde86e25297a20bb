//! Solving, and reading each kind of answer.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use exact_lp::{lp, Conflict, ConflictBound, Continuous, Form, Infeasibility, Limit, LimitKind};
use exact_lp::{Method, Model, Options, Point, Progress, Proof, Rational, Sensitivity, Shape};
use exact_lp::{Solution, SolveError, Stage, Unboundedness};

use crate::{furniture, q, Outcome};

#[test]
fn an_optimum() -> Outcome {
    fn best<S: Shape>(plan: &Solution<S>) -> (Rational, S::Rows<Rational>) {
        (plan.objective(), plan.slacks())
    }
    fn prices<S: Continuous>(plan: &Solution<S>) -> (S::Rows<Rational>, S::Variables<Rational>) {
        (plan.duals(), plan.reduced_costs())
    }
    let model =
        lp! { max 20x1 + 30x2 + y; x1 + x2 + y <= 4; mix: x2 - x1 <= 1; wood: 2x1 + 4x2 <= 10; };
    let plan = model.solve()?;
    let ((objective, slacks), (duals, reduced_costs)) = (best(&plan), prices(&plan));
    assert_eq!([objective, slacks.mix, duals.wood, reduced_costs.y], [90, 3, 5, -9]);
    let (x1, wood) = (model.vars().x1, plan.model().rows().wood);
    assert_eq!(
        [plan.value(x1)?, plan.slack("mix")?, plan.dual(wood)?, plan.reduced_cost("y")?],
        [3, 3, 5, -9]
    );
    assert_eq!(plan.untyped()["x2"], 1);
    Ok(())
}

#[test]
fn sensitivity() -> Outcome {
    let model = lp! { max 20x1 + 30x2; x1 + x2 <= 4; -x1 + x2 <= 1; wood: 2x1 + 4x2 <= 10; };
    let typed = model.solve()?.sensitivity()?;
    assert_eq!(typed.rhs_ranges().wood.lower(), Some(q("8")));
    assert_eq!(typed.cost_ranges().x1.upper(), Some(q("30")));
    assert!(typed.is_unique() && typed.other_optimum().is_none());
    let plain: Sensitivity<Model> = furniture().solve()?.sensitivity_with(&Options::new())?;
    assert_eq!(plain.rhs_range("wood")?, typed.rhs_ranges().wood);
    assert_eq!(plain.cost_range("x1")?, typed.cost_ranges().x1);

    let edge = lp! { max x + y; x + y <= 1; }.solve()?;
    assert_ne!(edge.other_optimum()?.unwrap().x, edge.x);
    assert!(edge.other_optimum_with(&Options::new())?.is_some());
    Ok(())
}

#[test]
fn no_optimum() -> Outcome {
    fn refuted(model: &Model) -> Infeasibility {
        let Err(SolveError::Infeasible(proof)) = model.solve() else { panic!() };
        proof
    }
    let proof = refuted(&lp! { spare: x - y <= 50; room: 2x + 3y <= 8; order: x >= 5; });
    let farkas = proof.farkas().unwrap();
    assert!(proof.proof() == Proof::Farkas && farkas["room"] > 0 && farkas["order"] < 0);
    let conflict: Conflict = proof.conflict();
    assert_eq!(conflict.rows().map(|row| row.name()).collect::<Vec<_>>(), ["room", "order"]);
    let bound: ConflictBound<'_> = conflict.bounds().next().unwrap();
    assert_eq!((&*bound.variable().name(), bound.is_upper(), bound.limit()), ("y", false, q("0")));
    assert_eq!(bound.to_string(), "y >= 0");
    assert!(conflict.multipliers().is_some() && conflict.model().solve().is_err());
    assert!(proof.conflict_with(&Options::new()).is_irreducible());

    assert_eq!(refuted(&lp! { 2x = 1; int x; }).proof(), Proof::IntegerSearch);
    let mut crossed = furniture();
    crossed.set_sides("wood", 2, 1)?;
    assert_eq!(
        refuted(&crossed).proof(),
        Proof::CrossedSides(crossed.constraint("wood")?.handle())
    );
    let crossed = lp! { var x >= {2}, <= {1}; };
    assert_eq!(refuted(&crossed).proof(), Proof::CrossedBounds(crossed.vars().x));

    let proof: Unboundedness = match lp! { max x; x >= 3; }.solve() {
        Err(SolveError::Unbounded(proof)) => proof,
        Err(SolveError::Unproved(reason)) => panic!("{}", reason.as_str()),
        _ => panic!(),
    };
    let start: &Point = proof.point();
    assert!(start.objective() == start.values()["x"] && proof.ray()["x"] > 0);
    Ok(())
}

#[test]
fn options() -> Outcome {
    let first = furniture().solve()?;
    for method in [Method::Auto, Method::Tableau, Method::Revised] {
        let stages = Arc::new(Mutex::new(Vec::new()));
        let seen = Arc::clone(&stages);
        let options = Options::new()
            .method(method)
            .warm_start(&first)
            .time_limit(Duration::MAX)
            .iteration_limit(1000)
            .node_limit(1000)
            .on_progress(move |progress: &Progress| {
                let Progress { stage, elapsed, iterations, nodes, objective, bound, .. } = progress;
                let _: (&Duration, &u64, &u64, &Option<f64>, &Option<f64>) =
                    (elapsed, iterations, nodes, objective, bound);
                seen.lock().unwrap().push(*stage);
                ControlFlow::Continue(())
            });
        assert_eq!(furniture().solve_with(&options)?.objective(), 90);
        let known = [Stage::Tableau, Stage::Float, Stage::Exact, Stage::Search, Stage::Verify];
        assert!(stages.lock().unwrap().iter().any(|stage| known.contains(stage)));
    }
    Ok(())
}

#[test]
fn limits() {
    fn stopped(options: Options) -> Limit {
        let options = options.method(Method::Tableau);
        let Err(SolveError::Limit(limit)) = furniture().solve_with(&options) else { panic!() };
        limit
    }
    let limit = stopped(Options::new().iteration_limit(0));
    assert!(
        limit.kind() == LimitKind::Iterations && limit.best().is_none() && limit.bound().is_none()
    );
    assert_eq!(stopped(Options::new().time_limit(Duration::ZERO)).kind(), LimitKind::Time);
    let cancelled = stopped(Options::new().on_progress(|_| ControlFlow::Break(()))).kind();
    assert_eq!(cancelled, LimitKind::Cancelled);
    let others = [LimitKind::Nodes, LimitKind::Work, LimitKind::TableauSize, LimitKind::Memory];
    assert!(!others.contains(&cancelled));
}

#[test]
fn forms() -> Outcome {
    let model = furniture();
    let forms: [Form; 3] = [model.standard_form()?, model.canonical_form()?, model.dual_form()?];
    for (form, optimum) in forms.iter().zip([-90, 90, 90]) {
        let plan = form.model().solve()?;
        assert_eq!(plan.objective(), optimum);
        assert_eq!(form.recover(&plan)?.as_slice(), [3, 1]);
    }
    assert!(!forms[0].notes().is_empty());
    Ok(())
}
