//! Catching a misspelt name or a Rust value without braces, which would quietly become a variable.

use std::collections::HashMap;

use lp_closed::Diagnostic;

use super::checker::Checker;
use super::symbol::Place;
use super::taint::Tainted;
use crate::ast::Name;
use crate::ir::Linear;

/// A name less what is easily mistyped: capitals, underscores and a plural.
fn stem(name: &str) -> String {
    name.strip_suffix('s').unwrap_or(name).replace('_', "").to_lowercase()
}

impl Checker<'_> {
    pub(super) fn note_domain(&mut self, mention: &Linear) {
        self.note_mentions(&self.mentions(mention), Place::Domain);
    }

    pub(super) fn note_objective(&mut self, objective: &Linear) {
        self.note_mentions(&self.mentions(objective), Place::Objective);
    }

    fn note_mentions(&mut self, variables: &[usize], place: Place) {
        for &variable in variables {
            let known = &mut self.usages[variable].place;
            let is_same = known.is_none_or(|known| known == place && place != Place::Alone);
            *known = Some(if is_same { place } else { Place::Other });
        }
    }

    pub(super) fn note_sides(&mut self, left: &Linear, right: &Linear) {
        if self.rows.is_some() {
            return;
        }
        let (left, right) = (self.mentions(left), self.mentions(right));
        let is_alone = left.len() == 1 && !right.is_empty();
        self.note_mentions(&left, if is_alone { Place::Alone } else { Place::Other });
        self.note_mentions(&right, if left.is_empty() { Place::Other } else { Place::Right });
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
        for (at, (variable, symbols)) in
            self.program.variables.iter().zip(&self.symbols).enumerate()
        {
            let (place, name) = (self.usages[at].place, &variable.field.name);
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
            let symptom = match place {
                None => "occurs only in a `let` that no statement uses",
                Some(Place::Objective) => "occurs only in the objective",
                Some(Place::Right) => "occurs only on right sides",
                Some(Place::Alone) => "occurs only here, alone on its side",
                Some(Place::Domain) => "occurs in no row and not in the objective",
                Some(Place::Other) => continue,
            };
            let stems = stems.get_or_insert_with(|| self.names_by_stem());
            let similar = stems[&stem(name)].iter().find(|other| **other != name);
            let spelling = similar
                .map_or(String::new(), |similar| format!("if you mean `{similar}`, spell it so; "));
            let rust = format!(
                "for a Rust value, write `{{{name}}}`, or declare the variables with `var`"
            );
            let help = match (similar, place == Some(Place::Domain)) {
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
