//! From comparisons to inequalities, each normalized to `terms op constant`.

use lp_closed::{Diagnostic, Result};
use lp_number::Rational;
use lp_vec::CollectVec;

use super::checker::{Checker, Notation};
use super::field::full_name;
use super::infinity::is_inf;
use crate::ast::{Comparison, Expression, Relation};
use crate::help::MISSING_SEMICOLON;
use crate::ir::{Inequality, Limits, Linear};
use crate::token::snippet;

/// One inequality of a comparison, with the side that its terms came from.
pub struct Normalized<'a> {
    pub inequality: Inequality<'a>,
    pub side: &'a Expression<'a>,
    /// The right side, if it had variables too and was subtracted.
    pub subtracted: Option<&'a Expression<'a>>,
    /// Which of the comparison's operators it comes from.
    pub operator: usize,
    /// `lower` or `upper`, if it is half of a chain.
    pub half: Option<&'static str>,
}

fn reversed(relation: Relation) -> Relation {
    match relation {
        Relation::AtMost => Relation::AtLeast,
        Relation::AtLeast => Relation::AtMost,
        other => other,
    }
}

fn one_sided<'a>(
    expression: Linear<'a>,
    relation: Relation,
    limit: Option<Linear<'a>>,
) -> Inequality<'a> {
    let limits = match (relation, limit) {
        (Relation::Equal, Some(value)) => Limits::Exactly(value),
        (Relation::AtLeast, lower) => Limits::Between(lower, None),
        (_, upper) => Limits::Between(None, upper),
    };
    Inequality { expression, relation, limits }
}

impl<'a> Checker<'a> {
    /// Whether a side is an infinity, and if so whether it is `-inf`.
    fn infinity(&self, side: &Expression) -> Option<bool> {
        let is_keyword = match self.notation {
            Notation::Textbook => self.is_inf_a_keyword,
            // Without a sign it is Rust, like any other undeclared name.
            Notation::Declared => side.tokens.len() > 1 && !self.positions.contains_key("inf"),
        };
        is_inf(side).filter(|_| is_keyword)
    }

    /// What stands after `relation`, or `None` for an infinity that limits nothing.
    pub(super) fn limit(
        &mut self,
        side: &'a Expression<'a>,
        relation: Relation,
    ) -> Result<Option<Linear<'a>>> {
        match (self.infinity(side), relation) {
            (None, _) => self.linear(side).map(Some),
            (Some(false), Relation::AtMost) | (Some(true), Relation::AtLeast) => Ok(None),
            _ => Err(Diagnostic::new(
                side.tokens,
                format!("no number meets this limit of `{}`", snippet(side.tokens)),
                "write `<= +inf` or `>= -inf` for no bound",
            )),
        }
    }

    /// One inequality for each item of the comparison's list, and two for a chain that is no range.
    pub(super) fn normalize(
        &mut self,
        comparison: &'a Comparison<'a>,
    ) -> Result<Vec<Normalized<'a>>> {
        let relation = comparison.relation;
        let mut rows = Vec::with_capacity(1);
        match &comparison.sides[..] {
            [first, items, last] => return self.chain(comparison, first, items, last),
            [left, right] => {
                let lefts = self.side(left, reversed(relation))?;
                let rights = self.side(right, relation)?;
                if let ([_], [_]) = (&left[..], &right[..]) {
                    let (mut lefts, mut rights) = (lefts, rights);
                    rows.push(self.orient(
                        (&left[0], lefts.remove(0)),
                        relation,
                        (&right[0], rights.remove(0)),
                    )?);
                    return Ok(rows);
                }
                for (left, left_value) in left.iter().zip(&lefts) {
                    for (right, right_value) in right.iter().zip(&rights) {
                        rows.push(self.orient(
                            (left, left_value.clone()),
                            relation,
                            (right, right_value.clone()),
                        )?);
                    }
                }
            }
            _ => {}
        }
        Ok(rows)
    }

    fn side(
        &mut self,
        side: &'a [Expression<'a>],
        relation: Relation,
    ) -> Result<Vec<Option<Linear<'a>>>> {
        match side {
            [only] => Ok(vec![self.limit(only, relation)?]),
            _ => Ok(self.items(side)?.into_iter().map(Some).collect_vec()),
        }
    }

    fn items(&mut self, items: &'a [Expression<'a>]) -> Result<Vec<Linear<'a>>> {
        let mut values = Vec::new();
        for item in items {
            let value = self.linear(item)?;
            if items.len() > 1 && !value.has_variables() {
                let problem = format!(
                    "a list holds bare variables only, and `{}` is not one",
                    snippet(item.tokens)
                );
                return Err(Diagnostic::new(
                    item.tokens,
                    problem,
                    "declare it with `var`, or end each statement with `;`",
                ));
            }
            values.push(value);
        }
        Ok(values)
    }

    fn chain(
        &mut self,
        comparison: &Comparison,
        first: &'a [Expression<'a>],
        items: &'a [Expression<'a>],
        last: &'a [Expression<'a>],
    ) -> Result<Vec<Normalized<'a>>> {
        let relation = comparison.relation;
        let start = self.chain_end(first, reversed(relation), items)?;
        let expressions = self.items(items)?;
        let end = self.chain_end(last, relation, items)?;
        let ends = [(&first[0], start, reversed(relation)), (&last[0], end, relation)];
        let is_range = !comparison.is_strict(0)
            && !comparison.is_strict(1)
            && !ends.iter().any(|end| end.1.as_ref().is_some_and(Linear::has_variables));
        let mut rows = Vec::new();
        for (side, expression) in items.iter().zip(expressions) {
            if is_range {
                self.note_sides(&expression, &Linear::default());
                let (start, end) = (ends[0].1.clone(), ends[1].1.clone());
                let limits = match relation {
                    Relation::AtMost => Limits::Between(start, end),
                    _ => Limits::Between(end, start),
                };
                let inequality = Inequality { expression, relation: Relation::Between, limits };
                rows.push(Normalized {
                    inequality,
                    side,
                    subtracted: None,
                    operator: 0,
                    half: None,
                });
                continue;
            }
            for (operator, (end, limit, relation)) in ends.iter().cloned().enumerate() {
                let row = self.orient((side, Some(expression.clone())), relation, (end, limit))?;
                let half = Some(if relation == Relation::AtLeast { "lower" } else { "upper" });
                rows.push(Normalized { operator, half, ..row });
            }
        }
        Ok(rows)
    }

    /// Two statements without a `;` between them read as a chain whose middle has two factors or
    /// more. So only a chain with a single one there may have variables at its ends.
    fn chain_end(
        &mut self,
        end: &'a [Expression<'a>],
        relation: Relation,
        middle: &[Expression],
    ) -> Result<Option<Linear<'a>>> {
        let limit = self.limit(&end[0], relation)?;
        let is_single = matches!(middle, [only] if only.is_single());
        if end.len() == 1 && (is_single || !limit.as_ref().is_some_and(Linear::has_variables)) {
            return Ok(limit);
        }
        let written = snippet(end[0].tokens);
        let (problem, mut help) = match (end, middle) {
            ([_], [middle]) => (
                format!(
                    "with `{written}` at its end, a chain's middle is one variable or in parentheses"
                ),
                format!(
                    "if these are two constraints, a `;` is missing between them; for a chain, write `({})`",
                    snippet(middle.tokens)
                ),
            ),
            _ => (
                format!(
                    "a chain with a list has no variable at either end, but `{written}` is there"
                ),
                MISSING_SEMICOLON.into(),
            ),
        };
        let text_help = help.clone();
        if let Some(name) = end[0].bare().filter(|_| self.notation == Notation::Textbook) {
            help += &format!("; if `{written}` is a Rust value, write `{{{}}}`", full_name(name));
        }
        Err(Diagnostic::new(end[0].tokens, problem, help).helped_in_text(text_help))
    }

    /// The terms stay on the side where they were written, which is the left if both have some.
    fn orient(
        &mut self,
        (left, left_value): (&'a Expression<'a>, Option<Linear<'a>>),
        relation: Relation,
        (right, right_value): (&'a Expression<'a>, Option<Linear<'a>>),
    ) -> Result<Normalized<'a>> {
        let nothing = Linear::default();
        self.note_sides(
            left_value.as_ref().unwrap_or(&nothing),
            right_value.as_ref().unwrap_or(&nothing),
        );
        let normalized = |side, inequality, subtracted| {
            Ok(Normalized { inequality, side, subtracted, operator: 0, half: None })
        };
        match (left_value, right_value) {
            (Some(mut terms), Some(mut other))
                if terms.has_variables() && other.has_variables() =>
            {
                self.scale(&mut other, &-Rational::ONE, right.tokens)?;
                self.add(&mut terms, other, right.tokens)?;
                normalized(left, one_sided(terms, relation, Some(nothing)), Some(right))
            }
            (Some(terms), limit) if !limit.as_ref().is_some_and(Linear::has_variables) => {
                normalized(left, one_sided(terms, relation, limit), None)
            }
            (limit, terms) => normalized(
                right,
                one_sided(terms.unwrap_or_default(), reversed(relation), limit),
                None,
            ),
        }
    }
}
