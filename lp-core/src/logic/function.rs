//! `abs`, `max`, `min` and `piecewise` as terms of an expression.

use std::sync::Arc;

use lp_proof::logic::value_of;

use super::extent::Extent;
use super::{Call, Function, Sum};
use crate::model::{Expr, ModelError, ModelErrorKind, Var, merge_terms};
use crate::number::{Datum, Number, Rational, Term};

/// The functions among the terms of an [`Expr`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Calls {
    pub(super) list: Vec<Call>,
    pub(super) extent: Extent,
}

impl Calls {
    pub fn absorb(&mut self, mut other: Self) {
        self.list.append(&mut other.list);
        self.extent.join(&other.extent);
    }

    pub fn scale(&mut self, factor: &Rational) {
        if factor.is_zero() {
            self.list.clear();
        }
        for call in &mut self.list {
            call.coefficient *= factor;
        }
    }
}

/// Functions. They may stand in an objective, a row, a condition or each other.
///
/// A convex use, such as minimising `abs` or limiting `max_of` from above, needs no integer variable
/// and keeps the duals. Any other needs the bounds or rows to limit the function's arguments.
///
/// ```
/// # use lp_core::{Expr, Model};
/// let mut model = Model::new();
/// let x = model.add_var("x")?;
/// model.minimize([1, 2, 9].map(|town| (x - town).abs()).into_iter().sum::<Expr>())?;
/// let plan = model.solve()?;
/// assert_eq!(plan[x], 2);
/// assert_eq!(plan.evaluate(Expr::max_of([x - 1, 9 - x]))?, 7);
/// # Ok::<(), lp_core::SolveError>(())
/// ```
impl Expr {
    /// The absolute value.
    pub fn abs(self) -> Self {
        Self::of_function(self.into_sum().map(|(sum, extent)| (Function::Abs(sum), extent)))
    }

    /// The greatest of one or more expressions.
    pub fn max_of<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        extreme(true, &mut items.into_iter().map(Into::into))
    }

    /// The least of one or more expressions.
    pub fn min_of<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        extreme(false, &mut items.into_iter().map(Into::into))
    }

    /// The function of `self` that runs straight from each point to the next. The points go by
    /// rising first member, and a model that uses the result keeps `self` within them.
    pub fn piecewise<X: Number, Y: Number>(self, points: impl IntoIterator<Item = (X, Y)>) -> Self {
        let points = &mut points.into_iter().map(|(x, y)| (x.datum(), y.datum()));
        Self::of_function(piecewise(self, points))
    }
}

impl Var {
    /// The absolute value: see [`Expr::abs`].
    pub fn abs(self) -> Expr {
        Expr::from(self).abs()
    }

    /// The function that runs straight from each point to the next: see [`Expr::piecewise`].
    pub fn piecewise<X: Number, Y: Number>(self, points: impl IntoIterator<Item = (X, Y)>) -> Expr {
        Expr::from(self).piecewise(points)
    }
}

impl Expr {
    /// The expression by position, and what its model must check.
    pub(super) fn into_sum(self) -> Result<(Sum, Extent), ModelError> {
        self.fault.map_or(Ok(()), Err)?;
        let Calls { list: calls, mut extent } = self.calls.map_or_else(Calls::default, |all| *all);
        extent.size = extent.size.saturating_add(self.terms.len());
        let mut terms = Vec::with_capacity(self.terms.len());
        for (variable, coefficient) in self.terms {
            extent.mention(variable);
            terms.push(Term { index: variable.index, coefficient });
        }
        merge_terms(&mut terms);
        Ok((Sum { terms, calls, constant: self.constant }, extent))
    }

    fn of_function(function: Result<(Function, Extent), ModelError>) -> Self {
        let mut expr = Self::new();
        match function.and_then(|(function, extent)| Ok((function, extent.nested()?))) {
            Err(fault) => expr.fault = Some(fault),
            Ok((function, extent)) => {
                let is_constant = is_constant(&function);
                let mut list =
                    vec![Call { coefficient: Rational::ONE, function: Arc::new(function) }];
                if is_constant {
                    expr.constant = value_of(&list, &|_| Rational::ZERO);
                    list.clear();
                }
                expr.calls = Some(Box::new(Calls { list, extent }));
            }
        }
        expr
    }

    /// The functions among the terms.
    pub(crate) fn functions(&self) -> &[Call] {
        self.calls.as_ref().map_or(&[], |calls| &calls.list)
    }

    /// The value at the point that has this value at each position.
    pub(crate) fn value_at(&self, value: &dyn Fn(usize) -> Rational) -> Rational {
        let linear = |terms: &[Term]| {
            terms.iter().fold(Rational::ZERO, |sum, a| sum + &a.coefficient * value(a.index))
        };
        let mut total = value_of(self.functions(), &linear) + &self.constant;
        for (variable, coefficient) in &self.terms {
            total += coefficient * value(variable.index);
        }
        total
    }
}

fn is_constant(function: &Function) -> bool {
    let is_number = |sum: &Sum| sum.terms.is_empty() && sum.calls.is_empty();
    match function {
        Function::Abs(sum) => is_number(sum),
        Function::Max(sums) | Function::Min(sums) => sums.iter().all(is_number),
        Function::Piecewise(input, points) => {
            is_number(input)
                && points[0].0 <= input.constant
                && input.constant <= points[points.len() - 1].0
        }
    }
}

fn extreme(is_max: bool, items: &mut dyn Iterator<Item = Expr>) -> Expr {
    match (items.next(), items.next()) {
        (Some(only), None) => only,
        (first, second) => {
            Expr::of_function(arguments(is_max, &mut first.into_iter().chain(second).chain(items)))
        }
    }
}

fn arguments(
    is_max: bool,
    items: &mut dyn Iterator<Item = Expr>,
) -> Result<(Function, Extent), ModelError> {
    let (mut sums, mut whole) = (Vec::new(), Extent::default());
    for item in items {
        let (mut sum, mut extent) = item.into_sum()?;
        match own_arguments(is_max, &mut sum) {
            Some(inner) if sums.is_empty() => {
                extent.levels -= 1;
                sums = std::mem::take(inner);
            }
            Some(inner) => {
                extent.levels -= 1;
                sums.append(inner);
            }
            None => sums.push(sum),
        }
        whole.join(&extent);
    }
    if sums.is_empty() {
        let name = if is_max { "max" } else { "min" };
        let message = format!("`{name}` of no items has no value; give it one, such as 0");
        return Err(ModelError::new(ModelErrorKind::Unsupported, message));
    }
    Ok((if is_max { Function::Max(sums) } else { Function::Min(sums) }, whole))
}

/// The arguments of a sum that is just such a function, if nothing else uses it. Taking them over
/// keeps a running maximum flat.
fn own_arguments(is_max: bool, sum: &mut Sum) -> Option<&mut Vec<Sum>> {
    let [call] = &mut sum.calls[..] else { return None };
    let is_alone = sum.terms.is_empty() && sum.constant.is_zero() && call.coefficient == 1;
    match (Arc::get_mut(&mut call.function).filter(|_| is_alone)?, is_max) {
        (Function::Max(sums), true) | (Function::Min(sums), false) => Some(sums),
        _ => None,
    }
}

fn piecewise(
    input: Expr,
    given: &mut dyn Iterator<Item = (Datum, Datum)>,
) -> Result<(Function, Extent), ModelError> {
    let (input, mut extent) = input.into_sum()?;
    let refuse = |message: String| Err(ModelError::new(ModelErrorKind::Unsupported, message));
    let mut points: Vec<(Rational, Rational)> = Vec::new();
    for (x, y) in given {
        let (x, y) = (x.finite("a point of `piecewise`")?, y.finite("a point of `piecewise`")?);
        match points.last() {
            Some((last, _)) if *last == x => {
                return refuse(format!(
                    "`piecewise` has two points at {x}, and so no one value there; write a jump as \
                     two cases, with `or`"
                ));
            }
            Some((last, _)) if *last > x => {
                return refuse(format!(
                    "`piecewise` has a point at {x} after one at {last}; list the points by rising \
                     first member"
                ));
            }
            _ => points.push((x, y)),
        }
        extent.size = extent.size.saturating_add(1);
        extent.check_size()?;
    }
    if points.is_empty() {
        return refuse("`piecewise` has no points; give it some, as in [(0, 0), (10, 50)]".into());
    }
    Ok((Function::Piecewise(input, points), extent))
}
