//! The best point at which a search stopped, and how good it is proved to be.

use std::ops::Deref;

use lp_exact::LimitKind;

use super::{Limit, Optimum, Point, Shape, Solution, SolveError};
use crate::model::Model;
use crate::number::Rational;

/// What [`search`](Model::search) returns: a verified [`Point`], to which it dereferences, with a
/// proved bound. It prints as a report.
#[derive(Clone)]
pub struct Best<S: Shape = Model> {
    pub(crate) point: Point<S>,
    pub(crate) standing: Standing,
    /// Whether a checked certificate proves the bound at a gap or a limit.
    pub(crate) is_bound_certified: bool,
    pub(crate) notes: Vec<String>,
}

/// What is proved of a [`Best`] beside its being feasible.
#[derive(Clone)]
pub(crate) enum Standing {
    Optimal(Optimum),
    WithinGap { bound: Rational },
    Limit { kind: LimitKind, bound: Option<Rational> },
}

/// Why a search stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stop {
    /// The point is proved to be an optimum.
    Optimal,
    /// The point is proved to be within the [gap](crate::Options::gap), but not to be an optimum.
    WithinGap,
    /// This limit was reached first.
    Limit(LimitKind),
}

impl<S: Shape> Best<S> {
    /// Why the search stopped.
    #[must_use]
    pub fn stop(&self) -> Stop {
        match self.standing {
            Standing::Optimal(_) => Stop::Optimal,
            Standing::WithinGap { .. } => Stop::WithinGap,
            Standing::Limit { kind, .. } => Stop::Limit(kind),
        }
    }

    /// Whether it is proved that no point is better.
    #[must_use]
    pub fn is_optimal(&self) -> bool {
        self.stop() == Stop::Optimal
    }

    /// A value that no feasible point beats: the objective itself at an optimum. It is `None` only
    /// if a limit came before any was proved.
    #[must_use]
    pub fn bound(&self) -> Option<Rational> {
        match &self.standing {
            Standing::Optimal(_) => Some(self.objective()),
            Standing::WithinGap { bound } => Some(bound.clone()),
            Standing::Limit { bound, .. } => bound.clone(),
        }
    }

    /// `|objective - bound| / |objective|`, which is 0 at an optimum. It is `None` without a bound,
    /// or if only the objective is 0.
    #[must_use]
    pub fn gap(&self) -> Option<Rational> {
        let objective = self.objective();
        let distance = (&objective - self.bound()?).abs();
        if distance.is_zero() { Some(distance) } else { distance.checked_div(&objective.abs()) }
    }

    /// The point as a [`Solution`], with its duals and analyses, if it is a proved optimum.
    #[must_use]
    pub fn solution(&self) -> Option<Solution<S>> {
        let Standing::Optimal(optimum) = &self.standing else { return None };
        Some(Solution::new(self.model().clone(), optimum.clone()).with_notes(self.notes.clone()))
    }

    /// Why the [start](crate::Options::start) was dropped, if it was.
    #[must_use]
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The error that `solve_with` gives where this search stopped at a limit.
    pub(crate) fn limit(&self) -> Option<Limit> {
        let Stop::Limit(kind) = self.stop() else { return None };
        let best = Some(Box::new(self.point.untyped()));
        let is_bound_certified = self.is_bound_certified;
        Some(Limit { kind, best, bound: self.bound(), is_bound_certified, notes: Vec::new() })
    }
}

impl<S: Shape> Deref for Best<S> {
    type Target = Point<S>;

    fn deref(&self) -> &Point<S> {
        &self.point
    }
}

/// Takes the notes out of a search's result, for a caller that shows them apart from it.
pub fn take_notes(result: &mut Result<Best, SolveError>) -> Vec<String> {
    match result {
        Ok(Best { notes, .. }) | Err(SolveError::Limit(Limit { notes, .. })) => {
            std::mem::take(notes)
        }
        Err(_) => Vec::new(),
    }
}
