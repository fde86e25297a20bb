//! Catching a Rust value that lacks its braces, and would quietly become a variable.

use std::collections::HashSet;

use super::Checker;
use crate::mistake::Mistake;
use crate::program::Linear;

/// Where a name occurs.
#[derive(Default)]
pub struct Usage {
    mentions: usize,
    in_objective: usize,
    /// On a right side whose left side has other names.
    on_right: usize,
    /// As the only name of its side, opposite others.
    alone: usize,
    /// Whether it occurs as a word of its own, and not only as the end of a literal.
    pub is_spelt_out: bool,
}

/// Whether a statement that has been reported mentions this name.
pub fn is_excused(name: &str, excused: &HashSet<&str>) -> bool {
    name.split('[').next().is_some_and(|word| excused.contains(word))
}

fn variables(linear: &Linear) -> Vec<usize> {
    let mut variables = Vec::new();
    linear.each_variable(&mut |variable| variables.push(variable));
    variables
}

impl Checker<'_> {
    pub(super) fn note_objective(&mut self, objective: &Linear) {
        self.note_bound(objective);
        objective.each_variable(&mut |variable| self.notes[variable].usage.in_objective += 1);
    }

    pub(super) fn note_bound(&mut self, bounded: &Linear) {
        bounded.each_variable(&mut |variable| self.notes[variable].usage.mentions += 1);
    }

    pub(super) fn note_sides(&mut self, left: &Linear, right: &Linear) {
        if self.rows.is_some() {
            return;
        }
        self.note_bound(left);
        self.note_bound(right);
        if !left.has_variables() || !right.has_variables() {
            return;
        }
        let (left, right) = (variables(left), variables(right));
        right.iter().for_each(|&variable| self.notes[variable].usage.on_right += 1);
        if let [only] = left[..] {
            self.notes[only].usage.alone += 1;
        }
    }

    pub(super) fn check_usage(&self, excused: &HashSet<&str>, mistakes: &mut Vec<Mistake>) {
        // A row that used the objective's name stood for all its variables.
        if self.objective_name.is_some_and(|name| excused.contains(name.text)) {
            return;
        }
        for (variable, notes) in self.program.variables.iter().zip(&self.notes) {
            let (usage, name) = (&notes.usage, &variable.field.name);
            let symptom = match usage.mentions {
                _ if is_excused(name, excused) => continue,
                all if all == usage.in_objective => "occurs only in the objective",
                all if all == usage.on_right => "occurs only on right sides",
                1 if usage.alone == 1 => "occurs only here, alone on its side",
                _ => continue,
            };
            mistakes.push(Mistake::new(
                notes.first_mention,
                format!("`{name}` {symptom}, so it may not be meant as a variable"),
                format!(
                    "for a Rust value, write `{{{name}}}`, or declare the variables with `var`; \
                     for a variable, add `{name} >= 0;`"
                ),
            ));
        }
    }
}
