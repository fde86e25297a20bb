//! Decides whether a pivot can be trusted, and what to do if not.

use super::vertex::Vertex;
use crate::meter::Halt;

/// Entries of the tableau below this are not pivots unless nothing else is left: the next basis
/// would lose nine digits.
pub(super) const SMALLEST_CANDIDATE: f64 = 1e-9;

/// A pivot below this is put off while other candidates remain.
const SMALL_PIVOT: f64 = 1e-6;

/// Updated factors that give a pivot fewer correct digits than this are replaced.
const REFACTORISE_DISAGREEMENT: f64 = 1e-8;

/// A pivot with fewer correct digits than this, even from fresh factors, may well be zero.
const NOISE_DISAGREEMENT: f64 = 1e-3;

/// The rounding error to expect in a line of the tableau, given the squared norm of what was solved
/// for it: some hundreds of units in the last place, and well above what the solves drop.
pub(super) fn noise_level(squared_norm: f64) -> f64 {
    1e-13 * squared_norm.sqrt().max(10.0)
}

pub(super) enum Judgement {
    Accept,
    /// Try again once the basis has been factorised.
    Refactorise,
    /// Try the other candidates first.
    Postpone,
    /// Even fresh factors cannot tell it from zero.
    Noise,
}

/// How hard the method is trying to find its next pivot.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Caution {
    #[default]
    Normal,
    /// Some candidate has been set aside since the last pivot.
    Rejecting,
    /// All were set aside, and are being tried again with small pivots allowed.
    Relaxed,
}

impl Caution {
    /// Judges a pivot by its size, and by how well its row and its column agree on it.
    pub fn judge(&mut self, vertex: &Vertex, in_row: f64, in_column: f64) -> Judgement {
        let disagreement = ((in_row - in_column) / in_column).abs();
        let is_small = in_column.abs() < SMALL_PIVOT;
        let is_updated = vertex.tableau.factors.update_count() > 0;
        if is_small && *self != Self::Relaxed {
            *self = Self::Rejecting;
            Judgement::Postpone
        } else if is_updated && (is_small || disagreement > REFACTORISE_DISAGREEMENT) {
            Judgement::Refactorise
        } else if disagreement <= NOISE_DISAGREEMENT {
            *self = Self::Normal;
            Judgement::Accept
        } else {
            if *self == Self::Normal {
                *self = Self::Rejecting;
            }
            Judgement::Noise
        }
    }

    /// When pricing finds no candidate: whether a refresh may bring back some that were set aside.
    pub fn has_candidates_left(&mut self, vertex: &Vertex) -> Result<bool, Halt> {
        match self {
            Self::Normal => Ok(false),
            _ if !vertex.is_fresh() => Ok(true),
            Self::Rejecting => {
                *self = Self::Relaxed;
                Ok(true)
            }
            Self::Relaxed => Err(Halt::Stuck),
        }
    }
}
