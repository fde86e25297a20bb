//! Which conditions a linear program can say: those of binaries, with no strict comparison of a
//! continuous expression left once `not` and `implies` are pushed inward.

use lp_vec::CollectVec;

use super::{Formula, Leaf, Sum, Test, Walk, spelled_out};
use crate::model::{Interval, ModelData, ModelError, ModelErrorKind, VarData};
use crate::number::{Rational, Term};
use crate::render::Printer;

pub(super) fn is_binary(variable: &VarData) -> bool {
    let Interval { lower, upper } = &*variable.bounds;
    variable.is_integer
        && lower.as_ref().is_some_and(|lower| *lower > -1)
        && upper.as_ref().is_some_and(|upper| *upper < 2)
}

/// The first continuous variable in a sum. Without one, its values lie a fixed step apart.
fn continuous_variable(model: &ModelData, sum: &Sum) -> Option<usize> {
    let mut found = None;
    sum.visit(&mut |leaf| match leaf {
        Leaf::Variable(at) if !model.variables[at].is_integer => _ = found.get_or_insert(at),
        _ => {}
    });
    found
}

/// Checks a formula that must be true if `truth`, and else false.
pub(super) fn check(model: &ModelData, formula: &Formula, truth: bool) -> Result<(), ModelError> {
    match formula {
        Formula::Binary(at) if is_binary(&model.variables[*at]) => Ok(()),
        Formula::Binary(at) => {
            let name = model.variable_names.get(*at);
            Err(refusal(format!(
                "`{name}` stands as a condition, but is not binary; make it an integer from 0 to 1 \
                 (`bin`), or compare it, as in `{name} >= 1`"
            )))
        }
        Formula::Compare(comparison) => {
            check_comparison(model, &comparison.0, &comparison.1, truth)
        }
        Formula::Not(inner) => check(model, inner, !truth),
        Formula::All(parts) | Formula::Any(parts) => {
            parts.iter().try_for_each(|part| check(model, part, truth))
        }
        Formula::Implies(parts) => {
            check(model, &parts[0], !truth)?;
            check(model, &parts[1], truth)
        }
        Formula::OrderedSet { .. } if truth => Ok(()),
        Formula::OrderedSet { width, members } => {
            check(model, &spelled_out(*width, members), truth)
        }
    }
}

fn refusal(message: String) -> ModelError {
    ModelError::new(ModelErrorKind::Unsupported, message)
}

fn check_comparison(
    model: &ModelData,
    sum: &Sum,
    test: &Test,
    truth: bool,
) -> Result<(), ModelError> {
    let is_strict = match test {
        Test::Within(limits) => !truth && *limits != Interval::FREE,
        _ => truth,
    };
    let Some(variable) = is_strict.then(|| continuous_variable(model, sum)).flatten() else {
        return Ok(());
    };
    let printer = Printer::brief(model);
    let text = |test: Test| format!("`{}`", printer.comparison(sum, &test));
    let fix = match test.clone() {
        Test::Below(limit) => format!("write {}", text(Test::Within(Interval::at_most(limit)))),
        Test::Above(limit) => format!("write {}", text(Test::Within(Interval::at_least(limit)))),
        Test::Differs(value) => format!(
            "say how far apart they must be, as in {} or {}",
            text(Test::Within(Interval::at_most(&value - 1))),
            text(Test::Within(Interval::at_least(&value + 1)))
        ),
        Test::Within(limits) => {
            let margin = Rational::from(i32::from(limits.is_point()));
            let above = limits.lower.map(|lower| text(Test::Above(lower - &margin)));
            let below = limits.upper.map(|upper| text(Test::Below(upper + &margin)));
            let ends: Vec<String> = above.into_iter().chain(below).collect_vec();
            let verb = if margin.is_zero() { "write" } else { "give it a margin, as in" };
            format!("{verb} {}", ends.join(" and "))
        }
    };
    let (written, name) = (text(test.clone()), model.variable_names.get(variable));
    let cause = match truth {
        true => format!("{written} is a strict comparison"),
        false => format!("{written} is denied here, and its opposite is a strict comparison"),
    };
    Err(refusal(format!(
        "{cause}, which a linear program cannot make of the continuous `{name}`; {fix}, or make \
         `{name}` an integer"
    )))
}

/// A formula that can hold with the variable `margin` above 0 just where `formula` has this `truth`.
/// Each strict comparison of a continuous expression holds by that margin, so [`check`] accepts it.
pub(super) fn with_margin(
    model: &ModelData,
    formula: &Formula,
    truth: bool,
    margin: usize,
) -> Formula {
    let inner = |part: &Formula, truth| with_margin(model, part, truth, margin);
    let join = |is_all, parts| if is_all { Formula::All(parts) } else { Formula::Any(parts) };
    match formula {
        Formula::Not(part) => inner(part, !truth),
        Formula::All(parts) | Formula::Any(parts) => join(
            matches!(formula, Formula::All(_)) == truth,
            parts.iter().map(|part| inner(part, truth)).collect_vec(),
        ),
        Formula::Implies(parts) => {
            join(!truth, vec![inner(&parts[0], !truth), inner(&parts[1], truth)])
        }
        Formula::OrderedSet { width, members } if !truth => {
            inner(&spelled_out(*width, members), truth)
        }
        Formula::Compare(comparison)
            if check_comparison(model, &comparison.0, &comparison.1, truth).is_err() =>
        {
            let past = |sign: i32, limits| {
                let mut sum = comparison.0.clone();
                sum.terms.push(Term { index: margin, coefficient: sign.into() });
                Formula::Compare(Box::new((sum, Test::Within(limits))))
            };
            let (below, above) = match comparison.1.clone() {
                Test::Within(limits) => (limits.lower, limits.upper),
                Test::Below(limit) => (Some(limit), None),
                Test::Above(limit) => (None, Some(limit)),
                Test::Differs(value) => (Some(value.clone()), Some(value)),
            };
            let below = below.map(|limit| past(1, Interval::at_most(limit)));
            let above = above.map(|limit| past(-1, Interval::at_least(limit)));
            Formula::Any(below.into_iter().chain(above).collect_vec())
        }
        _ if truth => formula.clone(),
        _ => Formula::Not(Box::new(formula.clone())),
    }
}
