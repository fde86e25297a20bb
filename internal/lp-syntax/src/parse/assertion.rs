//! `assert` statements, and the `budget` for proving them.

use lp_closed::{Diagnostic, Result};

use super::comparison::{Strictness, relation};
use super::condition::requirement;
use super::cursor::Cursor;
use super::expression::{complete_expression, expression};
use super::generator::{generators, split_at_for};
use crate::ast::{Assertion, Property, Relation};
use crate::token::{Delimiter, Token, split_commas};

pub fn assertion<'a>(keyword: &Token, tokens: &'a [Token]) -> Result<Assertion<'a>> {
    const FORMS: &str = "write `assert objective == 90;`, `assert x <= 3;`, `assert dual(wood) == 5;`, \
        `assert optimal(x = 3, y = 1);`, or `assert` with `unique`, `feasible`, `infeasible`, `unbounded` or `certified`";
    match tokens {
        [] => Err(Diagnostic::new(keyword, "nothing is asserted", FORMS)),
        [bang, ..] if bang.is('!') => {
            Err(Diagnostic::new(bang, "an assertion in a model has no `!`", FORMS))
        }
        [only] if let Some(word) = only.ident() => Ok(Assertion::Property(match word {
            "unique" => Property::Unique,
            "feasible" => Property::Feasible,
            "infeasible" => Property::Infeasible,
            "unbounded" => Property::Unbounded,
            "certified" => Property::Certified,
            _ => return Err(Diagnostic::new(only, format!("`{word}` is not an assertion"), FORMS)),
        })),
        [only] if let Some(inner) = only.inside(Delimiter::Parenthesis) => {
            assertion(keyword, inner)
        }
        [word, values, clause @ ..]
            if word.is_ident("optimal")
                && clause.first().is_none_or(|next| next.is_ident("for"))
                && let Some(values) = values.inside(Delimiter::Parenthesis) =>
        {
            let mut pairs = Vec::new();
            for item in split_commas(values) {
                let mut cursor = Cursor::new(item);
                let name = expression(&mut cursor).ok().filter(|name| name.bare().is_some());
                match (name, relation(&mut cursor)) {
                    (Some(name), Ok(Some(Relation::Equal))) if cursor.peek().is_some() => {
                        pairs.push((name, complete_expression(cursor.rest())?));
                    }
                    _ => {
                        let span = if item.is_empty() { tokens } else { item };
                        let help = "write `assert optimal(x = 3, y = 1);`";
                        return Err(Diagnostic::new(
                            span,
                            "expected a variable, `=` and its value",
                            help,
                        ));
                    }
                }
            }
            Ok(Assertion::Optimal(
                pairs,
                if clause.is_empty() { Vec::new() } else { generators(clause)? },
            ))
        }
        _ => match split_at_for(tokens) {
            ([], _) => Err(Diagnostic::new(keyword, "nothing is asserted", FORMS)),
            (claim, clause) => Ok(Assertion::Holds(
                requirement(claim, Strictness::Allowed)?,
                if clause.is_empty() { Vec::new() } else { generators(clause)? },
            )),
        },
    }
}

pub fn budget(tokens: &[Token]) -> Result<u64> {
    let units = match tokens {
        [_, units] => units.literal().and_then(|text| text.replace('_', "").parse().ok()),
        _ => None,
    };
    let problem = "a budget is a whole number of units of work, below 2^64";
    units.ok_or_else(|| Diagnostic::new(tokens, problem, "write `budget 100_000_000;`"))
}
