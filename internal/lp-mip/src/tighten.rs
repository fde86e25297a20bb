//! Rounding that whole values allow: of bounds, of rows' sides, and of the objective.

use lp_number::{Rational, rational_gcd};
use lp_proof::{Interval, Problem, Sense};

/// A common measure this long rounds nothing that matters, and is dear to find.
const LONGEST_MEASURE: u64 = 2_000;

/// The model as a minimisation without a constant, with the same whole points but a smaller
/// relaxation. `None` if the rounding alone shows that there is no whole point.
pub(super) fn tightened(model: &Problem) -> Option<Problem> {
    let mut tight = model.clone();
    (tight.sense, tight.constant) = (Sense::Minimize, Rational::ZERO);
    for variable in &mut tight.variables {
        variable.cost = model.sense.orient(&variable.cost);
        if variable.is_integer {
            round_inward(&mut variable.bounds, &Rational::ONE)?;
        }
    }
    for row in &mut tight.rows {
        let mut terms = row.terms.iter().map(|term| (term.index, &term.coefficient));
        if let Some(step) = step(model, &mut terms) {
            round_inward(&mut row.sides, &step)?;
        }
    }
    Some(tight)
}

/// A positive number of which the sum is a multiple at every whole point, if one is known.
pub(super) fn step(
    model: &Problem,
    terms: &mut dyn Iterator<Item = (usize, &Rational)>,
) -> Option<Rational> {
    let mut step = Rational::ZERO;
    for (variable, coefficient) in terms.filter(|term| !term.1.is_zero()) {
        if !model.variables[variable].is_integer || step.work() > LONGEST_MEASURE {
            return None;
        }
        step = rational_gcd(&step, coefficient);
    }
    Some(if step.is_zero() { Rational::ONE } else { step })
}

/// Moves both ends inward to multiples of `step`. `None` if they cross.
fn round_inward(limits: &mut Interval, step: &Rational) -> Option<()> {
    if let Some(lower) = &mut limits.lower {
        *lower = (&*lower / step).ceil() * step;
    }
    if let Some(upper) = &mut limits.upper {
        *upper = (&*upper / step).floor() * step;
    }
    (!limits.is_crossed()).then_some(())
}
