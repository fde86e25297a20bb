//! A search that must make do with little work, as while compiling.
//!
//! Cuts, clauses and most heuristics settle some small problems at once, but make a long search of
//! others up to twenty times dearer. So they get the first part of the work, and plain branching
//! the rest. That gives up early on a tree which is far too large.

use lp_exact::{Halt, LimitKind, Monitor};
use lp_proof::Problem;
use lp_vec::CollectVec;

use crate::parts::Part;
use crate::solve::{Ending, Outcome, Settings, search_once};

/// The whole solver may run until one part in so many of the work limit is spent.
const TRIAL_DIVISOR: u64 = 20;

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
    let mut plain = Settings { parts: settings.parts.without(COSTLY_PARTS), ..settings.clone() };
    if let Some(allowance) = (limit / TRIAL_DIVISOR).checked_sub(monitor.work()) {
        let trial =
            monitor.limited(allowance, |monitor| search_once(problem, settings, None, monitor));
        match &trial.ending {
            Ending::Interrupted(stop) if stop.halt == Halt::Limit(LimitKind::Work) => {
                if let Some(best) = &stop.best {
                    plain.start = best.values().to_vec().into_iter().enumerate().collect_vec();
                }
            }
            _ => return trial,
        }
    }
    search_once(problem, &plain, Some(Forecast { started: monitor.work(), limit }), monitor)
}

/// Tells from the share of a tree that is closed whether the rest is out of reach.
#[derive(Clone, Copy)]
pub(crate) struct Forecast {
    started: u64,
    limit: u64,
}

impl Forecast {
    /// It takes one part in so many of the limit, and so many nodes, to judge a tree.
    const WORK_DIVISOR: u64 = 9;
    const LEAST_NODES: u64 = 100;

    /// The share leaps once a good point is found, so the forecast may be this many times the limit.
    /// A margin of 10 loses some models that would have been proved.
    const MARGIN: f64 = 100.0;

    pub fn is_hopeless(self, work: u64, nodes: u64, closed_share: f64) -> bool {
        let spent = work - self.started;
        spent >= self.limit / Self::WORK_DIVISOR
            && nodes >= Self::LEAST_NODES
            && spent as f64 > Self::MARGIN * self.limit as f64 * closed_share
    }
}
