//! The remedies for long searches, forced on models small enough to enumerate.

use fastrand::Rng;

use super::{problem, rounds};
use crate::search::{End, Schedule, Search};
use lp_core::{Expr, Method, Model, Options, Rational, SolveError, Var};
use lp_exact::Monitor;

const INTEGERS: usize = 4;

/// A minimisation whose first variables are whole and lie in `0..=3`, by bounds or by rows.
fn model(rng: &mut Rng) -> (Model, Vec<Var>) {
    let mut model = Model::new();
    let count = INTEGERS + rng.usize(..3);
    let x: Vec<Var> = (0..count).map(|at| model.add_var(format!("x{at}")).unwrap()).collect();
    let nudge: Rational = ["0", "0", "1/7", "1e-9", "1e-17"][rng.usize(..5)].parse().unwrap();
    let sum = |rng: &mut Rng| -> Expr {
        let mut number = || match rng.u8(..12) {
            0..3 => 0.into(),
            3 => Rational::from(rng.i32(-1..=1) * 1000),
            _ => &nudge * rng.i32(-1..=1) + rng.i32(-7..=9),
        };
        x.iter().map(|&x| x * number()).sum()
    };
    for (at, &variable) in x.iter().enumerate() {
        model.set_integer(variable, at < INTEGERS).unwrap();
        if rng.bool() {
            model.set_upper_bound(variable, 3).unwrap();
        } else if at < INTEGERS || rng.bool() {
            // Together with a neighbour, so that propagation cannot turn the rows into bounds.
            let free = model.add_var(format!("free{at}")).unwrap();
            model.set_lower_bound(free, f64::NEG_INFINITY).unwrap();
            model.add_row("", (variable + free).at_most(3)).unwrap();
            model.add_row("", (variable - free).at_most(3)).unwrap();
        }
    }
    for _ in 0..rng.usize(2..5) {
        let (terms, side) = (sum(rng), rng.i32(0..25));
        let row = match rng.u8(..8) {
            0 => terms.between(side - 3, side),
            1 | 2 => terms.at_least(side - 10),
            _ => terms.at_most(side),
        };
        model.add_row("", row).unwrap();
    }
    model.minimize(-sum(rng)).unwrap();
    (model, x)
}

/// The optimum by the tableau at every whole point, or `Err` if there is no least value.
fn enumerate(model: &Model, x: &[Var]) -> Result<Option<Rational>, ()> {
    let (mut fixed, mut values) = (model.relaxation(), Vec::new());
    for code in 0..1 << (2 * INTEGERS) {
        for (at, value) in (0..INTEGERS).map(|at| (at, code >> (2 * at) & 3)) {
            fixed.set_bounds(x[at], value, value).unwrap();
        }
        match fixed.solve_with(&Options::new().method(Method::Tableau)) {
            Ok(plan) => values.push(plan.objective()),
            Err(SolveError::Unbounded(_)) => return Err(()),
            Err(_) => {}
        }
    }
    Ok(values.into_iter().min())
}

#[test]
fn early_dives_cuts_and_changes_of_variables_keep_the_optimum() {
    let (mut rng, mut with_cuts) = (Rng::with_seed(5), 0);
    for _ in 0..80 * rounds() {
        let (model, x) = model(&mut rng);
        let Ok(expected) = enumerate(&model, &x) else { continue };
        let usual = Schedule::USUAL;
        for schedule in [
            Schedule { dive: 0, ..usual },
            Schedule { cut: 0, cut_advantage: 0.0, ..usual },
            Schedule { substitute: 0, cut: 0, cut_advantage: 0.0, ..usual },
        ] {
            let (problem, mut monitor) = (problem(&model), Monitor::default());
            let Some(mut search) = Search::new(&problem, &mut monitor).unwrap() else {
                assert_eq!(expected, None, "{model}");
                continue;
            };
            let found = match search.run(schedule).unwrap() {
                End::Exhausted(point) => point.map(|point| point.objective().clone()),
                End::Ray(_) => None,
            };
            assert_eq!(found, expected, "{model}");
            with_cuts += usize::from(search.model.rows.len() > problem.rows.len());
        }
    }
    assert!(with_cuts > 15, "{with_cuts}");
}

/// The search would hide a false cut behind an early incumbent, so cuts are also tried alone.
#[test]
fn no_cut_removes_the_optimum() {
    let (mut rng, mut cuts) = (Rng::with_seed(6), 0);
    for _ in 0..300 * rounds() {
        let (model, _) = model(&mut rng);
        let Ok(plan) = model.solve() else { continue };
        let (problem, mut monitor) = (problem(&model), Monitor::default());
        let mut search = Search::new(&problem, &mut monitor).unwrap().unwrap();
        search.schedule.cut_advantage = 0.0;
        let root = crate::tree::Node::root(f64::NEG_INFINITY);
        search.tree.push(root, Default::default(), Default::default()).unwrap();
        search.restart_with_cuts().unwrap();
        for cut in &search.model.rows[problem.rows.len()..] {
            let activity =
                lp_number::Vector::from(plan.as_slice().to_vec()).row_product(&cut.terms).reduce();
            assert!(cut.sides.contains(&activity), "{model}");
            cuts += 1;
        }
    }
    assert!(cuts > 40, "{cuts}");
}

/// The incumbent is planted from a looser model, as if the change of variables had lost it.
#[test]
fn a_change_of_variables_that_contradicts_the_incumbent_is_not_believed() {
    let strip = |lower: f64, upper: f64| {
        let mut model = Model::new();
        let [x, y, z] = ["x", "y", "z"].map(|name| model.add_var(name).unwrap());
        [x, y, z].into_iter().for_each(|variable| model.set_integer(variable, true).unwrap());
        model.add_row("", (3 * x - 3 * y).between(lower, upper)).unwrap();
        model.minimize(x + y + z).unwrap();
        problem(&model)
    };
    let loose = strip(0.0, 9.0);
    for wrong in [strip(1.0, 2.0), strip(3.0, 9.0)] {
        let mut monitor = Monitor::default();
        let mut search = Search::new(&loose, &mut monitor).unwrap().unwrap();
        assert!(search.offer(vec![Rational::ZERO; 3].into()));
        search.incumbent.model = &wrong;
        assert!(matches!(search.try_other_variables(), Err(lp_exact::Halt::Unproved(_))));
    }
}
