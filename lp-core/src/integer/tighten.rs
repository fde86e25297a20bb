//! Rounding that whole values allow: of bounds, of rows' sides, and of the objective.

use crate::model::{Interval, ModelData, Sense};
use crate::number::{self, Rational, word_gcd};

/// A common measure this long rounds nothing that matters, and is dear to find.
const LONGEST_MEASURE: u64 = 2_000;

/// The model as a minimisation without a constant, with the same whole points but a smaller
/// relaxation. `None` if the rounding alone shows that there is no whole point.
pub(super) fn tightened(model: &ModelData) -> Option<ModelData> {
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
    model: &ModelData,
    terms: &mut dyn Iterator<Item = (usize, &Rational)>,
) -> Option<Rational> {
    let mut step = Rational::ZERO;
    for (variable, coefficient) in terms.filter(|term| !term.1.is_zero()) {
        if !model.variables[variable].is_integer || step.work() > LONGEST_MEASURE {
            return None;
        }
        step = common_measure(&step, coefficient);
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

/// The greatest number of which both are whole multiples.
pub(crate) fn common_measure(left: &Rational, right: &Rational) -> Rational {
    if let (Some((a, b)), Some((c, d))) = (left.as_small(), right.as_small()) {
        let word = |x: i64, y: i64| word_gcd(x.unsigned_abs(), y.unsigned_abs()) as i64;
        let denominator = if b == d { Some(b) } else { (b / word(b, d)).checked_mul(d) };
        if let Some(denominator) = denominator {
            return Rational::small(word(a, c), denominator);
        }
    }
    let ((a, b), (c, d)) = (left.parts(), right.parts());
    Rational::from_coprime(number::gcd(&a, &c), number::lcm(&b, &d))
}
