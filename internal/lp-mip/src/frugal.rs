//! A search that must make do with little work, as while compiling.
//!
//! Cuts, clauses and most heuristics settle some small problems at once, but make a long search of
//! others up to twenty times dearer. So the whole solver has a short turn, then plain branching a
//! long one, and the whole solver the rest. Each turn starts from the best point so far.

use lp_exact::{Halt, LimitKind, Monitor};
use lp_proof::Problem;
use lp_vec::CollectVec;

use crate::forecast::Forecast;
use crate::parts::Part;
use crate::solve::{Ending, Outcome, Settings, search_once};

/// The first two turns end when one part in so many of the limit is spent.
const TRIAL_DIVISOR: u64 = 26;
const PLAIN_DIVISOR: u64 = 2;

/// What plain branching goes without.
const COSTLY_PARTS: &[Part] = &[
    Part::Cliques,
    Part::Conflicts,
    Part::Cuts,
    Part::Jump,
    Part::Neighbourhoods,
    Part::Probing,
    Part::Pump,
    Part::Restarts,
    Part::Symmetry,
];

/// Searches under the work limit `limit`, which earlier searches may have drawn on.
pub(crate) fn search(
    problem: &Problem,
    settings: &Settings,
    limit: u64,
    monitor: &mut Monitor,
) -> Outcome {
    // Later searches are among the first one's optima, and are not given up early.
    let is_first = monitor.work() == 0;
    let mut turn = settings.clone();
    for (is_plain, end) in [(false, limit / TRIAL_DIVISOR), (true, limit / PLAIN_DIVISOR)] {
        let Some(allowance) = end.checked_sub(monitor.work()) else { continue };
        turn.parts = settings.parts.without(if is_plain { COSTLY_PARTS } else { &[] });
        let forecast = (is_plain && is_first).then(|| Forecast::new(monitor.work(), limit));
        let outcome =
            monitor.limited(allowance, |monitor| search_once(problem, &turn, forecast, monitor));
        let Ending::Interrupted(stop) = &outcome.ending else { return outcome };
        if stop.halt != Halt::Limit(LimitKind::Work) || monitor.work() <= end {
            return outcome;
        }
        if let Some(best) = &stop.best {
            turn.start = best.values().to_vec().into_iter().enumerate().collect_vec();
        }
    }
    search_once(problem, &Settings { parts: settings.parts, ..turn }, None, monitor)
}
