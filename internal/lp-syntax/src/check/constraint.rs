//! From comparisons to rows, each normalized to `terms op constant`.

use lp_number::Rational;

use super::checker::{Checker, Notation};
use super::field::{field_identifier, full_name};
use super::infinity::is_inf;
use super::limits::check_index_count;
use crate::ast::{self, Comparison, Constraint, Expression, Reference, Relation};
use crate::diagnostic::{Diagnostic, Result};
use crate::help::MISSING_SEMICOLON;
use crate::ir::{Field, Inequality, Limits, Linear, Row, Statement};
use crate::token::snippet;

/// One inequality of a comparison, with the side that its terms came from.
pub struct Normalized<'a> {
    pub inequality: Inequality<'a>,
    pub side: &'a Expression<'a>,
    /// The right side, if it had variables too and was subtracted.
    pub subtracted: Option<&'a Expression<'a>>,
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

    /// One inequality for each item of the comparison's list, or just one.
    pub(super) fn normalize(
        &mut self,
        comparison: &'a Comparison<'a>,
    ) -> Result<Vec<Normalized<'a>>> {
        let relation = comparison.relation;
        let mut rows = Vec::new();
        match &comparison.sides[..] {
            [first, items, last] => {
                let start = self.chain_end(first, reversed(relation))?;
                let expressions = self.items(items)?;
                let end = self.chain_end(last, relation)?;
                let limits = match relation {
                    Relation::AtMost => Limits::Between(start, end),
                    _ => Limits::Between(end, start),
                };
                for (side, expression) in items.iter().zip(expressions) {
                    self.note_sides(&expression, &Linear::default());
                    let inequality = Inequality {
                        expression,
                        relation: Relation::Between,
                        limits: limits.clone(),
                    };
                    rows.push(Normalized { inequality, side, subtracted: None });
                }
            }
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
            _ => Ok(self.items(side)?.into_iter().map(Some).collect()),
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

    fn chain_end(
        &mut self,
        end: &'a [Expression<'a>],
        relation: Relation,
    ) -> Result<Option<Linear<'a>>> {
        let limit = self.limit(&end[0], relation)?;
        if end.len() > 1 || limit.as_ref().is_some_and(Linear::has_variables) {
            let problem = format!(
                "a chain has no variable at either end, but `{}` is there",
                snippet(end[0].tokens)
            );
            let help = match end[0].bare().filter(|_| self.notation == Notation::Textbook) {
                Some(name) => format!(
                    "{MISSING_SEMICOLON}; if it is a Rust value, write `{{{}}}`",
                    full_name(name)
                ),
                None => MISSING_SEMICOLON.into(),
            };
            return Err(Diagnostic::new(end[0].tokens, problem, help));
        }
        Ok(limit)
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
        let normalized =
            |side, inequality, subtracted| Ok(Normalized { inequality, side, subtracted });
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

    pub(super) fn constraint(
        &mut self,
        constraint: &'a Constraint<'a>,
        statement: &'a ast::Statement<'a>,
    ) -> Result<()> {
        let Constraint { label, comparison, generators } = constraint;
        let source = statement.tokens;
        self.enter_scope(generators)?;
        check_index_count(generators, source)?;
        let rows = self.normalize(comparison)?;
        let is_list = rows.len() > 1;
        for Normalized { inequality, side, subtracted } in rows {
            let bare = side
                .bare()
                .filter(|_| subtracted.is_none() && inequality.expression.has_variables());
            self.note_sign(&inequality, bare.is_some(), source)?;
            let is_bound = label.is_none()
                && bare.is_some()
                && inequality.relation == Relation::AtLeast
                && inequality.limits.literals().0.is_some_and(Rational::is_zero);
            if is_bound {
                self.program.statements.push(Statement::NonNegative {
                    variable: inequality.expression,
                    generators,
                    source,
                });
                continue;
            }
            let (name, identifier) = match label {
                Some(label) => {
                    row_label(label, side.bare().filter(|_| is_list), generators.is_empty())?
                }
                None => (String::new(), String::new()),
            };
            let span = label.as_ref().map_or(&source[0], |label| label.name.token).span;
            let field = Field { name, identifier, span, docs: statement.docs, generators, source };
            self.program.statements.push(Statement::Row(Row {
                field,
                is_labelled: label.is_some(),
                inequality,
            }));
        }
        Ok(())
    }
}

/// A label's name and field. On a list, as in `cap: x, y <= 5`, it makes `cap_x` and `cap_y`.
fn row_label(
    label: &Reference,
    item: Option<&Reference>,
    is_single: bool,
) -> Result<(String, String)> {
    let mut name = if is_single { full_name(label) } else { label.name.text.into() };
    if let Some(item) = item {
        name =
            format!("{name}_{}", if is_single { full_name(item) } else { item.name.text.into() });
    }
    let identifier = field_identifier(label.name, &name)?;
    Ok((name, identifier))
}
