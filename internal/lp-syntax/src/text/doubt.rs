//! Names that the grammar takes for variables of their own, where a page means something else.

use std::collections::HashMap;

use lp_closed::{Diagnostic, Span};
use lp_number::Rational;

use super::Tokenized;
use super::word::{is_relation, is_sense};
use crate::ir::{Atom, Program, Requirement, Statement, Variable};
use crate::token::{Token, visit_idents};

/// Refuses the names of a model without `var` that may not be meant as they were read.
pub fn check_names(program: &Program, text: &Tokenized, diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.extend(text.blanket.and_then(|blanket| against_blanket(program, blanket)));
    diagnostics.extend(sense_or_name(program, text));
    let is_declared = |source: &[Token]| source.len() > 1 && source[0].is_ident("var");
    if program.variables.first().is_none_or(|first| is_declared(first.field.source)) {
        return;
    }
    if text.has_subscripts || !text.has_semicolons {
        diagnostics.extend(two_spellings(program));
    }
    diagnostics.extend(whole_vector(program, text.has_semicolons));
    diagnostics.extend(heading_or_variable(program, text));
}

fn against_blanket(program: &Program, blanket: Span) -> Option<Diagnostic> {
    let may_be_negative = |variable: &&Variable| {
        !variable.is_binary && variable.bounds.literals().0.is_none_or(Rational::is_negative)
    };
    let name = &program.variables.iter().find(may_be_negative)?.field.name;
    let problem =
        format!("it is unclear whether this speaks of `{name}`, which can otherwise be negative");
    Some(Diagnostic::new(blanket, problem, "remove it, since a variable is at least 0 by default"))
}

/// `x₁` is `x1`, and `x_{1}` is `x_1`.
fn two_spellings(program: &Program) -> Option<Diagnostic> {
    let fields = || program.variables.iter().map(|variable| &variable.field);
    let has_line = |name: &str| name.contains('_') && name.ends_with(|c: char| c.is_ascii_digit());
    let mut lined = HashMap::new();
    for (position, field) in fields().enumerate().filter(|(_, field)| has_line(&field.name)) {
        lined.insert(field.name.replacen('_', "", 1), position);
    }
    if lined.is_empty() {
        return None;
    }
    let (one, other) = fields()
        .find_map(|field| Some((field, &program.variables[*lined.get(&field.name)?].field)))?;
    Some(Diagnostic::new(
        if one.span.start > other.span.start { one.span } else { other.span },
        format!("`{}` and `{}` could be one variable or two", one.name, other.name),
        "spell them alike, or give one another name",
    ))
}

/// In `x ≥ 0` or `xⱼ binary`, a page speaks of all of `x1`, `x2`, ….
fn whole_vector(program: &Program, has_semicolons: bool) -> Option<Diagnostic> {
    let mut is_used = vec![false; program.variables.len()];
    let mut note = |atom: &Atom| {
        if let Atom::Variable(variable) = atom {
            is_used[*variable] = true;
        }
    };
    program.definitions.iter().for_each(|definition| definition.value.each_atom(&mut note));
    for statement in &program.statements {
        match statement {
            Statement::Objective { expression, .. } => expression.each_atom(&mut note),
            Statement::Row(row) => match &row.requirement {
                Requirement::Inequality(bound)
                    if !has_semicolons
                        && matches!(bound.expression.as_atom(), Some(Atom::Variable(_))) => {}
                Requirement::Inequality(row) => row.expression.each_atom(&mut note),
                Requirement::Condition(_) => return None,
            },
            Statement::NonNegative { .. } => {}
        }
    }
    if !is_used.contains(&false) {
        return None;
    }
    let mut stems = HashMap::new();
    for (position, variable) in program.variables.iter().enumerate().rev() {
        let name = &variable.field.name;
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        if is_used[position] && stem != name {
            stems.insert(stem.to_owned(), position);
        }
    }
    let idle = program.variables.iter().zip(is_used).filter(|(_, is_used)| !is_used);
    idle.map(|(variable, _)| &variable.field).find_map(|field| {
        let stem = field.name.trim_end_matches(['i', 'j', 'k', 'n', 't', '_']);
        let member = &program.variables[*stems.get(&field.name).or(stems.get(stem))?].field.name;
        Some(Diagnostic::new(
            field.span,
            format!(
                "`{}` could stand for all the variables like `{member}`, or be one of its own",
                field.name
            ),
            format!("list them, as in `{member}, …`, or declare the variables with `var`"),
        ))
    })
}

/// With `;`, the row `st - x + y <= 4` is also the heading `st` and a row.
fn heading_or_variable(program: &Program, text: &Tokenized) -> Option<Diagnostic> {
    let [word, sign, ..] = program.rows().next()?.field.source else { return None };
    let word_text = word.ident().filter(|word| word.eq_ignore_ascii_case("st") && sign.is('-'))?;
    is_mentioned_once(word_text, text).then(|| {
        Diagnostic::new(
            word,
            format!("`{word_text}` could mean \"subject to\", or be a variable"),
            format!("write `s.t.`, or add `{word_text} >= 0;` for a variable"),
        )
    })
}

/// A row that starts with `Max` may be a limit on the objective, or, if there is none, an objective
/// that has run into the next line.
fn sense_or_name(program: &Program, text: &Tokenized) -> Option<Diagnostic> {
    let is_objective = |statement: &Statement| matches!(statement, Statement::Objective { .. });
    let row = program.rows().find(|row| match row.field.source {
        [word, next, ..] if is_sense(word) && next.punct().is_some() => {
            is_mentioned_once(word.ident().unwrap_or_default(), text)
                && is_relation(next) == program.statements.iter().any(is_objective)
        }
        _ => false,
    })?;
    let word = row.field.source[0].ident()?;
    let kind = if row.is_labelled { "label" } else { "variable" };
    Some(Diagnostic::new(
        &row.field.source[0],
        format!("`{word}` could speak of the objective, or be a {kind}"),
        format!(
            "give the objective a statement of its own, with no comparison; for a {kind}, write `r#{word}`"
        ),
    ))
}

fn is_mentioned_once(word: &str, text: &Tokenized) -> bool {
    let mut mentions = 0;
    visit_idents(&text.tokens, &mut |other| mentions += usize::from(other == word));
    mentions == 1
}
