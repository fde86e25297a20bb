//! Lowering conditions, and telling them from comparisons in which `or` or `not` is a name.

use lp_closed::{Diagnostic, Result};
use lp_number::Rational;

use super::checker::{Checker, Notation};
use super::comparison::Normalized;
use super::strictness::Doubt;
use crate::ast::{self, Comparison, Expression, Factor, LOGIC_WORDS, Reference, Requirement};
use crate::ir::{Atom, Condition, Linear};
use crate::token::{Delimiter, Token, TokenKind, find, snippet};

/// The one reading of a requirement that the model's names allow.
pub enum Reading<'a> {
    Comparison(&'a Comparison<'a>),
    Condition(&'a ast::Condition<'a>),
}

impl<'a> Checker<'a> {
    pub(super) fn reading(&self, requirement: &'a Requirement<'a>) -> Reading<'a> {
        match requirement {
            Requirement::Either(plain, _) if self.reads_as_names(plain) => {
                Reading::Comparison(plain)
            }
            Requirement::Comparison(plain) => Reading::Comparison(plain),
            Requirement::Either(_, condition) | Requirement::Condition(condition) => {
                Reading::Condition(condition)
            }
        }
    }

    /// Whether a comparison makes sense with each `not`, `and`, `or` and `implies` as a name.
    fn reads_as_names(&self, comparison: &Comparison) -> bool {
        let is_textbook = self.notation == Notation::Textbook;
        let has_variables =
            |side: &[Expression]| side.iter().any(|item| self.may_hold_variables(item));
        let is_call_on_variables = |factor: &Factor| {
            matches!(factor, Factor::Reference(call)
                if LOGIC_WORDS.contains(&call.name.text)
                    && call.postfix.first().is_some_and(|next| next.inside(Delimiter::Parenthesis).is_some())
                    && (is_textbook || self.names_the_model(call.postfix) && !self.is_written_as_call(call)))
        };
        let sides = &comparison.sides;
        let has_variable_end =
            sides.len() == 3 && (has_variables(&sides[0]) || has_variables(&sides[2]));
        !self.is_fragment
            && !has_variable_end
            && !sides.iter().flatten().any(|item| item.has_factor(&is_call_on_variables))
    }

    /// Whether this is `or(x)` or `not(x)`, and not `or (x)`, `or(x >= 1)` or `not(x + y)`. A Rust value
    /// may share a variable's name, so only the look of it can tell.
    fn is_written_as_call(&self, call: &Reference) -> bool {
        let arguments = call.postfix[0].inside(Delimiter::Parenthesis).unwrap_or_default();
        let terms = arguments.split(|token| token.is('+') || token.is('-'));
        !self.is_closed
            && self.calls.contains(&call.name.token.span)
            && !has_notation(arguments)
            && terms.filter(|term| self.names_the_model(term)).count() == 1
    }

    fn may_hold_variables(&self, expression: &Expression) -> bool {
        expression.has_factor(&|factor| match factor {
            Factor::Number(_) | Factor::Rust(_) => false,
            Factor::Reference(reference) => {
                let name = reference.name.text;
                let is_textbook = self.notation == Notation::Textbook;
                (is_textbook
                    && !self.indices.contains(&name)
                    && !(name == "inf" && self.is_inf_a_keyword))
                    || self.positions.contains_key(name)
                    || self.keyed.contains_key(name)
                    || self.bindings.contains_key(name)
            }
            Factor::Parentheses(inner) | Factor::Sum(inner, _) => self.may_hold_variables(inner),
            Factor::Call(call, _) => !self.is_rust_call(call),
            Factor::Conditional(..) => true,
        })
    }

    /// `is_negated` tells whether it is under an odd number of `not`s and premises.
    pub(super) fn condition(
        &mut self,
        condition: &'a ast::Condition<'a>,
        is_negated: bool,
    ) -> Result<Condition<'a>> {
        Ok(match condition {
            ast::Condition::Term(term) => Condition::Term(self.truth(term)?, term.tokens),
            ast::Condition::Comparison(comparison) => self.compared(comparison, is_negated)?,
            ast::Condition::Not(inner) => {
                refuse_not_as_number(inner)?;
                Condition::Not(Box::new(self.condition(inner, !is_negated)?))
            }
            ast::Condition::Implies(parts) => Condition::Implies(Box::new([
                self.condition(&parts[0], !is_negated)?,
                self.condition(&parts[1], is_negated)?,
            ])),
            ast::Condition::All(parts, generators) | ast::Condition::Any(parts, generators) => {
                let (scope, mut lowered) = (self.enter_scope(generators)?, Vec::new());
                for part in parts {
                    lowered.push(self.condition(part, is_negated)?);
                }
                self.leave_scope(scope);
                let is_all = matches!(condition, ast::Condition::All(..));
                (if is_all { Condition::All } else { Condition::Any })(lowered, generators)
            }
        })
    }

    /// A binary variable, or data that is true or false.
    fn truth(&mut self, term: &'a Expression<'a>) -> Result<Linear<'a>> {
        if let [only] = term.tokens
            && let Some(word @ ("true" | "false")) = only.ident()
            && !self.positions.contains_key(word)
        {
            return Ok(Linear::number(i32::from(word == "true").into()));
        }
        let value = self.linear(term)?;
        self.note_sides(&value, &Linear::default());
        match (value.as_atom(), value.as_number()) {
            (Some(&(Atom::Variable(variable) | Atom::Member { family: variable, .. })), _) => {
                self.doubts.push(Doubt::Binary { variable, source: term.tokens });
            }
            (Some(atom), _) if !atom.has_variables() => {}
            (_, Some(number)) if number.is_zero() || *number == Rational::ONE => {}
            _ => {
                let written = snippet(term.tokens);
                let problem = format!("`{written}` is a number, and no condition");
                let help = format!("compare it with something, as in `{written} > 0`");
                return Err(Diagnostic::new(term.tokens, problem, help));
            }
        }
        Ok(value)
    }

    fn compared(
        &mut self,
        comparison: &'a Comparison<'a>,
        is_negated: bool,
    ) -> Result<Condition<'a>> {
        let mut parts = Vec::new();
        for Normalized { inequality, operator, .. } in self.normalize(comparison)? {
            let is_strict = comparison.is_strict(operator);
            if self.rows.is_none() {
                self.note_possible_sign(&inequality, comparison.tokens);
                if is_strict != is_negated {
                    let variables = self.mentions(&inequality.expression);
                    self.doubts.push(Doubt::Strict { variables, comparison, operator });
                }
            }
            parts.push(Condition::Comparison { inequality, is_strict, source: comparison.tokens });
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Condition::All(parts, &[]) })
    }
}

/// Whether `tokens` have a comparison, a word of logic or a `for`, outside indices.
fn has_notation(tokens: &[Token]) -> bool {
    let is_notation = |token: &Token| match &token.kind {
        TokenKind::Ident(word) => word == "for" || LOGIC_WORDS.contains(&word.as_str()),
        TokenKind::Punct(mark, _) => matches!(mark, '<' | '>' | '='),
        TokenKind::Group(Delimiter::Parenthesis | Delimiter::Invisible, inner) => {
            has_notation(inner)
        }
        TokenKind::Group(..) | TokenKind::Literal(_) => false,
    };
    find(tokens, &is_notation).is_some()
}

/// Refuses `not(a) + b <= 1`, where `negated` is all that follows the `not`. Its author means `1 - a`.
fn refuse_not_as_number(negated: &ast::Condition) -> Result<()> {
    let ast::Condition::Comparison(comparison) = negated else { return Ok(()) };
    let side = &comparison.sides[0][0];
    match side.terms[0].factors() {
        [(_, Factor::Parentheses(inner)), ..]
            if inner.is_value()
                && side.tokens.len() > 1
                && side.tokens[0].inside(Delimiter::Parenthesis).is_some() =>
        {
            let value = snippet(inner.tokens);
            Err(Diagnostic::new(
                &side.tokens[0],
                format!("`not({value})` is a condition, and no number"),
                format!(
                    "write `(1 - {value})` for a number; to deny the comparison, put all of it in parentheses"
                ),
            ))
        }
        _ => Ok(()),
    }
}
