//! The arguments of `abs`, `max`, `min` and `piecewise`.

use lp_closed::{Diagnostic, Result};

use super::cursor::Cursor;
use super::expression::{complete_expression, expression};
use super::generator::{check_operators, generators, split_at_for};
use crate::ast::{Expression, Function, FunctionKind, Name, Reference};
use crate::token::{Delimiter, Token, split_commas, strip_invisible};

/// The function that `name` would be.
pub fn function_kind(name: Name) -> Option<FunctionKind> {
    let kind = match name.text {
        "abs" => FunctionKind::Abs,
        "max" => FunctionKind::Max,
        "min" => FunctionKind::Min,
        "piecewise" => FunctionKind::Piecewise,
        _ => return None,
    };
    name.is_keyword(name.text).then_some(kind)
}

/// Reads `inner`, which is what the parentheses of `call` hold.
pub fn function<'a>(
    kind: FunctionKind,
    call: &Reference,
    inner: &'a [Token],
) -> Result<Function<'a>> {
    let name = call.name.text;
    let malformed = || {
        let (takes, example) = match kind {
            FunctionKind::Abs => ("one expression", "`abs(x - y)`".into()),
            FunctionKind::Piecewise => (
                "an expression, a `;` and its points",
                "`piecewise(x; [(0, 0), (10, 50), (20, 80)])`".into(),
            ),
            _ => (
                "a list of expressions, or one with `for`",
                format!("`{name}(x, y)` or `{name}(x[i] for i in 0..n)`"),
            ),
        };
        Diagnostic::new(call.tokens, format!("`{name}` takes {takes}"), format!("write {example}"))
    };
    let semicolon = inner.iter().position(|token| token.is(';'));
    let (inner, points) = semicolon.map_or((inner, &[][..]), |at| (&inner[..at], &inner[at + 1..]));
    let (body, clause) = split_at_for(inner);
    let is_extreme = matches!(kind, FunctionKind::Max | FunctionKind::Min);
    let has_points = kind == FunctionKind::Piecewise;
    if body.is_empty()
        || semicolon.is_some() != has_points
        || points.is_empty() == has_points
        || !(is_extreme || clause.is_empty())
    {
        return Err(malformed());
    }
    let (mut cursor, mut arguments) = (Cursor::new(body), Vec::new());
    while cursor.peek().is_some() {
        arguments.push(expression(&mut cursor)?);
        if !cursor.eat(',') {
            cursor.finish()?;
        }
    }
    if arguments.len() > 1 && !(is_extreme && clause.is_empty()) {
        return Err(malformed());
    }
    check_operators(points)?;
    let generators = if clause.is_empty() { Vec::new() } else { generators(clause)? };
    Ok(Function { kind, arguments, generators, points, written_points: written_points(points) })
}

/// Whether a call can only be one of our functions, since Rust has no such arguments.
pub fn is_never_rust(inner: &[Token]) -> bool {
    inner.iter().any(|token| token.is(';')) || !split_at_for(inner).1.is_empty()
}

/// The pairs of `[(0, 0), (10, 1/3)]`.
fn written_points(points: &[Token]) -> Option<Vec<[Expression<'_>; 2]>> {
    let [array] = strip_invisible(points) else { return None };
    let mut pairs = Vec::new();
    for point in split_commas(array.inside(Delimiter::Bracket)?) {
        let [tuple] = point else { return None };
        let [x, y] = split_commas(tuple.inside(Delimiter::Parenthesis)?)[..] else { return None };
        pairs.push([complete_expression(x).ok()?, complete_expression(y).ok()?]);
    }
    Some(pairs)
}
