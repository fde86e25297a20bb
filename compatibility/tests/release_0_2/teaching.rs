//! Conventions, further methods, geometry and homework.

use exact_lp::geometry::{Layer, PlotOptions};
use exact_lp::homework::{Ending, Exercise};
use exact_lp::methods::{NodeOrder, NodeStatus, MAX_NODES};
use exact_lp::steps::{Artificials, Detail, Format, Notation, ObjectiveRow, Options, Order, Rule};
use exact_lp::{lp, Model, SolveError};

use crate::{model_in, q, Outcome};

/// The relaxation has the optimum 165/4 at (15/4, 9/4), and the model 40 at (5, 0).
fn tables() -> Model {
    lp! { max 8x1 + 5x2; x1 + x2 <= 6; wood: 9x1 + 5x2 <= 45; int x1, x2; }.into()
}

#[test]
fn every_convention_reaches_the_optimum() -> Outcome {
    let model = lp! { min 3y + 2x; x + y >= 4; x - y <= 2; sign: x >= 0; };
    for (artificials, row, detail) in [
        (Artificials::Needed, ObjectiveRow::Reduced, Detail::Full),
        (Artificials::EveryRow, ObjectiveRow::ZMinusC, Detail::Brief),
        (Artificials::Single, ObjectiveRow::CMinusZ, Detail::Blank),
    ] {
        let options = Options::new().artificials(artificials).objective_row(row).detail(detail);
        let options = options.rule(Rule::Lexicographic).order(Order::Natural).drop_sign_rows(true);
        let steps = model
            .steps_with(&options.objective_columns(true).row_operations(true).factors(true))?;
        assert_eq!(steps.result()?.objective(), 9);
        assert!(!steps.render(Notation::Tableau, Format::Latex).is_empty());
        assert_eq!(model.phase_one_form(artificials)?.model().solve()?.objective(), 0);
    }
    assert!(model.in_natural_order().variables().map(|x| x.name().to_string()).eq(["x", "y"]));
    assert_eq!(model.without_sign_rows().constraints().count(), 2);
    for (form, optimum) in [
        (model.max_inequality_form()?, -9),
        (model.min_inequality_form()?, 9),
        (model.equality_form()?, 9),
    ] {
        assert_eq!(form.model().solve()?.objective(), optimum);
    }
    assert_eq!(model.numbered_dual_form('u')?.model().solve()?["u1"], q("5/2"));
    Ok(())
}

#[test]
fn methods_for_integers() -> Outcome {
    for order in [NodeOrder::DepthFirst, NodeOrder::BestBound] {
        let tree = tables().branch_and_bound(order)?;
        assert!(tree.is_complete() && tree.nodes().len() <= MAX_NODES);
        let (root, child) = (&tree.nodes()[0], &tree.nodes()[1]);
        assert!(root.status() == NodeStatus::Branched && root.result()?.objective() == q("165/4"));
        let branch = child.branch().unwrap();
        assert_eq!(child.parent(), Some(0));
        assert_eq!(branch.is_upper(), branch.value() < root.result()?[branch.variable()]);
        assert!(child.result()?.objective() < q("165/4"));
        assert_eq!(tree.result()?.objective(), 40);
        assert!(
            tree.chart().to_html().contains("<svg") && tree.render(Format::Text).contains("40")
        );
    }

    let run = tables().gomory(&Options::new())?;
    let cut = &run.cuts()[0];
    assert!(cut.terms().as_slice() == [3, 2] && cut.rhs() == 15 && cut.point()["x1"] == q("15/4"));
    assert!(run.is_complete() && run.result()?.objective() == 40);
    assert!(run.fragment(Notation::Dictionary, Format::Markdown).contains("40"));

    let run = tables().lagrangian(["wood"])?;
    let last = run.iterates().last().unwrap();
    assert!(last.multipliers() == [q("3/4")] && last.bound() == q("165/4"));
    assert!(run.chart().is_some() && run.to_json().contains("multipliers"));
    Ok(())
}

#[test]
fn methods_through_the_interior() -> Outcome {
    let model = tables().relaxation();
    let path = model.barrier()?;
    let (first, last) = (&path.iterates()[0], path.iterates().last().unwrap());
    assert!(last.mu() < first.mu() && (last.point()[0] - 3.75).abs() < 0.01);
    assert_eq!(path.result()?.objective(), q("165/4"));

    let run = model.ellipsoid()?;
    assert!(run.iterates().windows(2).all(|pair| pair[1].volume() < pair[0].volume()));
    assert_eq!(run.iterates()[0].point().len(), 2);
    assert_eq!(run.result()?.objective(), q("165/4"));
    assert!(run.plot()?.to_html().contains("<svg"));
    Ok(())
}

#[test]
fn geometry() -> Outcome {
    let square = lp! { var x, y <= 1; }.region()?;
    let triangle = lp! { x + y <= 1; }.region()?;
    assert_eq!((square.edges()?.len(), square.minkowski_sum(&triangle)?.edges()?.len()), (4, 5));

    let layers = [Layer::Region, Layer::Lines, Layer::Vertices, Layer::Objective];
    let options = PlotOptions::new().show(layers).window([[0, 8], [0, 10]]);
    assert!(model_in("page.lpm").plot_with(&options)?.to_html().contains("<svg"));
    let path = PlotOptions::new().show([Layer::Path, Layer::Optimum]);
    let cube = lp! { max x + 2y + 3z; x, y, z <= 1; };
    assert!(cube.steps()?.plot_with(&path)?.to_html().contains("<svg"));
    Ok(())
}

#[test]
fn homework() -> Outcome {
    // One seed gives one model.
    let model = Exercise::new().variables(2).rows(3).pivots(3).generate(7)?;
    let printed = lp! { max 6x1 + x2; 4x1 - 3x2 <= 20; -x1 + x2 <= 8; 2x1 <= 18; };
    assert_eq!(model.to_string(), printed.to_string());
    let hopeless = Exercise::new().ending(Ending::Infeasible).phase_one(true).degenerate(false);
    assert!(matches!(hopeless.generate(1)?.solve(), Err(SolveError::Infeasible(_))));

    let model = model_in("page.lpm");
    let outside = model.mark([("x1", 5)])?;
    assert!(!outside.is_feasible() && outside.violated() == [("c1".into(), q("1"))]);
    let corner = model.mark([("x1", 4)])?;
    assert!(corner.is_vertex() && corner.direction().unwrap()["x2"] > 0);
    let best = || model.mark([("x1", 2), ("x2", 6)]);
    assert!(best()?.with_duals([("c2", 1.5), ("c3", 1.0)])?.is_correct());
    let wrong = best()?.with_duals([("c1", 3.0), ("c2", 2.5)])?;
    assert!(wrong.is_optimal() && !wrong.is_correct() && wrong.failed_pairs() == ["c1"]);
    Ok(())
}
