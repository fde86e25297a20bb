//! Comparisons: `e <= e`, chains, and lists of variables.

use super::cursor::Cursor;
use super::expression::expression;
use crate::ast::{Comparison, Expression, Relation};
use crate::diagnostic::{Diagnostic, Result};
use crate::help::MISSING_SEMICOLON;
use crate::token::{Token, snippet};

/// Reads `<=`, `>=`, `=` or `==` if one is next.
pub fn relation(cursor: &mut Cursor) -> Result<Option<Relation>> {
    let rest = cursor.rest();
    let Some(first) = rest.first().and_then(Token::punct) else { return Ok(None) };
    let second = rest.get(1).filter(|_| rest[0].is_joint(first)).and_then(Token::punct);
    let (length, problem, help) = match (first, second) {
        ('<' | '>' | '=', Some('=')) => {
            cursor.position += 2;
            return Ok(Some(match first {
                '<' => Relation::AtMost,
                '>' => Relation::AtLeast,
                _ => Relation::Equal,
            }));
        }
        ('=', Some('<')) => (2, "`=<` is not a comparison", "write `<=`"),
        ('=', Some('>')) => (2, "`=>` is not a comparison", "write `>=`"),
        ('=', _) => {
            cursor.position += 1;
            return Ok(Some(Relation::Equal));
        }
        ('!', Some('=')) | ('<', Some('>')) => {
            (2, "a linear program cannot say \"not equal\"", "write `<=`, `>=` or `=`")
        }
        ('<', _) => (1, "a linear program has no strict inequality", "write `<=`"),
        ('>', _) => (1, "a linear program has no strict inequality", "write `>=`"),
        _ => return Ok(None),
    };
    Err(Diagnostic::new(&rest[..length], problem, help))
}

/// A comparison that takes all of `tokens`.
pub fn comparison(tokens: &[Token]) -> Result<Comparison<'_>> {
    let mut cursor = Cursor::new(tokens);
    let mut sides = vec![side(&mut cursor)?];
    let Some(first) = relation(&mut cursor)? else {
        cursor.finish()?;
        return Err(Diagnostic::new(
            tokens,
            format!("`{}` is not compared with anything", snippet(tokens)),
            "add `<=`, `>=` or `=` and a right side, or put `max` or `min` before an objective",
        ));
    };
    sides.push(side(&mut cursor)?);
    loop {
        let start = cursor.position;
        let Some(next) = relation(&mut cursor)? else { break };
        let problem = match first {
            _ if sides.len() == 3 => "a chain has at most two comparisons",
            Relation::AtMost | Relation::AtLeast if next == first => {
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
    Ok(Comparison { sides, relation: first })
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
