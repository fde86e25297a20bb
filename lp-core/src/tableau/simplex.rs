//! The loop that every variant of the method shares, and the observer that can follow it.

use super::grid::Tableau;
use super::moves::{Ending, Move, Phase};
use super::rule::Rule;
use crate::control::{Halt, Monitor};

/// What is about to be done with the tableau.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Pivot {
        leaving: usize,
        entering: usize,
    },
    /// This row reads `0 = 0`.
    DropRow(usize),
    /// The basis is feasible and holds no artificial.
    EndPhaseOne,
    /// No row limits this improving column, but no feasible point is known yet.
    SetRayAside(usize),
    Stop(Ending),
}

/// Follows a run, to record it or to steer it.
pub(crate) trait Observer {
    /// The move to make: the rule's own, or another legal one.
    fn review(&mut self, simplex: &Simplex, proposed: Move) -> Result<Move, Halt>;

    fn notice(&mut self, simplex: &Simplex, event: Event) -> Result<(), Halt>;

    /// The last pivot led back to an earlier basis.
    fn notice_cycle(&mut self);
}

/// One run of the method.
pub(crate) struct Simplex<'a> {
    pub tableau: &'a mut Tableau,
    pub phase: Phase,
    pub rule: Rule,
    pub(super) monitor: &'a mut Monitor,
    observer: Option<&'a mut dyn Observer>,
}

impl<'a> Simplex<'a> {
    pub fn new(
        tableau: &'a mut Tableau,
        rule: Rule,
        monitor: &'a mut Monitor,
        observer: Option<&'a mut dyn Observer>,
    ) -> Self {
        Self { tableau, phase: Phase::Two, rule, monitor, observer }
    }

    /// Pivots until the rule finds no pivot. If a basis recurs, Bland's rule takes over.
    pub(super) fn optimise(&mut self, phase: Phase) -> Result<Ending, Halt> {
        self.phase = phase;
        let mut stalled = Stalled::default();
        loop {
            let proposed = self.rule.next_move(self.tableau, phase, self.monitor)?;
            let (leaving, entering) = match self.review(proposed)? {
                Move::Pivot { leaving, entering } => (leaving, entering),
                Move::Stop(ending) => return Ok(ending),
            };
            if self.tableau.is_degenerate_pivot(phase, leaving, entering) {
                stalled.remember(&self.tableau.basis);
            } else {
                stalled.forget();
            }
            self.pivot(leaving, entering)?;
            if stalled.has_visited(&self.tableau.basis) {
                stalled.forget();
                self.rule = Rule::Bland;
                if let Some(observer) = &mut self.observer {
                    observer.notice_cycle();
                }
            }
        }
    }

    pub(super) fn pivot(&mut self, leaving: usize, entering: usize) -> Result<(), Halt> {
        self.announce(Event::Pivot { leaving, entering })?;
        self.tableau.pivot(leaving, entering, self.monitor)
    }

    pub(super) fn stop(&mut self, ending: Ending) -> Result<Ending, Halt> {
        self.announce(Event::Stop(ending))?;
        Ok(ending)
    }

    pub(super) fn review(&mut self, proposed: Move) -> Result<Move, Halt> {
        let Some(observer) = self.observer.take() else { return Ok(proposed) };
        let chosen = observer.review(self, proposed);
        self.observer = Some(observer);
        chosen
    }

    pub(super) fn announce(&mut self, event: Event) -> Result<(), Halt> {
        let Some(observer) = self.observer.take() else { return Ok(()) };
        let result = observer.notice(self, event);
        self.observer = Some(observer);
        result
    }
}

/// The bases left since the objective last moved. Only these can come back.
#[derive(Default)]
struct Stalled(Vec<Vec<usize>>);

impl Stalled {
    fn remember(&mut self, basis: &[usize]) {
        self.0.push(sorted(basis));
    }

    fn forget(&mut self) {
        self.0.clear();
    }

    fn has_visited(&self, basis: &[usize]) -> bool {
        !self.0.is_empty() && self.0.contains(&sorted(basis))
    }
}

fn sorted(basis: &[usize]) -> Vec<usize> {
    let mut columns = basis.to_vec();
    columns.sort_unstable();
    columns
}
