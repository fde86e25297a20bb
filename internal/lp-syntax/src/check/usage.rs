//! Catching a misspelt name or a Rust value without braces, which would quietly become a variable.

use std::collections::HashMap;

use lp_closed::Diagnostic;

use super::checker::Checker;
use super::taint::Tainted;
use crate::ast::Name;
use crate::ir::Linear;

/// A name less what is easily mistyped: capitals, underscores and a plural.
fn stem(name: &str) -> String {
    name.strip_suffix('s').unwrap_or(name).replace('_', "").to_lowercase()
}

impl Checker<'_> {
    pub(super) fn note_domain(&mut self, mention: &Linear) {
        for variable in self.note_mentions(mention) {
            self.symbols[variable].usage.in_domains += 1;
        }
    }

    pub(super) fn note_objective(&mut self, objective: &Linear) {
        for variable in self.note_mentions(objective) {
            self.symbols[variable].usage.in_objective += 1;
        }
    }

    fn note_mentions(&mut self, linear: &Linear) -> Vec<usize> {
        let variables = self.mentions(linear);
        for &variable in &variables {
            self.symbols[variable].usage.mentions += 1;
        }
        variables
    }

    pub(super) fn note_sides(&mut self, left: &Linear, right: &Linear) {
        if self.rows.is_some() {
            return;
        }
        let (left, right) = (self.note_mentions(left), self.note_mentions(right));
        if left.is_empty() || right.is_empty() {
            return;
        }
        for &variable in &right {
            self.symbols[variable].usage.on_right += 1;
        }
        if let [only] = left[..] {
            self.symbols[only].usage.alone += 1;
        }
    }

    /// `parameters` are those of a `model` header.
    pub(super) fn check_usage(
        &self,
        parameters: &[Name],
        tainted: &Tainted,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        // A row that used the objective's name stood for all its variables.
        if self.objective_name.is_some_and(|name| tainted.contains(name.text)) {
            return;
        }
        let mut stems = None;
        for (variable, symbols) in self.program.variables.iter().zip(&self.symbols) {
            let (usage, name) = (&symbols.usage, &variable.field.name);
            if tainted.contains(name) {
                continue;
            } else if parameters.iter().any(|parameter| parameter.text == name) {
                diagnostics.push(Diagnostic::new(
                    symbols.first_mention,
                    format!("`{name}` is a parameter, but without braces it would be a variable"),
                    format!("write `{{{name}}}`, or declare the variables with `var`"),
                ));
                continue;
            }
            let symptom = match usage.mentions {
                0 => "occurs only in a `let` that no statement uses",
                all if all == usage.in_objective => "occurs only in the objective",
                all if all == usage.on_right => "occurs only on right sides",
                1 if usage.alone == 1 => "occurs only here, alone on its side",
                all if all == usage.in_domains => "occurs in no row and not in the objective",
                _ => continue,
            };
            let stems = stems.get_or_insert_with(|| self.names_by_stem());
            let similar = stems[&stem(name)].iter().find(|other| **other != name);
            let spelling = similar
                .map_or(String::new(), |similar| format!("if you mean `{similar}`, spell it so; "));
            let rust = format!(
                "for a Rust value, write `{{{name}}}`, or declare the variables with `var`"
            );
            let help = match (similar, usage.in_domains > 0 && usage.mentions == usage.in_domains) {
                (Some(similar), true) => format!("if you mean `{similar}`, spell it so"),
                (Some(similar), false) => format!("if you mean `{similar}`, spell it so; {rust}"),
                // Only a near miss shows that an idle variable is a mistake.
                (None, true) => continue,
                (None, false) => rust,
            };
            diagnostics.push(Diagnostic::new(
                symbols.first_mention,
                format!("`{name}` {symptom}, so it may not be meant as a variable"),
                format!("{help}; for a variable, add `{name} >= 0;`"),
            ).helped_in_text(format!("{spelling}for a number, add `let {name} = …` above; for a variable, add `{name} >= 0`")));
        }
    }

    fn names_by_stem(&self) -> HashMap<String, Vec<&str>> {
        let mut stems = HashMap::<_, Vec<_>>::new();
        for variable in &self.program.variables {
            stems.entry(stem(&variable.field.name)).or_default().push(&*variable.field.name);
        }
        stems
    }
}
