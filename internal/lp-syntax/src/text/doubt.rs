//! Names that the grammar takes for variables of their own, where a page means something else.

use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};

use lp_closed::Diagnostic;

use super::Tokenized;
use super::word::{is_declared, is_relation, is_sense};
use crate::ir::{Atom, Program, Requirement, Statement};
use crate::token::visit_idents;

/// Refuses the names of a model without `var` that may not be meant as they were read.
pub fn check_names(program: &Program, text: &Tokenized, diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.extend(sense_or_name(program, text));
    if is_declared(program) {
        return;
    }
    if text.has_subscripts || !text.has_semicolons {
        diagnostics.extend(two_spellings(program));
    }
    if !text.has_semicolons {
        diagnostics.extend(two_cases(program, text));
        diagnostics.extend(product_or_name(program));
    }
    diagnostics.extend(whole_vector(program, text.has_semicolons));
    diagnostics.extend(heading_or_variable(program, text));
}

/// `X2` beside `x2`, unless a statement has both, which shows that they are two.
fn two_cases(program: &Program, text: &Tokenized) -> Option<Diagnostic> {
    let fields = || program.variables.iter().map(|variable| &variable.field);
    // Most models use no letter in both cases.
    let mut is_used = [false; 256];
    fields()
        .flat_map(|field| field.name.bytes())
        .for_each(|byte| is_used[usize::from(byte)] = true);
    let has = |byte: u8| is_used[usize::from(byte)];
    let has_both = |small: u8| has(small) && has(small.to_ascii_uppercase());
    if !(b'a'..=b'z').any(has_both) && !(0x80..=0xFF).any(has) {
        return None;
    }
    let (mut first_spellings, mut twins) = (HashMap::new(), Vec::new());
    for field in fields() {
        let first = *first_spellings.entry(field.name.to_lowercase()).or_insert(field);
        if first.name != field.name {
            twins.push((first, field));
        }
    }
    if twins.is_empty() {
        return None;
    }
    let (mut last_seen, mut distinct) = (HashMap::new(), HashSet::new());
    for (position, statement) in text.tokens.split(|token| token.is(';')).enumerate() {
        visit_idents(statement, &mut |name| {
            let seen = last_seen.insert(name.to_lowercase(), (position, name));
            if seen.is_some_and(|(earlier, spelling)| earlier == position && spelling != name) {
                distinct.insert(name.to_lowercase());
            }
        });
    }
    let (one, other) =
        twins.iter().find(|(one, _)| !distinct.contains(&one.name.to_lowercase()))?;
    Some(Diagnostic::new(
        other.span,
        format!("`{}` and `{}` could be one variable or two", one.name, other.name),
        "spell them alike, or declare the variables with `var`",
    ))
}

/// `x1x2` or `xy`, where each part is a variable or a `let`. Capitals, as in `AB`, are left alone.
fn product_or_name(program: &Program) -> Option<Diagnostic> {
    let fields = || program.variables.iter().map(|variable| &variable.field);
    let is_symbol = |name: &&str| !name.chars().skip(1).any(char::is_alphabetic);
    let symbols = LazyCell::new(|| {
        let all = fields().chain(program.definitions.iter().map(|definition| &definition.field));
        all.map(|field| &*field.name).filter(is_symbol).collect::<HashSet<_>>()
    });
    fields().filter(|field| !is_symbol(&&*field.name)).find_map(|field| {
        let (mut rest, mut parts) = (&*field.name, Vec::new());
        while let Some((start, _)) = rest.rmatch_indices(char::is_alphabetic).next() {
            parts.push(*symbols.get(&rest[start..])?);
            rest = &rest[..start];
        }
        parts.reverse();
        (rest.is_empty() && !field.name.chars().all(char::is_uppercase)).then(|| {
            Diagnostic::new(
                field.span,
                format!(
                    "`{}` could be `{}`, or a variable of its own",
                    field.name,
                    parts.join(" * ")
                ),
                "put the missing `+`, `-` or `*` between them, or declare the variables with `var`",
            )
        })
    })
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
