//! Telling early that a tree cannot be finished within a limit on work.
//!
//! A vast tree can still end at once, if a lucky point meets its bound. That is ruled out only while
//! the bound keeps rising, or once meeting in the middle has found how rare such points are.

/// It takes one part in so many of the limit, and so many nodes, to judge a tree.
const WORK_DIVISOR: u64 = 12;
const LEAST_NODES: u64 = 100;

/// The closed share leaps once a good point is found, so the forecast may be this many times the
/// limit. A margin of 10 loses some models that would have been proved.
const MARGIN: f64 = 75.0;

/// A smaller rise of the bound, relative to it, may be rounding.
const LEAST_RISE: f64 = 1e-7;

pub(crate) struct Forecast {
    started: u64,
    limit: u64,
    /// The highest bound so far, and the work that had been spent when it was reached.
    highest: Option<(f64, u64)>,
    pub are_points_rare: bool,
}

/// How far a search has come.
pub(crate) struct Standing {
    pub work: u64,
    pub nodes: u64,
    pub closed_share: f64,
    /// A guide: the least relaxation among the open nodes.
    pub bound: f64,
}

impl Forecast {
    pub fn new(started: u64, limit: u64) -> Self {
        Self { started, limit, highest: None, are_points_rare: false }
    }

    pub fn is_hopeless(&mut self, Standing { work, nodes, closed_share, bound }: Standing) -> bool {
        let spent = work - self.started;
        let (highest, risen_at) = self.highest.get_or_insert((bound, 0));
        if bound - *highest > LEAST_RISE * (1.0 + bound.abs()) {
            (*highest, *risen_at) = (bound, spent);
        }
        let is_rising = *risen_at > spent - spent / 8;
        (is_rising || self.are_points_rare)
            && spent >= self.limit / WORK_DIVISOR
            && nodes >= LEAST_NODES
            && spent as f64 > MARGIN * self.limit as f64 * closed_share
    }
}
