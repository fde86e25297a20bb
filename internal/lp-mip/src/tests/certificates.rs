//! What a certified search writes passes the checker, and proves what the search has answered.

use fastrand::Rng;
use lp_exact::Monitor;
use lp_proof::{Interval, Problem, Sense, Verdict, vipr};

use super::brute_force::configurations;
use super::{models, rounds};
use crate::{Ending, Part, Parts, Settings, search, solve};

/// The range that an ending gives the optimum, or `None` if there is no point.
fn range(ending: &Ending, sense: Sense) -> Option<Interval> {
    let (best, bound) = match ending {
        Ending::Proved(Verdict::Optimal(optimal)) => {
            return Some(Interval::exactly(optimal.point().objective().clone()));
        }
        Ending::Proved(_) => return None,
        Ending::WithinGap { best, bound } => (Some(best), Some(bound.clone())),
        Ending::Interrupted(stop) => {
            assert!(matches!(stop.halt, lp_exact::Halt::Limit(_)), "{stop:?}");
            (stop.best.as_ref(), stop.bound.clone())
        }
    };
    let best = best.map(|best| best.objective().clone());
    Some(if sense == Sense::Minimize {
        Interval { lower: bound, upper: best }
    } else {
        Interval { lower: best, upper: bound }
    })
}

/// Searches, checks the certificate, and returns the ending with the text.
fn certified(
    problem: &Problem,
    settings: Settings,
    limits: lp_exact::Settings,
) -> (Ending, String) {
    let outcome = search(
        problem,
        &Settings { is_certified: true, ..settings.clone() },
        &mut Monitor::new(limits),
    );
    let Some(certificate) = outcome.certificate else {
        assert!(
            matches!(
                outcome.ending,
                Ending::Proved(Verdict::Unbounded(_)) | Ending::Interrupted(_)
            ),
            "{problem:?}"
        );
        return (outcome.ending, String::new());
    };
    let mut text = Vec::new();
    let written = certificate.write(&|place| format!("% {place:?}"), &mut text);
    let text = String::from_utf8(text).unwrap();
    let proved = vipr::check_for(problem, None, &mut text.as_bytes(), &mut |_| Ok(()));
    let proved =
        proved.unwrap_or_else(|refusal| panic!("{written:?} {refusal:?}\n{settings:?}\n{text}"));
    assert_eq!(
        proved.range(),
        range(&outcome.ending, problem.sense).as_ref(),
        "{settings:?}\n{text}"
    );
    (outcome.ending, text)
}

#[test]
fn verdicts_are_certified_and_agree_with_the_quick_search() {
    let (configurations, mut rules) = (configurations(), [0; 5]);
    for (seed, (name, generate)) in models::ALL.into_iter().enumerate() {
        let mut rng = Rng::with_seed(100 + seed as u64);
        for round in 0..30 * rounds() {
            let mut problem = generate(&mut rng);
            problem.variables.iter_mut().for_each(|variable| variable.is_integer &= round % 10 > 0);
            let quick = Ending::Proved(solve(&problem, &mut Monitor::default()).unwrap());
            for &parts in configurations[..5]
                .iter()
                .chain(configurations.iter().skip(5 + round % 7).step_by(7))
            {
                let (ending, text) = certified(
                    &problem,
                    Settings { parts, ..Settings::default() },
                    Default::default(),
                );
                assert_eq!(
                    range(&ending, problem.sense),
                    range(&quick, problem.sense),
                    "{name} {round}"
                );
                for (count, rule) in
                    rules.iter_mut().zip(["{ asm", "{ lin", "{ rnd", "{ uns", "{ sol"])
                {
                    *count += usize::from(text.contains(rule));
                }
                // Only the conclusion has no later use.
                assert!(text.lines().filter(|line| line.ends_with("} -1")).count() <= 1, "{text}");
            }
        }
    }
    assert!(rules.iter().all(|&count| count > 100), "{rules:?}");
}

#[test]
fn the_bound_at_a_gap_or_a_limit_is_certified() {
    let (mut rng, mut bounds) = (Rng::with_seed(120), 0);
    for round in 0..400 * rounds() {
        let problem =
            [models::knapsacks, models::fixed_charges, models::lot_sizing, models::schedule]
                [round % 4](&mut rng);
        let parts = rng
            .choice([Parts::NONE, Parts::default(), Parts::default().without(&[Part::QuickStart])])
            .unwrap();
        let (mut settings, mut limits) =
            (Settings { parts, ..Settings::default() }, lp_exact::Settings::default());
        match rng.u8(..4) {
            0 => settings.gap = Some(lp_number::Rational::new(1, 6)),
            1 => limits.node_limit = Some(rng.u64(..6)),
            2 => limits.iteration_limit = Some(rng.u64(..25)),
            _ => limits.work_limit = Some(rng.u64(..9_000)),
        }
        let (ending, text) = certified(&problem, settings, limits);
        bounds += usize::from(!matches!(ending, Ending::Proved(_)) && !text.contains("DER 0"));
    }
    assert!(bounds > 60, "{bounds}");
}
