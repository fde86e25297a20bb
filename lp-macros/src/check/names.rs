//! What each name stands for, and the fields that names become.

use std::collections::HashSet;

use lp_core::Rational;
use proc_macro2::{Delimiter, Ident};

use super::linear::check_nesting;
use super::{Checker, Notation, Notes};
use crate::mistake::{Mistake, Result};
use crate::parse::{ABSOLUTE_VALUE, SUM};
use crate::program::{Data, Field, Limits, Linear, Part, Step, Variable};
use crate::syntax::{Generator, Name, Reference, identifier};
use crate::token::{Kind, Token, each_word, quote, split_commas, text, unwrapped};

/// The most index variables in a key: `Parts` in `lp-core` goes this far.
pub const MAX_INDICES: usize = 8;

/// A plain name, or `ship[north, mid]` read as one, which is how a family's member prints.
pub fn full_name(reference: &Reference) -> String {
    match reference.tail {
        [] => reference.name.text.into(),
        tail => format!("{}{}", reference.name.text, text(tail)),
    }
}

/// The field for a name; that of `ship[north, mid]` is `ship_north_mid`.
pub fn field_identifier(name: Name, full_name: &str) -> Result<Ident> {
    let words = full_name.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let spelling = match full_name.strip_prefix(name.text) {
        Some("") => full_name.into(),
        _ => words.filter(|word| !word.is_empty()).fold(String::new(), |all, word| match &*all {
            "" => word.into(),
            _ => all + "_" + word,
        }),
    };
    identifier(&spelling, name.span()).or_else(|| identifier(name.text, name.span())).ok_or_else(
        || {
            let problem = format!("Rust does not allow a field called `{}`", name.text);
            Mistake::new(
                name.token,
                problem,
                format!("choose another name, such as `{}_1`", name.text),
            )
        },
    )
}

/// How many values make a family's key.
pub fn index_count(generators: &[Generator]) -> usize {
    generators.iter().map(|generator| generator.bindings.len()).sum()
}

impl<'a> Checker<'a> {
    pub(super) fn add_variable(&mut self, field: Field<'a>, first_mention: &'a [Token]) -> usize {
        let position = self.notes.len();
        self.positions.insert(field.name.clone(), position);
        self.notes.push(Notes {
            first_mention,
            signs: Default::default(),
            usage: Default::default(),
        });
        let bounds = Limits::Between(Some(Linear::number(Rational::ZERO)), None);
        self.program.variables.push(Variable {
            field,
            bounds,
            is_integer: false,
            is_binary: false,
        });
        position
    }

    pub(super) fn resolve(&mut self, reference: &'a Reference<'a>) -> Result<Part<'a>> {
        let name = reference.name;
        if self.rows.is_some() {
            return self.quantity(reference).map(Part::Variable);
        } else if self.indices.contains(&name.text) {
            if self.positions.contains_key(name.text) {
                let problem =
                    format!("`{}` is both an index and a variable of the model", name.text);
                return Err(Mistake::new(name.token, problem, "give the index another name"));
            }
            return Ok(Part::Data(Data::Reference(reference)));
        }
        let declared =
            self.positions.get(name.text).copied().filter(|_| self.notation == Notation::Declared);
        if self.objective_name.is_some_and(|objective| objective.text == name.text)
            && reference.tail.is_empty()
        {
            let problem = format!(
                "`{}` names the objective, and only an assertion can use that name",
                name.text
            );
            let help = "repeat the objective's terms here, or give the objective another name";
            return Err(Mistake::new(name.token, problem, help));
        }
        if let Some(&sibling) = self.keyed.get(name.text).filter(|_| !reference.tail.is_empty()) {
            return self.keyed_variable(reference, sibling);
        }
        match (self.notation, declared) {
            (Notation::Textbook, _) => self.textbook_variable(reference).map(Part::Variable),
            (Notation::Declared, Some(variable)) => self.declared_variable(variable, reference),
            (Notation::Declared, None) => {
                self.check_rust_suffix(name)?;
                self.refuse_function(reference)?;
                Ok(Part::Data(Data::Reference(reference)))
            }
        }
    }

    /// A variable that is declared with its key, like `sibling`.
    fn keyed_variable(&self, reference: &Reference, sibling: usize) -> Result<Part<'a>> {
        let written = full_name(reference);
        self.positions.get(&written).copied().map(Part::Variable).ok_or_else(|| {
            let (name, sibling) = (reference.name.text, &self.program.variables[sibling].field.name);
            Mistake::new(
                reference.tokens,
                format!("`{written}` is not declared, since `var {sibling}` declares just one variable"),
                format!("give a family an index for each set: `var {name}[i in first_set, j in second_set];`"),
            )
        })
    }

    /// Refuses `abs(x)` and the like, where `x` is a variable.
    fn refuse_function(&self, reference: &Reference) -> Result<()> {
        let name = reference.name.text;
        let [call] = reference.tail else { return Ok(()) };
        let Some(arguments) = call.inside(Delimiter::Parenthesis) else { return Ok(()) };
        let mut has_variable = false;
        each_word(arguments, &mut |word| has_variable |= self.positions.contains_key(word));
        let (problem, help) = match name {
            _ if !has_variable && self.notation == Notation::Declared => return Ok(()),
            "sum" => ("this sum has no `for`".into(), SUM),
            "abs" | "max" | "min" => {
                (format!("`{name}` of a variable is not linear"), ABSOLUTE_VALUE)
            }
            "sqrt" | "pow" | "exp" | "ln" | "log" | "sin" | "cos" | "floor" | "ceil" | "round"
                if has_variable =>
            {
                (
                    format!("`{name}` of a variable is not linear"),
                    "multiply variables by numbers and data only",
                )
            }
            _ => return Ok(()),
        };
        Err(Mistake::new(reference.tokens, problem, help))
    }

    /// The variable with this name, which is new if the name is.
    pub(super) fn textbook_variable(&mut self, reference: &'a Reference<'a>) -> Result<usize> {
        let Reference { name, tail, tokens } = *reference;
        let written = full_name(reference);
        match tail {
            [] => {}
            [indices] if let Some(indices) = indices.inside(Delimiter::Bracket) => {
                let mut has_index = false;
                each_word(indices, &mut |word| has_index |= self.indices.contains(&word));
                if has_index {
                    let help = format!(
                        "declare a family with `var {}[i in 0..n];`, or write `{{{written}}}` for a Rust value",
                        name.text
                    );
                    return Err(Mistake::new(
                        tokens,
                        format!("`{}` is indexed but not declared", name.text),
                        help,
                    ));
                }
            }
            _ => {
                self.refuse_function(reference)?;
                let mut help =
                    format!("write `{{{written}}}`, or declare the variables with `var`");
                if tail[0].inside(Delimiter::Parenthesis).is_some() {
                    help += &format!(
                        "; for a product, write `{{{}}} * {}`",
                        name.text,
                        quote(&tail[..1])
                    );
                }
                return Err(Mistake::new(
                    tokens,
                    format!("`{written}` is Rust, which goes in braces here"),
                    help,
                ));
            }
        }
        let variable = match self.positions.get(&written) {
            Some(&variable) => variable,
            None => {
                let identifier = field_identifier(name, &written)?;
                self.add_variable(
                    Field { name: written, identifier, docs: &[], generators: &[], source: tokens },
                    tokens,
                )
            }
        };
        self.notes[variable].usage.is_spelt_out |= name.token.word().is_some();
        Ok(variable)
    }

    fn declared_variable(&self, variable: usize, reference: &'a Reference<'a>) -> Result<Part<'a>> {
        let Reference { name: Name { text: name, .. }, tail, tokens } = *reference;
        let Field { generators, source, .. } = self.program.variables[variable].field;
        let indices = match tail {
            [] if generators.is_empty() => return Ok(Part::Variable(variable)),
            [] => {
                let help = format!(
                    "pick a member with `{name}[…]`, or add them up with `sum({name}[i] for i in …)`"
                );
                return Err(Mistake::new(
                    tokens,
                    format!("`{name}` is a family, so it needs its indices"),
                    help,
                ));
            }
            [first, ..] if first.inside(Delimiter::Bracket).is_some() && generators.is_empty() => {
                let help = format!("declare a family with `var {name}[i in 0..n];`");
                return Err(Mistake::new(
                    tokens,
                    format!("`{name}` is a single variable, so it has no index"),
                    help,
                ));
            }
            [only] if let Some(indices) = only.inside(Delimiter::Bracket) => split_commas(indices),
            [_, second, ..] if second.inside(Delimiter::Bracket).is_some() => {
                let help = format!("write `{name}[i, j]`");
                return Err(Mistake::new(
                    tokens,
                    "a family's indices go in one pair of brackets",
                    help,
                ));
            }
            _ => {
                let problem = format!(
                    "`{name}` is a variable of the model, so it has no fields, methods or calls"
                );
                let help = format!(
                    "multiply it by numbers and data only; to reach a Rust `{name}`, put it in braces"
                );
                return Err(Mistake::new(tokens, problem, help));
            }
        };
        check_nesting(operator_count(tail), "operators in its index", tokens)?;
        let wanted = index_count(generators);
        let flat: Vec<_> = indices.iter().flat_map(|index| tuple_parts(index)).collect();
        let indices = if flat.len() == wanted || indices.len() == 1 { flat } else { indices };
        // One index may be a whole tuple, and one index variable may hold a tuple.
        let fits = indices.len() == wanted || indices.len() == 1 || wanted == 1;
        if !fits
            || !(1..=MAX_INDICES).contains(&indices.len())
            || indices.iter().any(|index| index.is_empty())
        {
            let problem = format!(
                "`{name}` takes {wanted} {}",
                if wanted == 1 { "index" } else { "indices" }
            );
            return Err(Mistake::new(
                tokens,
                problem,
                format!("it is declared as `{}`", quote(source)),
            ));
        }
        Ok(Part::Member { family: variable, indices, source: tokens })
    }

    /// Numbers the unlabelled rows, and sees that no two fields are alike.
    pub(super) fn name_fields(&mut self, mistakes: &mut Vec<Mistake>) {
        let mut labels = HashSet::new();
        let mut rows = Vec::new();
        for step in &mut self.program.steps {
            let Step::Row(row) = step else { continue };
            if row.is_labelled && !labels.insert(row.field.name.clone()) {
                let problem = format!("another row is already labelled `{}`", row.field.name);
                mistakes.push(Mistake::new(
                    row.field.identifier.span(),
                    problem,
                    "give this one another label",
                ));
            }
            rows.push(row);
        }
        for (position, row) in rows.iter_mut().enumerate().filter(|(_, row)| !row.is_labelled) {
            row.field.name = unused(&format!("c{}", position + 1), &labels);
            row.field.identifier = Ident::new(&row.field.name, row.field.identifier.span());
        }
        distinguish(rows.into_iter().map(|row| &mut row.field).collect());
        distinguish(
            self.program.variables.iter_mut().map(|variable| &mut variable.field).collect(),
        );
    }
}

fn operator_count(index: &[Token]) -> usize {
    let count = |token: &Token| match &token.kind {
        Kind::Punct('+' | '-' | '*' | '/' | '%', _) => 1,
        Kind::Group(_, inner) => operator_count(inner),
        _ => 0,
    };
    index.iter().map(count).sum()
}

/// The parts of `(i, j)`, or else the index itself.
fn tuple_parts(index: &[Token]) -> Vec<&[Token]> {
    let parts = match unwrapped(index) {
        [only] => only.inside(Delimiter::Parenthesis).map(split_commas).unwrap_or_default(),
        _ => Vec::new(),
    };
    if parts.len() > 1 { parts } else { vec![index] }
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
        let spelling = unused(field.identifier.to_string().trim_start_matches("r#"), &taken);
        field.identifier = Ident::new_raw(&spelling, field.identifier.span());
        taken.insert(spelling);
    }
}
