//! The model's names where they turn up in its Rust: a `let` in a set, or a variable in an index or
//! after `if`.

use lp_closed::Diagnostic;

use super::checker::{Checker, Notation};
use super::definition::{Binding, Meaning, used_before_let};
use crate::ast::{Ast, Name, StatementKind};
use crate::ir::{Misplaced, RustPlace};
use crate::token::{Delimiter, Token, TokenKind, snippet, source_text, starts_path};

/// The Rust after an `if`, which is judged once all variables are known.
pub struct RustCondition<'a> {
    pub tokens: &'a [Token],
    /// The index variables in scope.
    pub indices: Vec<&'a str>,
    /// The row that it guards, unless it chooses a term.
    pub row: Option<&'a [Token]>,
}

/// The name at this position, if it may be a local value and is no field, path or call.
fn value_at(tokens: &[Token], at: usize) -> Option<Name<'_>> {
    let name = Name::of(&tokens[at])?;
    let is_member = match &tokens[..at] {
        [.., first, second] if first.is('.') && second.is('.') => false,
        [.., _, _] if starts_path(&tokens[at - 2..]) => true,
        before => before.last().is_some_and(|dot| dot.is('.')),
    };
    let is_item = match &tokens[at + 1..] {
        [bang, next, ..] if bang.is('!') => !next.is('='),
        [next, ..] => next.is(':') || next.inside(Delimiter::Parenthesis).is_some(),
        [] => false,
    };
    (!is_member && !is_item).then_some(name)
}

/// Calls `visit` with each such name at any depth, and the tokens after it.
fn visit_values<'a>(
    tokens: &'a [Token],
    enters_braces: bool,
    visit: &mut dyn FnMut(Name<'a>, &'a [Token]),
) {
    for (at, token) in tokens.iter().enumerate() {
        match &token.kind {
            TokenKind::Group(Delimiter::Brace, _) if !enters_braces => {}
            TokenKind::Group(_, inner) => visit_values(inner, enters_braces, visit),
            _ if let Some(name) = value_at(tokens, at) => visit(name, &tokens[at + 1..]),
            _ => {}
        }
    }
}

fn is_indexed(after: &[Token]) -> bool {
    after.first().is_some_and(|next| next.inside(Delimiter::Bracket).is_some())
}

impl<'a> Checker<'a> {
    pub(super) fn note_rust_condition(&mut self, tokens: &'a [Token], row: Option<&'a [Token]>) {
        self.rust_conditions.push(RustCondition { tokens, indices: self.indices.clone(), row });
    }

    /// Whether `tokens` use a variable or a `let`. A field or a function of the same name is neither.
    pub(super) fn names_the_model(&self, tokens: &[Token]) -> bool {
        (0..tokens.len()).any(|at| {
            let word = match &tokens[at].kind {
                TokenKind::Group(_, inner) => return self.names_the_model(inner),
                TokenKind::Literal(text) => {
                    text.trim_start_matches(|c: char| c.is_ascii_digit() || "._".contains(c))
                }
                _ => value_at(tokens, at).map_or("", |name| name.text),
            };
            self.positions.contains_key(word)
                || self.is_keyed_variable(word, &tokens[at + 1..])
                || self.bindings.contains_key(word)
        })
    }

    /// Whether a name, with what follows it, is a variable or a `let` that has some.
    fn is_decided_by_solving(&self, name: Name, after: &[Token]) -> bool {
        let has_method = matches!(after, [dot, next, ..] if dot.is('.') && !next.is('.'));
        match self.bindings.get(name.text) {
            _ if has_method => false,
            Some(&Binding { meaning: Meaning::Expression(position), is_family, span }) => {
                name.token.span.start >= span.end
                    && is_family == is_indexed(after)
                    && !self.summaries[position].variables.is_empty()
            }
            _ => self.positions.contains_key(name.text) || self.is_keyed_variable(name.text, after),
        }
    }

    /// Whether a name and the brackets after it are one variable, as in `var ship[north, mid]`.
    fn is_keyed_variable(&self, name: &str, after: &[Token]) -> bool {
        is_indexed(after)
            && self.positions.contains_key(&format!("{name}{}", source_text(&after[..1])))
    }

    /// Notes the variables in this Rust. Calls and blocks are passed over, since
    /// they may bind names of their own.
    pub(super) fn note_misplaced(&mut self, tokens: &'a [Token], place: RustPlace) {
        let binds = |token: &Token| token.is('|') || token.is_ident("let");
        if self.notation != Notation::Declared || tokens.iter().any(binds) {
            return;
        }
        for (at, token) in tokens.iter().enumerate() {
            if let Some(inner) = token.inside(Delimiter::Bracket) {
                self.note_misplaced(inner, RustPlace::Index);
            } else if let Some(name) = value_at(tokens, at)
                && self.is_decided_by_solving(name, &tokens[at + 1..])
                && !self.indices.contains(&name.text)
                && !self.program.misplaced.iter().any(|noted| noted.name.ident() == token.ident())
            {
                self.program.misplaced.push(Misplaced { name: token, place });
            }
        }
    }

    /// Refuses an `if` about a variable.
    pub(super) fn check_rust_conditions(&self, diagnostics: &mut Vec<Diagnostic>) {
        for RustCondition { tokens, indices, row } in &self.rust_conditions {
            let (mut bound, mut found) = (indices.clone(), None);
            visit_values(tokens, false, &mut |name, after| {
                let is_or = |rest: &[Token]| rest.first().is_some_and(|next| next.is('|'));
                if is_or(after) && !(after[0].is_joint('|') && is_or(&after[1..])) {
                    // It is a closure's parameter.
                    bound.push(name.text);
                } else if !bound.contains(&name.text) && self.is_decided_by_solving(name, after) {
                    found.get_or_insert(name);
                }
            });
            let Some(name) = found else { continue };
            let condition = as_notation(tokens);
            let help = match row {
                Some(row) => format!("write `{condition} implies {}`", snippet(row)),
                None => format!(
                    "write a statement for each case: `{condition} implies …;` and `not ({condition}) implies …;`"
                ),
            };
            let problem =
                format!("`if` is about data, but `{}` is decided by the model", name.text);
            let diagnostic = Diagnostic::new(name.token, problem, help);
            // A bound that several names share is read once for each.
            if !diagnostics.contains(&diagnostic) {
                diagnostics.push(diagnostic);
            }
        }
    }

    /// Finds each `let` of one number that the model's Rust uses.
    pub(super) fn find_uses_in_rust(
        &mut self,
        ast: &'a Ast<'a>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        if self.summaries.iter().all(|summary| !summary.variables.is_empty()) {
            return;
        }
        for statement in &ast.statements {
            if matches!(statement.kind, StatementKind::Assertion(_)) {
                continue;
            }
            visit_values(statement.tokens, true, &mut |name, after| {
                let at = name.token.span.start;
                if let Some(&Binding { meaning: Meaning::Expression(position), is_family, span }) =
                    self.bindings.get(name.text)
                    && !is_family
                    && !is_indexed(after)
                    && self.summaries[position].variables.is_empty()
                    && !self.uses_in_notation.contains(&at)
                {
                    if at >= span.end {
                        self.program.definitions[position].use_in_rust.get_or_insert(name.token);
                    } else if at < span.start {
                        diagnostics.push(used_before_let(name.text, name.token));
                    }
                }
            });
        }
    }
}

/// Rust's logic in our words.
fn as_notation(condition: &[Token]) -> String {
    let text = snippet(condition).replace(" && ", " and ").replace(" || ", " or ");
    text.replace("!=", "\0").replace('!', "not ").replace('\0', "!=")
}
