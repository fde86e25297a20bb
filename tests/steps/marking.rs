//! Marking an answer.

use exact_lp::{Model, Rational, Sense, SolveError, lp};
use fastrand::Rng;
use insta::assert_snapshot;

use crate::models;
use crate::support::{oracle, random};

fn is_feasible(model: &Model, point: &[Rational]) -> bool {
    let value = |name: &str| &point[model.variables().position(|x| x.name() == name).unwrap()];
    model.variables().zip(point).all(|(x, value)| x.bounds().contains(value))
        && model
            .constraints()
            .all(|row| row.sides().contains(&row.terms().map(|(x, a)| a * value(&x.name())).sum()))
}

#[test]
fn markings_agree_with_the_region_and_the_optimum() {
    let mut rng = Rng::with_seed(51);
    let (mut optimal, mut edges) = (0, 0);
    for _ in 0..400 {
        let model = random::model(&mut rng, 3, 4);
        let (region, best) = (model.region().unwrap(), model.solve().ok());
        let vertices = if region.lines().is_empty() { region.vertices() } else { &[] };
        let mut points = region.vertices().to_vec();
        let middle = |pair: &[Vec<Rational>]| {
            pair[0].iter().zip(&pair[1]).map(|(a, b)| (a + b) / 2).collect()
        };
        points.extend(region.vertices().windows(2).map(middle));
        points.push(model.variables().map(|_| rng.i8(-1..3).into()).collect());
        for point in points {
            let marking = model.mark(model.variables().map(|x| x.handle()).zip(&point)).unwrap();
            assert_eq!(marking.is_feasible(), is_feasible(&model, &point), "{model}\n{marking}");
            assert_eq!(marking.violated().is_empty(), marking.is_feasible());
            assert_eq!(marking.is_vertex(), vertices.contains(&point), "{model}\n{marking}");
            let objective = oracle::objective(&model, &point);
            let is_best = best.as_ref().is_some_and(|best| best.objective() == objective);
            assert_eq!(
                marking.is_optimal(),
                marking.is_feasible() && is_best,
                "{model}\n{marking}"
            );
            assert_eq!(marking.direction().is_some(), marking.is_feasible() && !is_best);

            if let Some(direction) = marking.direction() {
                let gain: Rational =
                    model.variables().map(|x| x.cost() * &direction[x.handle()]).sum();
                assert!(if model.sense() == Sense::Maximize { gain > 0 } else { gain < 0 });
                let json: serde_json::Value = serde_json::from_str(&marking.to_json()).unwrap();
                let step = json["step"].as_str().map(crate::support::number);
                let along = |step: &Rational| {
                    Vec::from_iter(
                        point.iter().zip(direction.as_slice()).map(|(at, by)| at + by * step),
                    )
                };
                assert!(
                    is_feasible(&model, &along(&step.clone().unwrap_or(1000.into()))),
                    "{model}\n{marking}"
                );
                if let (Some(step), true) = (step, marking.is_vertex()) {
                    assert!(vertices.contains(&along(&step)), "{model}\n{marking}");
                    edges += 1;
                }
            }
            let Some(best) = best.as_ref().filter(|_| marking.is_feasible()) else { continue };
            let duals = best.duals().unwrap();
            let priced = marking.clone().with_duals(duals.iter()).unwrap();
            assert_eq!((priced.is_correct(), priced.failed_pairs().is_empty()), (is_best, is_best));
            optimal += usize::from(is_best);

            let guessed =
                marking.with_duals(duals.iter().map(|(row, y)| (row, y + rng.i8(-1..=1)))).unwrap();
            let json: serde_json::Value = serde_json::from_str(&guessed.to_json()).unwrap();
            let has_no_fault =
                json["duals"]["feasible"] == true && guessed.failed_pairs().is_empty();
            assert_eq!(guessed.is_correct(), has_no_fault, "{model}\n{guessed}");
        }
    }
    assert!(optimal > 100 && edges > 100, "only {optimal} optima and {edges} edges");
}

#[test]
fn each_verdict_has_its_reason() {
    let furniture = models::furniture();
    let at = |x1, x2| furniture.mark([("x1", x1), ("x2", x2)]).unwrap();
    let knapsack = lp! { max 5x + 4y; 3x + 2y <= 4; bin x, y; };
    let markings = [
        at(3, 1),
        at(1, 1),
        at(2, 0),
        at(-1, 3),
        furniture.mark([("x1", 4)]).unwrap(),
        at(3, 1).with_duals([("c1", 10), ("c3", 5)]).unwrap(),
        at(3, 1).with_duals([("c1", 30), ("c2", 0)]).unwrap(),
        at(3, 1).with_duals([("c1", 10), ("c2", -1)]).unwrap(),
        models::ray().mark([("x1", 2), ("x2", 1)]).unwrap(),
        knapsack.mark([("x", 0.5), ("y", 1.0)]).unwrap(),
        knapsack.mark([("x", 0), ("y", 1)]).unwrap(),
        knapsack.mark([("x", 1), ("y", 0)]).unwrap(),
        lp! { max x; 2x - 3y <= 1; int x, y; }.mark([("x", 2), ("y", 1)]).unwrap(),
    ];
    assert_snapshot!(markings.map(|marking| marking.to_string()).join("\n\n---\n\n"));
}

#[test]
fn bad_data_is_an_error_and_no_verdict() {
    let model = models::furniture();
    for point in
        [[("x1", f64::NAN), ("x2", 0.0)], [("x1", 1.0), ("x1", 1.0)], [("x1", 1.0), ("y", 1.0)]]
    {
        assert!(matches!(model.mark(point), Err(SolveError::Invalid(_))));
    }
}
