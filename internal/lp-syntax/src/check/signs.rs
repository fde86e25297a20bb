//! Which variables may be negative. Only literals decide, never data.

use lp_closed::{Diagnostic, Result};
use lp_number::Rational;

use super::checker::{Checker, Notation};
use super::taint::Tainted;
use crate::ast::Relation;
use crate::ir::{Atom, Inequality, Limits};
use crate::token::{Token, snippet};

/// The variable of a row that has only one, and the literal bounds that the row gives it.
fn sole_bounds(row: &Inequality) -> Option<(usize, Option<Rational>, Option<Rational>)> {
    let [(_, Atom::Variable(variable) | Atom::Member { family: variable, .. }), ..] =
        row.expression.terms[..]
    else {
        return None;
    };
    let is_same =
        |(_, atom): &(_, Atom)| matches!(atom, Atom::Variable(other) if *other == variable);
    if !row.expression.terms[1..].iter().all(is_same) {
        return None;
    }
    let coefficient = row.expression.terms.iter().fold(Rational::ZERO, |sum, term| sum + &term.0);
    let bound =
        |limit: Option<&Rational>| (limit? - &row.expression.constant).checked_div(&coefficient);
    let (lower, upper) = row.limits.literals();
    let (lower, upper) = if coefficient.is_negative() {
        (bound(upper), bound(lower))
    } else {
        (bound(lower), bound(upper))
    };
    Some((variable, lower, upper))
}

impl<'a> Checker<'a> {
    /// Notes a comparison that need not hold. It sets no sign, and `x <= 0` is clear there.
    pub(super) fn note_possible_sign(&mut self, row: &Inequality, source: &'a [Token]) {
        if let Some((variable, lower, upper)) = sole_bounds(row)
            && lower.iter().chain(&upper).any(Rational::is_negative)
        {
            self.symbols[variable].signs.ambiguous.get_or_insert(source);
        }
    }

    /// Notes what a row says of its variable, if it has only one.
    pub(super) fn note_sign(
        &mut self,
        row: &Inequality,
        is_bare: bool,
        source: &'a [Token],
    ) -> Result<()> {
        let Some((variable, lower, upper)) = sole_bounds(row) else { return Ok(()) };
        let is_minus_infinity = matches!(row.relation, Relation::AtLeast | Relation::Between)
            && row.limits.ends().0.is_none();
        let goes_below_zero = lower.as_ref().is_some_and(Rational::is_negative);

        let signs = &mut self.symbols[variable].signs;
        let frees = is_bare && (goes_below_zero || is_minus_infinity);
        if self.notation == Notation::Textbook {
            signs.may_be_negative |= frees;
            signs.has_lower_bound |= frees || (lower.is_some() && !goes_below_zero);
            if goes_below_zero || upper.is_some_and(|upper| !upper.is_positive()) {
                signs.ambiguous.get_or_insert(source);
            }
        } else if frees && !signs.has_lower_bound {
            let field = &self.program.variables[variable].field;
            let declared = format!(
                "var {}{}",
                field.name,
                if field.generators.is_empty() { "" } else { "[…]" }
            );
            let lower =
                lower.map_or(String::new(), |lower| format!("`{declared} >= {lower};` or "));
            return Err(Diagnostic::new(
                source,
                format!(
                    "`{}` is at least 0 by default, and with `var` only its declaration can change that",
                    field.name
                ),
                format!("write {lower}`{declared} free;`"),
            ));
        }
        Ok(())
    }

    /// Sets the bounds of a textbook model's variables.
    pub(super) fn settle_signs(&mut self, tainted: &Tainted, diagnostics: &mut Vec<Diagnostic>) {
        for (variable, symbols) in self.program.variables.iter_mut().zip(&self.symbols) {
            let (signs, name) = (&symbols.signs, &variable.field.name);
            if signs.is_free || signs.may_be_negative || variable.is_binary {
                variable.bounds = Limits::Between(None, None);
            } else if let Some(source) = signs.ambiguous
                && !signs.has_lower_bound
                && !tainted.contains(name)
            {
                diagnostics.push(Diagnostic::new(
                    source,
                    format!("`{}` suggests that `{name}` can be negative, but a variable is at least 0 by default", snippet(source)),
                    format!("add `free {name};` if it can be negative, or `{name} >= 0;` if not"),
                ));
            }
        }
    }
}
