//! Comparisons: `e <= e`, chains, and lists of variables.

use lp_closed::{Diagnostic, Result};

use super::cursor::Cursor;
use super::expression::expression;
use crate::ast::{Comparison, Expression, Relation};
use crate::help::{IFF, MISSING_SEMICOLON, not_compared};
use crate::token::{Token, snippet};

/// Whether `<`, `>` and `!=` are comparisons.
#[derive(Clone, Copy, PartialEq)]
pub enum Strictness {
    Refused,
    Allowed,
}

/// Reads `<=`, `>=`, `=` or `==` if one is next.
pub fn relation(cursor: &mut Cursor) -> Result<Option<Relation>> {
    operator(cursor, Strictness::Refused)
}

fn operator(cursor: &mut Cursor, strictness: Strictness) -> Result<Option<Relation>> {
    let rest = cursor.rest();
    let Some(first) = rest.first().and_then(Token::punct) else { return Ok(None) };
    let second = rest.get(1).filter(|_| rest[0].is_joint(first)).and_then(Token::punct);
    let third = rest.get(2).filter(|_| rest[1].is_joint('=')).and_then(Token::punct);
    let refuse =
        |length, problem: &str, help: &str| Err(Diagnostic::new(&rest[..length], problem, help));
    let is_strict = strictness == Strictness::Allowed;
    let (length, relation) = match (first, second) {
        ('=', Some('=')) if third == Some('>') => {
            return refuse(3, "`==>` is not an operator", "write `implies`");
        }
        ('<', Some('=')) if third == Some('>') => {
            return refuse(3, "`<=>` is not an operator", IFF);
        }
        ('<', Some('=')) => (2, Relation::AtMost),
        ('>', Some('=')) => (2, Relation::AtLeast),
        ('=', Some('=')) => (2, Relation::Equal),
        ('=', Some('<')) => return refuse(2, "`=<` is not a comparison", "write `<=`"),
        ('=', Some('>')) => {
            let help = "write `>=` to compare, or `implies` between two conditions";
            return refuse(2, "`=>` is not an operator", help);
        }
        ('<', Some('>')) => return refuse(2, "`<>` is not a comparison", "write `!=`"),
        ('=', _) => (1, Relation::Equal),
        ('!', Some('=')) if is_strict => (2, Relation::Equal),
        ('<', _) if is_strict => (1, Relation::AtMost),
        ('>', _) if is_strict => (1, Relation::AtLeast),
        ('!', Some('=')) => {
            return refuse(
                2,
                "`!=` does not belong here",
                "give it a statement of its own: `x != 3;`",
            );
        }
        ('<', _) => {
            return refuse(
                1,
                "a linear program has no strict inequality",
                "write `<=`; of whole numbers, `x < 3` is `x <= 2`",
            );
        }
        ('>', _) => {
            return refuse(
                1,
                "a linear program has no strict inequality",
                "write `>=`; of whole numbers, `x > 3` is `x >= 4`",
            );
        }
        _ => return Ok(None),
    };
    cursor.position += length;
    Ok(Some(relation))
}

/// A comparison that takes all of `tokens`.
pub fn comparison(tokens: &[Token], strictness: Strictness) -> Result<Comparison<'_>> {
    let mut cursor = Cursor::new(tokens);
    let mut sides = Vec::with_capacity(2);
    sides.push(side(&mut cursor)?);
    let start = cursor.position;
    let Some(first) = operator(&mut cursor, strictness)? else {
        cursor.finish()?;
        return Err(not_compared(tokens));
    };
    let mut operators = [cursor.since(start), &[]];
    sides.push(side(&mut cursor)?);
    loop {
        let start = cursor.position;
        let Some(next) = operator(&mut cursor, strictness)? else { break };
        let problem = match first {
            _ if sides.len() == 3 => "a chain has at most two comparisons",
            Relation::AtMost | Relation::AtLeast if next == first => {
                operators[1] = cursor.since(start);
                sides.push(side(&mut cursor)?);
                continue;
            }
            _ => "a chain must point one way, with two `<=` or two `>=`",
        };
        return Err(Diagnostic::new(cursor.since(start), problem, MISSING_SEMICOLON));
    }
    cursor.finish()?;
    if sides.iter().filter(|side| side.len() > 1).count() > 1 {
        let help = "write a statement for each, as in `x1, x2 <= 5; y1, y2 <= 9;`";
        return Err(Diagnostic::new(tokens, "only one side can be a list", help));
    }
    Ok(Comparison { sides, relation: first, operators, tokens })
}

/// An expression, or a list of bare names.
fn side<'a>(cursor: &mut Cursor<'a>) -> Result<Vec<Expression<'a>>> {
    let mut items = vec![expression(cursor)?];
    while let Some(comma) = cursor.peek().filter(|token| token.is(',')) {
        if items[0].tokens[0].literal().is_some() {
            cursor.finish()?;
        }
        cursor.position += 1;
        items.push(expression(cursor)?);
        if let Some(item) = items[items.len() - 2..].iter().find(|item| item.bare().is_none()) {
            return Err(Diagnostic::new(
                comma,
                format!(
                    "a list holds bare variables only, and `{}` is not one",
                    snippet(item.tokens)
                ),
                "write a list as `x1, x2 >= 0`, and end each other statement with `;`",
            ));
        }
    }
    Ok(items)
}
