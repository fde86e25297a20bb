//! Whole searches against enumeration, with each part on and off, and with the optimum watched.

use fastrand::Rng;
use lp_exact::Monitor;
use lp_number::Rational;
use lp_proof::{Problem, Verdict};

use super::{models, oracle, rounds};
use crate::{Ending, Part, Parts, Settings, search};

/// The quick start would leave the other parts nothing to do on such small models.
pub fn configurations() -> Vec<Parts> {
    let full = Parts::default().without(&[Part::QuickStart]);
    let heuristics = [
        Part::Jump,
        Part::MeetInTheMiddle,
        Part::Rounding,
        Part::Diving,
        Part::Pump,
        Part::Neighbourhoods,
    ];
    let mut all = vec![
        Parts::default(),
        Parts::NONE,
        full.without(&heuristics),
        full.without(&heuristics).without(&[Part::Presolve]),
    ];
    for &part in Part::ALL {
        all.push(full.without(&[part]));
        all.push(Parts::NONE.with(&[part]));
        all.push(Parts::NONE.with(&[part, Part::Cuts]));
        all.push(Parts::NONE.with(&[part, Part::Presolve]));
    }
    all
}

fn objective(problem: &Problem, settings: &Settings) -> Result<Rational, bool> {
    match search(problem, settings, &mut Monitor::default()).ending {
        Ending::Proved(Verdict::Optimal(optimal)) => Ok(optimal.point().objective().clone()),
        Ending::Proved(verdict) => Err(matches!(verdict, Verdict::Unbounded(_))),
        other => panic!("{other:?}\n{settings:?}\n{problem:?}"),
    }
}

#[test]
fn every_configuration_agrees_with_enumeration() {
    let configurations = configurations();
    for (seed, (name, generate)) in models::ALL.into_iter().enumerate() {
        let (mut rng, mut optimal) = (Rng::with_seed(seed as u64), 0);
        for round in 0..40 * rounds() {
            let problem = generate(&mut rng);
            let expected = oracle::optimum(&problem).map(|point| point.objective().clone());
            optimal += usize::from(expected.is_ok());
            let problem = if name == "bins" || round % 2 == 0 {
                problem
            } else {
                models::shuffled(problem, &mut rng)
            };
            let optimum = oracle::optimum(&problem).ok().map(|point| point.values().to_vec());
            let chosen = configurations[..5]
                .iter()
                .chain(configurations.iter().skip(5 + round % 4).step_by(4));
            for &parts in chosen {
                let settings =
                    Settings { parts, known_optimum: optimum.clone(), ..Settings::default() };
                assert_eq!(
                    objective(&problem, &settings),
                    expected,
                    "{name} {round}\n{parts:?}\n{problem:?}"
                );
            }
        }
        assert!(optimal >= 10 * rounds(), "{name}: {optimal}");
    }
}

#[test]
fn a_gap_and_a_bound_enclose_the_optimum() {
    let (mut rng, mut stopped) = (Rng::with_seed(50), 0);
    for round in 0..200 * rounds() {
        let problem =
            [models::knapsacks, models::fixed_charges, models::equations][round % 3](&mut rng);
        let Ok(optimum) = oracle::optimum(&problem) else { continue };
        let (gap, parts) = (
            Rational::new(1, 8),
            [Parts::NONE, Parts::default().without(&[Part::QuickStart])][round % 2],
        );
        let settings = Settings { gap: Some(gap.clone()), parts, ..Settings::default() };
        match search(&problem, &settings, &mut Monitor::default()).ending {
            Ending::Proved(Verdict::Optimal(optimal)) => {
                assert_eq!(optimal.point().objective(), optimum.objective())
            }
            Ending::WithinGap { best, bound } => {
                let ordered = [&bound, optimum.objective(), best.objective()]
                    .map(|value| problem.sense.orient(value));
                assert!(
                    ordered.is_sorted()
                        && (best.objective() - bound).abs() <= gap * best.objective().abs(),
                    "{problem:?}"
                );
                stopped += 1;
            }
            other => panic!("{other:?}"),
        }
    }
    assert!(stopped > 10, "{stopped}");
}
