//! The names of variables and rows, and the Rust fields that they become.

use std::collections::HashSet;

use lp_closed::{Diagnostic, Result};
use lp_vec::CollectVec;
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::ast::{Name, Reference};
use crate::ir::{Field, Program, Statement};
use crate::token::source_text;

/// Whether `r#` and `text` make a Rust identifier. Being raw, it may be a keyword of any edition.
pub fn is_identifier(text: &str) -> bool {
    text.starts_with(|first| first == '_' || is_xid_start(first))
        && text.chars().all(is_xid_continue)
        && !matches!(text, "_" | "self" | "Self" | "super" | "crate")
}

/// A plain name, or `ship[north, mid]` read as one, which is how a family's member prints.
pub fn full_name(reference: &Reference) -> String {
    match reference.postfix {
        [] => reference.name.text.into(),
        postfix => format!("{}{}", reference.name.text, source_text(postfix)),
    }
}

/// The field for a name; that of `ship[north, mid]` is `ship_north_mid`.
pub fn field_identifier(name: Name, full_name: &str) -> Result<String> {
    let words = full_name.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let spelling = match full_name.strip_prefix(name.text) {
        Some("") => full_name.into(),
        _ if is_identifier(full_name) => full_name.into(),
        _ => words.filter(|word| !word.is_empty()).fold(String::new(), |all, word| match &*all {
            "" => word.into(),
            _ => all + "_" + word,
        }),
    };
    if is_identifier(&spelling) {
        return Ok(spelling);
    } else if is_identifier(name.text) {
        return Ok(name.text.into());
    }
    Err(Diagnostic::new(
        name.token,
        format!("Rust does not allow a field called `{}`", name.text),
        format!("choose another name, such as `{}_1`", name.text),
    )
    .reworded_in_text(
        format!("`{}` cannot be a name", name.text),
        format!("choose another, such as `{}_1`", name.text),
    ))
}

/// Numbers the unlabelled rows, and sees that no two fields are alike.
pub fn name_fields(program: &mut Program, diagnostics: &mut Vec<Diagnostic>) {
    let mut labels = HashSet::new();
    let mut rows = Vec::new();
    for statement in &mut program.statements {
        let Statement::Row(row) = statement else { continue };
        if row.is_labelled && !labels.insert(row.field.name.clone()) {
            let problem = format!("another row is already labelled `{}`", row.field.name);
            diagnostics.push(Diagnostic::new(
                row.field.span,
                problem,
                "give this one another label",
            ));
        }
        rows.push(row);
    }
    for (position, row) in rows.iter_mut().enumerate().filter(|(_, row)| !row.is_labelled) {
        let name = format!("c{}", position + 1);
        row.field.name = if labels.contains(&name) { unused(&name, &labels) } else { name };
        row.field.identifier = row.field.name.clone();
    }
    distinguish(rows.into_iter().map(|row| &mut row.field).collect_vec());
    distinguish(program.variables.iter_mut().map(|variable| &mut variable.field).collect_vec());
}

/// The first of `name`, `name_2`, `name_3`, … that is not taken.
fn unused(name: &str, taken: &HashSet<String>) -> String {
    let (mut candidate, mut suffix) = (name.to_owned(), 1);
    while taken.contains(&candidate) {
        suffix += 1;
        candidate = format!("{name}_{suffix}");
    }
    candidate
}

/// Gives a suffix to the field of `x[1]` if there is also an `x_1`.
fn distinguish(mut fields: Vec<&mut Field>) {
    let is_plain = |field: &Field| !field.name.contains('[');
    if fields.iter().all(|field| is_plain(field)) {
        return;
    }
    let mut taken: HashSet<_> =
        fields.iter().filter(|field| is_plain(field)).map(|field| field.name.clone()).collect();
    for field in fields.iter_mut().filter(|field| !is_plain(field)) {
        field.identifier = unused(&field.identifier, &taken);
        taken.insert(field.identifier.clone());
    }
}
