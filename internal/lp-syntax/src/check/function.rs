//! `abs`, `max`, `min` and `piecewise`, and telling them from Rust functions of the same names.

use lp_closed::{Diagnostic, Result};
use lp_number::Rational;

use super::checker::{Checker, Notation};
use crate::ast::{self, Expression, Factor, FunctionKind, Reference};
use crate::ir::{Atom, Function, Linear, Points};
use crate::parse::is_never_rust;
use crate::token::{Delimiter, Token};

impl<'a> Checker<'a> {
    /// With `var`, a call on data is Rust, like any other, unless the model must be closed. So is any
    /// `piecewise` without a `;`, since a Rust value may share a variable's name.
    pub(super) fn is_rust_call(&self, call: &Reference) -> bool {
        let inner = call.postfix[0].inside(Delimiter::Parenthesis).unwrap_or_default();
        self.notation == Notation::Declared
            && !self.is_fragment
            && !self.is_closed
            && !is_never_rust(inner)
            && (call.name.text == "piecewise" || !self.names_the_model(inner))
    }

    pub(super) fn function(
        &mut self,
        function: &'a ast::Function<'a>,
        source: &'a [Token],
    ) -> Result<Linear<'a>> {
        let ast::Function { kind, generators, .. } = function;
        let scope = self.enter_scope(generators)?;
        let mut arguments = Vec::new();
        for argument in &function.arguments {
            arguments.push(self.linear(argument)?);
        }
        self.leave_scope(scope);
        let numbers: Option<Vec<_>> = arguments.iter().map(Linear::as_number).collect();
        let folded = numbers.filter(|_| generators.is_empty()).and_then(|numbers| match kind {
            FunctionKind::Abs => Some(numbers[0].abs()),
            FunctionKind::Max => numbers.into_iter().max().cloned(),
            FunctionKind::Min => numbers.into_iter().min().cloned(),
            FunctionKind::Piecewise => None,
        });
        if let Some(number) = folded {
            return Ok(Linear::number(number));
        }
        let points = self.points(function)?;
        if let (Points::Written(points), Some(at)) = (&points, arguments[0].as_number())
            && !points.is_empty()
        {
            return interpolate(points, at).map(Linear::number).ok_or_else(|| {
                let problem = format!("{at} is outside the points of this `piecewise`");
                Diagnostic::new(function.arguments[0].tokens, problem, "add a point that far out")
            });
        }
        let function = Function { kind: *kind, arguments, generators, points, source };
        Ok(Linear::of(Atom::Function(Box::new(function))))
    }

    fn points(&mut self, function: &'a ast::Function<'a>) -> Result<Points<'a>> {
        let pairs = match &function.written_points {
            _ if function.points.is_empty() => return Ok(Points::Written(Vec::new())),
            Some(pairs) if pairs.iter().flatten().all(is_numeral) => pairs,
            _ => return Ok(Points::Rust(function.points)),
        };
        if pairs.is_empty() {
            let help = "write `piecewise(x; [(0, 0), (10, 50), (20, 80)])`";
            return Err(Diagnostic::new(function.points, "`piecewise` has no points", help));
        }
        let mut points: Vec<(Rational, Rational)> = Vec::new();
        for [x, y] in pairs {
            let point = (self.linear(x)?.constant, self.linear(y)?.constant);
            if let Some((last, _)) = points.last().filter(|last| last.0 >= point.0) {
                return Err(Diagnostic::new(
                    x.tokens,
                    format!(
                        "the points of `piecewise` rise in their first member, but {} follows {last}",
                        point.0
                    ),
                    "sort them; for a jump, write `or` between the two cases",
                ));
            }
            points.push(point);
        }
        Ok(Points::Written(points))
    }
}

/// Whether an expression is made of literal numbers alone.
fn is_numeral(expression: &Expression) -> bool {
    !expression.has_factor(&|factor| match factor {
        Factor::Number(_) => false,
        Factor::Parentheses(inner) => !is_numeral(inner),
        _ => true,
    })
}

/// The value at `at` of the line through these points, if it is within them.
fn interpolate(points: &[(Rational, Rational)], at: &Rational) -> Option<Rational> {
    let next = points.iter().position(|(x, _)| x >= at)?;
    let (x1, y1) = &points[next];
    if x1 == at {
        return Some(y1.clone());
    }
    let (x0, y0) = &points[next.checked_sub(1)?];
    Some(y0 + (y1 - y0) * (at - x0) / (x1 - x0))
}
