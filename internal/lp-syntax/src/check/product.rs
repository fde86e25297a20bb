//! The advice for a product or a quotient of variables.

use lp_closed::Diagnostic;

use super::checker::{Checker, Notation};
use crate::ast::{Factor, Reference, Term};
use crate::token::snippet;

impl Checker<'_> {
    /// `suspect` holds variables. So does the earlier factor `other`, unless `suspect` is a divisor.
    pub(super) fn nonlinear(
        &self,
        term: &Term,
        suspect: &Factor,
        other: Option<&Factor>,
    ) -> Diagnostic {
        let problem =
            if other.is_some() { "multiplies two variables" } else { "divides by a variable" };
        let switched = other.and_then(|other| {
            self.switched(suspect, other).or_else(|| self.switched(other, suspect))
        });
        let plain = "multiply and divide variables by numbers and data only";
        let text_help =
            switched.clone().unwrap_or_else(|| format!("{plain}; give data with `let`"));
        let help = match (switched, other.unwrap_or(suspect)) {
            (Some(help), _) => help,
            (_, Factor::Reference(reference))
                if self.notation == Notation::Textbook
                    && !self.bindings.contains_key(reference.name.text) =>
            {
                in_braces(term, reference)
            }
            _ => plain.into(),
        };
        let source = snippet(term.tokens);
        Diagnostic::new(term.tokens, format!("`{source}` {problem}, which is not linear"), help)
            .helped_in_text(text_help)
    }

    /// How to write a product with `switch`, if that is a binary variable.
    fn switched(&self, switch: &Factor, amount: &Factor) -> Option<String> {
        let Factor::Reference(reference) = switch else { return None };
        if !self.binaries.contains(&reference.name.text) {
            return None;
        }
        let amount = match amount {
            Factor::Reference(reference) | Factor::Call(reference, _) => written(reference),
            Factor::Parentheses(inner) => snippet(inner.tokens),
            _ => "…".into(),
        };
        let (declaration, product) = match (self.notation, reference.postfix) {
            (Notation::Textbook, _) => ("free product", "product".into()),
            (Notation::Declared, []) => ("var product free", "product".into()),
            (Notation::Declared, key) => {
                ("var product[…] free", format!("product{}", snippet(key)))
            }
        };
        let switch = written(reference);
        Some(format!(
            "`{switch}` is binary, so let a variable stand for the product: `{declaration}; {switch} implies {product} = {amount}; not {switch} implies {product} = 0;`"
        ))
    }
}

/// A reference, without the number that it may end.
fn written(reference: &Reference) -> String {
    format!("{}{}", reference.name.text, snippet(reference.postfix))
}

fn in_braces(term: &Term, reference: &Reference) -> String {
    let name = written(reference);
    let is_name = |token: &_| std::ptr::eq(token, reference.name.token);
    let position = reference.name.token.ident().and_then(|_| term.tokens.iter().position(is_name));
    let fixed = position.map_or(format!("{{{name}}}"), |at| {
        let (before, after) =
            (snippet(&term.tokens[..at]), snippet(&term.tokens[at + reference.tokens.len()..]));
        let after = after
            .strip_prefix('*')
            .map_or(after.clone(), |rest| format!("* {}", rest.trim_start()));
        format!("{before} {{{name}}} {after}").trim().to_owned()
    });
    format!("if `{name}` is a Rust value, write `{fixed}`")
}
