//! LINDO's dialect: how to recognise it, and its declarations after END.

use super::keyword::Section;
use super::parser::Parser;
use super::rows::Side;
use crate::formats::ReadError;
use crate::formats::error::quoted;
use crate::formats::numeral::is_number;
use crate::formats::source::is_one_of;
use crate::model::Relation;

const BINARY: &[&str] = &["int", "inte", "integer"];

/// Whether the line has the shape of one of LINDO's declarations.
pub(super) fn is_declaration(line: &str) -> bool {
    let code = line.split('!').next().unwrap_or_default();
    let words: Vec<&str> = code.split_ascii_whitespace().take(4).collect();
    match words[..] {
        [word, _, ..] if is_one_of(word, &["gin", "slb", "qcp"]) => true,
        [word, _, value, ..] if is_one_of(word, &["sub"]) => is_number(value),
        [word, _] => is_one_of(word, BINARY) || is_one_of(word, &["free"]),
        _ => false,
    }
}

/// Whether the word is a row's label, such as `2)`.
pub(super) fn is_label(word: &str) -> bool {
    word.split_once(')').is_some_and(|(label, _)| !label.contains('('))
}

/// Whether the text has LINDO's row labels, comments, or declarations after END.
pub(super) fn has_marks(text: &str) -> bool {
    let code = |line| -> &str { str::split(line, '!').next().unwrap_or_default() };
    let is_cplex = text.lines().any(|line| code(line).contains([':', '\\']));
    let mut is_after_end = false;
    text.lines().any(|line| {
        let mut words = line.split_ascii_whitespace().take_while(|word| !word.starts_with('\\'));
        let is_declaration = is_after_end && is_declaration(line);
        let is_labelled = words.clone().next().is_some_and(is_label) && !is_cplex;
        let mut follows_end = false;
        // `!x` is a lawful name in CPLEX LP.
        let has_mark = words.any(|word| {
            let is_mark = word == "!"
                || !is_cplex && word.contains('!')
                || follows_end && is_one_of(word, &["gin", "int", "free", "sub", "slb"])
                || word.strip_suffix(')').is_some_and(|row| row.parse::<u32>().is_ok())
                    && !is_cplex;
            follows_end = is_one_of(word, &["end"]);
            is_after_end |= follows_end;
            is_mark
        });
        is_declaration || is_labelled || has_mark
    })
}

impl<'a> Parser<'_, 'a> {
    /// Reads all that follows END.
    pub fn lindo_declarations(&mut self) -> Result<(), ReadError> {
        let rest = self.tokens.lexer.rest();
        for line in rest.lines() {
            let code = line.split(['!', '\\', '\x1A']).next().unwrap_or_default();
            let mut words = code.split_ascii_whitespace();
            while let Some(word) = words.next() {
                if is_one_of(word, &["title"]) {
                    break;
                }
                self.lindo_declaration(word, &mut words)?;
            }
        }
        Ok(())
    }

    fn lindo_declaration(
        &mut self,
        word: &'a str,
        words: &mut dyn Iterator<Item = &'a str>,
    ) -> Result<(), ReadError> {
        let mut operand = |what: &str| {
            let message = format!("expected {what} after {}", quoted(word));
            words.next().ok_or_else(|| self.source.malformed(word, &message))
        };
        match &*word.to_ascii_lowercase() {
            // Commands of LINDO's prompt, which change no model.
            "go" | "leave" | "bat" => {}
            "qcp" => return Err(self.source.unsupported(word, "quadratic terms (QCP)")),
            "free" => {
                let name = operand("a variable")?;
                let index = self.lindo_variable(name)?;
                self.make_free(name, index);
            }
            code @ ("sub" | "slb") => {
                let (name, at) = (operand("a variable")?, operand("a variable and a number")?);
                let relation = if code == "sub" { Relation::AtMost } else { Relation::AtLeast };
                let (index, value) = (self.lindo_variable(name)?, self.source.extended(at)?);
                self.set_bound(index, &Side { relation, value, at })?;
            }
            "gin" => {
                let name = operand("a variable")?;
                self.lindo_integers(name, Section::Generals)?;
            }
            _ if is_one_of(word, BINARY) => {
                let name = operand("a variable")?;
                if self.has_cplex_syntax {
                    let message = "this means binary in LINDO but integer in CPLEX LP, and the \
                                   file mixes the two; use Generals or Binaries before `End`";
                    return Err(self.source.malformed(word, message));
                }
                self.lindo_integers(name, Section::Binaries)?;
            }
            _ => {
                let message = format!(
                    "expected GIN, INT, FREE, SUB or SLB after LINDO's END, found {}; each \
                     declares one variable, and a comment starts with `!`",
                    quoted(word)
                );
                return Err(self.source.malformed(word, &message));
            }
        }
        Ok(())
    }

    /// `GIN 3` is about the first three variables.
    fn lindo_integers(&mut self, operand: &'a str, kind: Section) -> Result<(), ReadError> {
        let range = match operand.parse::<usize>() {
            Ok(count) if count <= self.draft.variable_count() => {
                let declared = &mut self.lindo_counts[usize::from(kind == Section::Binaries)];
                std::mem::replace(declared, count.max(*declared))..count
            }
            Ok(_) => {
                let message = "this counts the first variables, but the model has fewer";
                return Err(self.source.malformed(operand, message));
            }
            Err(_) => self.lindo_variable(operand).map(|index| index..index + 1)?,
        };
        range.for_each(|index| self.make_integer(index, kind));
        Ok(())
    }

    fn lindo_variable(&mut self, name: &'a str) -> Result<usize, ReadError> {
        self.known_variable(name)?.ok_or_else(|| {
            let message = format!("{} is not in the objective or a row; check it", quoted(name));
            self.source.malformed(name, &message)
        })
    }
}
