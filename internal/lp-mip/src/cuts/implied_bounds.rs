//! Implied bounds: what probing found, as rows of two terms.
//!
//! If `v >= l` at the root, and `v >= k` where the literal `z` is true, then `v >= l + (k − l)·z`.

use super::{Round, Separator};
use crate::domain::Trail;
use crate::formulation::Cut;
use crate::parts::Part;
use crate::probing::Implication;
use crate::proof::Proof;
use crate::rounding::{floor, is_integer};
use crate::signed::Bound;

/// Bounds that are not integers are rounded down to multiples of the reciprocal of this.
const DENOMINATOR: f64 = (1 << 16) as f64;

/// The row of an implication, unless it says nothing or has numbers that floats cannot hold.
pub(super) fn implied_bound(
    Implication { literal, bound, fact }: Implication,
    root: &Trail,
    proof: &Proof,
) -> Option<Cut> {
    let Bound { variable, value } = bound;
    let usual = root.root_lower(variable);
    let scale = if is_integer(usual) && is_integer(value) { 1.0 } else { DENOMINATOR };
    let (usual, value) = (floor(usual * scale), floor(value * scale));
    if !(usual < value
        && usual.abs().max(value.abs()) < 1e7 * scale
        && root.is_binary(literal.column()))
    {
        return None;
    }
    let terms = vec![
        (variable.column() as u32, -variable.sign() * scale),
        (literal.column() as u32, literal.sign() * (value - usual)),
    ];
    let cut = Cut { terms, side: 0.0 - if literal.is_positive() { usual } else { value }, fact };
    Some(Cut {
        fact: proof.fact(|prover| prover.implied_bound(&cut.to_row(), literal, fact)),
        ..cut
    })
}

pub(super) struct ImpliedBounds(pub Vec<Implication>);

impl Separator for ImpliedBounds {
    fn part(&self) -> Part {
        Part::ImpliedBounds
    }

    fn separate(&mut self, round: &mut Round) {
        let point = round.point;
        round.work += 4 * self.0.len();
        for &implication @ Implication { literal, bound, .. } in &self.0 {
            let (truth, usual) = (
                literal.truth(point.values[literal.column()]),
                point.root.root_lower(bound.variable),
            );
            let value = bound.variable.sign() * point.values[bound.variable.column()];
            if value < usual + (bound.value - usual) * truth - 1e-4 {
                round.offer(implied_bound(implication, point.root, &point.proof));
            }
        }
    }
}
