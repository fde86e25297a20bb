//! Ranges are checked by solving again at each end, and just past it.

use exact_lp::{Expr, Interval, Method, Model, Options, Rational, RowView, Sense, Solution};
use fastrand::Rng;

use crate::support::models::{dense, furniture};
use crate::support::{Ending, ending, oracle, random};

#[test]
fn furniture_has_its_known_ranges() {
    let report = furniture().solve().unwrap().sensitivity().unwrap();
    assert_eq!(
        format!("{:?}", report.rhs_ranges()),
        r#"{"c1": [3, 5], "c2": [-2, inf), "wood": [8, 13]}"#
    );
    assert_eq!(format!("{:?}", report.cost_ranges()), r#"{"x1": [15, 30], "x2": [20, 40]}"#);
    assert_eq!(
        report.to_string(),
        "\
the optimum is unique

          final  reduced    objective  allowable  allowable  range  range
variable  value     cost  coefficient   increase   decrease   from     to
x1            3        0           20         10          5     15     30
x2            1        0           30         10         10     20     40

      final  shadow  right  allowable  allowable  range  range
row   value   price   side   increase   decrease   from     to
c1        4      10      4          1          1      3      5
c2       -2       0      1        inf          3     -2    inf
wood     10       5     10          3          2      8     13"
    );
}

#[test]
fn a_zero_reduced_cost_at_a_degenerate_vertex_is_no_second_optimum() {
    let model = dense(Sense::Maximize, &[1, 0], &[(&[1, 0], 1), (&[1, 1], 1)]);
    assert!(model.solve().unwrap().sensitivity().unwrap().is_unique());
}

#[test]
fn a_large_network_shows_its_one_tie() {
    for is_tied in [false, true] {
        let (mut model, mut objective) = (Model::new(), Vec::new());
        for at in 0..600 {
            let [x, y] = ["x", "y"].map(|name| model.add_var(format!("{name}{at}")).unwrap());
            model.add_row("", (x + y).at_least(7)).unwrap();
            objective.push(x + y * if is_tied && at == 400 { 1 } else { 3 });
        }
        model.minimize(objective.into_iter().sum::<Expr>()).unwrap();
        let plan = model.solve().unwrap();
        let report = plan.sensitivity().unwrap();
        assert_eq!(report.cost_range("x0").unwrap().to_string(), "[0, 3]");
        assert_eq!(report.is_unique(), !is_tied);
        if let Some(other) = report.other_optimum() {
            assert_eq!(other.objective(), 4200);
            assert_eq!(other.value("x400").unwrap(), plan.value("y400").unwrap());
        }
    }
}

#[test]
fn without_degeneracy_the_ranges_take_no_pivot() {
    let plan = furniture().solve().unwrap();
    let report = plan.sensitivity_with(&Options::new().iteration_limit(0)).unwrap();
    assert_eq!(report.rhs_range("wood").unwrap().to_string(), "[8, 13]");
}

#[test]
fn ratios_that_floating_point_cannot_tell_apart_are_compared_exactly() {
    let near = 1_000_000_000_000_000_000;
    for (first, second) in [(near, near + 1), (near + 1, near)] {
        let model = dense(Sense::Maximize, &[1], &[(&[1], 1), (&[1], first), (&[1], second)]);
        let report = model.solve().unwrap().sensitivity().unwrap();
        assert_eq!(report.rhs_range("c1").unwrap().to_string(), format!("[0, {near}]"));
    }
}

/// Asserts that `holds` is true at each end of the range, and false just outside it.
fn assert_widest(
    range: &Interval,
    inside: &Rational,
    holds: impl Fn(&Rational) -> bool,
    model: &Model,
) {
    assert!(range.contains(inside), "{inside} is outside {range} for {model}");
    for (end, outwards) in [(range.lower(), -1), (range.upper(), 1)] {
        match end {
            Some(end) => {
                assert!(holds(&end), "{range} is too wide for {model}");
                assert!(
                    !holds(&(end + Rational::new(outwards, 10_000))),
                    "{range} is too narrow for {model}"
                );
            }
            None => {
                assert!(holds(&(inside + outwards * 10_000)), "{range} is too wide for {model}")
            }
        }
    }
}

/// The row's right side, and the model with another in its place.
fn right_side<'a>(
    plan: &'a Solution,
    row: RowView<'a>,
) -> Option<(Rational, impl Fn(&Rational) -> Model)> {
    let activity: Rational = row.terms().map(|(x, a)| a * plan.value(x.handle()).unwrap()).sum();
    let (lower, upper) = (row.sides().lower(), row.sides().upper());
    let rhs = [upper.clone(), lower.clone()]
        .into_iter()
        .flatten()
        .min_by_key(|side| (side - &activity).abs())?;
    let old = rhs.clone();
    Some((rhs, move |new: &Rational| {
        let mut model = plan.model().clone();
        match (&lower, &upper) {
            (Some(lower), Some(upper)) if lower != upper && *upper == old => {
                model.set_sides(row.handle(), lower, new)
            }
            (Some(lower), Some(upper)) if lower != upper => {
                model.set_sides(row.handle(), new, upper)
            }
            (Some(_), Some(_)) => model.set_sides(row.handle(), new, new),
            _ => model.set_rhs(row.handle(), new),
        }
        .unwrap();
        model
    }))
}

#[test]
fn ranges_are_true_and_widest() {
    let mut rng = Rng::with_seed(21);
    let mut solved = 0;
    while solved < 700 {
        let model = random::model(&mut rng, 4, 5);
        // The two methods end on different bases of a degenerate vertex.
        let method = [Method::Tableau, Method::Revised][solved % 2];
        let Ok(plan) = model.solve_with(&Options::new().method(method)) else { continue };
        solved += 1;
        // A second optimum has no basis, and need not be a vertex.
        let other = plan.other_optimum().unwrap();
        let is_unique = other.is_none();
        let plan = other.filter(|_| solved % 3 == 0).unwrap_or(plan);
        let report = plan.sensitivity().unwrap();
        assert_eq!(report.is_unique(), is_unique, "{model}");
        for x in model.variables() {
            let stays_optimal = |cost: &Rational| {
                let mut changed = model.clone();
                changed.set_cost(x.handle(), cost).unwrap();
                ending(&changed) == Ending::Optimal(oracle::objective(&changed, plan.as_slice()))
            };
            assert_widest(
                &report.cost_range(x.handle()).unwrap(),
                &x.cost(),
                stays_optimal,
                &model,
            );
        }
        for row in model.constraints() {
            let Some((rhs, with)) = right_side(&plan, row) else { continue };
            let dual = plan.dual(row.handle()).unwrap();
            let dual_holds = |new: &Rational| {
                ending(&with(new)) == Ending::Optimal(plan.objective() + &dual * (new - &rhs))
            };
            assert_widest(&report.rhs_range(row.handle()).unwrap(), &rhs, dual_holds, &model);
        }
    }
}
