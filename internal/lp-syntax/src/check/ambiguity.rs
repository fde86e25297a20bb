//! Literals that Rust's lexer may have read otherwise than their author.

use lp_closed::{Diagnostic, Result};
use lp_number::Rational;

use super::checker::{Checker, Notation};
use super::taint::Tainted;
use crate::ast::{Name, Number};
use crate::token::Token;

/// The error for `2e1`, where `rest` is the `e1`.
pub fn ambiguous_exponent(number: &Number, variable: &str, rest: &str) -> Diagnostic {
    let Number { digits, exponent, token, .. } = *number;
    let value = format!("{digits}{exponent}").replace('_', "").parse::<Rational>();
    let value =
        value.map(|value| value.to_f64()).ok().filter(|value| (1e-20..1e20).contains(value));
    let value =
        value.map_or(format!("{digits} × 10^{}", &exponent[1..]), |value| value.to_string());
    Diagnostic::new(
        token,
        format!(
            "`{digits}{exponent}` could be the number {value}, or {digits} times a variable `{variable}`"
        ),
        format!("write `{digits} {rest}` for the variable, or write the number out in full"),
    )
}

impl<'a> Checker<'a> {
    /// Refuses a name that ends a literal and can only be a misreading of it.
    pub(super) fn check_rust_suffix(&self, name: Name) -> Result<()> {
        let Some(literal) = name.token.literal() else { return Ok(()) };
        let is_digit = |byte: u8| byte.is_ascii_hexdigit() || byte == b'_';
        if let [b'0', b'x' | b'o' | b'b', digits @ ..] = literal.as_bytes()
            && digits.iter().copied().all(is_digit)
        {
            let problem = format!(
                "`{literal}` means 0 times `{}`, and no such variable is declared",
                name.text
            );
            return Err(Diagnostic::new(
                name.token,
                problem,
                format!("write the number in decimal, or as `{{{literal}}}`"),
            )
            .helped_in_text("declare it with `var`, or write the number in decimal"));
        }
        Ok(())
    }

    /// Judges the literals that have two readings, now that the variables are known.
    pub(super) fn check_literals(
        &self,
        tainted: &mut Tainted<'a>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        for number in &self.literals.with_exponent {
            let Number { exponent, suffix, .. } = **number;
            let rest = format!("{exponent}{suffix}");
            let letter = exponent.contains(['+', '-']).then(|| &exponent[..1]);
            let candidates = [letter.unwrap_or(exponent), &rest];
            if let Some(variable) =
                candidates.into_iter().find(|&name| self.positions.contains_key(name))
            {
                diagnostics.push(ambiguous_exponent(number, variable, &rest));
                tainted.insert(letter.unwrap_or(exponent));
                tainted.insert(suffix);
            }
        }
        for &&Number { digits, exponent, suffix, token, .. } in &self.literals.with_type {
            let is_variable = self.positions.get(suffix).is_some_and(|&variable| {
                self.notation == Notation::Declared || self.usages[variable].is_standalone
            });
            if !is_variable {
                diagnostics.push(typed_literal(token, &format!("{digits}{exponent}"), suffix));
                tainted.insert(suffix);
            }
        }
    }
}

fn typed_literal(token: &Token, number: &str, suffix: &str) -> Diagnostic {
    let number = number.trim_end_matches('_');
    Diagnostic::new(
        token,
        format!(
            "a number in a model is exact and has no type, and there is no variable `{suffix}`"
        ),
        format!("write `{number}`, or `{number} {suffix}` for a variable of that name"),
    )
}
